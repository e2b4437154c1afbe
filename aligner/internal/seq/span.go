package seq

import (
	"slices"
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

// Union sorts spans and joins those that touch, in place. It drops empty ones.
func Union(spans []Span) []Span {
	slices.SortFunc(spans, func(a, b Span) int { return a.Start - b.Start })
	joined := spans[:0]
	for _, s := range spans {
		if last := len(joined) - 1; last >= 0 && s.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, s.End)
		} else if s.Len() > 0 {
			joined = append(joined, s)
		}
	}
	return joined
}

// Without returns the parts of s that some ascending, disjoint spans leave.
func (s Span) Without(spans []Span) (parts []Span) {
	for _, cut := range s.Overlapping(spans) {
		if cut.Start > s.Start {
			parts = append(parts, Span{s.Start, cut.Start})
		}
		s.Start = cut.End
	}
	if s.Len() > 0 {
		parts = append(parts, s)
	}
	return parts
}
