// Command wavefront writes the assembly of package wavefront.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

func main() {
	slideAVX2()
	wavefrontsAVX2()
	firstWavefrontsAVX512()
	asm.Write("wavefront")
}

const unreached = -1 << 30

// wavefrontsAVX2 takes each diagonal one edit further and slides it, wavefront after wavefront. It tries
// the far corner's diagonal first, which spares it the last wavefront: a third of the work on a short read.
func wavefrontsAVX2() {
	asm.Routine("wavefrontsAVX2", "func(query, target *byte, old *int32, rows, cols, cost, until, before int) (reached, furthest int)")
	query, old, cost, furthest := asm.Pointer("query"), asm.Pointer("old"), asm.Argument("cost"), asm.Argument("before")
	target, next, room, row, end, count := asm.Pointer("target"), Mem{Base: GP64()}, GP64(), GP64(), GP64(), GP64()
	pad := func() {
		MOVL(I32(unreached), next)
		MOVL(I32(unreached), next.Offset(4))
		ADDQ(U8(8), next.Base)
	}
	edit := func(from Mem) {
		further := func(neighbour Mem) {
			CMPL(row.As32(), neighbour)
			CMOVLLT(neighbour, row.As32())
		}
		MOVL(from.Offset(4), row.As32())
		further(from.Offset(8))
		INCL(row.As32())
		further(from)
		MOVLQSX(row.As32(), row)
	}

	// On the far corner's diagonal, home, any row from goal on slides to that corner.
	home, goal := AllocLocal(8), AllocLocal(8)
	MOVQ(asm.InPlace("rows"), row)
	MOVQ(asm.InPlace("cols"), room)
	SUBQ(row, room)
	MOVQ(room, home)
	ADDQ(room, target.Base)
	XORQ(end, end)
	NEGQ(room)
	greatest(room, end)
	slideUp(query, target, row, end)
	MOVQ(row, goal)
	LEAQ(old.Idx(cost, 8).Offset(20), next.Base)

	Label("wavefront")
	INCQ(cost)
	pad()
	LEAQ(Mem{Base: cost, Disp: 1}.Idx(cost, 1), count)
	MOVQ(home, end)
	ADDQ(cost, end)
	CMPQ(end, count)
	JCC(LabelRef("whole"))
	edit(old.Idx(end, 4))
	CMPQ(row, goal)
	JGE(LabelRef("arrived"))
	Label("whole")
	MOVQ(asm.InPlace("target"), target.Base)
	SUBQ(cost, target.Base)
	// room is the last row of a diagonal if the target ends first.
	MOVQ(asm.InPlace("cols"), room)
	ADDQ(cost, room)

	Label("diagonal")
	edit(old)
	MOVQ(asm.InPlace("rows"), end)
	asm.Least(room, end)
	asm.Least(end, row)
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
	CMPQ(cost, asm.InPlace("until"))
	JLT(LabelRef("wavefront"))
	JMP(LabelRef("done"))

	Label("arrived")
	MOVQ(asm.InPlace("rows"), furthest)
	MOVL(furthest.(reg.GPVirtual).As32(), next.Idx(end, 4))
	Label("done")
	Store(cost, ReturnIndex(0))
	Store(furthest, ReturnIndex(1))
	asm.Finish()
}

