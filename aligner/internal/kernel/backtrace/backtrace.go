// Package backtrace traces a unit-cost path back through what another kernel has recorded.
package backtrace

import (
	"slices"
	"unsafe"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/frontier"
	"github.com/bandalign/bandalign/aligner/internal/kernel/myersstrip"
	"github.com/bandalign/bandalign/aligner/internal/kernel/wavefront"
	"github.com/bandalign/bandalign/cigar"
)

//go:generate go -C ../gen run ./backtrace

// Walk follows a unit-cost path backwards through what a kernel has recorded. It
// takes a match whenever there is one, which is never worse, and so consults the
// record only at edits. It stops in the first row or column, or at an edit that the
// record does not hold.
type Walk struct {
	grid.Point
	// Edits counts those passed, and run the matches since the last.
	Edits, run int

	isa  kernel.ISA
	pair *grid.Pair
	// Each sequence starts Overrun bytes before the grid.
	query, target []byte
	// ops starts with an empty operation, so that there is always a last one.
	ops cigar.Cigar
	// state passes the first four numbers to and from the assembly.
	state [4]int
}

// A layout is where a kernel records a cell.
type layout uint8

const (
	inMyers layout = iota
	inWord
	inAntiDiagonals
	inWavefronts
)

// Start begins at a point of the grid whose corner is origin in a pair's.
func (w *Walk) Start(isa kernel.ISA, p *grid.Pair, origin, at grid.Point) {
	w.Point, w.Edits, w.run, w.isa, w.pair, w.ops = at, 0, 0, isa, p, append(w.ops[:0], 0)
	w.query, w.target = p.PaddedQuery[origin.Row:], p.Padded[grid.Pad-kernel.Overrun+origin.Col:]
}

// Done reports whether the walk has come to the first row or column.
func (w *Walk) Done() bool { return w.Row == 0 || w.Col == 0 }

// Take returns the operations passed since the last call, last first. They are
// valid until the walk goes on.
func (w *Walk) Take() cigar.Cigar {
	ops := w.ops.Append(cigar.Equal, w.run)
	w.ops, w.run = ops[:1], 0
	return ops[1:]
}

// Cost returns that of the whole path of a walk that is done: a gap leads on to the corner.
func (w *Walk) Cost() int { return w.Edits + w.Row + w.Col }

// Path stores the whole path of a walk that has come from the pair's last point and
// is done. It reuses the memory of the path's operations.
func (w *Walk) Path(path *grid.Path) {
	ops := append(path.Ops[:0], w.Take()...).Append(cigar.Insertion, w.Row).Append(cigar.Deletion, w.Col)
	slices.Reverse(ops)
	path.Start, path.End, path.Ops, path.Cost = grid.Point{}, w.pair.Last(), ops, w.Cost()
}

// Myers walks through the steps of a myersstrip.Strip from number first on.
func (w *Walk) Myers(steps []myersstrip.Step, first int) {
	if step := w.MyersStep(); !w.Done() && step >= first &&
		w.vector(inMyers, &steps[:step-first+1][0][0][0], first, 0, w.Row+step-first+myersstrip.Rows/64) {
		return
	}
	for w.slide() {
		word, bit := uint(w.Row-1)/64%8, uint(w.Row-1)%64
		step := w.Col - 1 + int(word) - first
		if step < 0 {
			return
		}
		w.undo(steps[step][kernel.Same][word]>>bit, steps[step][kernel.Above][word]>>bit)
	}
}

// Word walks through the steps of wordband.Sweep.
func (w *Walk) Word(steps [][2]uint64, top int) {
	if !w.Done() && w.vector(inWord, &steps[:w.Col][0][0], 0, top, w.Row+w.Col) {
		return
	}
	for w.slide() {
		step, bit := &steps[w.Col-1], uint(top-w.Diagonal())%64
		w.undo(step[kernel.Same]>>bit, step[kernel.Above]<<1>>bit)
	}
}

