package seq

import (
	"sort"

	"github.com/bandalign/bandalign/cigar"
)

// Span is a half-open range of positions.
type Span struct{ Start, End int }

// Len returns the number of positions.
func (s Span) Len() int { return s.End - s.Start }

// Within returns the part of s that lies in bounds, which may be empty.
func (s Span) Within(bounds Span) Span {
	start := min(max(s.Start, bounds.Start), bounds.End)
	return Span{start, max(min(s.End, bounds.End), start)}
}

// Widened adds a margin at both ends.
func (s Span) Widened(margin int) Span { return Span{s.Start - margin, s.End + margin} }

// Overlapping returns those of some ascending, disjoint spans that overlap s.
func (s Span) Overlapping(spans []Span) []Span {
	spans = spans[sort.Search(len(spans), func(i int) bool { return spans[i].End > s.Start }):]
	return spans[:sort.Search(len(spans), func(i int) bool { return spans[i].Start >= s.End })]
}

// Strand is 0 for forward and 1 for reverse.
type Strand uint8

// The strands.
const (
	Forward Strand = iota
	Reverse
)

// Direction is a way to walk along a strand, from a boundary between positions.
type Direction int

// The directions.
const (
	Backward Direction = -1
	Onward   Direction = 1
)

// Directions lists both.
var Directions = [...]Direction{Backward, Onward}

// Span returns the first n positions of a walk.
func (d Direction) Span(from, n int) Span {
	if d == Backward {
		return Span{from - n, from}
	}
	return Span{from, from + n}
}

// Edge returns where a walk leaves a span.
func (d Direction) Edge(s Span) int {
	if d == Backward {
		return s.Start
	}
	return s.End
}

// Point is a boundary between positions of the target, and one of a query strand.
type Point struct{ Target, Query int }

// Moved returns the point after a walk over so many letters.
func (p Point) Moved(d Direction, target, query int) Point {
	return Point{p.Target + int(d)*target, p.Query + int(d)*query}
}

// Between returns the letters of each genome from one point to a later one.
func Between(from, to Point) (target, query int) {
	return to.Target - from.Target, to.Query - from.Query
}

// Past returns the point after a walk over an operation.
func (p Point) Past(op cigar.Op, d Direction) Point {
	if op.Kind().ConsumesTarget() {
		p.Target += int(d) * op.Len()
	}
	if op.Kind().ConsumesQuery() {
		p.Query += int(d) * op.Len()
	}
	return p
}
