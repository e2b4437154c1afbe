package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The rows of a Myers state.
const (
	rowPV = iota
	rowMV
	rowPH
	rowMH
)

// myersOperands are what one step of a strip works on. The top bits of plus and
// minus are the horizontal difference that enters the first word.
type myersOperands struct {
	state, table, columns, trace Mem
	plus, minus                  reg.Register
}

// matches returns the table row of the letter that a word meets in this step.
func (o myersOperands) matches(word int) Mem { return tableRow(o.table, o.columns, word, 6) }

func tableRow(table, columns Mem, word int, shift U8) Mem {
	code := GP64()
	MOVBQZX(columns.Offset(-word), code)
	SHLQ(shift, code)
	return table.Idx(code, 1)
}

// myers emits the loops around a step. The vector part keeps PV and MV in
// registers until done, and leaves PH and MH in the state after every step,
// from where scalar code taps the last row.
func myers(isa string, vectorPart func(myersOperands) (step, done func())) {
	routine("myers"+isa, "func(state *[4][8]uint64, table *[256][8]uint64, columns *byte, "+
		"stream *[2]uint64, blocks, lastWord, lastBit int, trace *[2][8]uint64, stride int)")
	o := myersOperands{
		state: pointer("state"), table: pointer("table"), columns: pointer("columns"), trace: pointer("trace"),
		plus: GP64(), minus: GP64(),
	}
	stream, lastWord, lastBit := pointer("stream"), argument("lastWord"), argument("lastBit")
	blocks, stride, steps := inPlace("blocks"), inPlace("stride"), GP64()
	// Sharing registers with the input would chain each step to the last one's tap.
	output := []reg.Register{GP64(), GP64()}
	for _, bits := range output {
		XORQ(bits, bits)
	}
	step, done := vectorPart(o)

	Label("block")
	MOVQ(stream, o.plus)
	MOVQ(stream.Offset(8), o.minus)
	MOVQ(U32(64), steps)
	Label("step")
	step()
	for i, bits := range []reg.Register{o.plus, o.minus} {
		word := GP64()
		MOVQ(o.state.Offset(64*(rowPH+i)).Idx(lastWord, 8), word)
		BTQ(lastBit, word)
		ADCQ(output[i], output[i])
		ADDQ(bits, bits)
	}
	INCQ(o.columns.Base)
	ADDQ(stride, o.trace.Base)
	DECQ(steps)
	JNZ(LabelRef("step"))
	MOVQ(output[0], stream)
	MOVQ(output[1], stream.Offset(8))
	ADDQ(U8(16), stream.Base)
	DECQ(blocks)
	JNZ(LabelRef("block"))
	done()
	finish()
}

// myersAVX512 is bound by latency, so it spends extra instructions to take
// PH and MH straight from the sum.
func myersAVX512(o myersOperands) (step, done func()) {
	pv, mv, ph, mh := zmm(0), zmm(1), zmm(2), zmm(3)
	eq, phIn, mhIn, carry, sum, either := zmm(4), zmm(5), zmm(6), zmm(7), zmm(8), zmm(9)
	for row, r := range []Op{pv, mv, ph, mh} {
		VMOVDQU64(o.state.Offset(64*row), r)
	}
	for word := 1; word < 8; word++ {
		setMask(masks[word-1], 1<<word)
	}
	step = func() {
		VMOVDQU64(o.matches(0), eq)
		for word := 1; word < 8; word++ {
			VMOVDQU64(o.matches(word), masks[word-1], eq)
		}
		VPBROADCASTQ(o.plus, phIn)
		VPBROADCASTQ(o.minus, mhIn)
		VALIGNQ(U8(7), mhIn, mh, mhIn)
		VALIGNQ(U8(7), phIn, ph, phIn)
		VPSRLQ(U8(63), mhIn, carry)
		VMOVDQA64(eq, sum)
		VPTERNLOGQ(truth((inA|inB)&inC), pv, carry, sum)
		VPTERNLOGQ(truth(inA|inB|inC), mv, carry, eq)
		VPADDQ(pv, sum, sum)
		VPORQ(pv, eq, either)
		VMOVDQA64(pv, mh)
		VPTERNLOGQ(truth(inA&(^inB|inC)), eq, sum, mh)
		VMOVDQA64(mv, ph)
		VPTERNLOGQ(truth(inA|^(inB|inC)), either, sum, ph)
		VPTERNLOGQ(truth(inA^inB|inC), eq, pv, sum)
		VPSHLDQ(U8(1), phIn, ph, phIn)
		VPSHLDQ(U8(1), mhIn, mh, pv)
		VPTERNLOGQ(truth(inA|^(inB|inC)), sum, phIn, pv)
		VPANDQ(sum, phIn, mv)
		VMOVDQU64(sum, o.trace)
		VMOVDQU64(pv, o.trace.Offset(64))
		VMOVDQU64(ph, o.state.Offset(64*rowPH))
		VMOVDQU64(mh, o.state.Offset(64*rowMH))
	}
	return step, func() {
		VMOVDQU64(pv, o.state.Offset(64*rowPV))
		VMOVDQU64(mv, o.state.Offset(64*rowMV))
	}
}

