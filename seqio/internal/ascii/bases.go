package ascii

import (
	"encoding/binary"
	"slices"
)

// UpperBases reports whether letters are all A, C, G and T.
func UpperBases(letters []byte) bool { return bases(letters, 0) }

// Bases is UpperBases for either case.
func Bases(letters []byte) bool { return bases(letters, 'a'-'A') }

// bases judges letters once the bits of ignored are cleared.
func bases(letters []byte, ignored byte) bool {
	if hasAVX2 && len(letters) >= vector {
		return basesAVX2(&letters[0], len(letters), ignored)
	}
	return basesGo(letters, ignored)
}

func basesGo(letters []byte, ignored byte) bool {
	if len(letters) < 8 {
		return !slices.ContainsFunc(letters, func(b byte) bool { return b&^ignored != "ACTG"[b>>1&3] })
	}
	// Bits 1 and 2 tell the four letters apart, and so predict the other bits.
	surprise := func(eight []byte) uint64 {
		word := binary.LittleEndian.Uint64(eight)
		isT := word >> 2 &^ (word >> 1) & eachByte
		return word ^ isT*('T'^'E') ^ eachByte*'A'
	}
	wrong := surprise(letters[len(letters)-8:])
	for ; len(letters) > 16; letters = letters[16:] {
		wrong |= surprise(letters) | surprise(letters[8:])
	}
	if len(letters) > 8 {
		wrong |= surprise(letters)
	}
	return wrong&^(eachByte*uint64(6|ignored)) == 0
}
