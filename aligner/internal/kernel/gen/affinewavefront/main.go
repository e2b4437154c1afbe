// Command affinewavefront writes the assembly of package affinewavefront.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// The words of a Step, in order.
const (
	lo = iota
	hi
	anyPath
	paired
	_
	pieces
	gaps
)

const lanes = 8

func broadcast(value reg.GPVirtual) reg.VecVirtual {
	vector := YMM()
	VMOVD(value.As32(), vector.AsX())
	VPBROADCASTD(vector.AsX(), vector)
	return vector
}

func main() {
	ramp := GLOBL("ramp", RODATA|NOPTR)
	for lane := range lanes {
		DATA(4*lane, U32(lane))
	}

	TEXT("takeAVX2", NOSPLIT, "func(step *int, rows, room int)")
	Pragma("noescape")
	step, rows, room, i := Mem{Base: Load(Param("step"), GP64())}, GP64(), GP64(), GP64()
	Load(Param("rows"), rows)
	Load(Param("room"), room)
	MOVQ(step.Offset(8*lo), i)
	lastRow, minusOne := broadcast(rows), YMM()
	VPCMPEQD(lastRow, lastRow, minusOne)

	Label("vector")
	left := GP64()
	MOVQ(room, left)
	SUBQ(i, left)
	limit := broadcast(left)
	VPSUBD(ramp, limit, limit)
	VPMINSD(lastRow, limit, limit)
	entries := func(word, shift int) Mem {
		front := GP64()
		MOVQ(step.Offset(8*word), front)
		return Mem{Base: front, Index: i, Scale: 4, Disp: 4 * shift}
	}
	// reach returns the further of two fronts, moved over by shift, and down unless that is a deletion.
	reach := func(word, shift int) reg.VecVirtual {
		row, beyond := YMM(), YMM()
		VMOVDQU(entries(word, shift), row)
		VPMAXSD(entries(word+1, shift), row, row)
		if shift >= 0 {
			VPSUBD(minusOne, row, row)
		}
		VPCMPGTD(limit, row, beyond)
		VPSLLD(U8(30), beyond, beyond)
		VPOR(beyond, row, row)
		return row
	}
	furthest := reach(paired, 0)
	for piece := range 2 {
		CMPQ(step.Offset(8*pieces), U8(piece))
		JEQ(LabelRef("store"))
		for side, shift := range []int{-1, 1} {
			word := gaps + 6*piece + 3*side
			row := reach(word, shift)
			VMOVDQU(row, entries(word+2, 0))
			VPMAXSD(row, furthest, furthest)
		}
	}
	Label("store")
	VMOVDQU(furthest, entries(anyPath, 0))
	ADDQ(U8(lanes), i)
	CMPQ(i, step.Offset(8*hi))
	JLT(LabelRef("vector"))
	VZEROUPPER()
	RET()
	asm.Write("affinewavefront")
}
