package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// In an interleaved strip, consecutive words sit in the same lane of consecutive
// registers. A carry then changes lane once per step, not once per register,
// and the registers' dependency chains overlap.

// interleavedLetters holds the bits of the column letters, each spread over a lane.
// Register r meets the letters that register 0 met r steps before, so a ring of
// four serves them all.
type interleavedLetters struct {
	planes int
	ring   [4][]Op
	// columnsOf picks each lane's letter, bitTables spreads a bit of it, and
	// aboveThree finds the letters that two planes cannot tell apart.
	columnsOf, bitTables, aboveThree Mem
}

func newInterleavedLetters(planes int) interleavedLetters {
	suffix := fmt.Sprint(planes)
	l := interleavedLetters{planes: planes}
	l.columnsOf = asm.Quadwords("columnsOf"+suffix, 8, func(lane int) uint64 { return uint64(31-4*lane) * asm.EveryByte })
	l.bitTables = asm.Quadwords("bitTables"+suffix, 2*planes, func(i int) (table uint64) {
		for b := range 8 {
			table |= uint64((8*(i%2)+b)>>(i/2)&1) * 0xFF << (8 * b)
		}
		return table
	})
	if planes == 2 {
		l.aboveThree = asm.Quadwords("aboveThree", 1, func(int) uint64 { return 0xFC })
	}
	return l
}

// place puts the ring in registers if they suffice, and on the stack if not.
func (l *interleavedLetters) place() {
	var scratch Mem
	if l.planes > 2 {
		scratch = asm.AlignedScratch(4 * l.planes * 64)
	}
	for slot := range l.ring {
		for plane := range l.planes {
			var home Op = scratch.Offset(64 * (slot*l.planes + plane))
			if l.planes == 2 {
				home = asm.ZMMAt(16 + 2*slot + plane)
			}
			l.ring[slot] = append(l.ring[slot], home)
		}
	}
}

func (l *interleavedLetters) load(columns Mem, step int, codes, spare reg.VecPhysical) {
	VMOVDQU64(columns.Offset(step-31), codes.AsY())
	VMOVDQU64(l.columnsOf, spare)
	VPERMB(codes, spare, codes)
	for plane, home := range l.ring[step&3] {
		VBROADCASTI32X4(l.bitTables.Offset(16*plane), spare)
		if l.planes == 2 {
			VPSHUFB(codes, spare, home)
			continue
		}
		VPSHUFB(codes, spare, spare)
		VMOVDQA64(spare, home)
	}
	if l.planes == 2 {
		VPTESTNMQ_BCST(l.aboveThree, codes, asm.Masks[step&3])
	}
}

// match leaves in eq the rows whose letter equals the column's. The rows'
// planes are stored inverted, so an exclusive or is an equality.
func (l *interleavedLetters) match(rows Mem, step int, eq, spare Op) {
	bits := l.ring[step&3]
	if l.planes == 2 {
		VPXORQ(rows, bits[0], eq)
		VPTERNLOGQ_Z(asm.Truth(asm.InA&(asm.InB^asm.InC)), rows.Offset(256), bits[1], asm.Masks[step&3], eq)
		return
	}
	VMOVDQA64(bits[0], eq)
	VPXORQ(rows, eq, eq)
	for plane := 1; plane < l.planes; plane++ {
		VMOVDQA64(bits[plane], spare)
		VPTERNLOGQ(asm.Truth(asm.InA&(asm.InB^asm.InC)), rows.Offset(256*plane), spare, eq)
	}
}

func interleavedAVX512(planes int) {
	letters := newInterleavedLetters(planes)
	asm.Routine(fmt.Sprintf("interleaved%dAVX512", planes),
		"func(state *[4][32]uint64, rows *[256][32]uint64, columns *byte, stream *[2]uint64, blocks int)")
	state, rows, columns, stream := asm.Pointer("state"), asm.Pointer("rows"), asm.Pointer("columns"), asm.Pointer("stream")
	blocks, rounds := asm.Argument("blocks"), GP64()
	letters.place()
	var registers [4][4]Op
	for i := range 16 {
		registers[i/4][i%4] = asm.ZMMAt(i)
		VMOVDQU64(state.Offset(64*i), asm.ZMMAt(i))
	}
	pv, mv, ph, mh := &registers[asm.PV], &registers[asm.MV], &registers[asm.PH], &registers[asm.MH]
	// The last lane of plus and minus shifts input out at the top and output in at the bottom.
	plus, minus, phFirst, mhFirst := asm.ZMMAt(24), asm.ZMMAt(25), asm.ZMMAt(26), asm.ZMMAt(27)
	eq, same, spare := asm.ZMMAt(28), asm.ZMMAt(29), asm.ZMMAt(30)
	for step := -3; step < 0; step++ {
		letters.load(columns, step, eq, spare)
	}

	Label("block")
	VPBROADCASTQ(stream, plus)
	VPBROADCASTQ(stream.Offset(8), minus)
	MOVQ(U32(16), rounds)
	Label("round")
	for step := range 4 {
		letters.load(columns, step, eq, spare)
		VALIGNQ(U8(7), plus, ph[3], phFirst)
		VALIGNQ(U8(7), minus, mh[3], mhFirst)
		for r := 3; r >= 0; r-- {
			var phIn, mhIn Op = phFirst, mhFirst
			if r > 0 {
				phIn, mhIn = ph[r-1], mh[r-1]
			}
			letters.match(rows.Offset(64*r), step-r, eq, spare)
			VPSRLQ(U8(63), mhIn, spare)
			VPTERNLOGQ(asm.Truth(asm.InA|asm.InB|asm.InC), mv[r], spare, eq)
			VPANDQ(pv[r], eq, same)
			VPADDQ(pv[r], same, same)
			VPTERNLOGQ(asm.Truth(asm.InA^asm.InB|asm.InC), eq, pv[r], same)
			VPANDQ(pv[r], same, mh[r])
			// PH overwrites PV, so the two trade registers; four steps undo the trade.
			pv[r], ph[r] = ph[r], pv[r]
			VPTERNLOGQ(asm.Truth(asm.InC|^(asm.InA|asm.InB)), mv[r], same, ph[r])
			VPSHLDQ(U8(1), phIn, ph[r], spare)
			VPSHLDQ(U8(1), mhIn, mh[r], pv[r])
			VPTERNLOGQ(asm.Truth(asm.InA|^(asm.InB|asm.InC)), same, spare, pv[r])
			VPANDQ(same, spare, mv[r])
		}
		VPSHLDQ(U8(1), ph[3], plus, plus)
		VPSHLDQ(U8(1), mh[3], minus, minus)
	}
	ADDQ(U8(4), columns.Base)
	DECQ(rounds)
	JNZ(LabelRef("round"))
	for i, bits := range []Op{plus, minus} {
		VALIGNQ(U8(7), bits, bits, spare)
		VMOVQ(spare.AsX(), stream.Offset(8*i))
	}
	ADDQ(U8(16), stream.Base)
	DECQ(blocks)
	JNZ(LabelRef("block"))
	for i := range 16 {
		VMOVDQU64(asm.ZMMAt(i), state.Offset(64*i))
	}
	asm.Finish()
}

