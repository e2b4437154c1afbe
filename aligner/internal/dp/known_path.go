package dp

import (
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

// LeastKnownRows is the height of pair up to which a known path is of no use.
const LeastKnownRows = kernel.BitSlicedRows

// knownPath is a path that is likely wrong in a few places only. A long unit-cost
// sweep notes the true costs of some of its points, and the traceback keeps each
// stretch between two of them that is as cheap as any.
type knownPath struct {
	// spacing is the rows between marks, or 0 when there is no such path. It is the same for
	// any kernel and any number of threads, so that the same stretches are kept.
	spacing int
	// origin is the corner of the pair, in the grid of the walkers.
	origin grid.Point
	marks  []mark
	piece  cigar.Cigar
}

// mark is a point of the known path, and the cost of the best way there that the sweep knew.
type mark struct {
	grid.Walker
	cost int
}

// begin takes a walker at the corner of a pair, or nil.
func (k *knownPath) begin(p *grid.Pair, bound int, known *grid.Walker) {
	// Strips end at marks, and a wide sweep wants tall strips for its threads.
	spacing := max(1<<bits.Len(uint(bound/8)), LeastKnownRows)
	if k.spacing = 0; known != nil && p.Unit() && p.Start == grid.Corner && p.End == grid.Corner && p.Rows() > spacing {
		k.spacing, k.origin, k.marks = spacing, known.At, append(k.marks[:0], mark{Walker: *known})
	}
}

// isDue reports whether the sweep has come to the row of the next mark. It needs a
// checkpoint there, so that the traceback stops in that row.
func (k *knownPath) isDue(row int) bool { return k.spacing > 0 && row == len(k.marks)*k.spacing }

// costTeller is the engine for unit costs.
type costTeller interface{ CostAt(col int) int }

// note adds the mark that is due.
func (k *knownPath) note(row int, frontier costTeller) {
	next := k.marks[len(k.marks)-1]
	next.ToRow(k.origin.Row+row, nil)
	next.cost = frontier.CostAt(next.At.Col - k.origin.Col)
	k.marks = append(k.marks, next)
}

// follow moves the cursor along the known path to the mark above, if it stands on the known path
// at a mark or in the last row, and that way is as cheap as any.
func (k *knownPath) follow(c *engine.Cursor, lastRow int) bool {
	if k.spacing == 0 || c.Row%k.spacing != 0 && c.Row != lastRow {
		return false
	}
	above := k.marks[(c.Row-1)/k.spacing]
	w := above.Walker
	k.piece = k.piece[:0]
	w.ToRow(k.origin.Row+c.Row, &k.piece)
	if w.At != k.origin.Plus(c.Point) || above.cost+k.piece.Stats().Edits() != c.Cost {
		return false
	}
	slices.Reverse(k.piece)
	c.Ops, c.Cost = grid.Join(c.Ops, k.piece), above.cost
	c.Point = grid.Point{Row: above.At.Row - k.origin.Row, Col: above.At.Col - k.origin.Col}
	return true
}
