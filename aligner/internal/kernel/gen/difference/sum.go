package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// sumAVX2 adds up a whole number of vectors of signed bytes, each raised by 128.
func sumAVX2() {
	signBits := asm.Quadwords("signBits", 1, func(int) uint64 { return 0x80 * asm.EveryByte })
	asm.Routine("sumAVX2", "func(values *byte, count int) int")
	values, count, result := asm.Pointer("values"), asm.Argument("count"), GP64()
	signs, zero, sums, next := YMM(), YMM(), YMM(), YMM()
	VPBROADCASTQ(signBits, signs)
	VPXOR(zero, zero, zero)
	VPXOR(sums, sums, sums)
	Label("vector")
	VPXOR(values.Idx(count, 1).Offset(-32), signs, next)
	VPSADBW(zero, next, next)
	VPADDQ(next, sums, sums)
	SUBQ(U8(32), count)
	JNZ(LabelRef("vector"))
	VEXTRACTI128(U8(1), sums, next.AsX())
	VPADDQ(next.AsX(), sums.AsX(), sums.AsX())
	VPSRLDQ(U8(8), sums.AsX(), next.AsX())
	VPADDQ(next.AsX(), sums.AsX(), sums.AsX())
	VMOVQ(sums.AsX(), result)
	Store(result, ReturnIndex(0))
	asm.Finish()
}
