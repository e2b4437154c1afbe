package dp

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

// unitWindow is how many blocks of steps a tile keeps recorded. Under a long
// deletion a tile is wider than that, and is replayed a window at a time.
const unitWindow = 32

type unitTile struct {
	kernel      *kernel.Tile
	row, lo, hi int
	// above is the stream as it entered, and states the kernel at each window's start.
	above  []kernel.Deltas
	states []kernel.TileState
	// trace holds the steps from first on.
	trace []kernel.Step
	first int
}

func (e *unitEngine) record(tile, row, rows, lo, hi int) {
	t, p := pooled(&e.tiles, tile), e.pair
	if t.kernel == nil {
		t.kernel = new(kernel.Tile)
	}
	t.kernel.Load(e.isa, p.Query[row:row+rows], p.Symbols, p.Relation)
	e.open(lo, hi, t.kernel.Lag())
	stream := e.frontier.deltas
	t.row, t.lo, t.hi, t.above, t.states = row, lo, hi, append(t.above[:0], stream...), t.states[:0]
	block := 0
	for ; len(stream)-block > unitWindow; block += unitWindow {
		t.states = append(t.states, t.kernel.State)
		t.kernel.Sweep(e.columns(lo+64*block), stream[block:block+unitWindow])
	}
	e.recordWindow(t, block, stream[block:])
	e.close(rows, t.kernel.Lag())
}

func (e *unitEngine) recordWindow(t *unitTile, block int, stream []kernel.Deltas) {
	t.first, t.trace = 64*block, resized(t.trace, 64*len(stream))
	t.kernel.Record(e.columns(t.lo+t.first), stream, t.trace)
}

func (e *unitEngine) walk(tile int, c *cursor) {
	t, w := e.tiles[tile], &e.walker
	gap := func(kind cigar.Kind, n int) {
		c.back(kind, n)
		c.cost -= n
	}
	gap(cigar.Deletion, max(c.Col-t.hi, 0))
	w.Start(e.isa, e.pair, grid.Point{Row: t.row, Col: t.lo}, grid.Point{Row: c.Row - t.row, Col: c.Col - t.lo})
	for {
		w.Tile(t.trace, t.first)
		if c.ops = grid.Join(c.ops, w.Take()); w.Done() {
			break
		}
		e.replay(t, w.TileStep()/64/unitWindow)
	}
	c.Point, c.cost = grid.Point{Row: t.row + w.Row, Col: t.lo + w.Col}, c.cost-w.Edits
	gap(cigar.Insertion, w.Row)
}

func (e *unitEngine) replay(t *unitTile, window int) {
	t.kernel.State = t.states[window]
	e.recordWindow(t, window*unitWindow, t.above[window*unitWindow:][:unitWindow])
}
