// Package frontier sweeps unit costs along anti-diagonals.
package frontier

import (
	"encoding/binary"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/bases"
)

//go:generate go -C ../gen run ./frontier

// A frontier crosses the grid from top right to bottom left, a step left and a step
// down in each row. It is four bit arrays, in the order of a Myers state, with a
// bit for each row: the difference down the one step, and that along the other,
// right end less left end. Every cell in its corners can be computed at once, with
// no carry between them, which moves it on by one anti-diagonal.
//
// Each array has a byte before and after its width, in which every step away from
// the frontier adds an edit.

const (
	// Steps is how many anti-diagonals part one frontier from the next. Each
	// step spoils the lowest bit of a word, so words overlap by that many bits.
	Steps = 16
	// Unit divides the width of a frontier, which is counted in bytes.
	Unit = 4 * wordBytes
	// Group is how many frontiers Series.Record takes.
	Group = 8

	wordBytes = (64 - Steps) / 8
)

// Above and Below are the bytes that continue each array of a frontier.
var (
	Above = [4]byte{kernel.MV: 0xFF, kernel.PH: 0xFF}
	Below = [4]byte{kernel.PV: 0xFF, kernel.MH: 0xFF}
)

// Series is a series of frontiers over the same diagonals, so that each starts eight
// rows below the last. Every slice needs kernel.Overrun more bytes than are used.
type Series struct {
	// Bytes holds the frontiers end to end.
	Bytes []byte
	Width int
	// Query holds the bit planes of the query's codes, and Target those of the
	// target's, reversed. Bytes Row and Col of these belong to the first frontier's
	// byte 0, which is the one before its width.
	Query, Target *[3][]byte
	Row, Col      int
	// Planes is 2, or 3 if the frontiers meet a code from 4 to 7.
	Planes int
}

// Size returns the bytes of one frontier.
func (s *Series) Size() int { return 4 * (s.Width + 2) }

// inputs points at the same byte of a frontier's first array and of the planes.
type inputs struct {
	frontier      *byte
	query, target [3]*byte
}

// inputs checks that count frontiers and their letters lie within the slices.
func (s *Series) inputs(in *inputs, first, count, offset int) {
	within := func(b []byte, at, before, after int) *byte {
		return &b[at-before : at+after+kernel.Overrun : len(b)][before]
	}
	row, col, rest := s.Row+first+offset, s.Col-first+offset, s.Width-offset
	in.frontier = within(s.Bytes, first*s.Size()+offset, 0, count*s.Size()-offset)
	for bit := range s.Planes {
		in.query[bit], in.target[bit] = within(s.Query[bit], row, 0, rest+count), within(s.Target[bit], col, count, rest)
	}
}

// NeedsThirdPlane reports whether count frontiers after the first meet a code over 3.
func (s *Series) NeedsThirdPlane(count int) bool {
	span := s.Width + count + 2
	return bases.CodeBits(s.Query[2][s.Row:][:span])+bases.CodeBits(s.Target[2][s.Col-count:][:span]) > 0
}

// Sweep computes count frontiers after the first, and returns by how much the cost
// rose along the diagonal of their top right ends.
func (s *Series) Sweep(isa kernel.ISA, count int) (rise int) {
	var in inputs
	if s.inputs(&in, 0, count+1, 0); isa >= kernel.AVX2 {
		return sweepAntiDiagonalsVector(isa, &in, s.Width, count)
	} else if isa == kernel.NEON && s.Planes == 2 {
		return sweepAntiDiagonalsNEON(in.frontier, in.query[0], in.query[1], in.target[0], in.target[1], s.Width, count)
	}
	var steps [Steps][2]uint64
	stride, size := s.Width+2, s.Size()
	for i := range count {
		next := s.Bytes[(i+1)*size:]
		for offset := 0; offset < s.Width; offset += wordBytes {
			var w word
			if s.load(&w, i, offset); offset > 0 && s.Planes == 2 {
				w.advance()
			} else {
				w.record(&steps)
			}
			for k := 0; offset == 0 && k < Steps/2; k++ {
				rise += int(steps[2*k+1][0] >> (8 + k) & 1)
			}
			for array, word := range w.arrays {
				out := next[array*stride+1+offset:][:wordBytes]
				binary.LittleEndian.PutUint16(out, uint16(word>>Steps))
				binary.LittleEndian.PutUint32(out[2:], uint32(word>>32))
			}
		}
		for array := range 4 {
			next[array*stride], next[array*stride+stride-1] = Above[array], Below[array]
		}
	}
	return rise
}

// Trace records each step from each frontier of a group: first the cells that are
// one more than their diagonal neighbour, then those that are one more than the
// cell above. In step k, the lowest k bits mean nothing.
type Trace = [Steps][2][Group]uint64

