package dp

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// unitEngine sweeps with Myers' bit-parallel recurrence.
type unitEngine struct {
	isa                  kernel.ISA
	pair                 *grid.Pair
	threads, threadWidth int
	crew                 crew

	frontier, spare unitRow
	savedRows       []unitRow
	savedDeltas     stack[kernel.Deltas]

	stages []stage
	deeps  []*kernel.Deep
	talls  []*kernel.Tall
	shorts []*kernel.Tile
	tiles  []*unitTile
	walker kernel.Walk
}

func (e *unitEngine) begin(p *grid.Pair, lo, hi int) {
	e.pair = p
	if p.Start == grid.Corner {
		hi = lo
	}
	blocks := (hi - lo + 63) / 64
	e.frontier = unitRow{lo: lo, hi: hi, deltas: resized(e.frontier.deltas, blocks)}
	clear(e.frontier.deltas)
}

func (*unitEngine) tileRows() int { return kernel.TileRows }

func (*unitEngine) tileBytes(width int) int { return (width + kernel.TileRows) * 128 }

func (e *unitEngine) advance(row, rows, lo, hi int, _ *finish) {
	lag := e.loadStages(e.pair.Query[row:row+rows], lo, hi-lo-rows)
	e.open(lo, hi, lag)
	if threads := min(e.threads, rows/kernel.TallRows, len(e.stages)); threads > 1 {
		e.sweepTogether(threads)
	} else {
		for _, s := range e.stages {
			s.sweep(e.frontier.deltas, 0, len(e.frontier.deltas))
		}
	}
	e.close(rows, lag)
}

// open cuts the frontier to the columns of a strip, as the kernel's input.
func (e *unitEngine) open(lo, hi, lag int) {
	e.frontier.slice(lo, hi, lag, &e.spare)
	e.frontier, e.spare = e.spare, e.frontier
}

// close accounts for a sweep: the left edge is all insertions, and the output lags.
func (e *unitEngine) close(rows, lag int) {
	e.frontier.cost += rows
	e.frontier.offset = lag
}

// columns returns the kernel's view of the target for a sweep that starts after column lo.
func (e *unitEngine) columns(lo int) []byte { return e.pair.Padded[grid.Pad+lo-kernel.Lead:] }

func (e *unitEngine) live(row int, g goal) (lo, hi int, ok bool) { return e.frontier.live(row, g) }

func (e *unitEngine) cheapest(_, lo int) (col, cost int) { return e.frontier.cheapest(lo) }

func (*unitEngine) checkpointBytes(width, rows int) (each, budget int) {
	return width/4 + 80, 2<<20 + rows/4
}

func (e *unitEngine) save(budget int) {
	e.savedRows = append(e.savedRows, e.frontier)
	e.savedDeltas.push(e.frontier.deltas, budget/16)
}

func (e *unitEngine) restore() {
	last, buffer := len(e.savedRows)-1, e.frontier.deltas[:0]
	e.frontier, e.savedRows = e.savedRows[last], e.savedRows[:last]
	buffer = append(buffer, e.savedDeltas.pop(len(e.frontier.deltas))...)
	e.frontier.deltas = buffer
}
