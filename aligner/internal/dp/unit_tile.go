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

// walk takes a match whenever there is one, which under unit costs is never
// worse, and so consults the trace only at edits.
func (e *unitEngine) walk(tile int, c *cursor) {
	t, p := e.tiles[tile], e.pair
	gap := func(kind cigar.Kind, n int) {
		c.back(kind, n)
		c.cost -= n
	}
	gap(cigar.Deletion, max(c.Col-t.hi, 0))
	query, target := p.Query[t.row:], p.Target()[t.lo:]
	at, ops := grid.Point{Row: c.Row - t.row, Col: c.Col - t.lo}, c.ops
	for ; ; c.cost-- {
		run := 0
		if p.Relation == nil {
			run = grid.CommonSuffix(query[:at.Row], target[:at.Col])
		} else {
			for run < min(at.Row, at.Col) && p.Matches(query[at.Row-1-run], target[at.Col-1-run]) {
				run++
			}
		}
		if at = at.Before(cigar.Equal, run); at.Row == 0 || at.Col == 0 {
			c.ops, c.Point = ops.Append(cigar.Equal, run), grid.Point{Row: t.row + at.Row, Col: t.lo + at.Col}
			gap(cigar.Insertion, at.Row)
			return
		}
		word, bit := uint(at.Row-1)/64%8, uint(at.Row-1)%64
		step := at.Col - 1 + int(word)
		if step < t.first {
			e.replay(t, step/64/unitWindow)
		}
		recorded := &t.trace[step-t.first]
		kind, before := at.Undo(recorded[kernel.Same][word]>>bit&1, recorded[kernel.Above][word]>>bit&1)
		ops, at = grid.Extend(ops, run, kind), before
	}
}

func (e *unitEngine) replay(t *unitTile, window int) {
	t.kernel.State = t.states[window]
	e.recordWindow(t, window*unitWindow, t.above[window*unitWindow:][:unitWindow])
}
