package seeded

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// traceback completes a path whose end has a cost. Like that of the full grid it takes the latest
// start, and otherwise keeps to its diagonal while it can, which leaves gaps leftmost.
func (w *waves) traceback(cost int, path *grid.Path) {
	at, ops, query, target := path.End, path.Ops[:0], w.Query, w.Target()
	for {
		matches := grid.CommonSuffix(query[:at.Row], target[:at.Col])
		if row, on := w.starts(cost); row <= at.Row && row >= at.Row-matches && on.Lo <= at.Diagonal() && at.Diagonal() <= on.Hi {
			path.Start, path.Ops = at.Before(cigar.Equal, at.Row-row), ops.Append(cigar.Equal, at.Row-row)
			slices.Reverse(path.Ops)
			return
		}
		ops, at = ops.Append(cigar.Equal, matches), at.Before(cigar.Equal, matches)
		kind, n, price := w.stepTo(at, cost)
		ops, at, cost = ops.Append(kind, n), at.Before(kind, n), cost-price
	}
}

// stepTo returns the mismatch or else the shortest gap by which a path reaches a point at its least cost.
func (w *waves) stepTo(at grid.Point, cost int) (kind cigar.Kind, n, price int) {
	c := &w.costs
	if at.Row > 0 && at.Col > 0 {
		if price = c.Substitution(w.Query[at.Row-1], w.Target()[at.Col-1]); w.reaches(at.Before(cigar.Mismatch, 1), cost-price) {
			return cigar.Mismatch, 1, price
		}
	}
	for n = 1; n < w.width; n++ {
		if price = c.Insertion(n); w.reaches(at.Before(cigar.Insertion, n), cost-price) {
			return cigar.Insertion, n, price
		}
		if price = c.Deletion(n); w.reaches(at.Before(cigar.Deletion, n), cost-price) {
			return cigar.Deletion, n, price
		}
	}
	panic("seeded: no step leads to a point of the best path")
}

func (w *waves) reaches(at grid.Point, cost int) bool {
	i := at.Diagonal() - w.first
	return at.Row >= 0 && at.Col >= 0 && 0 <= i && i < w.width && int(w.fronts[w.at(cost).any+i]) >= at.Row
}
