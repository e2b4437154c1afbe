package dp

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

const (
	// affineWindow is how many steps of a tile are recorded at a time, and
	// affineOverlap how many more, so that looking for the start of a short gap
	// and coming back never needs two windows.
	affineWindow  = 1024
	affineOverlap = 2 * kernel.GotohRows
)

// affineTile records only each cell's best cost. The walk finds a gap by looking
// for the cell that it starts from.
type affineTile[T kernel.Score] struct {
	row, rows, steps int
	// above is the frontier as it entered, and states the kernel at each window's start.
	above  affineRow[T]
	states []kernel.GotohState[T]
	// trace holds the steps from first on.
	trace []kernel.Lanes[T]
	first int
}

// copyFrom makes r the part of another row that steps from..to-1 read.
func (r *affineRow[T]) copyFrom(other *affineRow[T], pieces, from, to int) {
	r.resize(other.lo, other.hi)
	copy(r.Codes[from:to+lead], other.Codes[from:])
	copy(r.H[from:to+lead], other.H[from:])
	for piece := range pieces {
		copy(r.F[piece][from:to+lead], other.F[piece][from:])
	}
}

func (e *affineEngine[T]) record(tile, row, rows, lo, hi int) {
	t := pooled(&e.tiles, tile)
	t.row, t.rows, t.steps, t.states = row, rows, e.open(row, rows, lo, hi), t.states[:0]
	t.above.copyFrom(&e.frontier, len(e.pair.Gaps), 0, t.steps)
	first := 0
	for ; t.steps-first > affineWindow+affineOverlap; first += affineWindow {
		t.states = append(t.states, e.kernel.GotohState)
		e.sweep(&e.frontier, row, first, first+affineWindow, nil)
	}
	e.recordWindow(t, &e.frontier, first, t.steps)
}

func (e *affineEngine[T]) recordWindow(t *affineTile[T], r *affineRow[T], from, to int) {
	t.first, t.trace = from, resized(t.trace, to-from)
	e.sweep(r, t.row, from, to, t.trace)
}

// cell returns a cell of a tile or of the row above it.
func (e *affineEngine[T]) cell(t *affineTile[T], row, col int) T {
	if row == t.row {
		return t.above.H[t.above.index(col)]
	}
	step := col - t.above.lo + row - t.row - 1
	if step < t.first {
		window := step / affineWindow
		from, to := window*affineWindow, (window+1)*affineWindow+affineOverlap
		e.kernel.GotohState, e.shape.Rows = t.states[window], t.rows
		e.spare.copyFrom(&t.above, len(e.pair.Gaps), from, to)
		e.recordWindow(t, &e.spare, from, to)
	}
	return t.trace[step-t.first][lead-(row-t.row-1)]
}

// walk prefers the diagonal, and then the shortest gap.
func (e *affineEngine[T]) walk(tile int, c *cursor) {
	t, p := e.tiles[tile], e.pair
	query, target := p.Query, p.Target()
	for c.Row > t.row {
		if c.pending > 0 {
			e.walkInsertion(t, c)
			continue
		}
		if c.cost == c.Row*p.Skip && (p.Start == grid.Anywhere || p.Start == grid.AlongEither && c.Col == 0) {
			c.started = true
			return
		}
		if p.Plain() {
			run := grid.CommonSuffix(query[t.row:c.Row], target[t.above.lo:c.Col])
			if run > 0 && e.holds(t, c.Row-run, c.Col-run, c.cost) {
				c.back(cigar.Equal, run)
				continue
			}
		}
		if c.Col > t.above.lo {
			q, letter := query[c.Row-1], target[c.Col-1]
			if before := c.cost - p.Substitution(q, letter); e.holds(t, c.Row-1, c.Col-1, before) {
				c.back(p.Pairing(q, letter), 1)
				c.cost = before
				continue
			}
		}
		e.walkGap(t, c)
	}
}

// holds reports whether the cheapest way to a point has the given cost.
func (e *affineEngine[T]) holds(t *affineTile[T], row, col, cost int) bool {
	return int(e.cell(t, row, col))+e.shift(row, col) == cost
}

// walkGap steps over the gap that ends at the cursor, or as much of it as is in the tile.
func (e *affineEngine[T]) walkGap(t *affineTile[T], c *cursor) {
	p, rows := e.pair, c.Row-t.row
	for n := 1; n <= max(rows, c.Col-t.above.lo); n++ {
		if n <= rows && e.holds(t, c.Row-n, c.Col, c.cost-p.Insertion(n)) {
			c.back(cigar.Insertion, n)
			c.cost -= p.Insertion(n)
			return
		}
		if n <= c.Col-t.above.lo && e.holds(t, c.Row, c.Col-n, c.cost-p.Deletion(n)) {
			c.back(cigar.Deletion, n)
			c.cost -= p.Deletion(n)
			return
		}
		if n == rows && e.insertionEnters(t, c) {
			c.back(cigar.Insertion, n)
			c.pending = n
			return
		}
	}
	panic(lostPath)
}

// insertionEnters reports whether the cursor's cost is that of an insertion
// that is already open in the row above the tile.
func (e *affineEngine[T]) insertionEnters(t *affineTile[T], c *cursor) bool {
	for piece, gap := range e.pair.Gaps {
		open := e.cost(t.above.F[piece][t.above.index(c.Col)], t.row, c.Col) + gap.Open
		if open+(c.Row-t.row)*(gap.Extend+e.pair.Skip) == c.cost {
			return true
		}
	}
	return false
}

// walkInsertion follows a pending insertion up to its start or the tile's top.
func (e *affineEngine[T]) walkInsertion(t *affineTile[T], c *cursor) {
	for c.Row > t.row {
		c.back(cigar.Insertion, 1)
		c.pending++
		if before := c.cost - e.pair.Insertion(c.pending); e.holds(t, c.Row, c.Col, before) {
			c.cost, c.pending = before, 0
			return
		}
	}
}
