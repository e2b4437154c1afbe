package myersstrip

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/bases"
)

// InterleavedRows is the height of an Interleaved strip.
const InterleavedRows = 4 * Rows

// Interleaved sweeps InterleavedRows rows at once. It keeps the vector units busy where a
// Strip waits on its own results, so it suits wide bands, but it records nothing.
// Its twin is four Strips, one below the other.
type Interleaved struct {
	// rows describes the rows' letters, in a form that depends on the routine.
	rows    [256][32]uint64
	state   [4][32]uint64
	routine interleavedRoutine
}

type interleavedRoutine func(state *[4][32]uint64, rows *[256][32]uint64, columns *byte, stream *kernel.Deltas, blocks int)

// Lag is as for a Strip.
func (*Interleaved) Lag() int { return InterleavedRows/64 - 1 }

// Sweep is as for a Strip.
func (t *Interleaved) Sweep(columns []byte, stream []kernel.Deltas) {
	if len(stream) > 0 {
		columns = columns[:Lead+64*len(stream)]
		t.routine(&t.state, &t.rows, &columns[Lead], &stream[0], len(stream))
	}
}

// Load is as for a Strip, with codes that match when equal. It reports false if
// isa has no interleaved routine.
func (t *Interleaved) Load(isa kernel.ISA, rows *[InterleavedRows]byte, symbols int) bool {
	if isa < kernel.AVX2 {
		return false
	}
	t.state = [4][32]uint64{}
	for slot := range 32 {
		t.state[kernel.PV][slot] = ^uint64(0)
	}
	switch {
	case isa == kernel.AVX512 && (symbols <= 4 || slices.Max(rows[:]) < 4):
		t.loadPlanes(rows, 2, interleaved2AVX512)
	case isa == kernel.AVX512 && symbols <= 16:
		t.loadPlanes(rows, 4, interleaved4AVX512)
	default:
		t.loadTable(rows, symbols)
	}
	return true
}

// loadPlanes stores each bit of the rows' codes, inverted, as a plane.
func (t *Interleaved) loadPlanes(rows *[InterleavedRows]byte, count int, routine interleavedRoutine) {
	t.routine = routine
	var planes [32][2]uint64
	codes := *rows
	for plane := 0; plane < count; plane += 2 {
		if plane > 0 {
			for r := range codes {
				codes[r] >>= 2
			}
		}
		bases.Planes(kernel.AVX512, planes[:], codes[:])
		for w, bits := range &planes {
			slot := w%4*8 + w/4
			t.rows[plane][slot], t.rows[plane+1][slot] = ^bits[0], ^bits[1]
			t.state[kernel.MH][slot] = ^uint64(0)
		}
	}
}

// loadTable marks the rows that hold each code. The AVX2 routine keeps a
// carry in the lowest bit, and that of PH inverted.
func (t *Interleaved) loadTable(rows *[InterleavedRows]byte, symbols int) {
	t.routine = interleavedAVX2
	clear(t.rows[:symbols])
	for w := range 32 {
		slot := w%8*4 + w/8
		t.state[kernel.PH][slot], t.state[kernel.MH][slot] = 1, 1
		for bit, code := range rows[64*w:][:64] {
			t.rows[code][slot] |= 1 << (bit & 63)
		}
	}
}
