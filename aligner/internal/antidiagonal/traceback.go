package antidiagonal

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/frontier"
)

// traceback recomputes the steps around the path, a group of frontiers at a time, and
// only where it meets an edit. It reports false if it meets one beyond the frontiers' ends.
func (a *Aligner) traceback(p *grid.Pair, path *grid.Path) bool {
	w, sections := &a.walk, a.record.sections
	w.Start(a.ISA, p, grid.Point{}, p.Last())
	for w.AntiDiagonals(&a.trace, math.MaxInt32, 0); !w.Done(); {
		number, step := w.Frontier()
		for sections[len(sections)-1].first > number {
			sections = sections[:len(sections)-1]
		}
		// The word is taken so that the path is near its middle.
		l, first := &sections[len(sections)-1], number&^(frontier.Group-1)
		top := l.top - 1 - l.first
		if along := 2*(w.Row-8*(number+top+1)) - step - 1; along < 0 || along > 16*l.Width {
			return false
		}
		offset := min(max((w.Row-step/2-28)>>3-number-top, 0), l.Width-6)
		l.Record(a.ISA, first-l.first, offset, &a.trace)
		w.AntiDiagonals(&a.trace, first, 8*(top+offset))
	}
	w.Path(path)
	return true
}
