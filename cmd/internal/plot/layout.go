package plot

import (
	"fmt"
	"math"
	"slices"
)

// layout sets a genome's contigs end to end.
type layout struct {
	// contigs are in their order along the axis; starts is by their first indexes.
	contigs []contig
	starts  []float64
	length  float64
}

// layOut places the contigs in the given order or, for nil, as they came.
func (c *contigs) layOut(order func(i, j int) int) layout {
	indexes := make([]int, len(c.list))
	for i := range indexes {
		indexes[i] = i
	}
	if order != nil {
		slices.SortStableFunc(indexes, order)
	}
	l := layout{starts: make([]float64, len(indexes))}
	for _, i := range indexes {
		l.contigs = append(l.contigs, c.list[i])
		l.starts[i] = l.length
		l.length += float64(c.list[i].length)
	}
	l.length = max(l.length, 1)
	return l
}

// marks returns where to draw the contigs' boundaries, leaving out those too
// close to tell apart, and the names that fit by where their middles are.
func (l layout) marks(a axis) (boundaries []float64, names []mark) {
	const leastApart = 2
	position, drawn := 0.0, a.first
	for _, c := range l.contigs {
		start := a.at(position)
		position += float64(c.length)
		end := a.at(position)
		if math.Abs(start-drawn) >= leastApart {
			boundaries, drawn = append(boundaries, start), start
		}
		if room := math.Abs(end-start) - fontSize/2; room > 0 {
			if name := fit(c.name, room); name != "" {
				names = append(names, mark{(start + end) / 2, name})
			}
		}
	}
	return boundaries, names
}

type mark struct {
	at   float64
	text string
}

func (l layout) title(role string) (unit float64, title string) {
	unit, name := lengthUnit(l.length)
	if len(l.contigs) > 1 {
		role = fmt.Sprintf("%s, %d sequences", role, len(l.contigs))
	}
	return unit, fmt.Sprintf("%s (%s)", role, name)
}
