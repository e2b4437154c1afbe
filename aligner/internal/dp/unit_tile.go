package dp

import (
	"slices"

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
	t, p := &e.tiles[tile], e.pair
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
	t.first, t.trace = 64*block, slices.Grow(t.trace[:0], 64*len(stream))[:64*len(stream)]
	t.kernel.Record(e.columns(t.lo+t.first), stream, t.trace)
}

// walk takes a match whenever there is one, which under unit costs is never
// worse, and so consults the trace only at edits. Preferring the diagonal on the
// way back puts gaps leftmost.
func (e *unitEngine) walk(tile int, c *cursor) {
	t, p := &e.tiles[tile], e.pair
	query, target := p.Query, p.Target()
	edit := func(kind cigar.Kind, n int) {
		c.back(kind, n)
		c.cost -= n
	}
	edit(cigar.Deletion, max(c.Col-t.hi, 0))
	for c.Row > t.row && c.Col > t.lo {
		if p.Matches(query[c.Row-1], target[c.Col-1]) {
			run := 1
			if p.Relation == nil {
				run = grid.CommonSuffix(query[t.row:c.Row], target[t.lo:c.Col])
			}
			c.back(cigar.Equal, run)
			continue
		}
		word, bit := uint(c.Row-1-t.row)/64%8, uint(c.Row-1-t.row)%64
		step := c.Col - 1 - t.lo + int(word)
		if step < t.first {
			window := step / 64 / unitWindow
			t.kernel.State = t.states[window]
			e.recordWindow(t, window*unitWindow, t.above[window*unitWindow:][:unitWindow])
		}
		switch recorded := &t.trace[step-t.first]; {
		case recorded[kernel.Same][word]>>bit&1 == 0:
			edit(cigar.Mismatch, 1)
		case recorded[kernel.Above][word]>>bit&1 != 0:
			edit(cigar.Insertion, 1)
		default:
			edit(cigar.Deletion, 1)
		}
	}
	edit(cigar.Insertion, c.Row-t.row)
}
