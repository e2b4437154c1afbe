package sparsedp

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/encode/buffer"
)

const (
	// maxLink is the most rows between neighbouring anchors of a run.
	maxLink = 768
	// maxRun is short enough that the chain can leave out part of a long likeness.
	maxRun = 1024
	// maxOpen bounds the runs that an anchor is tried against.
	maxOpen = mostCopies + 16
)

// anchor is an exact match of length letters that ends at a point.
type anchor struct {
	row, col, length int32
	// previous is the anchor before it in its run, or -1.
	previous int32
}

func (a anchor) end() grid.Point { return grid.Point{Row: int(a.row), Col: int(a.col)} }

func (a anchor) start() grid.Point {
	return grid.Point{Row: int(a.row - a.length), Col: int(a.col - a.length)}
}

// run is a series of anchors close enough to be one stretch of likeness.
type run struct {
	start, end grid.Point
	// last is its last anchor, and price an estimate of its cost.
	last, price int
	// cost is that of the best chain up to its end, and before the run before it there, or -1.
	cost, before int
}

// findRuns groups the matches.
func (c *Chainer) findRuns(p *grid.Pair, k int) {
	c.anchors = buffer.Grow(c.anchors[:0], (len(c.matches[0])+len(c.matches[1]))/4)
	c.runs, c.open = c.runs[:0], c.open[:0]
	for _, matches := range c.matches {
		for _, match := range matches {
			c.addMatch(p, grid.Point{Row: int(match.row), Col: int(match.col)}, k)
		}
	}
	// A lone match no longer than chance would give is noise.
	c.runs = slices.DeleteFunc(c.runs, func(r run) bool { return r.end.Row-r.start.Row < k+6 })
}

// addMatch extends the k-mer that ends at a point to an anchor and adds it to a run.
func (c *Chainer) addMatch(p *grid.Pair, at grid.Point, k int) {
	host, hostDrift := -1, 0
	for i, number := range slices.Backward(c.open) {
		r := &c.runs[number]
		rows, drift := at.Row-r.end.Row, abs(at.Diagonal()-r.end.Diagonal())
		switch {
		case drift == 0 && rows <= 0:
			return
		case rows > maxLink:
			c.open = slices.Delete(c.open, i, i+1)
		case rows > 0 && at.Col > r.end.Col && drift <= 8+rows/16 && (host < 0 || drift < hostDrift):
			host, hostDrift = number, drift
		}
	}
	query, target := p.Query, p.Target()
	floor := grid.Point{Row: max(at.Row-maxLink, 0)}
	if host >= 0 {
		floor = c.runs[host].end
	}
	before := grid.CommonSuffix(query[floor.Row:at.Row], target[floor.Col:at.Col])
	if host < 0 && before < k {
		return
	}
	after := grid.CommonPrefix(query[at.Row:min(at.Row+maxRun, len(query))], target[at.Col:])
	next := anchor{int32(at.Row + after), int32(at.Col + after), int32(before + after), -1}
	if host >= 0 && floor.Row-c.runs[host].start.Row < maxRun {
		r := &c.runs[host]
		next.previous = int32(r.last)
		r.price += priceLink(p, floor, next.start())
		r.end, r.last = next.end(), len(c.anchors)
	} else {
		if i := slices.Index(c.open, host); i >= 0 || len(c.open) == maxOpen {
			c.open = slices.Delete(c.open, max(i, 0), max(i, 0)+1)
		}
		c.open = append(c.open, len(c.runs))
		c.runs = append(c.runs, run{start: next.start(), end: next.end(), last: len(c.anchors)})
	}
	c.anchors = append(c.anchors, next)
}

// priceLink estimates the cost between two anchors of a run. Copies of a repeat differ by
// few letters, so on one diagonal these are counted.
func priceLink(p *grid.Pair, from, to grid.Point) int {
	rows, drift := to.Row-from.Row, abs(to.Diagonal()-from.Diagonal())
	estimate := max(drift, (rows+15)/8) * p.Typical()
	if drift > 0 {
		return estimate
	}
	cost, target := 0, p.Target()[from.Col:]
	for i, code := range p.Query[from.Row:to.Row] {
		cost += p.Substitution(code, target[i])
	}
	return min(cost, estimate)
}

func abs(x int) int { return max(x, -x) }
