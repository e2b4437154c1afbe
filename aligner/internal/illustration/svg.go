package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// The frame of the plot, in points.
const (
	left, right, top, bottom = 80, 780, 60, 340
	width, height            = right + 30, bottom + 50
)

const (
	bandStyle  = `fill="#dceaf4" stroke="none"`
	trackStyle = `fill="none" stroke="#222" stroke-width="1.5" stroke-dasharray="2 4"`
	pathStyle  = `fill="none" stroke="#0072b2" stroke-width="2.5"`
	breakStyle = `fill="none" stroke="#d55e00" stroke-width="2.5"`
	cutStyle   = `fill="#fff" stroke="#222" stroke-width="2"`
)

// canvas has the rows along its width, and the diagonals, counted from that of the first cut, up its height.
type canvas struct {
	strings.Builder
	firstRow, lastRow, lowest, highest, base int
}

func (c *canvas) printf(format string, arguments ...any) {
	fmt.Fprintf(&c.Builder, format, arguments...)
}

func (c *canvas) x(row int) float64 {
	return left + (right-left)*float64(row-c.firstRow)/float64(c.lastRow-c.firstRow)
}

func (c *canvas) y(diagonal int) float64 {
	return bottom - (bottom-top)*float64(diagonal-c.lowest)/float64(c.highest-c.lowest)
}

// line draws what is in view of a line through points whose rows ascend.
func (c *canvas) line(points []grid.Point, style string) {
	var places []string
	for i, p := range points {
		if points[min(i+1, len(points)-1)].Row >= c.firstRow && points[max(i-1, 0)].Row <= c.lastRow {
			places = append(places, fmt.Sprintf("%.1f,%.1f", c.x(p.Row), c.y(p.Diagonal())))
		}
	}
	c.printf(`<polyline clip-path="url(#plot)" points="%s" %s/>`+"\n", strings.Join(slices.Compact(places), " "), style)
}

func (c *canvas) text(x, y float64, anchor, text string) {
	c.printf(`<text x="%.1f" y="%.1f" text-anchor="%s">%s</text>`+"\n", x, y, anchor, text)
}

func (s *scene) svg() string {
	margin := (s.to.Row - s.from.Row) / 8
	c := &canvas{firstRow: max(s.from.Row-margin, 0), lastRow: min(s.to.Row+margin, s.first[len(s.first)-1].Row), base: s.from.Diagonal()}
	outline := s.outline(c.firstRow, c.lastRow)
	c.lowest, c.highest = c.base, c.base
	for _, p := range slices.Concat(outline, s.optimal) {
		if c.firstRow <= p.Row && p.Row <= c.lastRow {
			c.lowest, c.highest = min(c.lowest, p.Diagonal()-20), max(c.highest, p.Diagonal()+20)
		}
	}
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" font-family="sans-serif" font-size="13" fill="#222">`+"\n", width, height)
	frame := fmt.Sprintf(`<rect x="%d" y="%d" width="%d" height="%d"`, left, top, right-left, bottom-top)
	c.printf(`<rect width="100%%" height="100%%" fill="#fff"/><clipPath id="plot">%s/></clipPath>`+"\n", frame)
	c.line(outline, bandStyle)
	// The optimal path shows only where the band's does not cover it.
	c.line(s.optimal, strings.Replace(breakStyle, "2.5", "2", 1))
	c.line(s.first, pathStyle)
	var track []grid.Point
	for _, waypoint := range s.track {
		track = append(track, waypoint.Point)
	}
	c.line(track, trackStyle)
	for _, cut := range []grid.Point{s.from, s.to} {
		c.printf(`<circle cx="%.1f" cy="%.1f" r="5" %s/>`+"\n", c.x(cut.Row), c.y(cut.Diagonal()), cutStyle)
	}
	c.printf(`%s fill="none" stroke="#222"/>`+"\n", frame)
	c.axes()
	c.legend(s.gain)
	c.WriteString("</svg>\n")
	return c.String()
}

// outline goes along one edge of the band between two rows, and back along the other.
func (s *scene) outline(first, last int) []grid.Point {
	var lower, upper []grid.Point
	for row := first; row < last; {
		end := min((row/band.BlockRows+1)*band.BlockRows, last)
		lo, hi := s.band.Span(row, end)
		lower = append(lower, grid.Point{Row: row, Col: lo}, grid.Point{Row: end, Col: lo})
		upper = append(upper, grid.Point{Row: row, Col: hi}, grid.Point{Row: end, Col: hi})
		row = end
	}
	slices.Reverse(upper)
	return append(lower, upper...)
}

// ticks returns a few round numbers from low to high.
func ticks(low, high int) (values []int) {
	step := int(math.Pow10(int(math.Log10(float64(high - low)))))
	if (high-low)/step < 3 {
		step = max(step/2, 1)
	}
	for value := int(math.Ceil(float64(low)/float64(step))) * step; value <= high; value += step {
		values = append(values, value)
	}
	return values
}

func (c *canvas) axes() {
	for _, row := range ticks(c.firstRow, c.lastRow) {
		c.text(c.x(row), bottom+18, "middle", fmt.Sprint(row))
	}
	for _, offset := range ticks(c.lowest-c.base, c.highest-c.base) {
		c.text(left-6, c.y(c.base+offset)+4, "end", fmt.Sprint(offset))
	}
	c.text((left+right)/2, bottom+40, "middle", "Row: the position in the query")
	c.printf(`<text transform="translate(24 %d) rotate(-90)" text-anchor="middle">Diagonal, from that of the first cut</text>`+"\n", (top+bottom)/2)
}

func (c *canvas) legend(gain int) {
	const y, sample = top / 2, 24
	x := float64(left)
	for _, entry := range [][2]string{
		{trackStyle, "Track"}, {bandStyle, "Band"}, {pathStyle, "Best path in the band"}, {breakStyle, fmt.Sprintf("Break that gains %d", gain)}, {cutStyle, "Cut"},
	} {
		switch style := entry[0]; style {
		case bandStyle:
			c.printf(`<rect x="%.0f" y="%d" width="%d" height="14" %s/>`, x, y-7, sample, style)
		case cutStyle:
			c.printf(`<circle cx="%.0f" cy="%d" r="5" %s/>`, x+sample-6, y, style)
		default:
			c.printf(`<path d="M%.0f %dh%d" %s/>`, x, y, sample, style)
		}
		c.text(x+sample+6, y+4, "start", entry[1])
		x += sample + 34 + 6.6*float64(len(entry[1]))
	}
}
