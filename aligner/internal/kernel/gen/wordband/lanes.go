package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// These are as in package wordband.
const lanes, block = 4, 16

// lanesAVX2 takes a word in each lane through count columns, a multiple of block. The lanes are so many
// columns apart. Each keeps the two bit planes of its rows, and shifts in those of the next.
func lanesAVX2() {
	asm.Routine("lanesAVX2", "func(rows, columns *byte, steps *[2]uint64, state *[2][4]uint64, apart, count int)")
	rows, columns, steps := newStrided("rows", 0), newStrided("columns", 0), newStrided("steps", 4)
	state, count := asm.Pointer("state"), asm.Argument("count")
	pv, mv, zero := YMM(), YMM(), YMM()
	VMOVDQU(state, pv)
	VMOVDQU(state.Offset(32), mv)
	VPXOR(zero, zero, zero)
	var planes [2]reg.VecVirtual
	for bit := range planes {
		planes[bit] = eachLane(func(lane int) reg.GPVirtual {
			first, second := YMM(), YMM()
			VMOVDQU(rows.at(lane), first)
			VMOVDQU(rows.at(lane).Offset(32), second)
			return joined(plane(first, bit), plane(second, bit))
		})
		// The first step shifts the last row in again.
		VPADDQ(planes[bit], planes[bit], planes[bit])
	}

	Label("block")
	// next has, for each plane, the bits of the rows that enter and then those of the columns, inverted.
	next := [2]reg.VecVirtual{eachLane(func(lane int) reg.GPVirtual {
		codes := YMM()
		VMOVDQU(rows.at(lane).Offset(63), codes.AsX())
		VINSERTI128(U8(1), columns.at(lane), codes, codes)
		low, high := plane(codes, 0), plane(codes, 1)
		XORL(U32(0xFFFF0000), low.As32())
		XORL(U32(0xFFFF0000), high.As32())
		return joined(low, high)
	}), YMM()}
	VPSRLQ(U8(32), next[0], next[1])
	for i := range block {
		equal, moved := [2]reg.VecVirtual{YMM(), YMM()}, YMM()
		for bit, rows := range planes {
			VPSRLQ(U8(1), rows, rows)
			VPSLLQ(U8(63-i), next[bit], moved)
			VPOR(moved, rows, rows)
			VPSLLQ(U8(63-block-i), next[bit], equal[bit])
			VPCMPGTQ(equal[bit], zero, equal[bit])
			VPXOR(rows, equal[bit], equal[bit])
		}
		VPAND(equal[1], equal[0], equal[0])
		same := cells(equal[0], pv, mv)
		for first, interleave := range []func(...Op){VPUNPCKLQDQ, VPUNPCKHQDQ} {
			interleave(pv, same, moved)
			VMOVDQU(moved.AsX(), steps.at(first).Offset(16*i))
			VEXTRACTI128(U8(1), moved, steps.at(first+2).Offset(16*i))
		}
	}
	ADDQ(U8(block), rows.Base)
	ADDQ(U8(block), columns.Base)
	ADDQ(U32(16*block), steps.Base)
	SUBQ(U8(block), count)
	JNZ(LabelRef("block"))
	VMOVDQU(pv, state)
	VMOVDQU(mv, state.Offset(32))
	asm.Finish()
}

// cells takes the state through a column, and returns the cells that equal their diagonal neighbours.
func cells(x, pv, mv reg.VecVirtual) (same reg.VecVirtual) {
	sum, same, notPH, moved := YMM(), YMM(), YMM(), YMM()
	VPAND(pv, x, sum)
	VPOR(mv, x, x)
	VPADDQ(pv, sum, sum)
	VPOR(pv, x, notPH)
	VPXOR(pv, sum, same)
	VPOR(sum, notPH, notPH)
	VPOR(x, same, same)
	VPANDN(notPH, mv, notPH)
	VPSRLQ(U8(1), same, moved)
	VPAND(same, pv, pv)
	VPANDN(moved, notPH, mv)
	VPANDN(notPH, moved, moved)
	VPOR(moved, pv, pv)
	return same
}

// strided is an array of which each lane has a part.
type strided struct {
	Mem
	one, three reg.Register
}

// newStrided takes the argument that points to elements of 2^sizeBits bytes.
func newStrided(name string, sizeBits U8) strided {
	s := strided{asm.Pointer(name), asm.Argument("apart"), GP64()}
	SHLQ(sizeBits, s.one)
	LEAQ(Mem{Base: s.one}.Idx(s.one, 2), s.three)
	return s
}

func (s strided) at(lane int) Mem {
	return [lanes]Mem{s.Mem, s.Idx(s.one, 1), s.Idx(s.one, 2), s.Idx(s.three, 1)}[lane]
}

// plane returns one bit of each of 32 codes.
func plane(codes reg.VecVirtual, bit int) reg.GPVirtual {
	shifted, bits := YMM(), GP64()
	VPSLLW(U8(7-bit), codes, shifted)
	VPMOVMSKB(shifted, bits.As32())
	return bits
}

func joined(low, high reg.GPVirtual) reg.GPVirtual {
	SHLQ(U8(32), high)
	ORQ(high, low)
	return low
}

func eachLane(word func(lane int) reg.GPVirtual) reg.VecVirtual {
	halves := [2]reg.VecVirtual{YMM(), YMM()}
	for i, half := range halves {
		VMOVQ(word(2*i), half.AsX())
		VPINSRQ(U8(1), word(2*i+1), half.AsX(), half.AsX())
	}
	VINSERTI128(U8(1), halves[1].AsX(), halves[0], halves[0])
	return halves[0]
}
