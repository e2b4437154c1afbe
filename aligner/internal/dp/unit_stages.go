package dp

import "github.com/bandalign/bandalign/aligner/internal/kernel"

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
