// Package oneedit is the kernel that finds, among many short stretches of bases,
// those that start within one edit of a pattern.
package oneedit

import (
	"encoding/binary"
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

//go:generate go -C ../gen run ./oneedit

// MaxLength is the most letters that a pattern may have. A stretch has one more.
const MaxLength = 7

// Overrun is how many stretches beyond a search's may be read, and how many elements
// beyond the hits may be written.
const Overrun = 64

// Lookahead is how many searches, of any value, must follow the last in its slice's capacity.
const Lookahead = 8

// Search asks which of Count stretches, from number From on, have a prefix within one
// edit of a pattern. Both are two bit planes of codes, the first letter in the lowest bit.
type Search struct {
	From, Count uint32
	// First is the number by which a hit names the first stretch.
	First     uint32
	Low, High uint16
	// Hits is set to how many there are up to this search's last.
	Hits uint32
}

// Run does searches for patterns of a length, and returns their hits in order. The
// buffer needs room for all their stretches.
func Run(isa kernel.ISA, length int, searches []Search, low, high []byte, buffer []uint32) (hits []uint32) {
	room := Overrun
	for _, s := range searches {
		end := int(s.From) + int(s.Count) + Overrun
		_, _, room = low[:end], high[:end], room+int(s.Count)
	}
	if hits = buffer[:room][:0]; isa >= kernel.AVX2 && len(searches) > 0 {
		runAVX2(1<<length-1, &searches[:len(searches)+Lookahead][0].From, len(searches), &low[:1][0], &high[:1][0], &hits[:1][0])
		return hits[:searches[len(searches)-1].Hits]
	}
	const each, top = 0x0101010101010101, 0x8080808080808080
	letters := uint64(1<<length-1) * each
	some := func(bytes uint64) uint64 { return bytes&^top + ^uint64(top) | bytes }
	for i := range searches {
		s := &searches[i]
		wantLow, wantHigh := uint64(s.Low)*each, uint64(s.High)*each
		for at := 0; at < int(s.Count); at += 8 {
			next := int(s.From) + at
			a, b := binary.LittleEndian.Uint64(low[next:next+8]), binary.LittleEndian.Uint64(high[next:next+8])
			// A single edit can always be put at the first unequal letter.
			unequal := (a ^ wantLow | (b ^ wantHigh)) & letters
			from := (unequal | (top - unequal)) & letters
			substituted := unequal & (from << 1)
			inserted := (a ^ wantLow>>1 | (b ^ wantHigh>>1)) & from & (letters >> 1)
			deleted := (a ^ wantLow<<1 | (b ^ wantHigh<<1)) & (from << 1)
			for found := top &^ (some(substituted) & some(inserted) & some(deleted)); found != 0; found &= found - 1 {
				if n := uint32(at + bits.TrailingZeros64(found)/8); n < s.Count {
					hits = append(hits, s.First+n)
				}
			}
		}
		s.Hits = uint32(len(hits))
	}
	return hits
}