// gatherAVX2 fills each lane of eq from that lane of its own table row.
func gatherAVX2(eq Op, row func(lane int) Mem) {
	VMOVDQU(row(0), eq)
	for lane := 1; lane < 4; lane++ {
		VPBLENDD(U8(3<<(2*lane)), row(lane), eq, eq)
	}
}

// rotateUp is the VPERMQ order that moves each lane up by one and the last to the first.
const rotateUp = U8(0b10_01_00_11)

func myersAVX2(o myersOperands) (step, done func()) {
	pv, mv := [2]Op{ymm(0), ymm(1)}, [2]Op{ymm(2), ymm(3)}
	ph, mh := [2]Op{ymm(4), ymm(5)}, [2]Op{ymm(6), ymm(7)}
	phIn, mhIn := [2]Op{ymm(8), ymm(9)}, [2]Op{ymm(10), ymm(11)}
	eq, same, spare, ones := ymm(12), ymm(13), ymm(14), ymm(15)
	for row, halves := range [][2]Op{pv, mv, ph, mh} {
		VMOVDQU(o.state.Offset(64*row), halves[0])
		VMOVDQU(o.state.Offset(64*row+32), halves[1])
	}
	VPCMPEQD(ones, ones, ones)
	handDown := func(entering reg.Register, out, in [2]Op) {
		VMOVQ(entering, spare.AsX())
		VPERMQ(rotateUp, out[0], in[0])
		VPERMQ(rotateUp, out[1], in[1])
		VPBLENDD(U8(3), in[0], in[1], in[1])
		VPBLENDD(U8(3), spare, in[0], in[0])
		VPSRLQ(U8(63), in[0], in[0])
		VPSRLQ(U8(63), in[1], in[1])
	}
	step = func() {
		handDown(o.minus, mh, mhIn)
		handDown(o.plus, ph, phIn)
		for h := range 2 {
			gatherAVX2(eq, func(lane int) Mem { return o.matches(4*h + lane).Offset(32 * h) })
			VPOR(mv[h], eq, eq)
			VPOR(mhIn[h], eq, eq)
			VPAND(pv[h], eq, same)
			VPADDQ(pv[h], same, same)
			VPOR(pv[h], eq, spare)
			VPXOR(ones, spare, spare)
			VPANDN(spare, same, spare)
			VPOR(mv[h], spare, ph[h])
			VPXOR(pv[h], same, same)
			VPOR(eq, same, same)
			VPAND(pv[h], same, mh[h])
			VPADDQ(ph[h], ph[h], spare)
			VPOR(phIn[h], spare, spare)
			VPAND(same, spare, mv[h])
			VPADDQ(mh[h], mh[h], pv[h])
			VPOR(mhIn[h], pv[h], pv[h])
			VPXOR(ones, same, eq)
			VPANDN(eq, spare, spare)
			VPOR(spare, pv[h], pv[h])
			VMOVDQU(same, o.trace.Offset(32*h))
			VMOVDQU(pv[h], o.trace.Offset(64+32*h))
			VMOVDQU(ph[h], o.state.Offset(64*rowPH+32*h))
			VMOVDQU(mh[h], o.state.Offset(64*rowMH+32*h))
		}
	}
	return step, func() {
		for h := range 2 {
			VMOVDQU(pv[h], o.state.Offset(64*rowPV+32*h))
			VMOVDQU(mv[h], o.state.Offset(64*rowMV+32*h))
		}
	}
}
