package short

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

// Affine wavefronts share one frame of diagonals, with diagonal 0 at index centre.
const (
	frame  = 128
	centre = frame / 2
	// maxWaves bounds the memory when penalties have no common divisor.
	maxWaves  = 512
	unreached = kernel.Unreached
)

// wave holds the furthest rows that one cost reaches on each diagonal: by any
// path, and by one that ends in an insertion or a deletion of each piece. Outside
// the indices lo..hi-1 all are unreached.
type wave struct {
	lo, hi              int
	any                 [frame]int32
	insertion, deletion [2][frame]int32
}

// waves holds the wave of each cost so far.
type waves struct {
	byCost []*wave
	// pool[0] is the empty wave, and the used ones follow it.
	pool []*wave
	used int
}

func (w *waves) at(cost int) *wave {
	if cost < 0 {
		return w.pool[0]
	}
	return w.byCost[cost]
}

func (w *wave) blank() {
	for i := w.lo; i < w.hi; i++ {
		w.any[i], w.insertion[0][i], w.insertion[1][i], w.deletion[0][i], w.deletion[1][i] = unreached, unreached, unreached, unreached, unreached
	}
	w.lo, w.hi = frame, 0
}

// take returns a wave with nothing reached.
func (w *waves) take() *wave {
	if w.used == len(w.pool) {
		w.pool = append(w.pool, &wave{hi: frame})
	}
	next := w.pool[w.used]
	next.blank()
	w.used++
	return next
}

func (a *Aligner) affineTransition(p *grid.Pair, limit int, path *grid.Path) grid.Outcome {
	w, rows, last := &a.waves, p.Rows(), centre+p.Last().Diagonal()
	if last <= 0 || last >= frame-1 {
		return grid.GaveUp
	}
	w.used, w.byCost = 0, w.byCost[:0]
	empty, next := w.take(), w.take()
	next.lo, next.hi, next.any[centre] = centre, centre+1, 0
	for cost, work, furthest := 0, 0, 0; ; cost++ {
		if w.byCost = append(w.byCost, next); next != empty {
			furthest = max(furthest, kernel.Slide(a.ISA, p.Query, p.Target(), next.any[next.lo:next.hi], next.lo-centre))
			work += next.hi - next.lo
		}
		switch {
		case int(next.any[last]) == rows:
			path.Cost = cost
			w.traceback(p, path)
			return grid.Found
		case cost >= limit:
			return grid.Beyond
		case next.lo == 1 || next.hi == frame-1 || w.used > maxWaves || hopeless((work+cost/2)/4, rows+512, furthest, rows):
			a.estimate = cost * rows / (furthest + 1) / p.Typical()
			return grid.GaveUp
		}
		next = w.step(p, cost+1)
	}
}

// step returns the wave of a cost, before it slides along matches.
func (w *waves) step(p *grid.Pair, cost int) *wave {
	mismatch := w.at(cost - p.Mismatch)
	lo, hi := mismatch.lo, mismatch.hi
	var sources [2][4]*wave
	for piece, gap := range p.Gaps {
		right, down := cost-gap.Extend, cost-gap.Extend-p.Skip
		sources[piece] = [4]*wave{w.at(right - gap.Open), w.at(right), w.at(down - gap.Open), w.at(down)}
		if right >= gap.Open {
			s := &sources[piece]
			lo, hi = min(lo, s[0].lo+1, s[1].lo+1, s[2].lo-1, s[3].lo-1), max(hi, s[0].hi+1, s[1].hi+1, s[2].hi-1, s[3].hi-1)
		}
	}
	if lo >= hi {
		return w.pool[0]
	}
	next := w.take()
	next.lo, next.hi = lo, hi
	rows, room := int32(p.Rows()), int32(p.Cols()+centre)
	within := func(row int32, i int) int32 {
		if row > min(rows, room-int32(i)) {
			row = unreached
		}
		return row
	}
	for i := lo; i < hi; i++ {
		next.any[i] = within(mismatch.any[i]+1, i)
	}
	for piece, gap := range p.Gaps {
		if cost < gap.Open+gap.Extend {
			continue
		}
		s := &sources[piece]
		openRight, goRight, openDown, goDown := &s[0].any, &s[1].deletion[piece], &s[2].any, &s[3].insertion[piece]
		for i := lo; i < hi; i++ {
			deletion, insertion := within(max(openRight[i-1], goRight[i-1]), i), within(max(openDown[i+1], goDown[i+1])+1, i)
			next.any[i], next.deletion[piece][i], next.insertion[piece][i] = max(next.any[i], deletion, insertion), deletion, insertion
		}
	}
	return next
}

func (w *waves) traceback(p *grid.Pair, path *grid.Path) {
	at, cost, ops := path.End, path.Cost, path.Ops
	for cost > 0 {
		here, i := w.at(cost), centre+at.Diagonal()
		kind, gap, from := cigar.Mismatch, grid.Gap{Extend: p.Mismatch}, w.at(cost - p.Mismatch).any[i]+1
		if int(from) > at.Row {
			from = unreached
		}
		for piece := range p.Gaps {
			if here.insertion[piece][i] > from {
				kind, gap, from = cigar.Insertion, p.Gaps[piece], here.insertion[piece][i]
				gap.Extend += p.Skip
			}
			if here.deletion[piece][i] > from {
				kind, gap, from = cigar.Deletion, p.Gaps[piece], here.deletion[piece][i]
			}
		}
		for matches, opened := at.Row-int(from), false; !opened; matches = 0 {
			ops, at, cost = grid.Extend(ops, matches, kind), at.Before(cigar.Equal, matches).Before(kind, 1), cost-gap.Extend
			opened = int(w.at(cost - gap.Open).any[centre+at.Diagonal()]) == at.Row
		}
		cost -= gap.Open
	}
	path.Ops = ops.Append(cigar.Equal, at.Row)
	slices.Reverse(path.Ops)
}
