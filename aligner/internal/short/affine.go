package short

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/affinewavefront"
	"github.com/bandalign/bandalign/aligner/internal/kernel/wavefront"
	"github.com/bandalign/bandalign/cigar"
)

// waves has a schedule for pairs without unknown letters, and one for those with them.
type waves [2]schedule

func (w *waves) scheduleFor(c *grid.Costs) *schedule {
	s := &w[0]
	if c.Unknowns {
		s = &w[1]
	}
	if p := pricesOf(c); p != s.prices {
		s.reset(p)
	}
	return s
}

// affineTransition can price unknown letters because costs never fall along a diagonal,
// whatever its pairs cost: only the pair at which the furthest path stopped matters.
func (a *Aligner) affineTransition(p *grid.Pair, limit int, path *grid.Path) grid.Outcome {
	rows, target, last := p.Rows(), p.Target(), centre+p.Last().Diagonal()
	// A slide would have to pass unknown letters that are free.
	if last <= 0 || last >= affinewavefront.Diagonals-1 || p.Unknowns && p.Unknown == 0 {
		return grid.GaveUp
	}
	s := a.waves.scheduleFor(p.Costs)
	l := s.levels[0]
	l.any[centre] = 0
	for next, work, furthest := 1, 0, 0; ; next++ {
		furthest = max(furthest, wavefront.Slide(a.ISA, p.Query, target, l.any[l.Lo:l.Hi], l.Lo-centre))
		if int(l.any[last]) == rows {
			path.Cost = l.cost
			s.traceback(path)
			return grid.Found
		}
		if work += l.Hi - l.Lo; l.cost >= limit {
			return grid.Beyond
		}
		if hopeless(work/cellsPerStep(p), rows+512, furthest, rows) || next == len(s.levels) && !s.grow() {
			a.estimate = l.cost * rows / (furthest + 1) / p.Typical()
			return grid.GaveUp
		}
		if p.Unknowns {
			l.sortStops(p.Query, target)
		}
		if l = s.levels[next]; l.cost > limit {
			return grid.Beyond
		}
		l.Take(a.ISA, rows, len(target)+centre)
	}
}

// cellsPerStep returns how many cells count as one step of work. With unknown letters,
// most cells are unreached and cost little.
func cellsPerStep(p *grid.Pair) int {
	if p.Unknowns {
		return 8
	}
	return 4
}

// sortStops fills in mismatched and unknown. Past the end of a sequence either will do.
func (l *level) sortStops(query, target []byte) {
	query, target = query[:len(query)+1], target[:len(target)+1]
	mismatched, unknown := l.mismatched[l.Lo:l.Hi], l.unknown[l.Lo:l.Hi]
	for i, row := range l.any[l.Lo:l.Hi] {
		mismatched[i], unknown[i] = row, kernel.Unreached
		if row >= 0 && query[row]|target[int(row)+l.Lo+i-centre] >= grid.Bases {
			mismatched[i], unknown[i] = kernel.Unreached, row
		}
	}
}

func (s *schedule) traceback(path *grid.Path) {
	at, cost, ops := path.End, path.Cost, path.Ops
	for cost > 0 {
		here, i := s.at(cost), centre+at.Diagonal()
		kind, gap, from := cigar.Mismatch, grid.Gap{Extend: s.mismatch}, here.Paired[0][i]+1
		if unknown := here.Paired[1][i] + 1; unknown > from {
			gap.Extend, from = s.unknown, unknown
		}
		if int(from) > at.Row {
			from = kernel.Unreached
		}
		for piece := range here.Pieces {
			if here.insertion[piece][i] > from {
				kind, gap, from = cigar.Insertion, s.gaps[piece], here.insertion[piece][i]
				gap.Extend += s.skip
			}
			if here.deletion[piece][i] > from {
				kind, gap, from = cigar.Deletion, s.gaps[piece], here.deletion[piece][i]
			}
		}
		for matches, opened := at.Row-int(from), false; !opened; matches = 0 {
			ops, at, cost = grid.Extend(ops, matches, kind), at.Before(cigar.Equal, matches).Before(kind, 1), cost-gap.Extend
			opened = int(s.at(cost - gap.Open).any[centre+at.Diagonal()]) == at.Row
		}
		cost -= gap.Open
	}
	path.Ops = ops.Append(cigar.Equal, at.Row)
	slices.Reverse(path.Ops)
}
