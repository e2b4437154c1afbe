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
	routine("slideAVX2", "func(query, target *byte, wavefront *int32, count, diagonal, rows, cols int) int")
	query, target, wavefront := pointer("query"), pointer("target"), pointer("wavefront")
	count, diagonal, rows, room := argument("count"), argument("diagonal"), argument("rows"), argument("cols")
	furthest, row, end := GP64(), GP64(), GP64()
	XORQ(furthest, furthest)
	ADDQ(diagonal, target.Base)
	SUBQ(diagonal, room)

	Label("diagonal")
	MOVLQSX(wavefront, row)
	TESTQ(row, row)
	JS(LabelRef("next"))
	MOVQ(rows, end)
	least(room, end)
	slideDown(query, target, row, end)
	MOVL(row.As32(), wavefront)
	greatest(row, furthest)
	Label("next")
	ADDQ(U8(4), wavefront.Base)
	INCQ(target.Base)
	DECQ(room)
	DECQ(count)
	JNZ(LabelRef("diagonal"))
	Store(furthest, ReturnIndex(0))
	finish()
}
