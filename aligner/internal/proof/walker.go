package proof

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// walker moves along a path, adding up its cost.
type walker struct {
	pair *grid.Pair
	ops  cigar.Cigar
	at   grid.Point
	// used is how much of the first of ops lies behind. An insertion is paid for at its end.
	used, cost int
}

func newWalker(p *grid.Pair, path *grid.Path) walker {
	return walker{pair: p, ops: path.Ops, at: path.Start, cost: p.Skip * path.Start.Row}
}

// toRow moves to the path's last point in a row, or to whichever end of the path
// is nearer. It appends the operations that it passes to passed, unless that is nil.
func (w *walker) toRow(row int, passed *cigar.Cigar) {
	for len(w.ops) > 0 && w.at.Row <= row {
		op := w.ops[0]
		kind, n := op.Kind(), op.Len()-w.used
		if kind != cigar.Deletion {
			if n = min(n, row-w.at.Row); n == 0 {
				return
			}
		}
		part := cigar.Op(n)<<4 | cigar.Op(kind)
		if w.used += n; w.used == op.Len() {
			w.ops, w.used = w.ops[1:], 0
		}
		switch {
		case kind == cigar.Equal && w.pair.Table == nil:
		case !kind.IsGap():
			w.cost += w.pair.Price(w.at, part)
		case w.used == 0:
			w.cost += w.pair.Price(w.at, op)
		}
		w.at = w.at.After(part)
		if passed != nil {
			*passed = passed.Append(kind, n)
		}
	}
}

// costAt returns the cost up to a row that toRow was given, with the query
// letters that the path leaves out.
func (w *walker) costAt(row int) int { return w.cost + w.pair.Skip*(row-w.at.Row) }

// onDiagonal reports whether the walker is in a row and its next step is diagonal.
func (w *walker) onDiagonal(row int) bool {
	return w.at.Row == row && len(w.ops) > 0 && !w.ops[0].Kind().IsGap()
}
