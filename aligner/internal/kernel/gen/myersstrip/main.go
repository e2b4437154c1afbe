// Command myersstrip writes the assembly of package myersstrip.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

func main() {
	myers("AVX512", myersAVX512)
	myers("AVX2", myersAVX2)
	interleavedAVX512(2)
	interleavedAVX512(4)
	interleavedAVX2()
	sweepBitSliced("AVX512", 64, false)
	sweepBitSliced("AVX2", 32, false)
	sweepBitSliced("BasesAVX2", 32, true)
	asm.Write("myersstrip")
}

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
	asm.Routine("myers"+isa, "func(state *[4][8]uint64, table *[256][8]uint64, columns *byte, "+
		"stream *[2]uint64, blocks, lastWord, lastBit int, trace *[2][8]uint64, stride int)")
	o := myersOperands{
		state: asm.Pointer("state"), table: asm.Pointer("table"), columns: asm.Pointer("columns"), trace: asm.Pointer("trace"),
		plus: GP64(), minus: GP64(),
	}
	stream, lastWord, lastBit := asm.Pointer("stream"), asm.Argument("lastWord"), asm.Argument("lastBit")
	blocks, stride, steps := asm.InPlace("blocks"), asm.InPlace("stride"), GP64()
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
		MOVQ(o.state.Offset(64*(asm.PH+i)).Idx(lastWord, 8), word)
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
	asm.Finish()
}

// myersAVX512 is bound by latency, so it spends extra instructions to take
// PH and MH straight from the sum.
func myersAVX512(o myersOperands) (step, done func()) {
	pv, mv, ph, mh := asm.ZMMAt(0), asm.ZMMAt(1), asm.ZMMAt(2), asm.ZMMAt(3)
	eq, phIn, mhIn, carry, sum, either := asm.ZMMAt(4), asm.ZMMAt(5), asm.ZMMAt(6), asm.ZMMAt(7), asm.ZMMAt(8), asm.ZMMAt(9)
	for row, r := range []Op{pv, mv, ph, mh} {
		VMOVDQU64(o.state.Offset(64*row), r)
	}
	for word := 1; word < 8; word++ {
		asm.SetMask(asm.Masks[word-1], 1<<word)
	}
	step = func() {
		VMOVDQU64(o.matches(0), eq)
		for word := 1; word < 8; word++ {
			VMOVDQU64(o.matches(word), asm.Masks[word-1], eq)
		}
		VPBROADCASTQ(o.plus, phIn)
		VPBROADCASTQ(o.minus, mhIn)
		VALIGNQ(U8(7), mhIn, mh, mhIn)
		VALIGNQ(U8(7), phIn, ph, phIn)
		VPSRLQ(U8(63), mhIn, carry)
		VMOVDQA64(eq, sum)
		VPTERNLOGQ(asm.Truth((asm.InA|asm.InB)&asm.InC), pv, carry, sum)
		VPTERNLOGQ(asm.Truth(asm.InA|asm.InB|asm.InC), mv, carry, eq)
		VPADDQ(pv, sum, sum)
		VPORQ(pv, eq, either)
		VMOVDQA64(pv, mh)
		VPTERNLOGQ(asm.Truth(asm.InA&(^asm.InB|asm.InC)), eq, sum, mh)
		VMOVDQA64(mv, ph)
		VPTERNLOGQ(asm.Truth(asm.InA|^(asm.InB|asm.InC)), either, sum, ph)
		VPTERNLOGQ(asm.Truth(asm.InA^asm.InB|asm.InC), eq, pv, sum)
		VPSHLDQ(U8(1), phIn, ph, phIn)
		VPSHLDQ(U8(1), mhIn, mh, pv)
		VPTERNLOGQ(asm.Truth(asm.InA|^(asm.InB|asm.InC)), sum, phIn, pv)
		VPANDQ(sum, phIn, mv)
		VMOVDQU64(sum, o.trace)
		VMOVDQU64(pv, o.trace.Offset(64))
		VMOVDQU64(ph, o.state.Offset(64*asm.PH))
		VMOVDQU64(mh, o.state.Offset(64*asm.MH))
	}
	return step, func() {
		VMOVDQU64(pv, o.state.Offset(64*asm.PV))
		VMOVDQU64(mv, o.state.Offset(64*asm.MV))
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
	pv, mv := [2]Op{asm.YMMAt(0), asm.YMMAt(1)}, [2]Op{asm.YMMAt(2), asm.YMMAt(3)}
	ph, mh := [2]Op{asm.YMMAt(4), asm.YMMAt(5)}, [2]Op{asm.YMMAt(6), asm.YMMAt(7)}
	phIn, mhIn := [2]Op{asm.YMMAt(8), asm.YMMAt(9)}, [2]Op{asm.YMMAt(10), asm.YMMAt(11)}
	eq, same, spare, ones := asm.YMMAt(12), asm.YMMAt(13), asm.YMMAt(14), asm.YMMAt(15)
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
			VMOVDQU(ph[h], o.state.Offset(64*asm.PH+32*h))
			VMOVDQU(mh[h], o.state.Offset(64*asm.MH+32*h))
		}
	}
	return step, func() {
		for h := range 2 {
			VMOVDQU(pv[h], o.state.Offset(64*asm.PV+32*h))
			VMOVDQU(mv[h], o.state.Offset(64*asm.MV+32*h))
		}
	}
}
