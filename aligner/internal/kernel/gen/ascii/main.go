// Command ascii writes the assembly of seqio's package ascii, which checks for AVX2 and no other extension.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

func main() {
	copyAVX2()
	basesAVX2()
	asm.WriteIn("../../../../seqio/internal/ascii", "ascii")
}

// copyAVX2 needs size ≥ 32, and leaves what does not fill a vector.
func copyAVX2() {
	asm.Routine("copyAVX2", "func(dst, text, class *byte, size int) int")
	dst, text, class, last, at, inside := asm.Pointer("dst"), asm.Pointer("text"), asm.Pointer("class"), asm.Argument("size"), GP64(), GP64()
	set, low, high, bytes, clamped := YMM(), YMM(), YMM(), YMM(), YMM()
	for i, field := range []Op{set, low, high} {
		VPBROADCASTB(class.Offset(i), field)
	}
	SUBQ(U8(32), last)
	XORQ(at, at)
	Label("vector")
	VMOVDQU(text.Idx(at, 1), bytes)
	VMOVDQU(bytes, dst.Idx(at, 1))
	VPOR(set, bytes, bytes)
	VPMAXUB(low, bytes, clamped)
	VPMINUB(high, clamped, clamped)
	VPCMPEQB(bytes, clamped, clamped)
	VPMOVMSKB(clamped, inside.As32())
	INCL(inside.As32())
	JNZ(LabelRef("outside"))
	ADDQ(U8(32), at)
	CMPQ(at, last)
	JLE(LabelRef("vector"))
	Store(at, ReturnIndex(0))
	asm.Finish()

	Label("outside")
	BSFL(inside.As32(), inside.As32())
	ADDQ(inside, at)
	Store(at, ReturnIndex(0))
	asm.Finish()
}

// basesAVX2 compares each letter with the base that has its low four bits. It needs n ≥ 32: the last
// vector overlaps the one before.
func basesAVX2() {
	// No entry but a base's has the low bits that lead to it.
	byNibble := asm.Quadwords("byNibble", 2, func(half int) uint64 { return [...]uint64{'G'<<56 | 'T'<<32 | 'C'<<24 | 'A'<<8 | 1, 0}[half] })
	asm.Routine("basesAVX2", "func(letters *byte, n int, ignored byte) bool")
	letters, last, at := asm.Pointer("letters"), asm.Argument("n"), GP64()
	table, ignored, wrong, text, expected := YMM(), YMM(), YMM(), YMM(), YMM()
	VBROADCASTI128(byNibble, table)
	VPBROADCASTB(asm.InPlace("ignored"), ignored)
	VPXOR(wrong, wrong, wrong)
	compare := func(at Op) {
		VPANDN(at, ignored, text)
		VPSHUFB(text, table, expected)
		VPXOR(text, expected, expected)
		VPOR(expected, wrong, wrong)
	}
	SUBQ(U8(32), last)
	XORQ(at, at)
	Label("vector")
	compare(letters.Idx(at, 1))
	ADDQ(U8(32), at)
	CMPQ(at, last)
	JLT(LabelRef("vector"))
	compare(letters.Idx(last, 1))
	all := GP8()
	VPTEST(wrong, wrong)
	SETEQ(all)
	Store(all, ReturnIndex(0))
	asm.Finish()
}
