// Package oneedit is the kernel that finds, among many short stretches of bases,
// those that start within one edit of a pattern.
package oneedit

import (
	"encoding/binary"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

//go:generate go -C ../gen run ./oneedit -out ../oneedit/oneedit_amd64.s -stubs ../oneedit/oneedit_amd64.go -pkg oneedit

// MaxLength is the most letters that a pattern may have. A stretch has one more.
const MaxLength = 7

// Pattern is two bit planes of codes, the first letter in the lowest bit.
type Pattern struct {
	Low, High byte
	Length    int
}

// Match sets a bit of found for each stretch of which a prefix is within one edit of
// the pattern. It takes 64 stretches, as planes in low and high, for each word of found.
func Match(isa kernel.ISA, p Pattern, low, high []byte, found []uint64) {
	low, high = low[:64*len(found)], high[:64*len(found)]
	if isa >= kernel.AVX2 && len(found) > 0 {
		matchVector(uint32(p.Low), uint32(p.High), 1<<p.Length-1, &low[0], &high[0], &found[0], len(found))
		return
	}
	const each, top = 0x0101010101010101, 0x8080808080808080
	wantLow, wantHigh, letters := uint64(p.Low)*each, uint64(p.High)*each, uint64(1<<p.Length-1)*each
	some := func(bytes uint64) uint64 { return bytes&^top + ^uint64(top) | bytes }
	for w := range found {
		var bits uint64
		for at := 0; at < 64; at += 8 {
			a, b := binary.LittleEndian.Uint64(low[64*w+at:]), binary.LittleEndian.Uint64(high[64*w+at:])
			// A single edit can always be put at the first unequal letter.
			unequal := (a ^ wantLow | (b ^ wantHigh)) & letters
			from := (unequal | (top - unequal)) & letters
			substituted := unequal & (from << 1)
			inserted := (a ^ wantLow>>1 | (b ^ wantHigh>>1)) & from & (letters >> 1)
			deleted := (a ^ wantLow<<1 | (b ^ wantHigh<<1)) & (from << 1)
			// The product gathers the lowest bit of each byte in the top byte.
			bits |= (top &^ (some(substituted) & some(inserted) & some(deleted))) >> 7 * 0x0102040810204080 >> 56 << at
		}
		found[w] = bits
	}
}
