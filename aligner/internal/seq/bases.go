package seq

import (
	"encoding/binary"

	"github.com/bandalign/bandalign/encode"
)

var folded = func() (folded [256]byte) {
	for i := range folded {
		folded[i] = encode.DNA.Fold(byte(i))
	}
	return folded
}()

// IsBase reports whether a folded letter is A, C, G or T.
func IsBase(letter byte) bool { return letter == "ACTG"[CodeOf(letter)] }

// EachByte repeats the byte that it is multiplied by.
const EachByte = 0x0101010101010101

// areBases is IsBase for eight letters. Each must be the base that its code stands for.
func areBases(letters uint64) bool {
	isT := letters >> 2 &^ (letters >> 1) & EachByte
	return letters == 'A'*EachByte+letters&(6*EachByte)+isT*('T'-'A'-4)
}

// LeadingBases counts the plain bases that folded letters start with.
func LeadingBases(letters []byte) (n int) {
	for n+8 <= len(letters) && areBases(binary.LittleEndian.Uint64(letters[n:])) {
		n += 8
	}
	for n < len(letters) && IsBase(letters[n]) {
		n++
	}
	return n
}

// fold copies letters in their standard spelling, and reports whether any is
// not a plain base.
func fold(dst, letters []byte) (ambiguous bool) {
	const lowerCase = ('a' - 'A') * EachByte
	for i := 0; i < len(letters); i++ {
		for ; i+8 < len(letters) && areBases(binary.LittleEndian.Uint64(letters[i:])&^lowerCase); i += 8 {
			binary.LittleEndian.PutUint64(dst[i:], binary.LittleEndian.Uint64(letters[i:])&^lowerCase)
		}
		dst[i] = folded[letters[i]]
		ambiguous = ambiguous || !IsBase(dst[i])
	}
	return ambiguous
}

// CodeOf returns two bits of a base's letter. Those of its complement differ in the higher.
func CodeOf(base byte) uint64 { return uint64(base >> 1 & 3) }
