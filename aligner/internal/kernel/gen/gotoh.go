package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// The rows of a Gotoh state, and its constants, in the order of package kernel.
const (
	laneH = iota
	laneF1
	laneF2
	laneDiagonal
	laneE1
	laneE2
	laneQuery
	laneFloor
	laneBest
	laneMatch
	laneMismatch
	laneOpen1
	laneOpen2
	laneExtend2
	laneFloorStep
	laneGate
)

// gotoh is one variant of the affine kernel. It works on four registers: 64
// rows with AVX-512 (wide) and 32 with AVX2.
type gotoh struct{ wide, twoPiece, table, local bool }

func (g gotoh) name() string {
	when := func(on bool, word string) string {
		if on {
			return word
		}
		return ""
	}
	return "gotoh" + when(g.twoPiece, "TwoPiece") + when(g.table, "Table") + when(g.local, "Local") +
		when(g.wide, "AVX512") + when(!g.wide, "AVX2")
}

func (g gotoh) size() int {
	if g.wide {
		return 64
	}
	return 32
}

func (g gotoh) register(number int) Op { return vector(uint(g.size()), number) }

func (g gotoh) move(from, to Op) { moveVector(g.size(), from, to) }

// fromAbove gives each lane of out the value of the next lane up.
func (g gotoh) fromAbove(next, own, out, spare Op) {
	_, fromStream := next.(Mem)
	switch {
	case fromStream:
		VPBROADCASTD(next, spare)
		g.fromAbove(spare, own, out, spare)
	case g.wide:
		VALIGND(U8(1), own, next, out)
	default:
		VPERM2I128(U8(0x21), next, own, spare)
		VPALIGNR(U8(4), own, spare, out)
	}
}

// gotohOperands are what one step works on.
type gotohOperands struct {
	gotoh
	state, costs, columns, trace Mem
	// streams hold H, F1 and F2 of the row above, by column.
	streams [3]Mem
	// resident counts the rows of the state that live in registers.
	resident int
}

func (o gotohOperands) lanes(row, r int) Op {
	if row < o.resident {
		return o.register(4 + 4*row + r)
	}
	return o.state.Offset(256*row + o.size()*r)
}

// above returns where the lane past register r of a row is found.
func (o gotohOperands) above(row, r int) Op {
	if r == 3 {
		return o.streams[row].Offset(4*o.size() - 4)
	}
	return o.lanes(row, r+1)
}

// substitute leaves in out the score of entering each cell diagonally.
func (o gotohOperands) substitute(r int, out, index, spare Op) {
	o.move(o.columns.Offset(o.size()*r), index)
	switch {
	case o.table && o.wide:
		VPADDD(o.lanes(laneQuery, r), index, index)
		KXNORW(masks[1], masks[1], masks[0])
		VPXORD(out, out, out)
		VPGATHERDD(o.costs.Idx(zmm(2), 4), masks[0], out)
	case o.table:
		VPADDD(o.lanes(laneQuery, r), index, index)
		VPCMPEQD(spare, spare, spare)
		VPXOR(out, out, out)
		VPGATHERDD(spare, o.costs.Idx(ymm(2), 4), out)
	case o.wide:
		VPCMPEQD(o.lanes(laneQuery, r), index, masks[0])
		o.move(o.lanes(laneMismatch, 0), out)
		VMOVDQU32(o.lanes(laneMatch, 0), masks[0], out)
	default:
		VPCMPEQD(o.lanes(laneQuery, r), index, index)
		o.move(o.lanes(laneMismatch, 0), out)
		VPBLENDVB(index, o.lanes(laneMatch, 0), out, out)
	}
	VPADDD(o.lanes(laneDiagonal, r), out, out)
}

func (o gotohOperands) step(r int) {
	best, up, gap, spare := o.register(0), o.register(1), o.register(2), o.register(3)
	h := o.lanes(laneH, r)
	o.substitute(r, best, gap, spare)
	o.fromAbove(o.above(laneH, r), h, up, spare)
	o.move(up, o.lanes(laneDiagonal, r))
	if o.local {
		o.move(o.lanes(laneFloor, r), gap)
		VPADDD(o.lanes(laneFloorStep, 0), gap, gap)
		o.move(gap, o.lanes(laneFloor, r))
		VPADDD(o.lanes(laneGate, 0), gap, gap)
		VPMINSD(gap, best, best)
	}
	piece := func(rowE, rowF, rowOpen int, out Op) {
		f := o.lanes(rowF, r)
		o.fromAbove(o.above(rowF, r), f, f, spare)
		VPMINSD(up, f, f)
		VPMINSD(o.lanes(rowE, r), h, gap)
		if rowF == laneF2 {
			VPADDD(o.lanes(laneExtend2, 0), f, f)
			VPADDD(o.lanes(laneExtend2, 0), gap, gap)
		}
		o.move(gap, o.lanes(rowE, r))
		VPMINSD(f, gap, gap)
		VPADDD(o.lanes(rowOpen, 0), gap, gap)
		VPMINSD(gap, best, out)
	}
	if o.twoPiece {
		piece(laneE2, laneF2, laneOpen2, best)
	}
	piece(laneE1, laneF1, laneOpen1, h)
	o.move(h, o.trace.Offset(o.size()*r))
	if o.local {
		VPSUBD(o.lanes(laneFloor, r), h, gap)
		VPMINSD(o.lanes(laneBest, r), gap, gap)
		o.move(gap, o.lanes(laneBest, r))
	}
}

func (g gotoh) emit() {
	routine(g.name(), "func(state, costs, columns, h, f1, f2, trace *int32, stride, lastSlot, steps int)")
	o := gotohOperands{
		gotoh: g, state: pointer("state"), costs: pointer("costs"), columns: pointer("columns"), trace: pointer("trace"),
		streams:  [3]Mem{pointer("h"), pointer("f1"), pointer("f2")},
		resident: laneDiagonal,
	}
	if g.wide {
		o.resident = laneFloor
	}
	stride, lastSlot, steps := argument("stride"), argument("lastSlot"), argument("steps")
	for i := range 4 * o.resident {
		g.move(o.state.Offset(256*(i/4)+g.size()*(i%4)), o.lanes(i/4, i%4))
	}

	Label("step")
	for r := range 4 {
		o.step(r)
	}
	last := GP32()
	MOVL(o.trace.Idx(lastSlot, 4), last)
	MOVL(last, o.streams[laneH].Idx(lastSlot, 4))
	VMOVD(vector(16, 4+4*laneF1), o.streams[laneF1])
	if g.twoPiece {
		VMOVD(vector(16, 4+4*laneF2), o.streams[laneF2])
	}
	for _, cursor := range append(o.streams[:], o.columns) {
		ADDQ(U8(4), cursor.Base)
	}
	ADDQ(stride, o.trace.Base)
	DECQ(steps)
	JNZ(LabelRef("step"))

	for i := range 4 * o.resident {
		g.move(o.lanes(i/4, i%4), o.state.Offset(256*(i/4)+g.size()*(i%4)))
	}
	finish()
}
