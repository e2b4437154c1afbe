// Package antidiagonal aligns under unit costs by sweeping anti-diagonals, so that a band of
// any width costs no more than its cells. It keeps a record of the whole sweep, and so
// suits reads and the pieces of a band. For a read it learns on the way how wide the
// band must be (profile.go), and its path is optimal.
package antidiagonal

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/backtrace"
	"github.com/bandalign/bandalign/aligner/internal/kernel/frontier"
)

// Unknown is the bound to give when no path is known.
const Unknown = math.MaxInt

const (
	// maxLetters keeps a pair quick enough to need no look at its context.
	maxLetters = 1 << 19
	// maxWidth is the width of frontier, in bytes of 16 diagonals, from which a band
	// and a certificate are quicker.
	maxWidth = 768
	// maxRecord is the most bytes that a pair's frontiers may fill.
	maxRecord = 16 << 20
	// searchSlack is how much dearer than the best a cell may be in a sweep that seeks only a bound.
	searchSlack = 256
)

// Aligner keeps the working memory of this package.
type Aligner struct {
	ISA kernel.ISA

	letters letters
	record  record
	costs   profile
	windows []marks
	trace   frontier.Trace
	walk    backtrace.Walk
}

// Align seeks the path with fewest edits, if those are at most limit, and gives it
// unit costs whatever the pair's. The pair has no free ends.
// Some path is known to have bound edits. Unless trace is set it gives only the cost.
func (a *Aligner) Align(p *grid.Pair, bound, limit int, trace bool, path *grid.Path) grid.Outcome {
	letters := p.Rows() + p.Cols()
	if letters > maxLetters || !a.letters.load(a.ISA, p) {
		return grid.GaveUp
	}
	widest := min(maxWidth, maxRecord/4*frontier.Steps/max(letters, 1))
	for {
		cost, escape, ok := a.sweep(p.Last(), bound, limit, widest, trace)
		switch {
		case !ok:
			return grid.GaveUp
		case min(cost, escape) > limit:
			return grid.Beyond
		case cost < escape:
			if *path = (grid.Path{End: p.Last(), Cost: cost, Ops: path.Ops[:0]}); trace && !a.traceback(p, path) {
				panic("antidiagonal: the traceback lost the path that the sweep found")
			}
			return grid.Found
		}
		// The estimate was too low, but there is a path now, and its cost is no guess.
		bound = cost
	}
}

// sweep returns the least cost of the paths that keep to the diagonals that it
// chose, and a cost that no other path is below. A cost over limit may be returned
// too low. It reports false if a frontier would be over widest bytes.
func (a *Aligner) sweep(end grid.Point, bound, limit, widest int, keep bool) (cost, escape int, ok bool) {
	c := &a.costs
	c.begin(end)
	a.record.begin(keep)
	escape = math.MaxInt
	for left := frontiersTo(end); left > 0; {
		allowed := bound
		if bound == Unknown {
			allowed = c.estimate()
		}
		// Once a cheaper path may have escaped, the sweep seeks only a bound for the next.
		allowed = min(allowed, limit, max(escape-1, c.outlook(c.cheapest)+searchSlack))
		if least := c.least(); min(least, escape) > limit {
			return least, escape, true
		}
		count := min(left, max(c.frontier, shortestSection), longestSection)
		top, bottom, beyond := c.window(allowed, count)
		if bottom-top > widest {
			return 0, 0, false
		}
		escape = min(escape, beyond)
		section := a.record.extend(&a.letters, c.frontier, top, bottom-top, count)
		c.advance(section, count, section.Sweep(a.ISA, count))
		left -= count
	}
	return c.atEnd(), escape, true
}

// frontiersTo returns the number of the first frontier that is not before a point.
func frontiersTo(end grid.Point) int {
	return (end.Row + end.Col + frontier.Steps - 1) / frontier.Steps
}

// widened moves two marks apart to a width that the kernel takes.
func widened(top, bottom int) (int, int) {
	spare := (frontier.Unit - (bottom-top)%frontier.Unit) % frontier.Unit
	return top - spare/2, bottom + spare - spare/2
}
