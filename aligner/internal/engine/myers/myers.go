// Package myers is the engine for unit costs, by Myers' bit-parallel recurrence.
package myers

import (
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/backtrace"
	"github.com/bandalign/bandalign/aligner/internal/kernel/myersstrip"
)

// Kind is this engine.
var Kind = engine.Kind{
	Serves: func(p *grid.Pair) bool { return p.Unit() },
	Weight: func(*grid.Costs) int { return 1 },
	New:    func(m *engine.Machine) engine.Engine { return &sweeper{Machine: m} },
}

type sweeper struct {
	*engine.Machine
	pair *grid.Pair

	frontier, spare frontier
	savedRows       []frontier
	savedDeltas     engine.Stack[kernel.Deltas]

	stages      []stage
	sliced      []*myersstrip.BitSliced
	interleaved []*myersstrip.Interleaved
	plain       []*myersstrip.Strip
	blocks      []*recorded
	// traces is what is left for the traces of wide blocks.
	traces []myersstrip.Step
	walker backtrace.Walk
}

func (e *sweeper) Begin(p *grid.Pair, lo, hi int) {
	e.pair = p
	if p.Start == grid.Corner {
		hi = lo
	} else if p.StartCosts != nil {
		lo, hi = 0, len(p.StartCosts)-1
	}
	words := (hi - lo + 63) / 64
	e.frontier = frontier{lo: lo, hi: hi, deltas: engine.Resized(e.frontier.deltas, words)}
	clear(e.frontier.deltas)
	if costs := p.StartCosts; costs != nil {
		e.frontier.cost = int(costs[0])
		for col := range hi {
			rise, d := costs[col+1]-costs[col], &e.frontier.deltas[col/64]
			d[kernel.Plus] |= uint64(uint32(-rise)>>31) << 63 >> (col % 64)
			d[kernel.Minus] |= uint64(uint32(rise)>>31) << 63 >> (col % 64)
		}
	}
}

func (*sweeper) BlockRows() int { return myersstrip.Rows }

func (*sweeper) BlockBytes(width int) int { return (width + myersstrip.Rows) * 128 }

func (e *sweeper) Advance(row, rows, lo, hi int, _ *engine.Finish) {
	lag := e.loadStages(e.pair.Query[row:row+rows], lo, hi-lo-rows)
	e.open(lo, hi, lag)
	stream := e.frontier.deltas
	if threads := min(e.Threads, rows/myersstrip.InterleavedRows, len(e.stages)); threads > 1 {
		// A stage sweeps so many words before the next may have them.
		const handOver = 48
		e.Pipeline.Run(threads, len(e.stages), len(stream), handOver, func(i, from, to int) int { return e.stages[i].sweep(stream, from, to) })
	} else {
		for _, s := range e.stages {
			s.sweep(stream, 0, len(stream))
		}
	}
	e.close(rows, lag)
}

// open cuts the frontier to the columns of a strip, as the kernel's input.
func (e *sweeper) open(lo, hi, lag int) {
	e.frontier.slice(lo, hi, lag, &e.spare)
	e.frontier, e.spare = e.spare, e.frontier
}

// close accounts for a sweep: the left edge is all insertions, and the output lags.
func (e *sweeper) close(rows, lag int) {
	e.frontier.cost += rows
	e.frontier.offset = lag
}

// columns returns the kernel's view of the target for a sweep that starts after column lo.
func (e *sweeper) columns(lo int) []byte { return e.pair.Padded[grid.Pad+lo-myersstrip.Lead:] }

func (e *sweeper) Live(row int, g engine.Goal) (lo, hi int, ok bool) { return e.frontier.live(row, g) }

func (e *sweeper) Cheapest(_, lo int) (col, cost int) { return e.frontier.cheapest(lo) }

func (*sweeper) CheckpointBytes(width, rows int) (each, budget int) {
	return width/4 + 80, 2<<20 + rows/4
}

func (e *sweeper) Save(budget int) {
	e.savedRows = append(e.savedRows, e.frontier)
	e.savedDeltas.Push(e.frontier.deltas, budget/16)
}

func (e *sweeper) Restore() {
	last, buffer := len(e.savedRows)-1, e.frontier.deltas[:0]
	e.frontier, e.savedRows = e.savedRows[last], e.savedRows[:last]
	buffer = append(buffer, e.savedDeltas.Pop(len(e.frontier.deltas))...)
	e.frontier.deltas = buffer
}
