package dp

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

// hintRows is the spacing of checkpoints when there is a hint. It is fixed, so
// that every kernel keeps the same parts of the hint.
const hintRows = blockTiles * kernel.TileRows

// hint is a known path that is likely wrong in a few places only.
type hint struct {
	path *grid.Path
	// marks holds a walker at every hintRows-th row, once the traceback needs them.
	marks  []grid.Walker
	better grid.Path
	piece  cigar.Cigar
}

// Improve is Below for a pair with unit costs and no free ends, given a path that
// costs more than bound. It traces anew only the stretches where that path is wrong.
func (s *Solver) Improve(p *grid.Pair, bound int, trace bool, path *grid.Path) {
	h := &s.hint
	h.path, h.marks = path, h.marks[:0]
	found := s.Below(p, bound, trace, &h.better)
	if h.path = nil; found {
		*path, h.better = h.better, *path
	}
}

// followHint moves the cursor along the hint up to row, where the frontier is, if
// the cursor is on the hint and that way is as cheap as any.
func (s *Solver) followHint(row int, c *cursor) bool {
	h, p := &s.hint, &s.pair
	if h.path == nil || c.Row-row > hintRows {
		return false
	}
	if len(h.marks) == 0 {
		w := p.Walk(h.path)
		for next := hintRows; next < p.Rows()+hintRows; next += hintRows {
			h.marks = append(h.marks, w)
			w.ToRow(next, nil)
		}
	}
	w := h.marks[row/hintRows]
	top, before, frontier := w.At, w.CostAt(w.At.Row), &s.unit.frontier
	h.piece = h.piece[:0]
	if w.ToRow(c.Row, &h.piece); w.At != c.Point || top.Row != row || top.Col < frontier.lo {
		return false
	}
	cost := frontier.cost + frontier.rise(frontier.lo, top.Col)
	if cost+w.CostAt(c.Row)-before != c.cost {
		return false
	}
	slices.Reverse(h.piece)
	c.retrace(h.piece, top, cost)
	return true
}
