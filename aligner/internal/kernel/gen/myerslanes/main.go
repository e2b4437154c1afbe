// Command myerslanes writes the assembly of package myerslanes.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// A Values is four vectors, and these are the places of those in a Strip.
const (
	vectors, vectorBytes = 4, 32
	valuesBytes          = vectors * vectorBytes

	plusAt, minusAt, costAt, leastAt, matchesAt = 0, 1, 2, 3, 4
	// quads is the number of Values in Block.Codes, which Block.Steps follows.
	quads = 4
)

func at(base Mem, values, vector int) Mem {
	return base.Offset(values*valuesBytes + vector*vectorBytes)
}

type lanes struct{ pv, mv, cost reg.VecVirtual }

func main() {
	TEXT("sweepAVX2", NOSPLIT, "func(strip, block, one *uint32) uint32")
	Pragma("noescape")
	strip, codes, one, steps := asm.Pointer("strip"), asm.Pointer("block"), asm.Pointer("one"), Mem{Base: GP64()}
	LEAQ(at(codes, quads, 0), steps.Base)

	var state [vectors]lanes
	highest := YMM()
	VPCMPEQD(highest, highest, highest)
	for v := range state {
		state[v] = lanes{YMM(), YMM(), YMM()}
		VMOVDQU(highest, at(strip, leastAt, v))
		VMOVDQU(at(strip, plusAt, v), state[v].pv)
		VMOVDQU(at(strip, minusAt, v), state[v].mv)
		VMOVDQU(at(strip, costAt, v), state[v].cost)
	}
	left := GP64()
	MOVQ(U32(quads), left)
	Label("quad")
	for col := range 4 {
		for v, l := range state {
			// A load that starts col bytes late has that column's codes in the low bits.
			l.step(at(codes, 0, v).Offset(col), at(strip, matchesAt, 0), at(steps, 2*col, v), at(steps, 2*col+1, v), at(strip, leastAt, v), one)
		}
	}
	ADDQ(U32(valuesBytes), codes.Base)
	ADDQ(U32(8*valuesBytes), steps.Base)
	DECQ(left)
	JNE(LabelRef("quad"))

	for v, l := range state {
		VMOVDQU(l.pv, at(strip, plusAt, v))
		VMOVDQU(l.mv, at(strip, minusAt, v))
		VMOVDQU(l.cost, at(strip, costAt, v))
	}
	Store(leastOf(strip), ReturnIndex(0))
	VZEROUPPER()
	RET()
	asm.Write("myerslanes")
}

// step takes one vector of lanes through a column.
func (l lanes) step(codes, matches, notPlus, minus, least, one Mem) {
	eq, xv, mh, notPH := YMM(), YMM(), YMM(), YMM()
	VMOVDQU(codes, eq)
	VPERMD(matches, eq, eq)
	VPOR(l.mv, eq, xv)
	VPOR(minus, eq, eq)
	VPAND(l.pv, eq, mh)
	VPADDD(l.pv, mh, mh)
	VPOR(l.pv, eq, notPH)
	VPOR(mh, notPH, notPH)
	VPANDN(notPH, l.mv, notPH)
	VPANDN(mh, eq, mh)
	VPANDN(l.pv, mh, mh)

	// The bits that leave the strip borrow the registers of pv and mv.
	for _, h := range []struct {
		bits, out reg.VecVirtual
		in        Mem
	}{{notPH, l.pv, notPlus}, {mh, l.mv, minus}} {
		VPSRLD(U8(31), h.bits, h.out)
		VPADDD(h.bits, h.bits, h.bits)
		VPOR(h.in, h.bits, h.bits)
		VMOVDQU(h.out, h.in)
		VPSUBD(h.out, l.cost, l.cost)
	}
	VPADDD(one, l.cost, l.cost)
	VPMINUD(least, l.cost, eq)
	VMOVDQU(eq, least)

	VPANDN(notPH, xv, l.pv)
	VPOR(mh, l.pv, l.pv)
	VPANDN(xv, notPH, l.mv)
}

func leastOf(strip Mem) reg.Register {
	all, other, least := YMM(), XMM(), GP32()
	VMOVDQU(at(strip, leastAt, 0), all)
	for v := 1; v < vectors; v++ {
		VPMINUD(at(strip, leastAt, v), all, all)
	}
	VEXTRACTI128(U8(1), all, other)
	VPMINUD(other, all.AsX(), all.AsX())
	for _, order := range []U8{0b01001110, 0b10110001} {
		VPSHUFD(order, all.AsX(), other)
		VPMINUD(other, all.AsX(), all.AsX())
	}
	VMOVD(all.AsX(), least)
	return least
}
