package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// myersWordBMI is scalar. With ANDN and shifts by any register it needs a little
// over half the instructions of its twin.
func myersWordBMI() {
	routine("myersWordBMI", "func(state *[2]uint64, matches *[4][2]uint64, columns *byte, steps *[2]uint64, count int) (level uint64)")
	state, matches, columns, steps := pointer("state"), pointer("matches"), pointer("columns"), pointer("steps")
	pv, mv, level, j, left := GP64(), GP64(), GP64(), GP64(), GP64()
	x, same, notPH := GP64(), GP64(), GP64()
	MOVQ(state, pv)
	MOVQ(state.Offset(8), mv)
	XORQ(level, level)
	XORQ(j, j)
	MOVQ(U32(63), left)

	Label("column")
	MOVBQZX(columns.Idx(j, 1), same)
	ANDL(U8(3), same.As32())
	ADDQ(same, same)
	SHRXQ(j, matches.Idx(same, 8), x)
	SHLXQ(left, matches.Offset(8).Idx(same, 8), same)
	ADDQ(same, same)
	ORQ(same, x)
	MOVQ(x, same)
	ANDQ(pv, same)
	ORQ(mv, x)
	ADDQ(pv, same)
	MOVQ(x, notPH)
	ORQ(pv, notPH)
	ORQ(same, notPH)
	XORQ(pv, same)
	ORQ(x, same)
	ANDNQ(notPH, mv, notPH)
	MOVQ(same, steps)
	ANDQ(same, pv)
	MOVQ(same, x)
	SHRQ(U8(1), same)
	ANDNQ(same, notPH, mv)
	ANDNQ(notPH, same, same)
	ORQ(same, pv)
	MOVQ(pv, steps.Offset(8))
	ANDL(U32(1<<30), x.As32())
	ADDQ(x, level)
	ADDQ(U8(16), steps.Base)
	DECQ(left)
	INCQ(j)
	CMPQ(j, inPlace("count"))
	JLT(LabelRef("column"))

	MOVQ(pv, state)
	MOVQ(mv, state.Offset(8))
	Store(level, ReturnIndex(0))
	RET()
}