// interleavedAVX2 keeps its state in memory: eight registers' worth of
// independent work hides the loads. It carries the complement of PH, which
// VPANDN yields for free, and keeps only the bit that each carry hands down.
func interleavedAVX2() {
	asm.Routine("interleavedAVX2",
		"func(state *[4][32]uint64, table *[256][32]uint64, columns *byte, stream *[2]uint64, blocks int)")
	state, table, columns, stream := asm.Pointer("state"), asm.Pointer("table"), asm.Pointer("columns"), asm.Pointer("stream")
	blocks, steps, notPlus, minus := asm.Argument("blocks"), GP64(), GP64(), GP64()
	at := func(row, r int) Mem { return state.Offset(256*row + 32*r) }
	pv, mv, notPH, mh := asm.YMMAt(0), asm.YMMAt(1), asm.YMMAt(2), asm.YMMAt(3)
	eq, same, spare, mhIn, first := asm.YMMAt(4), asm.YMMAt(5), asm.YMMAt(6), asm.YMMAt(7), [2]Op{asm.YMMAt(8), asm.YMMAt(9)}

	Label("block")
	MOVQ(stream, notPlus)
	NOTQ(notPlus)
	MOVQ(stream.Offset(8), minus)
	MOVQ(U32(64), steps)
	Label("step")
	for i, bits := range []reg.Register{notPlus, minus} {
		entering := GP64()
		MOVQ(bits, entering)
		SHRQ(U8(63), entering)
		VMOVQ(entering, spare.AsX())
		VPERMQ(rotateUp, at(asm.PH+i, 7), first[i])
		VPBLENDD(U8(3), spare, first[i], first[i])
	}
	for r := 7; r >= 0; r-- {
		notPHIn, minusIn := first[0], first[1]
		if r > 0 {
			notPHIn, minusIn = at(asm.PH, r-1), mhIn
			VMOVDQU(at(asm.MH, r-1), mhIn)
		}
		gatherAVX2(eq, func(lane int) Mem { return tableRow(table, columns, 8*lane+r, 8).Offset(32 * r) })
		VMOVDQU(at(asm.PV, r), pv)
		VMOVDQU(at(asm.MV, r), mv)
		VPOR(mv, eq, eq)
		VPOR(minusIn, eq, eq)
		VPAND(pv, eq, same)
		VPADDQ(pv, same, same)
		VPXOR(pv, same, same)
		VPOR(eq, same, same)
		VPOR(pv, same, notPH)
		VPANDN(notPH, mv, notPH)
		VPAND(pv, same, mh)
		for i, out := range []Op{notPH, mh} {
			VPSRLQ(U8(63), out, spare)
			VMOVDQU(spare, at(asm.PH+i, r))
			VPADDQ(out, out, out)
		}
		VPOR(notPHIn, notPH, notPH)
		VPOR(minusIn, mh, mh)
		VPANDN(same, notPH, mv)
		VPANDN(notPH, same, pv)
		VPOR(mh, pv, pv)
		VMOVDQU(pv, at(asm.PV, r))
		VMOVDQU(mv, at(asm.MV, r))
	}
	for i, bits := range []reg.Register{notPlus, minus} {
		ADDQ(bits, bits)
		ORQ(at(asm.PH+i, 7).Offset(24), bits)
	}
	INCQ(columns.Base)
	DECQ(steps)
	JNZ(LabelRef("step"))
	NOTQ(notPlus)
	MOVQ(notPlus, stream)
	MOVQ(minus, stream.Offset(8))
	ADDQ(U8(16), stream.Base)
	DECQ(blocks)
	JNZ(LabelRef("block"))
	asm.Finish()
}
