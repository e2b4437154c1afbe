package lanewise

import (
	"encoding/binary"
	"iter"
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// Streams is the number of vectors that Myers scans with at once.
const Streams = 4

// Word is a column of edit distances, as Myers's differences between neighbouring rows.
type Word struct{ Up, Down uint64 }

// Step moves the column one letter along the text. It takes the rows that match the
// letter, and whether the row above rises or falls there, as 0 or 1. It returns the rows
// that rise and those that fall.
func (w *Word) Step(matches, riseAbove, fallAbove uint64) (rise, fall uint64) {
	matches |= fallAbove
	same := ((matches&w.Up + w.Up) ^ w.Up) | matches | w.Down
	rise, fall = w.Down|^(same|w.Up), same&w.Up
	shifted := rise<<1 | riseAbove
	w.Up, w.Down = fall<<1|fallAbove|^(same|shifted), same&shifted
	return rise, fall
}

// Myers finds where patterns end in a text within a number of edits, a pattern in each
// lane. A lane's top bit is its pattern's last letter, and any bits below its first match
// everything. Myers is safe for concurrent use once its vectors are made.
type Myers struct {
	isa kernel.ISA
	// width is the bytes in a lane, and classes the number of codes in a text.
	width, classes int
	// offsets has the place in a Vector of the matches of each byte of a text.
	offsets [256]uint32
	// signs has a bit for each byte of a vector, set for the top byte of each lane.
	signs uint64
}

// Vector holds vectors: one of each lane's first Word.Up, one of its first excess, and one
// of its matches with each code. The excess, which is the cost less the allowed edits less
// one, turns negative where a pattern ends.
type Vector []byte

// NewMyers returns a kernel with lanes of 16, 32 or 64 bits, for texts whose bytes have
// the given codes.
func NewMyers(isa kernel.ISA, laneBits int, codes *[256]byte) *Myers {
	m := &Myers{isa: isa, width: laneBits / 8}
	for letter, code := range codes {
		m.offsets[letter], m.classes = uint32((2+int(code))*vectorBytes(isa)), max(m.classes, int(code)+1)
	}
	for lane := range m.Lanes() {
		m.signs |= 1 << ((lane+1)*m.width - 1)
	}
	return m
}

// Lanes returns the number of patterns in a Vector.
func (m *Myers) Lanes() int { return vectorBytes(m.isa) / m.width }

// NewVector returns a Vector whose lanes find nothing.
func (m *Myers) NewVector() Vector {
	v := aligned(Vector(nil), (2+m.classes)*vectorBytes(m.isa))
	for lane := range m.Lanes() {
		m.put(v, 0, lane, 1<<64-1)
	}
	return v
}

// Set puts in a lane the end of a pattern that has more letters than edits. matches has
// for each code the pattern's last 64 rows, laid out as in a lane of 64 bits.
func (m *Myers) Set(v Vector, lane int, matches []uint64, letters, edits int) {
	letters = min(letters, 8*m.width)
	m.put(v, 0, lane, ^(1<<(64-letters) - 1))
	m.put(v, 1, lane, uint64(letters-edits-1)<<(64-8*m.width))
	for code, rows := range matches {
		m.put(v, 2+code, lane, rows)
	}
}

// put stores the top bits of a value in a lane of the nth vector.
func (m *Myers) put(v Vector, n, lane int, value uint64) {
	var bytes [8]byte
	binary.LittleEndian.PutUint64(bytes[:], value)
	copy(v[n*vectorBytes(m.isa)+lane*m.width:], bytes[8-m.width:])
}

// get returns a lane of the vector at an offset.
func (m *Myers) get(v Vector, offset, lane int) uint64 {
	lanes := v[offset+lane*m.width:]
	switch m.width {
	case 2:
		return uint64(binary.LittleEndian.Uint16(lanes))
	case 4:
		return uint64(binary.LittleEndian.Uint32(lanes))
	}
	return binary.LittleEndian.Uint64(lanes)
}

// Hit is a letter at which some pattern ends.
type Hit struct {
	// Back is the letter's index less the length of the texts.
	Back int
	// signs has for each stream the bits of Myers.signs whose lanes' excess is negative.
	signs [Streams]uint64
}

// Ends yields the lanes of a stream whose patterns end at a hit.
func (m *Myers) Ends(hit *Hit, stream int) iter.Seq[int] {
	return func(yield func(int) bool) {
		shift := bits.TrailingZeros(uint(m.width))
		for signs := hit.signs[stream]; signs != 0 && yield(bits.TrailingZeros64(signs)>>shift); {
			signs &= signs - 1
		}
	}
}

type myersRoutine func(tables, texts [Streams]*byte, offsets *[256]uint32, steps int, signs uint64, hits *byte) (written int)

// Scan takes each vector along its text, and returns the hits in order. The texts are
// equally long and not empty, and buffer has room for a hit at each letter.
func (m *Myers) Scan(vectors *[Streams]Vector, texts *[Streams][]byte, buffer []Hit) []Hit {
	steps := len(texts[0])
	hits := buffer[:steps]
	if m.isa != kernel.Go {
		var tables, starts [Streams]*byte
		for s := range Streams {
			tables[s], starts[s] = &vectors[s][0], &texts[s][:steps][0]
		}
		written := myersRoutines[m.isa][m.width/4](tables, starts, &m.offsets, steps, m.signs, firstByte(hits))
		return hits[:written/sizeOf[Hit]()]
	}
	clear(hits)
	for s := range Streams {
		for lane := range m.Lanes() {
			m.scanLane(vectors[s], lane, texts[s], s, hits)
		}
	}
	found := hits[:0]
	for i, hit := range hits {
		if hit.signs != [Streams]uint64{} {
			found = append(found, Hit{i - steps, hit.signs})
		}
	}
	return found
}

func (m *Myers) scanLane(v Vector, lane int, text []byte, stream int, hits []Hit) {
	column, excess, top := Word{Up: m.get(v, 0, lane)}, int64(m.get(v, vectorBytes(m.isa), lane)), 8*m.width-1
	for i, letter := range text {
		rise, fall := column.Step(m.get(v, int(m.offsets[letter]), lane), 0, 0)
		if excess += int64(rise>>top&1) - int64(fall>>top&1); excess < 0 {
			hits[i].signs[stream] |= 1 << ((lane+1)*m.width - 1)
		}
	}
}
