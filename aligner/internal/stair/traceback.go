package stair

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// traceback recomputes the steps around the path, a group of stairs at a time, and
// only where it meets an edit. It reports false if it meets one beyond the stairs' ends.
func (a *Aligner) traceback(p *grid.Pair, path *grid.Path) bool {
	w, legs := &a.walk, a.record.legs
	w.Start(a.ISA, p, grid.Point{}, p.Last())
	for w.Stairs(&a.trace, math.MaxInt32, 0); !w.Done(); {
		stair, step := w.Stair()
		for legs[len(legs)-1].first > stair {
			legs = legs[:len(legs)-1]
		}
		// The word is taken so that the path is near its middle.
		l, first := &legs[len(legs)-1], stair&^(kernel.StairGroup-1)
		top := l.top - 1 - l.first
		if along := 2*(w.Row-8*(stair+top+1)) - step - 1; along < 0 || along > 16*l.Width {
			return false
		}
		offset := min(max((w.Row-step/2-28)>>3-stair-top, 0), l.Width-6)
		l.Record(a.ISA, first-l.first, offset, &a.trace)
		w.Stairs(&a.trace, first, 8*(top+offset))
	}
	w.Path(path)
	return true
}
