package dp

import "github.com/bandalign/bandalign/aligner/internal/kernel"

// A taller strip is swept by a quicker kernel, but has wider corners outside the band.
const (
	// tallBand and deepBand are the widths from which a band's strips are that high.
	tallBand, deepBand = 768, 4 << 10
	// threadWidth is the width of band that keeps one more thread busy.
	threadWidth = 6 << 10
	// maxStripRows keeps the lag of a strip within the target's padding.
	maxStripRows = 32 * kernel.TallRows
)

// stripWidths holds the widths from which a kernel's tall and deep strips repay their corners.
var stripWidths = [...]struct{ tall, deep int }{
	kernel.Go:     {threadWidth, 1700},
	kernel.NEON:   {threadWidth, Unbounded},
	kernel.AVX2:   {2500, 1700},
	kernel.AVX512: {160, 3400},
}

func (*unitEngine) bandRows(rows, width int) int {
	switch {
	case width < tallBand || rows < kernel.TallRows:
		return min(rows, kernel.TileRows)
	case width < deepBand || rows < kernel.DeepRows:
		return kernel.TallRows
	case width < 4*threadWidth || rows < 2*kernel.DeepRows:
		return kernel.DeepRows
	}
	return 2 * kernel.DeepRows // for a second thread, if there is one
}

func (e *unitEngine) quickestRows(rows, width int) int {
	height := kernel.TallRows
	if e.suitsDeep(width) && rows >= kernel.DeepRows {
		height = kernel.DeepRows
	} else if width < stripWidths[e.isa].tall || rows < kernel.TallRows {
		return min(rows, kernel.TileRows)
	}
	threads := min(e.threads, width/e.threadWidth)
	if threads < 2 {
		return height
	}
	// A taller strip means fewer hand-overs between threads, but is pruned less often.
	rounds := max(width/(18*height*threads), 1)
	return min(rounds*threads, min(rows, maxStripRows)/height) * height
}

// suitsDeep leaves out protein and bytes, which have a fifth code in every strip.
func (e *unitEngine) suitsDeep(width int) bool {
	return width >= stripWidths[e.isa].deep && e.pair.Relation == nil && e.pair.Symbols <= 16
}

// stage is a kernel loaded with some rows of a strip: deep, or else lagging.
type stage struct {
	deep    *kernel.Deep
	lagging interface {
		Sweep(columns []byte, stream []kernel.Deltas)
		Lag() int
	}
	columns []byte
}

// sweep takes in some blocks of the stream, and returns how many are done in all.
func (s *stage) sweep(stream []kernel.Deltas, from, to int) (done int) {
	if s.deep != nil {
		return s.deep.Sweep(s.columns[kernel.Lead:], stream, from, to)
	}
	s.lagging.Sweep(s.columns[64*from:], stream[from:to])
	return to
}

// loadStages splits a strip among kernels and returns their total lag. Each
// takes the stream as the last one leaves it, whose first steps are idle ones.
func (e *unitEngine) loadStages(query []byte, lo, width int) (lag int) {
	p := e.pair
	// Two threads are quicker with a tall strip each than one is with a deep strip.
	deep := e.suitsDeep(width) && (e.threads < 2 || width < 2*threadWidth || len(query) >= 2*kernel.DeepRows || e.isa == kernel.Go)
	e.stages = e.stages[:0]
	for deeps, talls, shorts := 0, 0, 0; len(query) > 0; {
		next, rows := stage{columns: e.columns(lo - lag)}, min(len(query), kernel.TileRows)
		switch {
		case deep && len(query) >= kernel.DeepRows && pooled(&e.deeps, deeps).Load(e.isa, (*[kernel.DeepRows]byte)(query)):
			next.deep, rows, deeps = e.deeps[deeps], kernel.DeepRows, deeps+1
		case len(query) >= kernel.TallRows && p.Relation == nil && pooled(&e.talls, talls).Load(e.isa, (*[kernel.TallRows]byte)(query), p.Symbols):
			next.lagging, rows, talls = e.talls[talls], kernel.TallRows, talls+1
		default:
			pooled(&e.shorts, shorts).Load(e.isa, query[:rows], p.Symbols, p.Relation)
			next.lagging, shorts = e.shorts[shorts], shorts+1
		}
		if next.lagging != nil {
			lag += next.lagging.Lag()
		}
		e.stages, query = append(e.stages, next), query[rows:]
	}
	return lag
}

// sweepTogether runs the stages over the frontier. Each follows the one above at a
// short distance, so the outcome is that of running them in turn.
func (e *unitEngine) sweepTogether(threads int) {
	stream, swept := e.frontier.deltas, make([]progress, len(e.stages))
	e.crew.run(len(e.stages), threads, func(i int) {
		for from := 0; from < len(stream); from += handOverBlocks {
			to := min(from+handOverBlocks, len(stream))
			if i > 0 {
				await(&swept[i-1].Int64, to)
			}
			swept[i].Store(int64(e.stages[i].sweep(stream, from, to)))
		}
	})
}
