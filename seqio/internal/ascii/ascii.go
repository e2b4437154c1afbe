// Package ascii tests many bytes at once for the classes that sequence files consist of. Each
// function has a twin in Go, which runs without AVX2.
package ascii

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

//go:generate go -C ../../../aligner/internal/kernel/gen run ./ascii

// Class is the bytes that, with the bits of set added, are from low to high, which are ASCII.
// The assembly relies on the order of the fields.
type Class struct{ set, low, high byte }

// The classes. Visible is Printable without the space.
var (
	Letters   = &Class{'a' - 'A', 'a', 'z'}
	Upper     = &Class{0, 'A', 'Z'}
	Lower     = &Class{0, 'a', 'z'}
	Digits    = &Class{0, '0', '9'}
	Visible   = &Class{0, '!', '~'}
	Printable = &Class{0, ' ', '~'}
)

// vector is the bytes in one.
const vector = 32

const eachByte, topBits = 0x0101010101010101, 0x8080808080808080

// outside sets the top bit of the first byte of a word that is not in the class, and of no byte before it.
func (c Class) outside(word uint64) uint64 {
	folded := word | eachByte*uint64(c.set)
	return word | ^(folded + eachByte*uint64(0x80-c.low)) | (folded + eachByte*uint64(0x7f-c.high))
}

// Holds reports whether every byte is in the class.
func (c *Class) Holds(text []byte) bool {
	if len(text) < 8 {
		return !slices.ContainsFunc(text, func(b byte) bool { return b|c.set < c.low || b|c.set > c.high })
	}
	bad := c.outside(binary.LittleEndian.Uint64(text[len(text)-8:]))
	for ; len(text) > 16; text = text[16:] {
		bad |= c.outside(binary.LittleEndian.Uint64(text)) | c.outside(binary.LittleEndian.Uint64(text[8:]))
	}
	if len(text) > 8 {
		bad |= c.outside(binary.LittleEndian.Uint64(text))
	}
	return bad&topBits == 0
}

// Copy copies the bytes of the class that text starts with, and returns their number or, within 32 bytes of
// the end of either slice, perhaps fewer. It may overwrite the rest of dst.
func (c *Class) Copy(dst, text []byte) int {
	size := min(len(dst), len(text))
	if hasAVX2 && size >= vector {
		return copyAVX2(&dst[0], &text[0], &c.set, size)
	}
	return c.copyGo(dst[:size], text[:size])
}

func (c Class) copyGo(dst, text []byte) (n int) {
	for ; n+16 <= len(text); n += 16 {
		from, to := (*[16]byte)(text[n:n+16]), (*[16]byte)(dst[n:n+16])
		*to = *from
		first, second := c.outside(binary.LittleEndian.Uint64(from[:])), c.outside(binary.LittleEndian.Uint64(from[8:]))
		if (first|second)&topBits != 0 {
			count := bits.TrailingZeros64(first&topBits) / 8
			return n + count + bits.TrailingZeros64(second&topBits)/8*(count/8)
		}
	}
	return n
}
