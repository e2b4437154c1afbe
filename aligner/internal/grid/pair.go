package grid

import "slices"

// Point is a vertex of the grid: Row query letters and Col target letters lie before it.
type Point struct{ Row, Col int }

// Diagonal returns the number of the point's diagonal.
func (p Point) Diagonal() int { return p.Col - p.Row }

// Plus returns the point that lies as far from p as another does from the corner.
func (p Point) Plus(offset Point) Point { return Point{p.Row + offset.Row, p.Col + offset.Col} }

// Freedom says where a path may start or, turned round, where it may end.
type Freedom uint8

const (
	// Corner is the grid's corner.
	Corner Freedom = iota
	// AlongTarget is anywhere in the outer row.
	AlongTarget
	// AlongEither is anywhere in the outer row or the outer column.
	AlongEither
	// Anywhere is any point.
	Anywhere
)

// Clips reports whether query letters may be left out.
func (f Freedom) Clips() bool { return f >= AlongEither }

// Pad and QueryPad are how many bytes, of any value, surround a target and a query so
// that the kernels can run past their ends.
const (
	Pad      = 1152
	QueryPad = 64
)

// Pair is one alignment problem.
type Pair struct {
	// Query lies within PaddedQuery, which has QueryPad more bytes on either side.
	Query, PaddedQuery []byte
	// Padded is the target with Pad bytes on either side.
	Padded     []byte
	Start, End Freedom
	// StartCosts, unless nil, holds what it costs to start in each of the first columns,
	// under unit costs and AlongTarget. Neighbours differ by at most 1.
	StartCosts []int32
	*Costs
}

// Target returns the target's codes.
func (p *Pair) Target() []byte { return p.Padded[Pad : len(p.Padded)-Pad] }

// Rows returns the length of the query.
func (p *Pair) Rows() int { return len(p.Query) }

// Cols returns the length of the target.
func (p *Pair) Cols() int { return len(p.Padded) - 2*Pad }

// Last returns the bottom right corner.
func (p *Pair) Last() Point { return Point{p.Rows(), p.Cols()} }

// Box returns the part of the problem between two points, with the same freedoms.
func (p *Pair) Box(from, to Point) Pair {
	box := *p
	box.Query, box.Padded = p.Query[from.Row:to.Row], p.Padded[from.Col:to.Col+2*Pad]
	box.PaddedQuery = p.PaddedQuery[from.Row:]
	return box
}

// Part is Box for the paths that pass both points, except where one is in the first
// or the last row: there the pair's freedom holds.
func (p *Pair) Part(from, to Point) Pair {
	box := p.Box(from, to)
	if from.Row > 0 {
		box.Start = Corner
	}
	if to.Row < p.Rows() {
		box.End = Corner
	}
	return box
}

// Reversed returns a copy of the problem with both sequences read from their ends.
func (p *Pair) Reversed() Pair {
	r := *p
	r.Start, r.End = p.End, p.Start
	r.PaddedQuery, r.Padded = slices.Clone(p.PaddedQuery[:p.Rows()+2*QueryPad]), slices.Clone(p.Padded)
	r.Query = r.PaddedQuery[QueryPad:][:p.Rows()]
	slices.Reverse(r.Query)
	slices.Reverse(r.Target())
	return r
}

// drift returns a lower bound on the cost of a path between a corner with the
// given freedom and a diagonal that lies shift to the right, as the path runs.
func (p *Pair) drift(freedom Freedom, shift int) int {
	switch {
	case shift < 0 && freedom.Clips():
		return -shift * p.Skip
	case shift < 0:
		return -shift * p.Down()
	case freedom == Corner:
		return shift * p.Right()
	}
	return 0
}

// Through returns a lower bound on the cost of any path that touches a diagonal.
// It is convex, and least on the diagonal of one of the two corners.
func (p *Pair) Through(diagonal int) int {
	return p.drift(p.Start, diagonal) + p.drift(p.End, p.Last().Diagonal()-diagonal)
}

// LowerBound returns a cost that no path is below, judging by the lengths alone.
func (p *Pair) LowerBound() int { return min(p.Through(0), p.Through(p.Last().Diagonal())) }

// Diagonals returns the range of diagonals that a path of cost at most bound can
// touch. The bound must be at least LowerBound.
func (p *Pair) Diagonals(bound int) (lo, hi int) {
	best := 0
	if last := p.Last().Diagonal(); p.Through(last) < p.Through(0) {
		best = last
	}
	furthest := func(within, beyond int) int {
		for beyond-within > 1 || within-beyond > 1 {
			if middle := (within + beyond) / 2; p.Through(middle) <= bound {
				within = middle
			} else {
				beyond = middle
			}
		}
		return within
	}
	return furthest(best, -p.Rows()-1), furthest(best, p.Cols()+1)
}

// Columns returns the part of the pair between two columns.
func (p *Pair) Columns(from, to int) Pair {
	return p.Box(Point{Col: from}, Point{Row: p.Rows(), Col: to})
}
