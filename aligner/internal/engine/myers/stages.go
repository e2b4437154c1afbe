package myers

import (
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/myersstrip"
)

// stage is a kernel loaded with some rows of a strip: bit-sliced, or else lagging.
type stage struct {
	sliced  *myersstrip.BitSliced
	lagging interface {
		Sweep(columns []byte, stream []kernel.Deltas)
		Lag() int
	}
	columns []byte
}

// sweep takes in some words of the stream, and returns how many are done in all.
func (s *stage) sweep(stream []kernel.Deltas, from, to int) (done int) {
	if s.sliced != nil {
		return s.sliced.Sweep(s.columns[myersstrip.Lead:], stream, from, to)
	}
	s.lagging.Sweep(s.columns[64*from:], stream[from:to])
	return to
}

// loadStages splits a strip among kernels and returns their total lag. Each
// takes the stream as the last one leaves it, whose first steps are idle ones.
func (e *sweeper) loadStages(query []byte, lo, width int) (lag int) {
	p := e.pair
	// Two threads are quicker with an interleaved strip each than one is with a bit-sliced strip.
	slicing := e.suitsBitSlicing(width) && (e.Threads < 2 || width < 2*threadWidth || len(query) >= 2*myersstrip.BitSlicedRows || e.ISA == kernel.Go)
	e.stages = e.stages[:0]
	for sliced, interleaved, plain := 0, 0, 0; len(query) > 0; {
		next, rows := stage{columns: e.columns(lo - lag)}, min(len(query), myersstrip.Rows)
		switch {
		case slicing && len(query) >= myersstrip.BitSlicedRows && engine.Pooled(&e.sliced, sliced).Load(e.ISA, (*[myersstrip.BitSlicedRows]byte)(query)):
			next.sliced, rows, sliced = e.sliced[sliced], myersstrip.BitSlicedRows, sliced+1
		case len(query) >= myersstrip.InterleavedRows && p.Relation == nil && engine.Pooled(&e.interleaved, interleaved).Load(e.ISA, (*[myersstrip.InterleavedRows]byte)(query), p.Symbols):
			next.lagging, rows, interleaved = e.interleaved[interleaved], myersstrip.InterleavedRows, interleaved+1
		default:
			engine.Pooled(&e.plain, plain).Load(e.ISA, query[:rows], p.Symbols, p.Relation)
			next.lagging, plain = e.plain[plain], plain+1
		}
		if next.lagging != nil {
			lag += next.lagging.Lag()
		}
		e.stages, query = append(e.stages, next), query[rows:]
	}
	return lag
}
