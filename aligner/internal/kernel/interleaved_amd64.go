//go:build !noasm

package kernel

import "slices"

// Load is as for a MyersStrip, with codes that match when equal. It reports false if
// isa has no interleaved routine.
func (t *InterleavedStrip) Load(isa ISA, rows *[InterleavedRows]byte, symbols int) bool {
	if isa < AVX2 {
		return false
	}
	t.state = [4][32]uint64{}
	for slot := range 32 {
		t.state[rowPV][slot] = ^uint64(0)
	}
	switch {
	case isa == AVX512 && (symbols <= 4 || slices.Max(rows[:]) < 4):
		t.loadPlanes(rows, 2, interleaved2AVX512)
	case isa == AVX512 && symbols <= 16:
		t.loadPlanes(rows, 4, interleaved4AVX512)
	default:
		t.loadTable(rows, symbols)
	}
	return true
}

// loadPlanes stores each bit of the rows' codes, inverted, as a plane.
func (t *InterleavedStrip) loadPlanes(rows *[InterleavedRows]byte, count int, routine interleavedRoutine) {
	t.routine = routine
	var planes [32][2]uint64
	codes := *rows
	for plane := 0; plane < count; plane += 2 {
		if plane > 0 {
			for r := range codes {
				codes[r] >>= 2
			}
		}
		BasePlanes(AVX512, planes[:], codes[:])
		for w, bits := range &planes {
			slot := w%4*8 + w/4
			t.rows[plane][slot], t.rows[plane+1][slot] = ^bits[0], ^bits[1]
			t.state[rowMH][slot] = ^uint64(0)
		}
	}
}

// loadTable marks the rows that hold each code. The AVX2 routine keeps a
// carry in the lowest bit, and that of PH inverted.
func (t *InterleavedStrip) loadTable(rows *[InterleavedRows]byte, symbols int) {
	t.routine = interleavedAVX2
	clear(t.rows[:symbols])
	for w := range 32 {
		slot := w%8*4 + w/8
		t.state[rowPH][slot], t.state[rowMH][slot] = 1, 1
		for bit, code := range rows[64*w:][:64] {
			t.rows[code][slot] |= 1 << (bit & 63)
		}
	}
}
