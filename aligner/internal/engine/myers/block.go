package myers

import (
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/myersstrip"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode/buffer"
)

// windowLength is how many words of steps a block keeps recorded. Under a long
// deletion a block is wider than that, and is replayed a window at a time.
const windowLength = 32

type recorded struct {
	kernel      *myersstrip.Strip
	row, lo, hi int
	// above is the stream as it entered, and states the kernel at each window's start.
	above  []kernel.Deltas
	states []myersstrip.State
	// trace holds the steps from first on.
	trace []myersstrip.Step
	first int
}

func (e *sweeper) Record(block, row, rows, lo, hi int) {
	t, p := engine.Pooled(&e.blocks, block), e.pair
	if t.kernel == nil {
		t.kernel = new(myersstrip.Strip)
	}
	t.kernel.Load(e.ISA, p.Query[row:row+rows], p.Symbols, p.Relation)
	e.open(lo, hi, t.kernel.Lag())
	stream := e.frontier.deltas
	t.row, t.lo, t.hi, t.above, t.states = row, lo, hi, append(t.above[:0], stream...), t.states[:0]
	word := 0
	for ; len(stream)-word > windowLength; word += windowLength {
		t.states = append(t.states, t.kernel.State)
		t.kernel.Sweep(e.columns(lo+64*word), stream[word:word+windowLength])
	}
	e.recordWindow(t, word, stream[word:])
	e.close(rows, t.kernel.Lag())
}

func (e *sweeper) recordWindow(t *recorded, word int, stream []kernel.Deltas) {
	if cap(t.trace) < 64*len(stream) {
		t.trace = e.newTrace(len(stream))
	}
	t.first, t.trace = 64*word, t.trace[:64*len(stream)]
	t.kernel.Record(e.columns(t.lo+t.first), stream, t.trace)
}

// newTrace returns room for so many words of steps. Wide blocks get a whole window each,
// cut from one large allocation, which is far quicker to touch than many.
func (e *sweeper) newTrace(words int) []myersstrip.Step {
	const steps = 64 * windowLength
	if words <= windowLength/2 {
		return make([]myersstrip.Step, 64*windowLength/2)
	}
	if len(e.traces) == 0 {
		e.traces = buffer.Make[myersstrip.Step](8*steps, 8*steps)
	}
	trace := e.traces[:steps:steps]
	e.traces = e.traces[steps:]
	return trace
}

func (e *sweeper) Walk(block int, c *engine.Cursor) {
	t, w := e.blocks[block], &e.walker
	gap := func(kind cigar.Kind, n int) {
		c.Back(kind, n)
		c.Cost -= n
	}
	gap(cigar.Deletion, max(c.Col-t.hi, 0))
	w.Start(e.ISA, e.pair, grid.Point{Row: t.row, Col: t.lo}, grid.Point{Row: c.Row - t.row, Col: c.Col - t.lo})
	for {
		w.Myers(t.trace, t.first)
		ops := w.Take()
		if c.Ops = grid.Join(engine.RoomFor(c.Ops, len(ops)), ops); w.Done() {
			break
		}
		e.replay(t, w.MyersStep()/64/windowLength)
	}
	c.Point, c.Cost = grid.Point{Row: t.row + w.Row, Col: t.lo + w.Col}, c.Cost-w.Edits
	gap(cigar.Insertion, w.Row)
}

func (e *sweeper) replay(t *recorded, window int) {
	t.kernel.State = t.states[window]
	e.recordWindow(t, window*windowLength, t.above[window*windowLength:][:windowLength])
}
