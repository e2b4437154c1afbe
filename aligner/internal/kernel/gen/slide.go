package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// differences leaves in out a bit for each of 64 codes at which a and b differ.
func differences(a, b Mem, out reg.GPVirtual) {
	high := GP64()
	for half, bits := range []reg.GPVirtual{out, high} {
		VMOVDQU(a.Offset(32*half), ymm(0))
		VPCMPEQB(b.Offset(32*half), ymm(0), ymm(0))
		VPMOVMSKB(ymm(0), bits.As32())
	}
	SHLQ(U8(32), high)
	ORQ(high, out)
	XORQ(I8(-1), out)
}

// slideDown moves a row along its diagonal, which target is shifted by, but not past
// end. It compares 64 codes at once, so that all but the longest runs take no branch
// that depends on the letters.
func slideDown(query, target Mem, row, end reg.Register) {
	bits := GP64()
	Label("compare")
	differences(query.Idx(row, 1), target.Idx(row, 1), bits)
	JNZ(LabelRef("differ"))
	ADDQ(U8(64), row)
	CMPQ(row, end)
	JLT(LabelRef("compare"))
	Label("differ")
	TZCNTQ(bits, bits)
	ADDQ(bits, row)
	least(end, row)
}

func least(value Op, into reg.Register) {
	CMPQ(into, value)
	CMOVQGT(value, into)
}

func greatest(value Op, into reg.Register) {
	CMPQ(into, value)
	CMOVQLT(value, into)
}

func slideAVX2() {
	routine("slideAVX2", "func(query, target *byte, front *int32, count, diagonal, rows, cols int) int")
	query, target, front := pointer("query"), pointer("target"), pointer("front")
	count, diagonal, rows, room := argument("count"), argument("diagonal"), argument("rows"), argument("cols")
	furthest, row, end := GP64(), GP64(), GP64()
	XORQ(furthest, furthest)
	ADDQ(diagonal, target.Base)
	SUBQ(diagonal, room)

	Label("diagonal")
	MOVLQSX(front, row)
	TESTQ(row, row)
	JS(LabelRef("next"))
	MOVQ(rows, end)
	least(room, end)
	slideDown(query, target, row, end)
	MOVL(row.As32(), front)
	greatest(row, furthest)
	Label("next")
	ADDQ(U8(4), front.Base)
	INCQ(target.Base)
	DECQ(room)
	DECQ(count)
	JNZ(LabelRef("diagonal"))
	Store(furthest, ReturnIndex(0))
	finish()
}

// frontsAVX2 takes each diagonal one edit further and slides it, front after front.
func frontsAVX2() {
	const unreached = -1 << 30
	routine("frontsAVX2", "func(query, target *byte, old *int32, rows, cols, cost, until, before int) (reached, furthest int)")
	query, old, cost, furthest := pointer("query"), pointer("old"), argument("cost"), argument("before")
	target, next, room, row, end, arrival := Mem{Base: GP64()}, Mem{Base: GP64()}, GP64(), GP64(), GP64(), GP64()
	pad := func() {
		MOVL(I32(unreached), next)
		MOVL(I32(unreached), next.Offset(4))
		ADDQ(U8(8), next.Base)
	}
	LEAQ(old.Idx(cost, 8).Offset(20), next.Base)

	Label("front")
	INCQ(cost)
	pad()
	MOVQ(inPlace("target"), target.Base)
	SUBQ(cost, target.Base)
	// room is the last row of a diagonal if the target ends first.
	MOVQ(inPlace("cols"), room)
	ADDQ(cost, room)
	count := GP64()
	LEAQ(Mem{Base: cost, Disp: 1}.Idx(cost, 1), count)

	Label("diagonal")
	MOVLQSX(old.Offset(4), row)
	MOVLQSX(old.Offset(8), end)
	greatest(end, row)
	INCQ(row)
	MOVLQSX(old, end)
	greatest(end, row)
	MOVQ(inPlace("rows"), end)
	least(room, end)
	least(end, row)
	TESTQ(row, row)
	JS(LabelRef("store"))
	slideDown(query, target, row, end)
	greatest(row, furthest)
	Label("store")
	MOVL(row.As32(), next)
	ADDQ(U8(4), old.Base)
	ADDQ(U8(4), next.Base)
	INCQ(target.Base)
	DECQ(room)
	DECQ(count)
	JNZ(LabelRef("diagonal"))
	pad()
	ADDQ(U8(8), old.Base)

	// old is now the new front, in which the far corner's diagonal may be.
	MOVQ(inPlace("cols"), arrival)
	SUBQ(inPlace("rows"), arrival)
	ADDQ(cost, arrival)
	LEAQ(Mem{Base: cost}.Idx(cost, 1), end)
	CMPQ(arrival, end)
	JHI(LabelRef("short"))
	MOVLQSX(old.Idx(arrival, 4).Offset(8), row)
	CMPQ(row, inPlace("rows"))
	JEQ(LabelRef("done"))
	Label("short")
	CMPQ(cost, inPlace("until"))
	JLT(LabelRef("front"))
	Label("done")
	Store(cost, ReturnIndex(0))
	Store(furthest, ReturnIndex(1))
	finish()
}
