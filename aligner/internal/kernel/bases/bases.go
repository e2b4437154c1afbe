// Package bases encodes nucleotides, and takes codes apart into bit planes.
package bases

import (
	"encoding/binary"
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

//go:generate go -C ../gen run ./bases

// Other is what Encode writes for any other letter.
const Other = 0xFF

var baseCodes = func() (table [256]byte) {
	for i := range table {
		table[i] = Other
	}
	for i, letter := range []byte("ACGTU") {
		table[letter], table[letter|0x20] = byte(min(i, 3)), byte(min(i, 3))
	}
	return table
}()

// Encode writes 0, 1, 2 and 3 to codes for A, C, G and T or U in either
// case. It reports whether there was no other letter.
func Encode(isa kernel.ISA, codes, letters []byte) bool {
	codes = codes[:len(letters)]
	if isa >= kernel.AVX2 && len(letters) >= 32 {
		return encodeBasesAVX2(&codes[0], &letters[0], len(letters))
	}
	var seen byte
	for i, letter := range letters {
		codes[i] = baseCodes[letter]
		seen |= baseCodes[letter]
	}
	return seen < 4
}

// Planes writes bit 0 and bit 1 of each 64 codes to an element of planes,
// the first code in the lowest bit. Bits past the last code are zero.
func Planes(isa kernel.ISA, planes [][2]uint64, codes []byte) {
	whole := len(codes) / 64
	basePlanes(isa, planes[:whole], codes)
	if rest := codes[64*whole:]; len(rest) > 0 {
		var padded [64]byte
		copy(padded[:], rest)
		basePlanes(isa, planes[whole:whole+1], padded[:])
	}
}

func basePlanes(isa kernel.ISA, planes [][2]uint64, codes []byte) {
	if isa >= kernel.AVX2 && len(planes) > 0 {
		basePlanesAVX2(&planes[0], &codes[:64*len(planes)][0], len(planes))
		return
	}
	// The product gathers the lowest bit of each byte in the top byte.
	const lowBits, gather = 0x0101010101010101, 0x0102040810204080
	for w := range planes {
		var low, high uint64
		for at := 0; at < 64; at += 8 {
			eight := binary.LittleEndian.Uint64(codes[64*w+at:])
			low |= eight & lowBits * gather >> 56 << at
			high |= eight >> 1 & lowBits * gather >> 56 << at
		}
		planes[w] = [2]uint64{low, high}
	}
}

// CodeBits returns how many bits the highest code has.
func CodeBits(codes []byte) int {
	var seen uint64
	for ; len(codes) >= 32; codes = codes[32:] {
		seen |= kernel.Word(codes, 0) | kernel.Word(codes, 8) | kernel.Word(codes, 16) | kernel.Word(codes, 24)
	}
	for _, code := range codes {
		seen |= uint64(code)
	}
	seen |= seen >> 32
	seen |= seen >> 16
	return bits.Len8(uint8(seen | seen>>8))
}
