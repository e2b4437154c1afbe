package kernel

import "encoding/binary"

// A stair crosses the grid from top right to bottom left, a step left and a step
// down in each row. It is four bit arrays, in the order of a Myers state, with a
// bit for each row: the difference down the one step, and that along the other,
// right end less left end. Every cell in its corners can be computed at once, with
// no carry between them, which moves it on by one anti-diagonal.
//
// Each array has a byte before and after its width, in which every step away from
// the stair adds an edit.

const (
	// StairSteps is how many anti-diagonals part one stair from the next. Each
	// step spoils the lowest bit of a word, so words overlap by that many bits.
	StairSteps = 16
	// StairUnit divides the width of a stair, which is counted in bytes.
	StairUnit = 4 * wordBytes
	// StairGroup is how many stairs RecordStairs takes.
	StairGroup = 8

	wordBytes = (64 - StairSteps) / 8
)

// StairAbove and StairBelow are the bytes that continue each array of a stair.
var (
	StairAbove = [4]byte{rowMV: 0xFF, rowPH: 0xFF}
	StairBelow = [4]byte{rowPV: 0xFF, rowMH: 0xFF}
)

// Stairs is a series of stairs over the same diagonals, so that each starts eight
// rows below the last. Every slice needs Overrun more bytes than are used.
type Stairs struct {
	// Bytes holds the stairs end to end.
	Bytes []byte
	Width int
	// Query holds the two bit planes of the query's codes, and Target those of the
	// target's, reversed. Bytes Row and Col of these belong to the first stair's
	// byte 0, which is the one before its width.
	Query, Target *[2][]byte
	Row, Col      int
}

// Size returns the bytes of one stair.
func (s *Stairs) Size() int { return 4 * (s.Width + 2) }

// stairInputs points at the same byte of a stair's first array and of the planes.
type stairInputs struct{ stair, query0, query1, target0, target1 *byte }

// inputs checks that count stairs and their letters lie within the slices.
func (s *Stairs) inputs(first, count, offset int) stairInputs {
	within := func(b []byte, at, before, after int) *byte { return &b[at-before : at+after+Overrun : len(b)][before] }
	row, col, rest := s.Row+first+offset, s.Col-first+offset, s.Width-offset
	return stairInputs{
		within(s.Bytes, first*s.Size()+offset, 0, count*s.Size()-offset),
		within(s.Query[0], row, 0, rest+count), within(s.Query[1], row, 0, rest+count),
		within(s.Target[0], col, count, rest), within(s.Target[1], col, count, rest),
	}
}

// Sweep computes count stairs after the first, and returns by how much the cost
// rose along the diagonal of their top right ends.
func (s *Stairs) Sweep(isa ISA, count int) (rise int) {
	if in := s.inputs(0, count+1, 0); isa >= AVX2 {
		return sweepStairsVector(isa, &in, s.Width, count)
	}
	stride := s.Width + 2
	for i := range count {
		next := s.Bytes[(i+1)*s.Size():]
		for offset := s.Width - wordBytes; offset >= 0; offset -= wordBytes {
			var differ [StairSteps][2]uint64
			for array, word := range s.climb(i, offset, &differ) {
				out := next[array*stride+1+offset:][:wordBytes]
				binary.LittleEndian.PutUint16(out, uint16(word>>StairSteps))
				binary.LittleEndian.PutUint32(out[2:], uint32(word>>32))
			}
			for k := 0; offset == 0 && k < StairSteps/2; k++ {
				rise += int(differ[2*k+1][0] >> (8 + k) & 1)
			}
		}
		for array := range 4 {
			next[array*stride], next[array*stride+stride-1] = StairAbove[array], StairBelow[array]
		}
	}
	return rise
}

// StairTrace records each step from each stair of a group: first the cells that are
// one more than their diagonal neighbour, then those that are one more than the
// cell above. In step k, the lowest k bits mean nothing.
type StairTrace = [StairSteps][2][StairGroup]uint64

// Record sweeps again the 64 rows from byte offset of StairGroup stairs.
func (s *Stairs) Record(isa ISA, first, offset int, trace *StairTrace) {
	if in := s.inputs(first, StairGroup, offset); isa >= AVX2 {
		recordStairsVector(isa, &in, s.Width, trace)
		return
	}
	var steps [StairSteps][2]uint64
	for i := range StairGroup {
		s.climb(first+i, offset, &steps)
		for k := range steps {
			trace[k][0][i], trace[k][1][i] = steps[k][0], steps[k][1]
		}
	}
}

// climb takes a word of a stair through its steps.
func (s *Stairs) climb(stair, offset int, steps *[StairSteps][2]uint64) [4]uint64 {
	word := binary.LittleEndian.Uint64
	arrays, stride, row, col := s.Bytes[stair*s.Size()+offset:], s.Width+2, s.Row+stair+offset, s.Col-stair+offset
	pv, mv, ph, mh := word(arrays), word(arrays[stride:]), word(arrays[2*stride:]), word(arrays[3*stride:])
	q0, q1, t0, t1 := word(s.Query[0][row:]), word(s.Query[1][row:]), word(s.Target[0][col:]), word(s.Target[1][col:])
	for k := range steps {
		differ := (q0 ^ t0 | (q1 ^ t1)) &^ (mv | mh)
		same := ^differ
		pv, mv, ph, mh = mh|^(same|ph), ph&same, (mv|^(same|pv))<<1, (pv&same)<<1
		t0, t1 = t0<<1, t1<<1
		steps[k] = [2]uint64{differ, pv}
	}
	return [4]uint64{pv, mv, ph, mh}
}
