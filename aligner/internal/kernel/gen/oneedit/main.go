// Command oneedit writes the amd64 assembly of package oneedit, whose Match is its twin.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// shifts returns a byte argument in every lane: as it is, halved and doubled.
func shifts(name string) (lanes [3]reg.VecVirtual) {
	lanes = [3]reg.VecVirtual{YMM(), YMM(), YMM()}
	VMOVD(Load(Param(name), GP32()), lanes[0].AsX())
	VPSRLD(U8(1), lanes[0].AsX(), lanes[1].AsX())
	VPBROADCASTB(lanes[0].AsX(), lanes[0])
	VPBROADCASTB(lanes[1].AsX(), lanes[1])
	VPADDB(lanes[0], lanes[0], lanes[2])
	return lanes
}

func main() {
	ConstraintExpr("amd64,!noasm")
	TEXT("matchAVX2", NOSPLIT, "func(wantLow, wantHigh, letters uint32, low, high *byte, found *uint64, words int)")
	Pragma("noescape")
	wantLow, wantHigh, letters, zero := shifts("wantLow"), shifts("wantHigh"), shifts("letters"), YMM()
	pointer := func(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }
	low, high, found, words := pointer("low"), pointer("high"), pointer("found"), Load(Param("words"), GP64())
	VPXOR(zero, zero, zero)
	Label("word")
	for half := range 2 {
		a, b, from, bits := YMM(), YMM(), YMM(), GP32()
		VMOVDQU(low.Offset(32*half), a)
		VMOVDQU(high.Offset(32*half), b)
		unequal := func(shift int) reg.VecVirtual {
			x, y := YMM(), YMM()
			VPXOR(a, wantLow[shift], x)
			VPXOR(b, wantHigh[shift], y)
			VPOR(y, x, x)
			VPAND(letters[shift], x, x)
			return x
		}
		least := unequal(0)
		VPSUBB(least, zero, from)
		VPOR(least, from, from)
		inserted := unequal(1)
		VPAND(from, inserted, inserted)
		VPADDB(from, from, from)
		VPAND(from, least, least)
		VPMINUB(inserted, least, least)
		deleted := unequal(2)
		VPAND(from, deleted, deleted)
		VPMINUB(deleted, least, least)
		VPCMPEQB(zero, least, least)
		VPMOVMSKB(least, bits)
		MOVL(bits, found.Offset(4*half))
	}
	ADDQ(U8(64), low.Base)
	ADDQ(U8(64), high.Base)
	ADDQ(U8(8), found.Base)
	DECQ(words)
	JNZ(LabelRef("word"))
	VZEROUPPER()
	RET()
	Generate()
}
