package kernel

import "encoding/binary"

// A frontier crosses the grid from top right to bottom left, a step left and a step
// down in each row. It is four bit arrays, in the order of a Myers state, with a
// bit for each row: the difference down the one step, and that along the other,
// right end less left end. Every cell in its corners can be computed at once, with
// no carry between them, which moves it on by one anti-diagonal.
//
// Each array has a byte before and after its width, in which every step away from
// the frontier adds an edit.

const (
	// FrontierSteps is how many anti-diagonals part one frontier from the next. Each
	// step spoils the lowest bit of a word, so words overlap by that many bits.
	FrontierSteps = 16
	// FrontierUnit divides the width of a frontier, which is counted in bytes.
	FrontierUnit = 4 * wordBytes
	// FrontierGroup is how many frontiers AntiDiagonals.Record takes.
	FrontierGroup = 8

	wordBytes = (64 - FrontierSteps) / 8
)

// FrontierAbove and FrontierBelow are the bytes that continue each array of a frontier.
var (
	FrontierAbove = [4]byte{rowMV: 0xFF, rowPH: 0xFF}
	FrontierBelow = [4]byte{rowPV: 0xFF, rowMH: 0xFF}
)

// AntiDiagonals is a series of frontiers over the same diagonals, so that each starts eight
// rows below the last. Every slice needs Overrun more bytes than are used.
type AntiDiagonals struct {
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
func (s *AntiDiagonals) Size() int { return 4 * (s.Width + 2) }

// frontierInputs points at the same byte of a frontier's first array and of the planes.
type frontierInputs struct {
	frontier      *byte
	query, target [3]*byte
}

// inputs checks that count frontiers and their letters lie within the slices.
func (s *AntiDiagonals) inputs(in *frontierInputs, first, count, offset int) {
	within := func(b []byte, at, before, after int) *byte { return &b[at-before : at+after+Overrun : len(b)][before] }
	row, col, rest := s.Row+first+offset, s.Col-first+offset, s.Width-offset
	in.frontier = within(s.Bytes, first*s.Size()+offset, 0, count*s.Size()-offset)
	for bit := range s.Planes {
		in.query[bit], in.target[bit] = within(s.Query[bit], row, 0, rest+count), within(s.Target[bit], col, count, rest)
	}
}

// NeedsThirdPlane reports whether count frontiers after the first meet a code over 3.
func (s *AntiDiagonals) NeedsThirdPlane(count int) bool {
	span := s.Width + count + 2
	return CodeBits(s.Query[2][s.Row:][:span])+CodeBits(s.Target[2][s.Col-count:][:span]) > 0
}

// Sweep computes count frontiers after the first, and returns by how much the cost
// rose along the diagonal of their top right ends.
func (s *AntiDiagonals) Sweep(isa ISA, count int) (rise int) {
	var in frontierInputs
	if s.inputs(&in, 0, count+1, 0); isa >= AVX2 || isa == NEON && s.Planes == 2 {
		return sweepAntiDiagonalsVector(isa, &in, s.Width, count)
	}
	var steps [FrontierSteps][2]uint64
	stride, size := s.Width+2, s.Size()
	for i := range count {
		next := s.Bytes[(i+1)*size:]
		for offset := 0; offset < s.Width; offset += wordBytes {
			var w frontierWord
			if s.load(&w, i, offset); offset > 0 && s.Planes == 2 {
				w.advance()
			} else {
				w.record(&steps)
			}
			for k := 0; offset == 0 && k < FrontierSteps/2; k++ {
				rise += int(steps[2*k+1][0] >> (8 + k) & 1)
			}
			for array, word := range w.arrays {
				out := next[array*stride+1+offset:][:wordBytes]
				binary.LittleEndian.PutUint16(out, uint16(word>>FrontierSteps))
				binary.LittleEndian.PutUint32(out[2:], uint32(word>>32))
			}
		}
		for array := range 4 {
			next[array*stride], next[array*stride+stride-1] = FrontierAbove[array], FrontierBelow[array]
		}
	}
	return rise
}

// FrontierTrace records each step from each frontier of a group: first the cells that are
// one more than their diagonal neighbour, then those that are one more than the
// cell above. In step k, the lowest k bits mean nothing.
type FrontierTrace = [FrontierSteps][2][FrontierGroup]uint64

// Record sweeps again the 64 rows from byte offset of FrontierGroup frontiers.
func (s *AntiDiagonals) Record(isa ISA, first, offset int, trace *FrontierTrace) {
	var in frontierInputs
	if s.inputs(&in, first, FrontierGroup, offset); isa >= AVX2 {
		recordAntiDiagonalsVector(isa, &in, s.Width, trace)
		return
	}
	var steps [FrontierSteps][2]uint64
	for i := range FrontierGroup {
		var w frontierWord
		s.load(&w, first+i, offset)
		w.record(&steps)
		for k := range steps {
			trace[k][0][i], trace[k][1][i] = steps[k][0], steps[k][1]
		}
	}
}

// frontierWord is 64 rows of a frontier with their letters, the query's planes inverted.
type frontierWord struct {
	arrays                 [4]uint64
	q0, q1, q2, t0, t1, t2 uint64
}

func (s *AntiDiagonals) load(w *frontierWord, frontier, offset int) {
	at, stride, row, col := frontier*s.Size()+offset, s.Width+2, s.Row+frontier+offset, s.Col-frontier+offset
	for array := range w.arrays {
		w.arrays[array] = word(s.Bytes, at+array*stride)
	}
	w.q0, w.q1, w.t0, w.t1 = ^word(s.Query[0], row), ^word(s.Query[1], row), word(s.Target[0], col), word(s.Target[1], col)
	if w.q2, w.t2 = ^uint64(0), 0; s.Planes > 2 {
		w.q2, w.t2 = ^word(s.Query[2], row), word(s.Target[2], col)
	}
}

// cells computes a cell in each bit, from the differences that enter it and whether
// its letters are equal.
func cells(pv, mv, ph, mh, equal uint64) (_, _, _, _, same uint64) {
	same = equal | mv | mh
	return mh | ^(same | ph), ph & same, mv | ^(same | pv), pv & same, same
}

// advance takes a word of two planes through its steps.
func (w *frontierWord) advance() {
	pv, mv, ph, mh, t0, t1 := w.arrays[rowPV], w.arrays[rowMV], w.arrays[rowPH], w.arrays[rowMH], w.t0, w.t1
	for range FrontierSteps / 2 {
		pv, mv, ph, mh, _ = cells(pv, mv, ph, mh, (w.q0^t0)&(w.q1^t1))
		pv, mv, ph, mh, _ = cells(pv, mv, ph<<1, mh<<1, (w.q0^t0<<1)&(w.q1^t1<<1))
		ph, mh, t0, t1 = ph<<1, mh<<1, t0<<2, t1<<2
	}
	w.arrays = [4]uint64{pv, mv, ph, mh}
}

// record is advance for any word, and keeps each step as in a FrontierTrace.
func (w *frontierWord) record(steps *[FrontierSteps][2]uint64) {
	pv, mv, ph, mh, t0, t1 := w.arrays[rowPV], w.arrays[rowMV], w.arrays[rowPH], w.arrays[rowMH], w.t0, w.t1
	for k := range steps {
		var same uint64
		pv, mv, ph, mh, same = cells(pv, mv, ph, mh, (w.q0^t0)&(w.q1^t1)&(w.q2^w.t2<<k))
		steps[k][0], steps[k][1], ph, mh, t0, t1 = ^same, pv, ph<<1, mh<<1, t0<<1, t1<<1
	}
	w.arrays = [4]uint64{pv, mv, ph, mh}
}
