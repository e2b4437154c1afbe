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
	seedAVX2()
	asm.Write("shortseed")
}

// seedAVX2 compares a seed with 256 diagonals at once.
func seedAVX2() {
	asm.Routine("seedAVX2", "func(planes *byte, letters *int, open, saved, next, terms *byte, bins, rise int) int")
	var planes [length]Mem
	letters := asm.Pointer("letters")
	for i := range planes {
		planes[i] = asm.Pointer("planes")
		ADDQ(letters.Offset(8*i), planes[i].Base)
	}
	open, saved, next, bins, bin := asm.Pointer("open"), asm.Pointer("saved"), asm.Pointer("next"), asm.Argument("bins"), GP64()
	spread := func(value Mem) reg.VecVirtual {
		vector := YMM()
		VPBROADCASTB(value, vector)
		return vector
	}
	terms, rise, zero, most := asm.Pointer("terms"), spread(asm.InPlace("rise")), YMM(), YMM()
	ifExact, ifNear, ifLeft, ifRight := spread(terms), spread(terms.Offset(1)), spread(terms.Offset(2)), spread(terms.Offset(3))
	VPSUBB(ifNear, ifExact, ifExact)
	VPADDB(rise, ifRight, ifRight)
	VPXOR(zero, zero, zero)
	VPXOR(most, most, most)
	XORQ(bin, bin)

	Label("vector")
	exact, near, equal := YMM(), YMM(), YMM()
	VMOVDQU(open.Idx(bin, 1), near)
	VPAND(planes[0].Idx(bin, 1), near, exact)
	for _, plane := range planes[1:] {
		VMOVDQU(plane.Idx(bin, 1), equal)
		VPAND(equal, near, near)
		VPOR(exact, near, near)
		VPAND(equal, exact, exact)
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
		VPANDN(value, unless, equal)
		VPADDB(equal, into, into)
	}
	best, leftwards := from(1, rise), from(2, rise)
	gain(ifNear, near, best)
	gain(ifExact, exact, best)
	gain(ifLeft, near, leftwards)
	VPMAXUB(leftwards, best, best)
	VPMAXUB(from(0, ifRight), best, best)
	VMOVDQU(best, next.Idx(bin, 1).Offset(1))
	VPMAXUB(best, most, most)
	ADDQ(U8(32), bin)
	CMPQ(bin, bins)
	JLT(LabelRef("vector"))

	half, result := XMM(), GP64()
	VEXTRACTI128(U8(1), most, half)
	for _, bytes := range []U8{8, 4, 2, 1} {
		VPMAXUB(half, most.AsX(), most.AsX())
		VPSRLDQ(bytes, most.AsX(), half)
	}
	VPMAXUB(half, most.AsX(), most.AsX())
	VPEXTRB(U8(0), most.AsX(), result.As32())
	Store(result, ReturnIndex(0))
	asm.Finish()
}
