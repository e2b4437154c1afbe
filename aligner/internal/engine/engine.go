// Package engine says what the driver in package dp needs from a recurrence. Each
// package below this one meets that for a family of costs, by calls of a kernel.
package engine

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/cigar"
)

// Kind describes an Engine to the driver.
type Kind struct {
	Serves func(p *grid.Pair) bool
	// Weight returns the work of one cell, that of a unit-cost cell being 1.
	Weight func(c *grid.Costs) int
	New    func(m *Machine) Engine
}

// Machine is what an Engine runs on. Threads may change between sweeps.
type Machine struct {
	ISA kernel.ISA
	// Threads is how many goroutines may be used, through Pipeline.
	Threads  int
	Pipeline parallel.Pipeline
	// ThreadWidth, unless 0, replaces the width of strip that keeps one more thread busy.
	ThreadWidth int
}

// An Engine holds one row of the grid, the frontier, and moves it down. Every
// value in it is the cost of a real path, and the least cost among the paths
// that stay within the strips swept so far.
type Engine interface {
	// Begin puts the frontier at the top row, between columns lo and hi.
	Begin(p *grid.Pair, lo, hi int)
	// FixedRows and QuickestRows return how many rows to sweep at once, of at most rows.
	// FixedRows is the same on every Machine, for where the strips' shape affects the result.
	FixedRows(rows, width int) int
	QuickestRows(rows, width int) int
	// Advance sweeps down from row over columns lo to hi, where lo is within the
	// frontier unless paths can start below it. If finish is not nil it is offered
	// the paths that end early, where the pair lets them.
	Advance(row, rows, lo, hi int, finish *Finish)
	// Live returns the first and last column from which a path through the
	// frontier, extended to the right by deletions, may meet the goal.
	Live(row int, g Goal) (lo, hi int, ok bool)
	// Cheapest returns the first column from lo on with the least cost.
	Cheapest(row, lo int) (col, cost int)

	// Save pushes the frontier on a stack; Restore pops the top one.
	Save(budget int)
	Restore()
	// CheckpointBytes returns the size of a saved frontier, and how much memory is
	// worth spending on those of a sweep over so many rows.
	CheckpointBytes(width, rows int) (each, budget int)

	// BlockRows returns the height of a block: a strip that Record sweeps like Advance
	// while keeping, under a number, what Walk needs to take a cursor up through it.
	BlockRows() int
	BlockBytes(width int) int
	Record(block, row, rows, lo, hi int)
	Walk(block int, c *Cursor)
}

// Goal is met by a path that reaches Row between columns Lo and Hi, or stops
// short of it if Clips, at a cost of at most Bound.
type Goal struct {
	Row, Lo, Hi, Bound int
	Clips              bool
	// Margin may be taken off Bound in finding the first live column, though not the last.
	Margin int
	// Excess, unless nil, is over 0 for further cells of the frontier that miss the goal
	// under unit costs. It changes by at most 2 a column, and never falls with a deletion.
	Excess func(col, cost int) int
}

// Reach returns how far deletions can go from column col with slack to spend,
// if each column past home must also be paid back by a step down.
func Reach(col, home, slack, right, down int) int {
	if slack >= grid.Unbounded/2 {
		return grid.Unbounded
	}
	return col + min(slack/right, (slack+(home-col)*down)/(right+down))
}

// Finish is the best end of a path so far. Its column is negative while only the row is known.
type Finish struct {
	grid.Point
	Cost int
}

// Offer takes an end if it is the cheapest so far.
func (f *Finish) Offer(row, col, cost int) {
	if cost < f.Cost {
		*f = Finish{grid.Point{Row: row, Col: col}, cost}
	}
}

// Cursor is the head of a path that grows backwards.
type Cursor struct {
	grid.Point
	// Cost is that of the way to the cursor, and on through the pending letters.
	Cost int
	// Pending is the length so far of an insertion that ends below the cursor and
	// goes on above it.
	Pending int
	// Started is set once the cursor is at the path's start.
	Started bool
	Ops     cigar.Cigar
}

// Back steps over n operations of a kind.
func (c *Cursor) Back(kind cigar.Kind, n int) {
	c.Ops, c.Point = c.Ops.Append(kind, n), c.Before(kind, n)
}

// LostPath is what a traceback panics with if the sweep's cost is untrue.
const LostPath = "aligner: the traceback lost the path that the sweep found"
