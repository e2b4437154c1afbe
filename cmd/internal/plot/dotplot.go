package plot

import (
	"cmp"
	"errors"
	"image/color"
	"math"
)

// The layout of a dot plot.
const (
	dotsLeft, dotsTop = 76, 40
	dotsSize          = 600
	dotsRight         = dotsLeft + dotsSize
	dotsBottom        = dotsTop + dotsSize
	trackTop          = dotsBottom + 14
	trackBottom       = trackTop + 110
	tickLength        = 4
)

// DotPlot draws each alignment as a line, the target's contigs along the bottom
// and the query's up the side, above the identity in windows along the target.
func DotPlot(a *Alignments) (*Picture, error) {
	if len(a.records) == 0 {
		return nil, errors.New("there are no alignments to draw")
	}
	targets := a.targets.layOut(nil)
	queries := a.queries.layOut(a.queryOrder(targets))
	x := axis{0, targets.length, dotsLeft, dotsRight}
	y := axis{0, queries.length, dotsBottom, dotsTop}

	p := &Picture{width: dotsRight + 2*margin + fontSize, height: trackBottom + 56}
	for _, at := range targets.boundaries(x) {
		p.line(0.5, gridGrey, point{at, dotsTop}, point{at, dotsBottom})
	}
	for _, at := range queries.boundaries(y) {
		p.line(0.5, gridGrey, point{dotsLeft, at}, point{dotsRight, at})
	}
	above := p.nameContigs(targets, x, true, func(at, out float64) point { return point{at, dotsTop - out} })
	beside := p.nameContigs(queries, y, false, func(at, out float64) point { return point{dotsRight + out, at} })
	p.width = max(p.width, dotsRight+beside+margin)

	for i, strand := range []struct {
		name  string
		color color.RGBA
	}{{"same strand", blue}, {"opposite strand", vermilion}} {
		for _, r := range a.records {
			if r.reverse == (i == 1) {
				p.line(1.5, strand.color, r.trace(x, y, targets.starts[r.target], queries.starts[r.query])...)
			}
		}
		key := point{dotsRight - 220 + 110*float64(i), trackBottom + 36}
		p.line(1.5, strand.color, key, point{key.x + 14, key.y})
		p.text(strand.name, point{key.x + 20, key.y}, alignStart)
	}
	p.identityTrack(a, targets, x)

	p.frame(point{dotsLeft, dotsTop}, point{dotsRight, dotsBottom})
	unit, title := queries.title("query")
	p.leftTicks(y, 8, unit, title)
	unit, title = targets.title("target")
	for at, text := range x.ticks(8, unit) {
		p.line(1, ink, point{at, trackBottom}, point{at, trackBottom + tickLength})
		p.text(text, point{at, trackBottom + 14}, alignMiddle)
	}
	p.text(title, point{dotsLeft, trackBottom + 36}, alignStart)
	p.growUpward(max(above+margin-dotsTop, 0))
	return p, nil
}

// nameContigs writes names beside an axis, and returns how far from it they reach. place
// gives the point that lies so far out from a coordinate.
func (p *Picture) nameContigs(l layout, a axis, horizontal bool, place func(at, out float64) point) float64 {
	const leader = 14
	names, reach := l.names(a)
	write := p.uprightText
	if horizontal == (reach == 0) {
		write = p.text
	}
	for _, name := range names {
		if reach == 0 {
			write(name.text, place(name.at, fontSize), alignMiddle)
			continue
		}
		p.line(0.5, ink, place(name.middle, 0), place(name.middle, 2), place(name.at, leader-4), place(name.at, leader-2))
		write(name.text, place(name.at, leader), alignStart)
	}
	return leader + reach
}

