// Command shortseed writes the assembly of package shortseed.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

const length = 5

func main() {
	seedsAVX2()
	asm.Write("shortseed")
}

// seedsAVX2 compares each seed with 256 diagonals at once. It counts in its arguments, and swaps saved and next.
func seedsAVX2() {
	asm.Routine("seedsAVX2", "func(planes, codes, open, saved, next, terms, rises *byte, closed *uint32, count, row, stride, from, to int, before, jump byte)")
	open, saved, next, terms := asm.Pointer("open"), asm.Pointer("saved"), asm.Pointer("next"), asm.Pointer("terms")
	spread := func(value Mem) reg.VecVirtual {
		vector := YMM()
		VPBROADCASTB(value, vector)
		return vector
	}
	rise, jump, zero, most, riseAndRight := spread(asm.InPlace("before")), spread(asm.InPlace("jump")), YMM(), YMM(), YMM()
	ifExact, ifNear, ifLeft, ifRight := spread(terms), spread(terms.Offset(1)), spread(terms.Offset(2)), spread(terms.Offset(3))
	VPSUBB(ifNear, ifExact, ifExact)
	VPXOR(zero, zero, zero)

	Label("seed")
	planes, bin, closedByte, closedBit, mask := locatePlanes(), GP64(), GP64(), GP64(), GP64()
	MOVL(asm.Pointer("closed"), closedBit.As32())
	MOVQ(closedBit, closedByte)
	SHRQ(U8(3), closedByte)
	ANDL(U8(7), closedBit.As32())
	MOVL(U32(0xFF), mask.As32())
	BTRL(closedBit.As32(), mask.As32())
	MOVB(mask.As8(), open.Idx(closedByte, 1))
	VPADDB(rise, ifRight, riseAndRight)
	VPXOR(most, most, most)
	Load(Param("from"), bin)

	Label("vector")
	exact, near, spare := YMM(), YMM(), YMM()
	VMOVDQU(open.Idx(bin, 1), near)
	VPAND(planes[0].Idx(bin, 1), near, exact)
	for _, plane := range planes[1:] {
		VMOVDQU(plane.Idx(bin, 1), spare)
		VPAND(spare, near, near)
		VPOR(exact, near, near)
		VPAND(spare, exact, exact)
	}
	VPCMPEQB(zero, near, near)
	VPCMPEQB(zero, exact, exact)
	from := func(offset int, loss reg.VecVirtual) reg.VecVirtual {
		vector := YMM()
		VMOVDQU(saved.Idx(bin, 1).Offset(offset), vector)
		VPSUBUSB(loss, vector, vector)
		return vector
	}
	gain := func(value, unless, into reg.VecVirtual) {
		VPANDN(value, unless, spare)
		VPADDB(spare, into, into)
	}
	best, leftwards := from(1, rise), from(2, rise)
	gain(ifNear, near, best)
	gain(ifExact, exact, best)
	gain(ifLeft, near, leftwards)
	VPMAXUB(leftwards, best, best)
	VPMAXUB(from(0, riseAndRight), best, best)
	VMOVDQU(best, next.Idx(bin, 1).Offset(1))
	VPMAXUB(best, most, most)
	ADDQ(U8(32), bin)
	CMPQ(bin, asm.InPlace("to"))
	JLT(LabelRef("vector"))

	VEXTRACTI128(U8(1), most, spare.AsX())
	for _, bytes := range []U8{8, 4, 2, 1} {
		VPMAXUB(spare.AsX(), most.AsX(), most.AsX())
		VPSRLDQ(bytes, most.AsX(), spare.AsX())
	}
	VPMAXUB(spare.AsX(), most.AsX(), most.AsX())
	VPSUBUSB(jump.AsX(), most.AsX(), most.AsX())
	VPBROADCASTB(most.AsX(), rise)
	VPEXTRB(U8(0), most.AsX(), asm.Pointer("rises"))
	MOVB(U8(0xFF), open.Idx(closedByte, 1))
	XCHGQ(saved.Base, next.Base)
	ADDQ(U8(length), asm.InPlace("codes"))
	ADDQ(U8(length), asm.InPlace("row"))
	ADDQ(U8(4), asm.InPlace("closed"))
	INCQ(asm.InPlace("rises"))
	DECQ(asm.InPlace("count"))
	JNZ(LabelRef("seed"))
	asm.Finish()
}

// locatePlanes returns, for each letter of the seed, where the bits of its diagonals start.
func locatePlanes() (planes [length]Mem) {
	codes, row := asm.Pointer("codes"), asm.Argument("row")
	for i := range planes {
		at, part := GP64(), GP64()
		MOVBQZX(codes.Offset(i), at)
		ANDL(U8(3), at.As32())
		MOVQ(row, part)
		ANDL(U8(7), part.As32())
		LEAQ(Mem{Base: part}.Idx(at, 8), at)
		IMULQ(asm.InPlace("stride"), at)
		MOVQ(row, part)
		SHRQ(U8(3), part)
		ADDQ(asm.InPlace("planes"), at)
		ADDQ(part, at)
		INCQ(row)
		planes[i] = Mem{Base: at}
	}
	return planes
}
