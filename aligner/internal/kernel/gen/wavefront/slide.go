package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// slideDown moves a row along its diagonal, which target is shifted by, but not past
// end. It compares 64 codes at once, so that all but the longest runs take no branch
// that depends on the letters.
func slideDown(query, target Mem, row, end reg.Register) {
	bits := GP64()
	Label("compare")
	asm.Differences(query.Idx(row, 1), target.Idx(row, 1), bits)
	JNZ(LabelRef("differ"))
	ADDQ(U8(64), row)
	CMPQ(row, end)
	JLT(LabelRef("compare"))
	Label("differ")
	TZCNTQ(bits, bits)
	ADDQ(bits, row)
	asm.Least(end, row)
}

// slideUp is slideDown towards the first row.
func slideUp(query, target Mem, row, end reg.Register) {
	bits := GP64()
	Label("compareBefore")
	asm.Differences(query.Idx(row, 1).Offset(-64), target.Idx(row, 1).Offset(-64), bits)
	JNZ(LabelRef("differBefore"))
	SUBQ(U8(64), row)
	CMPQ(row, end)
	JGT(LabelRef("compareBefore"))
	Label("differBefore")
	LZCNTQ(bits, bits)
	SUBQ(bits, row)
	greatest(end, row)
}

func greatest(value Op, into reg.Register) {
	CMPQ(into, value)
	CMOVQLT(value, into)
}

func slideAVX2() {
	asm.Routine("slideAVX2", "func(query, target *byte, wavefront *int32, count, diagonal, rows, cols int) int")
	query, target, wavefront := asm.Pointer("query"), asm.Pointer("target"), asm.Pointer("wavefront")
	count, diagonal, rows, room := asm.Argument("count"), asm.Argument("diagonal"), asm.Argument("rows"), asm.Argument("cols")
	furthest, row, end := GP64(), GP64(), GP64()
	XORQ(furthest, furthest)
	ADDQ(diagonal, target.Base)
	SUBQ(diagonal, room)

	Label("diagonal")
	MOVLQSX(wavefront, row)
	TESTQ(row, row)
	JS(LabelRef("next"))
	MOVQ(rows, end)
	asm.Least(room, end)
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
	asm.Finish()
}
