package aligner

import (
	"bytes"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// tie is what is known of other places that score as high as an alignment. The values
// rise with the doubt, so that max joins those of several searches.
type tie uint8

const (
	// ruledOut is proved.
	ruledOut tie = iota
	// unlikely is not proved, but nothing that was seen comes close.
	unlikely
	// likely is a tie that was found, or a close rival that was not ruled out.
	likely
)

// note adds a doubt to a result.
func (t tie) note(r *Result) {
	r.Equalled = r.Equalled || t == likely
	r.Presumed = (r.Presumed || t == unlikely) && !r.Equalled
}

// tieWith judges a rival problem by what is known of it.
func tieWith(rival *finding, cost int) tie {
	switch {
	case rival.least > cost:
		return ruledOut
	case isClose(rival.cost(), cost):
		return likely
	}
	return unlikely
}

// isClose reports whether an unproved rival could well have another path as cheap as cost.
func isClose(rival, cost int) bool { return rival <= cost+cost/4 }

// tieOf judges the best strand of a pair that was solved against its whole target.
func (pl *pipeline) tieOf(best *strand, strands []strand) (t tie) {
	for i := range strands {
		if other := &strands[i]; other != best {
			t = tieWith(&other.known, best.known.cost())
		}
	}
	if t == likely || best.recurs() {
		return likely
	}
	return max(t, pl.tieBeside(&best.problem, 0, best.Cols()))
}

// recurs reports whether the letters of a path's place come again within its own length of it, as in a tandem repeat.
func (p *problem) recurs() bool {
	start, end := p.path.Start, p.path.End
	// An overlap that leaves out letters of the query cannot move from the target's end.
	if p.Start == grid.Corner || start.Col == end.Col || p.Start == grid.AlongEither && end.Row-start.Row < p.Rows() {
		return false
	}
	target, span := p.Target(), end.Col-start.Col
	own := target[start.Col:end.Col]
	return bytes.Contains(target[max(start.Col-span, 0):end.Col-1], own) || bytes.Contains(target[start.Col+1:min(end.Col+span, p.Cols())], own)
}

// tieBeside judges the alignments between the columns first and last that keep to one side of a path's middle.
func (pl *pipeline) tieBeside(p *problem, first, last int) tie {
	start, end := p.path.Start, p.path.End
	if p.Start == grid.Corner || start.Col == end.Col {
		return ruledOut
	}
	first, last = min(max(first, 0), start.Col), max(min(last, p.Cols()), end.Col)
	middle := (start.Col + end.Col) / 2
	left, right := columns(&p.Pair, first, middle), columns(&p.Pair, middle, last)
	if p.Start == grid.AlongEither {
		// The middle is no end of the target.
		left.End, right.Start = grid.AlongTarget, grid.AlongTarget
	}
	if t := pl.tieIn(&left, p.path.Cost); t != likely {
		return max(t, pl.tieIn(&right, p.path.Cost))
	}
	return likely
}

// tieIn seeks a path within a cost in a pair that is not expected to have one.
func (pl *pipeline) tieIn(p *grid.Pair, cost int) tie {
	if cost < p.LowerBound() {
		return ruledOut
	}
	rival, budget := &pl.rival, pl.readBudget(p.Rows())
	rival.Pair = *p
	if lo, hi := p.Diagonals(cost); min(hi-lo, p.Cols()) <= budget/columnWork(p, cost) {
		switch pl.solver.Exact(p, dp.Pass{Bound: cost, Budget: max(budget, 1)}, &rival.path) {
		case grid.Found:
			return likely
		case grid.Beyond:
			return ruledOut
		}
	}
	f := pl.find(rival, cost)
	return tieWith(&f, cost)
}
