package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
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
	l.columnsOf = constant("columnsOf"+suffix, 8, func(lane int) uint64 { return uint64(31-4*lane) * everyByte })
	l.bitTables = constant("bitTables"+suffix, 2*planes, func(i int) (table uint64) {
		for b := range 8 {
			table |= uint64((8*(i%2)+b)>>(i/2)&1) * 0xFF << (8 * b)
		}
		return table
	})
	if planes == 2 {
		l.aboveThree = constant("aboveThree", 1, func(int) uint64 { return 0xFC })
	}
	return l
}

// place puts the ring in registers if they suffice, and on the stack if not.
func (l *interleavedLetters) place() {
	var scratch Mem
	if l.planes > 2 {
		scratch = alignedScratch(4 * l.planes * 64)
	}
	for slot := range l.ring {
		for plane := range l.planes {
			var home Op = scratch.Offset(64 * (slot*l.planes + plane))
			if l.planes == 2 {
				home = zmm(16 + 2*slot + plane)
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
		VPTESTNMQ_BCST(l.aboveThree, codes, masks[step&3])
	}
}

// match leaves in eq the rows whose letter equals the column's. The rows'
// planes are stored inverted, so an exclusive or is an equality.
func (l *interleavedLetters) match(rows Mem, step int, eq, spare Op) {
	bits := l.ring[step&3]
	if l.planes == 2 {
		VPXORQ(rows, bits[0], eq)
		VPTERNLOGQ_Z(truth(inA&(inB^inC)), rows.Offset(256), bits[1], masks[step&3], eq)
		return
	}
	VMOVDQA64(bits[0], eq)
	VPXORQ(rows, eq, eq)
	for plane := 1; plane < l.planes; plane++ {
		VMOVDQA64(bits[plane], spare)
		VPTERNLOGQ(truth(inA&(inB^inC)), rows.Offset(256*plane), spare, eq)
	}
}

func interleavedAVX512(planes int) {
	letters := newInterleavedLetters(planes)
	routine(fmt.Sprintf("interleaved%dAVX512", planes),
		"func(state *[4][32]uint64, rows *[256][32]uint64, columns *byte, stream *[2]uint64, blocks int)")
	state, rows, columns, stream := pointer("state"), pointer("rows"), pointer("columns"), pointer("stream")
	blocks, rounds := argument("blocks"), GP64()
	letters.place()
	var registers [4][4]Op
	for i := range 16 {
		registers[i/4][i%4] = zmm(i)
		VMOVDQU64(state.Offset(64*i), zmm(i))
	}
	pv, mv, ph, mh := &registers[rowPV], &registers[rowMV], &registers[rowPH], &registers[rowMH]
	// The last lane of plus and minus shifts input out at the top and output in at the bottom.
	plus, minus, phFirst, mhFirst := zmm(24), zmm(25), zmm(26), zmm(27)
	eq, same, spare := zmm(28), zmm(29), zmm(30)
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
			VPTERNLOGQ(truth(inA|inB|inC), mv[r], spare, eq)
			VPANDQ(pv[r], eq, same)
			VPADDQ(pv[r], same, same)
			VPTERNLOGQ(truth(inA^inB|inC), eq, pv[r], same)
			VPANDQ(pv[r], same, mh[r])
			// PH overwrites PV, so the two trade registers; four steps undo the trade.
			pv[r], ph[r] = ph[r], pv[r]
			VPTERNLOGQ(truth(inC|^(inA|inB)), mv[r], same, ph[r])
			VPSHLDQ(U8(1), phIn, ph[r], spare)
			VPSHLDQ(U8(1), mhIn, mh[r], pv[r])
			VPTERNLOGQ(truth(inA|^(inB|inC)), same, spare, pv[r])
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
		VMOVDQU64(zmm(i), state.Offset(64*i))
	}
	finish()
}

// interleavedAVX2 keeps its state in memory: eight registers' worth of
// independent work hides the loads. It carries the complement of PH, which
// VPANDN yields for free, and keeps only the bit that each carry hands down.
func interleavedAVX2() {
	routine("interleavedAVX2",
		"func(state *[4][32]uint64, table *[256][32]uint64, columns *byte, stream *[2]uint64, blocks int)")
	state, table, columns, stream := pointer("state"), pointer("table"), pointer("columns"), pointer("stream")
	blocks, steps, notPlus, minus := argument("blocks"), GP64(), GP64(), GP64()
	at := func(row, r int) Mem { return state.Offset(256*row + 32*r) }
	pv, mv, notPH, mh := ymm(0), ymm(1), ymm(2), ymm(3)
	eq, same, spare, mhIn, first := ymm(4), ymm(5), ymm(6), ymm(7), [2]Op{ymm(8), ymm(9)}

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
		VPERMQ(rotateUp, at(rowPH+i, 7), first[i])
		VPBLENDD(U8(3), spare, first[i], first[i])
	}
	for r := 7; r >= 0; r-- {
		notPHIn, minusIn := first[0], first[1]
		if r > 0 {
			notPHIn, minusIn = at(rowPH, r-1), mhIn
			VMOVDQU(at(rowMH, r-1), mhIn)
		}
		gatherAVX2(eq, func(lane int) Mem { return tableRow(table, columns, 8*lane+r, 8).Offset(32 * r) })
		VMOVDQU(at(rowPV, r), pv)
		VMOVDQU(at(rowMV, r), mv)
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
			VMOVDQU(spare, at(rowPH+i, r))
			VPADDQ(out, out, out)
		}
		VPOR(notPHIn, notPH, notPH)
		VPOR(minusIn, mh, mh)
		VPANDN(same, notPH, mv)
		VPANDN(notPH, same, pv)
		VPOR(mh, pv, pv)
		VMOVDQU(pv, at(rowPV, r))
		VMOVDQU(mv, at(rowMV, r))
	}
	for i, bits := range []reg.Register{notPlus, minus} {
		ADDQ(bits, bits)
		ORQ(at(rowPH+i, 7).Offset(24), bits)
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
	finish()
}
