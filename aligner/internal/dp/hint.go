package dp

import (
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

// LeastHintRows is the height of pair up to which a known path is of no use.
const LeastHintRows = kernel.DeepRows

// hint is a known path that is likely wrong in a few places only. A long unit-cost
// sweep notes the true costs of some of its points, and the traceback keeps each
// stretch between two of them that is as cheap as any.
type hint struct {
	// spacing is the rows between marks, or 0 when there is no hint. It is the same for
	// any kernel and any number of threads, so that the same stretches are kept.
	spacing int
	// origin is the corner of the pair, in the grid of the walkers.
	origin grid.Point
	marks  []mark
	piece  cigar.Cigar
}

// mark is a point of the hint, and the cost of the best way there that the sweep knew.
type mark struct {
	grid.Walker
	cost int
}

// begin takes a walker at the corner of a pair, or nil.
func (h *hint) begin(p *grid.Pair, bound int, known *grid.Walker) {
	// Strips end at marks, and a wide sweep wants tall strips for its threads.
	spacing := max(1<<bits.Len(uint(bound/8)), LeastHintRows)
	if h.spacing = 0; known != nil && p.Unit() && p.Start == grid.Corner && p.End == grid.Corner && p.Rows() > spacing {
		h.spacing, h.origin, h.marks = spacing, known.At, append(h.marks[:0], mark{Walker: *known})
	}
}

// isDue reports whether the sweep has come to the row of the next mark. It needs a
// checkpoint there, so that the traceback stops in that row.
func (h *hint) isDue(row int) bool { return h.spacing > 0 && row == len(h.marks)*h.spacing }

// note adds the mark that is due.
func (h *hint) note(row int, frontier *unitRow) {
	next := mark{h.marks[len(h.marks)-1].Walker, Unbounded}
	if next.ToRow(h.origin.Row+row, nil); next.At.Col-h.origin.Col >= frontier.lo {
		next.cost = frontier.cost + frontier.rise(frontier.lo, next.At.Col-h.origin.Col)
	}
	h.marks = append(h.marks, next)
}

// follow moves the cursor along the hint to the mark above, if it stands on the hint
// at a mark or in the last row, and that way is as cheap as any.
func (h *hint) follow(c *cursor, lastRow int) bool {
	if h.spacing == 0 || c.Row%h.spacing != 0 && c.Row != lastRow {
		return false
	}
	above := h.marks[(c.Row-1)/h.spacing]
	w := above.Walker
	h.piece = h.piece[:0]
	w.ToRow(h.origin.Row+c.Row, &h.piece)
	if w.At != h.origin.Plus(c.Point) || above.cost+h.piece.Stats().Edits() != c.cost {
		return false
	}
	slices.Reverse(h.piece)
	c.ops, c.cost = grid.Join(c.ops, h.piece), above.cost
	c.Point = grid.Point{Row: above.At.Row - h.origin.Row, Col: above.At.Col - h.origin.Col}
	return true
}