// AntiDiagonals walks through the trace of the group from frontier first, in which the word of
// any frontier s starts with the query letter top+8s. The walk is not past that group.
func (w *Walk) AntiDiagonals(trace *frontier.Trace, first, top int) {
	if w.vector(inAntiDiagonals, &trace[0][0][0], first, top, frontier.Group*frontier.Steps) {
		return
	}
	for w.slide() {
		number, step := w.Frontier()
		bit := w.Row - 1 - top - 8*number
		if number < first || bit < step || bit > 63 {
			return
		}
		w.undo(^trace[step][0][number%frontier.Group]>>bit, trace[step][1][number%frontier.Group]>>bit)
	}
}

// Wavefronts walks from the far corner, which the last wavefront has reached. A point costs
// at most c if the wavefront of c has passed it.
func (w *Walk) Wavefronts(f *wavefront.Wavefronts) {
	// The assembly takes every record as words.
	if w.vector(inWavefronts, (*uint64)(unsafe.Pointer(&f.Rows[0])), 0, f.Cost-1, f.Cost) {
		return
	}
	for w.slide() {
		rows := f.Rows[wavefront.At(f.Cost-1-w.Edits)+w.Diagonal():][:2]
		short := func(row int32) uint64 { return uint64(int(row)-w.Row+1) >> 63 }
		w.undo(short(rows[0]), ^short(rows[1]))
	}
}

// MyersStep returns in which step of a myersstrip.Strip the walk's cell is computed.
func (w *Walk) MyersStep() int { return w.Col - 1 + (w.Row-1)>>6 }

// Frontier returns from which frontier, and in which step, the walk's cell is computed.
func (w *Walk) Frontier() (number, step int) {
	cell := uint(w.Row + w.Col - 1)
	return int(cell / frontier.Steps), int(cell % frontier.Steps)
}

// vector does the walk, of at most so many edits, if there is assembly for it.
func (w *Walk) vector(kind layout, record *uint64, first, top, edits int) bool {
	if w.isa < kernel.AVX2 || w.pair.Relation != nil {
		return false
	}
	last := len(w.ops) - 1
	w.ops = slices.Grow(w.ops, 2*edits+2)
	query, target := w.query[:kernel.Overrun+w.Row+1], w.target[:kernel.Overrun+w.Col+1]
	w.state = [4]int{w.Row, w.Col, w.Edits, w.run}
	added := walkRoutines[kind](&w.state, &query[kernel.Overrun], &target[kernel.Overrun], record, first, top, (*uint32)(&w.ops[last]))
	w.Row, w.Col, w.Edits, w.run, w.ops = w.state[0], w.state[1], w.state[2], w.state[3], w.ops[:last+1+added]
	return true
}

// slide passes the matches before the walk, and reports whether it stands at an edit.
func (w *Walk) slide() bool {
	run := 0
	if w.pair.Relation == nil {
		run = grid.CommonSuffix(w.query[kernel.Overrun:][:w.Row], w.target[kernel.Overrun:][:w.Col])
	} else {
		for run < min(w.Row, w.Col) && w.pair.Matches(w.query[kernel.Overrun+w.Row-1-run], w.target[kernel.Overrun+w.Col-1-run]) {
			run++
		}
	}
	w.Point, w.run = w.Before(cigar.Equal, run), w.run+run
	return !w.Done()
}

// undo passes the edit that the lowest bits of a cell's record tell.
func (w *Walk) undo(same, above uint64) {
	kind, before := w.Undo(same&1, above&1)
	w.ops = grid.Extend(w.ops, w.run, kind)
	w.Point, w.Edits, w.run = before, w.Edits+1, 0
}

var walkRoutines = [...]func(state *[4]int, query, target *byte, record *uint64, first, top int, ops *uint32) int{
	inMyers: walkMyersAVX2, inWord: walkWordAVX2, inAntiDiagonals: walkAntiDiagonalsAVX2, inWavefronts: walkWavefrontsAVX2,
}
