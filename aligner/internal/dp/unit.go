package dp

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

const (
	// tallBand is the width from which a band's strips are tall.
	tallBand = 768
	// threadWidth is the width of band that keeps one more thread busy.
	threadWidth = 6 << 10
	// maxTallStages keeps the lag of a strip within the target's padding.
	maxTallStages = 16
)

// tallWidths holds the width from which a kernel's tall strips repay their wider corners.
var tallWidths = [...]int{kernel.Go: threadWidth, kernel.NEON: threadWidth, kernel.AVX2: 2500, kernel.AVX512: 160}

// unitEngine sweeps with Myers' bit-parallel recurrence.
type unitEngine struct {
	isa     kernel.ISA
	pair    *grid.Pair
	threads int
	crew    crew

	frontier, spare unitRow
	savedRows       []unitRow
	savedDeltas     stack[kernel.Deltas]

	stages []stage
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

func (*unitEngine) bandRows(rows, width int) int {
	switch {
	case width < tallBand || rows < kernel.TallRows:
		return min(rows, kernel.TileRows)
	case width < 2*threadWidth || rows < 2*kernel.TallRows:
		return kernel.TallRows
	}
	return 2 * kernel.TallRows // for a second thread, if there is one
}

func (e *unitEngine) quickestRows(rows, width int) int {
	if width < tallWidths[e.isa] || rows < kernel.TallRows {
		return min(rows, kernel.TileRows)
	}
	threads := min(e.threads, width/threadWidth, maxTallStages)
	if threads < 2 {
		return kernel.TallRows
	}
	// A taller strip means fewer hand-overs between threads, but is pruned less often.
	rounds := min(max(width/(6*threadWidth*threads), 1), maxTallStages/threads)
	return min(rounds*threads, rows/kernel.TallRows) * kernel.TallRows
}

func (e *unitEngine) advance(row, rows, lo, hi int, _ *finish) {
	lag := e.loadStages(e.pair.Query[row:row+rows], lo)
	e.open(lo, hi, lag)
	if rows > kernel.TallRows && e.threads > 1 {
		e.crew.sweep(e.stages, e.frontier.deltas, min(e.threads, rows/kernel.TallRows))
	} else {
		for _, s := range e.stages {
			s.Sweep(s.columns, e.frontier.deltas)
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

// loadStages splits a strip among kernels and returns their total lag. Each
// takes the stream as the last one leaves it, whose first steps are idle ones.
func (e *unitEngine) loadStages(query []byte, lo int) (lag int) {
	p := e.pair
	e.stages = e.stages[:0]
	for talls, shorts := 0, 0; len(query) > 0; {
		var next sweeper
		if len(query) >= kernel.TallRows && p.Relation == nil &&
			pooled(&e.talls, talls).Load(e.isa, (*[kernel.TallRows]byte)(query), p.Symbols) {
			next, query, talls = e.talls[talls], query[kernel.TallRows:], talls+1
		} else {
			rows := min(len(query), kernel.TileRows)
			pooled(&e.shorts, shorts).Load(e.isa, query[:rows], p.Symbols, p.Relation)
			next, query, shorts = e.shorts[shorts], query[rows:], shorts+1
		}
		e.stages = append(e.stages, stage{next, e.columns(lo - lag)})
		lag += next.Lag()
	}
	return lag
}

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