// growUpward adds room above all that is drawn.
func (p *Picture) growUpward(by float64) {
	by = math.Ceil(by)
	p.height += by
	for i := range p.boxes {
		p.boxes[i].from.y, p.boxes[i].to.y = p.boxes[i].from.y+by, p.boxes[i].to.y+by
	}
	for _, s := range p.strokes {
		for _, line := range s.lines {
			for i := range line {
				line[i].y += by
			}
		}
	}
	for i := range p.labels {
		p.labels[i].at.y += by
	}
}

func (p *Picture) leftTicks(y axis, intervals int, unit float64, title string) {
	for at, text := range y.ticks(intervals, unit) {
		p.line(1, ink, point{dotsLeft - tickLength, at}, point{dotsLeft, at})
		p.text(text, point{dotsLeft - 2*tickLength, at}, alignEnd)
	}
	p.uprightText(title, point{margin, (y.first + y.last) / 2}, alignMiddle)
}

// queryOrder sorts the query's contigs by where their longest alignments lie on
// the target, which brings a draft onto the diagonal.
func (a *Alignments) queryOrder(targets layout) func(i, j int) int {
	longest := make([]int, len(a.queries.list))
	middles := make([]float64, len(longest))
	for _, r := range a.records {
		if length := r.targetEnd - r.targetStart; length > longest[r.query] {
			longest[r.query] = length
			middles[r.query] = targets.starts[r.target] + float64(r.targetStart+length/2)
		}
	}
	return func(i, j int) int { return cmp.Compare(middles[i], middles[j]) }
}

// trace returns the record's line, with a corner at each gap wide enough to see.
func (r *record) trace(x, y axis, targetOffset, queryOffset float64) []point {
	at := func(t, q int) point {
		position := r.queryStart + q
		if r.reverse {
			position = r.queryEnd - q
		}
		return point{x.at(targetOffset + float64(r.targetStart+t)), y.at(queryOffset + float64(position))}
	}
	const visible = 0.25
	line := []point{at(0, 0)}
	t, q := 0, 0
	for _, op := range r.ops {
		before := at(t, q)
		if op.Kind().ConsumesTarget() {
			t += op.Len()
		}
		if op.Kind().ConsumesQuery() {
			q += op.Len()
		}
		after, last := at(t, q), line[len(line)-1]
		switch {
		case op.Kind().IsGap() && math.Hypot(after.x-before.x, after.y-before.y) >= visible:
			line = append(line, before, after)
		case op.Kind().IsGap() && math.Hypot(after.x-last.x, after.y-last.y) >= 8*visible:
			line = append(line, after) // many small gaps bend the line too
		}
	}
	return append(line, at(r.targetEnd-r.targetStart, r.queryEnd-r.queryStart))
}

// identityTrack draws the identity of each window, and shades those of which
// little is aligned.
func (p *Picture) identityTrack(a *Alignments, targets layout, x axis) {
	w := newWindows(targets.length)
	for _, r := range a.records {
		w.addRecord(&r, targets.starts[r.target])
	}
	identities, lowest := w.identities()
	y := identityAxis(lowest, trackBottom, trackTop+tickLength)
	var line []point
	for i, identity := range identities {
		left, right := x.at(float64(i)*w.size), x.at(float64(i+1)*w.size)
		if math.IsNaN(identity) {
			p.boxes = append(p.boxes, box{point{left, trackTop}, point{right, trackBottom}, gridGrey})
			continue
		}
		line = append(line, point{left, y.at(identity)}, point{right, y.at(identity)})
		if i+1 == len(identities) || math.IsNaN(identities[i+1]) {
			p.line(1, blue, line...)
			line = nil
		}
	}
	p.frame(point{dotsLeft, trackTop}, point{dotsRight, trackBottom})
	p.leftTicks(y, 5, 1, "identity (%)")
	key := point{dotsRight - 310, trackBottom + 36}
	p.boxes = append(p.boxes, box{point{key.x, key.y - 5}, point{key.x + 14, key.y + 5}, gridGrey})
	p.text("unaligned", point{key.x + 20, key.y}, alignStart)
}
