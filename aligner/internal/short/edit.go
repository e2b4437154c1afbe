// Package short aligns short or very similar pairs from corner to corner, with
// no set-up. Its diagonal transition, Ukkonen's and Myers' method, follows each
// diagonal as far as each cost allows, and is exact; it gives up as soon as it
// looks dearer than a band. Its word band is a band of one machine word.
package short

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/backtrace"
	"github.com/bandalign/bandalign/aligner/internal/kernel/wavefront"
)

// maxLetters bounds the work on a repeat, where every diagonal slides far.
const maxLetters = 1 << 18

// Aligner keeps the working memory of this package.
type Aligner struct {
	ISA kernel.ISA
	// estimate is how many edits a diagonal transition that gave up expected.
	estimate int

	wavefronts wavefront.Wavefronts
	waves      waves
	band       affineBand
	steps      [][2]uint64
	walk       backtrace.Walk
}

// Transition seeks the optimal path of a pair with no free ends in which equal codes
// match, if that costs at most limit. Unless trace is set it may give only the cost.
func (a *Aligner) Transition(p *grid.Pair, limit int, trace bool, path *grid.Path) grid.Outcome {
	if a.estimate = math.MaxInt; p.Rows()+p.Cols() > maxLetters {
		return grid.GaveUp
	}
	path.Start, path.End, path.Ops = grid.Point{}, p.Last(), path.Ops[:0]
	if p.Unit() {
		return a.editTransition(p, limit, trace, path)
	}
	return a.affineTransition(p, limit, path)
}

// hopeless reports whether work, which grows with the square of the cost, is on
// course to pass budget, now that the furthest diagonal has come to row of rows.
func hopeless(work, budget, row, rows int) bool {
	const probe = 24
	return (work-probe)*(rows+1)*(rows+1) > budget*row*row
}

func (a *Aligner) editTransition(p *grid.Pair, limit int, trace bool, path *grid.Path) grid.Outcome {
	f, rows := &a.wavefronts, p.Rows()
	// The other methods take about as long as a diagonal for each row, or half of that where one word band will do.
	budget := rows
	if rows <= wordRows*wordRows {
		budget /= 2
	}
	f.Reset()
	for until := min(wavefront.QuickestCost, max(limit, 0)); !f.Advance(a.ISA, p, until); until++ {
		if f.Cost >= limit {
			return grid.Beyond
		} else if hopeless(f.Cost*f.Cost, budget, f.Furthest, rows) {
			a.estimate = f.Cost * rows / (f.Furthest + 1)
			return grid.GaveUp
		}
	}
	if path.Cost = f.Cost; trace {
		a.walk.Start(a.ISA, p, grid.Point{}, path.End)
		a.walk.Wavefronts(f)
		a.walk.Path(path)
	}
	return grid.Found
}
