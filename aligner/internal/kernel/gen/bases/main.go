// Command bases writes the assembly of package bases.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

func main() {
	encodeBasesAVX2()
	basePlanesAVX2()
	asm.Write("bases")
}

// encodeBasesAVX2 looks letters up by their low four bits, which differ among
// A, C, G, T and U, and checks each against the letter that those bits imply.
// It needs n ≥ 32: the last vector overlaps the one before.
func encodeBasesAVX2() {
	byNibble := func(name string, value func(letter byte, code int) uint64) Mem {
		return asm.Quadwords(name, 2, func(half int) (table uint64) {
			for code, letter := range []byte("ACGTU") {
				if int(letter&15)/8 == half {
					table |= value(letter, min(code, 3)) << (8 * (letter & 7))
				}
			}
			return table
		})
	}
	codeTable := byNibble("baseCodes", func(_ byte, code int) uint64 { return uint64(code) })
	letterTable := byNibble("baseLetters", func(letter byte, _ int) uint64 { return uint64(letter | 0x20) })
	caseBit := asm.Quadwords("caseBit", 1, func(int) uint64 { return 0x20 * asm.EveryByte })

	asm.Routine("encodeBasesAVX2", "func(codes, letters *byte, n int) bool")
	out, in, last, at := asm.Pointer("codes"), asm.Pointer("letters"), asm.Argument("n"), GP64()
	codes, letters, lower, valid, text, spare, ones := asm.YMMAt(0), asm.YMMAt(1), asm.YMMAt(2), asm.YMMAt(3), asm.YMMAt(4), asm.YMMAt(5), asm.YMMAt(6)
	VBROADCASTI128(codeTable, codes)
	VBROADCASTI128(letterTable, letters)
	VPBROADCASTQ(caseBit, lower)
	VPCMPEQB(valid, valid, valid)
	VMOVDQU(valid, ones)
	translate := func() {
		VPOR(in.Idx(at, 1), lower, text)
		VPSHUFB(text, letters, spare)
		VPCMPEQB(text, spare, spare)
		VPAND(spare, valid, valid)
		VPSHUFB(text, codes, text)
		VPXOR(spare, ones, spare)
		VPOR(spare, text, text)
		VMOVDQU(text, out.Idx(at, 1))
	}
	SUBQ(U8(32), last)
	XORQ(at, at)
	Label("vector")
	// Reads often lie end to end, and each is too short for the processor to notice that.
	PREFETCHT0(in.Idx(at, 1).Offset(512))
	translate()
	ADDQ(U8(32), at)
	CMPQ(at, last)
	JLT(LabelRef("vector"))
	MOVQ(last, at)
	translate()
	bits, all := GP32(), GP8()
	VPMOVMSKB(valid, bits)
	INCL(bits)
	SETEQ(all)
	Store(all, ReturnIndex(0))
	asm.Finish()
}

// basePlanesAVX2 gathers the two low bits of each code into two bit planes, 64
// codes to a word.
func basePlanesAVX2() {
	asm.Routine("basePlanesAVX2", "func(planes *[2]uint64, codes *byte, words int)")
	planes, codes, words := asm.Pointer("planes"), asm.Pointer("codes"), asm.Argument("words")
	Label("word")
	for half := range 2 {
		VMOVDQU(codes.Offset(32*half), asm.YMMAt(0))
		for plane := range 2 {
			bits := GP32()
			VPSLLW(U8(7-plane), asm.YMMAt(0), asm.YMMAt(1))
			VPMOVMSKB(asm.YMMAt(1), bits)
			MOVL(bits, planes.Offset(8*plane+4*half))
		}
	}
	ADDQ(U8(64), codes.Base)
	ADDQ(U8(16), planes.Base)
	DECQ(words)
	JNZ(LabelRef("word"))
	asm.Finish()
}
