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

// boundaries returns where to draw those between contigs, leaving out any too close to tell apart.
func (l layout) boundaries(a axis) (boundaries []float64) {
	const leastApart = 2
	position, drawn := 0.0, a.first
	for _, c := range l.contigs {
		if start := a.at(position); math.Abs(start-drawn) >= leastApart {
			boundaries, drawn = append(boundaries, start), start
		}
		position += float64(c.length)
	}
	return boundaries
}

// contigName is a name beside an axis.
type contigName struct {
	text string
	// middle is that of the contig, and at that of the name.
	middle, at float64
}

// nameSpacing is the distance between names that stand across an axis.
const nameSpacing = fontSize + 1

// names returns those of the longest contigs, as many as an axis has room for. They lie along
// it if each fits within its contig. Otherwise they stand across it, and reach says how far.
func (l layout) names(a axis) (names []contigName, reach float64) {
	lengths := make([]int, len(l.contigs))
	for i, c := range l.contigs {
		lengths[i] = c.length
	}
	slices.Sort(lengths)
	// Where some must go without, fewer names stay closer to their contigs.
	most, tooShort := int(math.Abs(a.last-a.first)/nameSpacing), -1
	if len(lengths) > most {
		tooShort = lengths[len(lengths)-most/2-1]
	}
	position, along := 0.0, true
	for _, c := range l.contigs {
		start, end := a.at(position), a.at(position+float64(c.length))
		if position += float64(c.length); c.length > tooShort {
			text := fit(c.name, widestName)
			names = append(names, contigName{text, (start + end) / 2, (start + end) / 2})
			along, reach = along && textWidth(text) <= math.Abs(end-start)-fontSize/2, max(reach, textWidth(text))
		}
	}
	if along {
		return names, 0
	}
	spread(names, a)
	return names, reach
}

// spread moves names apart along an axis, as little as it can: each run of them that touch is
// centred on its contigs.
func spread(names []contigName, a axis) {
	sign, length := math.Copysign(1, a.last-a.first), math.Abs(a.last-a.first)
	// Less the room of the names before it, no name's distance along the axis may be below the last one's.
	type run struct{ sum, count float64 }
	var runs []run
	for i, name := range names {
		next := run{sign*(name.middle-a.first) - nameSpacing*float64(i), 1}
		for ; len(runs) > 0 && runs[len(runs)-1].sum/runs[len(runs)-1].count > next.sum/next.count; runs = runs[:len(runs)-1] {
			next = run{next.sum + runs[len(runs)-1].sum, next.count + runs[len(runs)-1].count}
		}
		runs = append(runs, next)
	}
	i := 0
	for _, r := range runs {
		offset := min(max(r.sum/r.count, 0), length-nameSpacing*float64(len(names)-1))
		for range int(r.count) {
			names[i].at = a.first + sign*(offset+nameSpacing*float64(i))
			i++
		}
	}
}

func (l layout) title(role string) (unit float64, title string) {
	unit, name := lengthUnit(l.length)
	if len(l.contigs) > 1 {
		role = fmt.Sprintf("%s, %d sequences", role, len(l.contigs))
	}
	return unit, fmt.Sprintf("%s (%s)", role, name)
}
