package dp

import (
	"math"
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// A relay is how threads share a wide bounded sweep. Each takes a deep strip and
// follows the one above along a shared stream. It chooses its own columns from that
// strip's last row as this comes out, so no thread waits for a whole row.

// runner is one strip of a relay.
type runner struct {
	// swept counts blocks from the start of the stream, and is finished at the end.
	swept progress
	// The strip takes the blocks from from, before which its last row has a cost, up to
	// to. Beyond that it leaves deletions. The start is set before any progress.
	from, to, cost int
}

const finished = math.MaxInt64

// relayRows returns how many rows a relay should take, of at most rows, or else 0.
func (e *unitEngine) relayRows(row, rows, width int) int {
	threads := min(e.threads, width/e.threadWidth)
	if threads < 2 || !e.suitsDeep(width) {
		return 0
	}
	// Enough that threads seldom meet, and few enough for checkpoints and cancellation.
	strips := min(4*threads, rows/kernel.DeepRows)
	for clean := 0; e.pair.Symbols > 4 && clean < strips; clean++ {
		if kernel.CodeBits(e.pair.Query[row+clean*kernel.DeepRows:][:kernel.DeepRows]) > 2 {
			strips = clean
		}
	}
	if strips < 2 {
		return 0
	}
	return strips * kernel.DeepRows
}

// relay is advance towards a goal, and returns the number of cells computed.
func (e *unitEngine) relay(row, rows, lo, hi int, g goal) (cells int) {
	e.open(lo, hi, 0)
	f := &e.frontier
	if len(f.deltas) == 0 {
		e.close(rows, 0)
		return 0
	}
	runners := make([]runner, 1+rows/kernel.DeepRows)
	runners[0].to, runners[0].cost = len(f.deltas), f.cost
	runners[0].swept.Store(finished)
	for i := range runners[1:] {
		pooled(&e.deeps, i)
	}
	e.crew.run(len(runners)-1, min(e.threads, len(runners)-1), func(i int) {
		e.runStrip(e.deeps[i], row+i*kernel.DeepRows, g, &runners[i], &runners[i+1])
	})
	for i := range runners[1:] {
		cells += 64 * kernel.DeepRows * (runners[i+1].to - runners[i+1].from)
	}
	last := &runners[len(runners)-1]
	*f = unitRow{lo: lo + 64*last.from, hi: min(lo+64*last.to, hi), cost: last.cost, offset: 64 * last.from, deltas: f.deltas[:last.to]}
	return cells
}

// runStrip sweeps from the first block of the row above that may hold a live column
// to where the diagonals of the last such block leave the strip.
func (e *unitEngine) runStrip(deep *kernel.Deep, row int, g goal, above, r *runner) {
	const diagonalBlocks = kernel.DeepRows / 64
	deep.Load(e.isa, (*[kernel.DeepRows]byte)(e.pair.Query[row:]))
	stream, lo, ceiling := e.frontier.deltas, e.frontier.lo, Unbounded
	if g.ceiling != nil {
		ceiling = g.ceiling.Between(row, row+kernel.DeepRows)
	}
	// The blocks before judged are known to be live or not, and cost is that after them.
	await(&above.swept.Int64, 1)
	judged, cost, at, started := above.from, above.cost, 0, false
	for ended := false; !ended; {
		ready := await(&above.swept.Int64, judged+1)
		// Once the strip above is done, only deletions lie beyond it, which revive no column.
		for last := min(ready, len(stream), judged+handOverBlocks); judged < last && !ended; judged++ {
			before := cost
			cost += bits.OnesCount64(stream[judged][kernel.Plus]) - bits.OnesCount64(stream[judged][kernel.Minus])
			// Within a block the cost is off by 64 at most, and the way to the goal likewise.
			live := cost-64 <= ceiling && g.excess(row, lo+64*(judged+1), cost) <= 128
			ended = judged == len(stream)-1 || !live && ready == finished && judged >= above.to
			if !started && (live || ended) {
				r.from, r.to, r.cost, at, started = judged, judged+1, before+kernel.DeepRows, judged, true
			}
			if live {
				r.to = min(judged+1+diagonalBlocks, len(stream))
			}
		}
		if !started {
			continue
		}
		// The kernel finishes when it comes to the end of the stream that it is given.
		to, part := min(r.to, judged), stream[r.from:]
		if ended {
			to, part = r.to, stream[r.from:r.to]
		}
		columns := e.columns(lo + 64*r.from)[kernel.Lead:]
		for first := true; at < to || ended && first; first = false {
			next := min(at+handOverBlocks, to)
			if done := deep.Sweep(columns, part, at-r.from, next-r.from); done > 0 {
				r.swept.Store(int64(r.from + done))
			}
			at = next
		}
	}
	for b := r.to; b < len(stream) && b < above.to; b++ {
		stream[b] = kernel.Deltas{kernel.Plus: ^uint64(0)}
	}
	r.swept.Store(finished)
}
