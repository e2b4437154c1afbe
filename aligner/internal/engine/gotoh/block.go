package gotoh

import (
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

const (
	// windowLength is how many steps of a block are recorded at a time, and
	// windowOverlap how many more, so that looking for the start of a short gap
	// and coming back never needs two windows.
	windowLength  = 1024
	windowOverlap = 2 * kernel.GotohRows
)

// recorded records only each cell's best cost. The walk finds a gap by looking
// for the cell that it starts from.
type recorded[T kernel.Score] struct {
	row, rows, steps int
	// above is the frontier as it entered, and states the kernel at each window's start.
	above  frontier[T]
	states []kernel.GotohState[T]
	// trace holds the steps from first on.
	trace []kernel.Lanes[T]
	first int
}

// copyFrom makes r the part of another row that steps from..to-1 read.
func (r *frontier[T]) copyFrom(other *frontier[T], pieces, from, to int) {
	r.resize(other.lo, other.hi)
	copy(r.Codes[from:to+lead], other.Codes[from:])
	copy(r.H[from:to+lead], other.H[from:])
	for piece := range pieces {
		copy(r.F[piece][from:to+lead], other.F[piece][from:])
	}
}

func (e *sweeper[T]) Record(block, row, rows, lo, hi int) {
	t := engine.Pooled(&e.blocks, block)
	t.row, t.rows, t.steps, t.states = row, rows, e.open(row, rows, lo, hi), t.states[:0]
	t.above.copyFrom(&e.frontier, len(e.pair.Gaps), 0, t.steps)
	first := 0
	for ; t.steps-first > windowLength+windowOverlap; first += windowLength {
		t.states = append(t.states, e.kernel.GotohState)
		e.sweep(&e.frontier, row, first, first+windowLength, nil)
	}
	e.recordWindow(t, &e.frontier, first, t.steps)
}

func (e *sweeper[T]) recordWindow(t *recorded[T], r *frontier[T], from, to int) {
	t.first, t.trace = from, engine.Resized(t.trace, to-from)
	e.sweep(r, t.row, from, to, t.trace)
}

// cell returns a cell of a block or of the row above it.
func (e *sweeper[T]) cell(t *recorded[T], row, col int) T {
	if row == t.row {
		return t.above.H[t.above.index(col)]
	}
	step := col - t.above.lo + row - t.row - 1
	if step < t.first {
		window := step / windowLength
		from, to := window*windowLength, (window+1)*windowLength+windowOverlap
		e.kernel.GotohState, e.shape.Rows = t.states[window], t.rows
		e.spare.copyFrom(&t.above, len(e.pair.Gaps), from, to)
		e.recordWindow(t, &e.spare, from, to)
	}
	return t.trace[step-t.first][lead-(row-t.row-1)]
}

// Walk prefers the diagonal, and then the shortest gap.
func (e *sweeper[T]) Walk(block int, c *engine.Cursor) {
	t, p := e.blocks[block], e.pair
	query, target := p.Query, p.Target()
	for c.Row > t.row {
		if c.Pending > 0 {
			e.walkInsertion(t, c)
			continue
		}
		if c.Cost == c.Row*p.Skip && (p.Start == grid.Anywhere || p.Start == grid.AlongEither && c.Col == 0) {
			c.Started = true
			return
		}
		if p.Plain() {
			run := grid.CommonSuffix(query[t.row:c.Row], target[t.above.lo:c.Col])
			if run > 0 && e.holds(t, c.Row-run, c.Col-run, c.Cost) {
				c.Back(cigar.Equal, run)
				continue
			}
		}
		if c.Col > t.above.lo {
			q, letter := query[c.Row-1], target[c.Col-1]
			if before := c.Cost - p.Substitution(q, letter); e.holds(t, c.Row-1, c.Col-1, before) {
				c.Back(p.Pairing(q, letter), 1)
				c.Cost = before
				continue
			}
		}
		e.walkGap(t, c)
	}
}

// holds reports whether the cheapest way to a point has the given cost.
func (e *sweeper[T]) holds(t *recorded[T], row, col, cost int) bool {
	return int(e.cell(t, row, col))+e.shift(row, col) == cost
}

// walkGap steps over the gap that ends at the cursor, or as much of it as is in the block.
func (e *sweeper[T]) walkGap(t *recorded[T], c *engine.Cursor) {
	p, rows := e.pair, c.Row-t.row
	for n := 1; n <= max(rows, c.Col-t.above.lo); n++ {
		if n <= rows && e.holds(t, c.Row-n, c.Col, c.Cost-p.Insertion(n)) {
			c.Back(cigar.Insertion, n)
			c.Cost -= p.Insertion(n)
			return
		}
		if n <= c.Col-t.above.lo && e.holds(t, c.Row, c.Col-n, c.Cost-p.Deletion(n)) {
			c.Back(cigar.Deletion, n)
			c.Cost -= p.Deletion(n)
			return
		}
		if n == rows && e.insertionEnters(t, c) {
			c.Back(cigar.Insertion, n)
			c.Pending = n
			return
		}
	}
	panic(engine.LostPath)
}

// insertionEnters reports whether the cursor's cost is that of an insertion
// that is already open in the row above the block.
func (e *sweeper[T]) insertionEnters(t *recorded[T], c *engine.Cursor) bool {
	for piece, gap := range e.pair.Gaps {
		open := e.cost(t.above.F[piece][t.above.index(c.Col)], t.row, c.Col) + gap.Open
		if open+(c.Row-t.row)*(gap.Extend+e.pair.Skip) == c.Cost {
			return true
		}
	}
	return false
}

// walkInsertion follows a pending insertion up to its start or the block's top.
func (e *sweeper[T]) walkInsertion(t *recorded[T], c *engine.Cursor) {
	for c.Row > t.row {
		c.Back(cigar.Insertion, 1)
		c.Pending++
		if before := c.Cost - e.pair.Insertion(c.Pending); e.holds(t, c.Row, c.Col, before) {
			c.Cost, c.Pending = before, 0
			return
		}
	}
}