// firstWavefrontsAVX512 has a lane for each of the diagonals from -7 to 8. It marks all their
// mismatches first, so that a wavefront takes no branch that depends on the letters.
func firstWavefrontsAVX512() {
	const lastCost, maxWords = 7, 16
	diagonals := asm.Quadwords("diagonals", 8, func(i int) uint64 { return uint64(uint32(2*i-lastCost)) | uint64(uint32(2*i+1-lastCost))<<32 })
	asm.Routine("firstWavefrontsAVX512", "func(query, target *byte, wavefronts *int32, rows, cols, until int) (reached, furthest int)")
	query, target, wavefront, rows, cols := asm.Pointer("query"), asm.Pointer("target"), asm.Pointer("wavefronts"), asm.Argument("rows"), asm.Argument("cols")
	mismatches, at, value := asm.AlignedScratch(64*maxWords), GP64(), GP64()
	row, end, shifts, none, ones, step, last := asm.ZMMAt(0), asm.ZMMAt(1), asm.ZMMAt(2), asm.ZMMAt(3), asm.ZMMAt(4), asm.ZMMAt(5), asm.ZMMAt(6)
	x, y, first, next, planes := asm.ZMMAt(7), asm.ZMMAt(8), asm.ZMMAt(9), asm.ZMMAt(10), [2]Op{asm.ZMMAt(11), asm.ZMMAt(12)}
	spread := func(n int, into Op) {
		MOVQ(I32(n), value)
		VPBROADCASTD(value.As32(), into)
	}
	plane := func(codes Mem, bit int, into Op) {
		VMOVDQU(codes, y.AsY())
		VPSLLW(U8(7-bit), y.AsY(), y.AsY())
		VPMOVMSKB(y.AsY(), value.As32())
		VPBROADCASTD(value.As32(), into)
	}
	spread(8, shifts)
	VPADDD(diagonals, shifts, shifts)
	for bit, into := range planes {
		plane(target.Offset(-8), bit, into)
	}
	XORQ(at, at)
	Label("mark")
	for bit, before := range planes {
		plane(target.Idx(at, 1).Offset(24), bit, next)
		VPSHRDVD(shifts, next, before)
		plane(query.Idx(at, 1), bit, first)
		if bit == 0 {
			VPXORD(before, first, x)
		} else {
			VPTERNLOGD(asm.Truth(asm.InA|(asm.InB^asm.InC)), before, first, x)
		}
		VMOVDQA64(next, before)
	}
	VMOVDQA64(x, mismatches.Idx(at, 2))
	ADDQ(U8(32), at)
	CMPQ(at, rows)
	JLT(LabelRef("mark"))

	// lanes has a bit for each diagonal of the wavefront, and home that of the far corner, if any.
	cost, lanes, home := GP64(), GP64(), GP64()
	spread(unreached, none)
	spread(32, step)
	spread(-1, ones)
	for i := range 6 {
		VMOVDQU64(none, wavefront.Offset(12+64*i))
	}
	VPBROADCASTD(rows.(reg.GPVirtual).As32(), last)
	VPBROADCASTD(cols.(reg.GPVirtual).As32(), end)
	VPSUBD(diagonals, end, end)
	VPCMPEQD(last, end, asm.Masks[3])
	VPMINSD(last, end, end)
	XORQ(cost, cost)
	MOVL(U32(1<<lastCost), lanes.As32())
	KMOVW(lanes.As32(), asm.Masks[0])
	VMOVDQA64(none, row)
	VPXORD(row, row, asm.Masks[0], row)
	ADDQ(I8(4*(5-lastCost)), wavefront.Base)

	Label("wavefront")
	// first is the row that a word starts at, and next the first mismatch found so far.
	VPXORD(first, first, first)
	VMOVDQA64(end, next)
	XORQ(at, at)
	Label("word")
	VPSUBUSW(first, row, x)
	VPSLLVD(x, ones, x)
	VPANDD(mismatches.Idx(at, 2), x, x)
	VPTESTMD(x, x, asm.Masks[1])
	VPADDD(ones, x, y)
	VPANDND(y, x, x)
	VPOPCNTD(x, x)
	VPADDD(first, x, x)
	VPMINSD(x, next, asm.Masks[1], next)
	VPADDD(step, first, first)
	ADDQ(U8(32), at)
	CMPQ(at, rows)
	JLT(LabelRef("word"))
	VPCMPD(U8(6), ones, row, asm.Masks[1])
	VMOVDQA32(next, asm.Masks[1], row)
	KMOVW(lanes.As32(), asm.Masks[0])
	VMOVDQU32(row, asm.Masks[0], wavefront)
	VPCMPEQD(last, row, asm.Masks[3], asm.Masks[1])
	KMOVW(asm.Masks[1], home.As32())
	TESTL(home.As32(), home.As32())
	JNZ(LabelRef("arrived"))
	CMPQ(cost, asm.InPlace("until"))
	JGE(LabelRef("short"))
	LEAQ(wavefront.Idx(cost, 8).Offset(24), wavefront.Base)
	INCQ(cost)
	LEAQ(Mem{Base: lanes}.Idx(lanes, 1), value)
	ORQ(lanes, value)
	SHRQ(U8(1), lanes)
	ORQ(value, lanes)
	VALIGND(U8(1), row, none, x)
	VALIGND(U8(15), none, row, y)
	VPMAXSD(x, row, row)
	VPSUBD(ones, row, row)
	VPMAXSD(y, row, row)
	VPMINSD(end, row, row)
	JMP(LabelRef("wavefront"))

	Label("short")
	for _, apart := range []U8{8, 4, 2, 1} {
		VALIGND(apart, row, row, x)
		VPMAXSD(x, row, row)
	}
	VMOVD(row.AsX(), rows.(reg.GPVirtual).As32())
	Label("arrived")
	Store(cost, ReturnIndex(0))
	Store(rows, ReturnIndex(1))
	asm.Finish()
}