// Record sweeps again the 64 rows from byte offset of Group frontiers.
func (s *Series) Record(isa kernel.ISA, first, offset int, trace *Trace) {
	var in inputs
	if s.inputs(&in, first, Group, offset); isa >= kernel.AVX2 {
		recordAntiDiagonalsVector(isa, &in, s.Width, trace)
		return
	}
	var steps [Steps][2]uint64
	for i := range Group {
		var w word
		s.load(&w, first+i, offset)
		w.record(&steps)
		for k := range steps {
			trace[k][0][i], trace[k][1][i] = steps[k][0], steps[k][1]
		}
	}
}

// word is 64 rows of a frontier with their letters, the query's planes inverted.
type word struct {
	arrays                 [4]uint64
	q0, q1, q2, t0, t1, t2 uint64
}

func (s *Series) load(w *word, frontier, offset int) {
	at, stride, row, col := frontier*s.Size()+offset, s.Width+2, s.Row+frontier+offset, s.Col-frontier+offset
	for array := range w.arrays {
		w.arrays[array] = kernel.Word(s.Bytes, at+array*stride)
	}
	w.q0, w.q1, w.t0, w.t1 = ^kernel.Word(s.Query[0], row), ^kernel.Word(s.Query[1], row), kernel.Word(s.Target[0], col), kernel.Word(s.Target[1], col)
	if w.q2, w.t2 = ^uint64(0), 0; s.Planes > 2 {
		w.q2, w.t2 = ^kernel.Word(s.Query[2], row), kernel.Word(s.Target[2], col)
	}
}

// advance takes a word of two planes through its steps.
func (w *word) advance() {
	pv, mv, ph, mh, t0, t1 := w.arrays[kernel.PV], w.arrays[kernel.MV], w.arrays[kernel.PH], w.arrays[kernel.MH], w.t0, w.t1
	for range Steps / 2 {
		pv, mv, ph, mh, _ = kernel.Cells(pv, mv, ph, mh, (w.q0^t0)&(w.q1^t1))
		pv, mv, ph, mh, _ = kernel.Cells(pv, mv, ph<<1, mh<<1, (w.q0^t0<<1)&(w.q1^t1<<1))
		ph, mh, t0, t1 = ph<<1, mh<<1, t0<<2, t1<<2
	}
	w.arrays = [4]uint64{pv, mv, ph, mh}
}

// record is advance for any word, and keeps each step as in a Trace.
func (w *word) record(steps *[Steps][2]uint64) {
	pv, mv, ph, mh, t0, t1 := w.arrays[kernel.PV], w.arrays[kernel.MV], w.arrays[kernel.PH], w.arrays[kernel.MH], w.t0, w.t1
	for k := range steps {
		var same uint64
		pv, mv, ph, mh, same = kernel.Cells(pv, mv, ph, mh, (w.q0^t0)&(w.q1^t1)&(w.q2^w.t2<<k))
		steps[k][0], steps[k][1], ph, mh, t0, t1 = ^same, pv, ph<<1, mh<<1, t0<<1, t1<<1
	}
	w.arrays = [4]uint64{pv, mv, ph, mh}
}

// routinesByWidth is indexed by how many AVX-512 vectors a frontier fills, less one.
var routinesByWidth = [...]func(frontier, query0, target0, query1, target1, query2, target2 *byte, width, count int) int{
	sweepAntiDiagonals1AVX512, sweepAntiDiagonals2AVX512, sweepAntiDiagonals3AVX512, sweepAntiDiagonalsAVX512,
}

func sweepAntiDiagonalsVector(isa kernel.ISA, in *inputs, width, count int) int {
	routine := sweepAntiDiagonalsAVX2
	switch {
	case in.query[2] != nil && isa == kernel.AVX512:
		routine = sweepAntiDiagonalsEightCodesAVX512
	case in.query[2] != nil:
		routine = sweepAntiDiagonalsEightCodesAVX2
	case isa == kernel.AVX512:
		routine = routinesByWidth[min((width-1)/(2*Unit), len(routinesByWidth)-1)]
	}
	return routine(in.frontier, in.query[0], in.target[0], in.query[1], in.target[1], in.query[2], in.target[2], width, count)
}

func recordAntiDiagonalsVector(isa kernel.ISA, in *inputs, width int, trace *Trace) {
	routine := recordAntiDiagonalsAVX2
	switch {
	case in.query[2] != nil && isa == kernel.AVX512:
		routine = recordAntiDiagonalsEightCodesAVX512
	case in.query[2] != nil:
		routine = recordAntiDiagonalsEightCodesAVX2
	case isa == kernel.AVX512:
		routine = recordAntiDiagonalsAVX512
	}
	routine(in.frontier, in.query[0], in.target[0], in.query[1], in.target[1], in.query[2], in.target[2], width, trace)
}
