package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// streams is lanewise.Streams, and hitSize the size of a lanewise.Hit.
const (
	streams = 4
	hitSize = 8 + 8*streams
)

// words holds the instructions for lanes of one width.
type words struct{ add, subtract, shiftRight, greater func(...Op) }

var wordsOf = map[int]words{
	16: {VPADDW, VPSUBW, VPSRLW, VPCMPGTW},
	32: {VPADDD, VPSUBD, VPSRLD, VPCMPGTD},
	64: {VPADDQ, VPSUBQ, VPSRLQ, VPCMPGTQ},
}

// column is the registers of one stream.
type column struct{ up, down, excess reg.VecVirtual }

// myers takes four independent columns a step at a time, to hide each one's latency.
func (v vectors) myers(bits int) {
	asm.Routine(fmt.Sprint("myers", bits)+v.isa, "func(tables, texts [4]*byte, offsets *[256]uint32, steps int, signs uint64, hits *byte) (written int)")
	ones, step, columns := v.repeated(1<<32-1), asm.Argument("steps"), make([]column, streams)
	tables, ends := make([]Mem, streams), make([]Mem, streams)
	for s := range columns {
		tables[s].Base, ends[s].Base = Load(Param("tables").Index(s), GP64()), Load(Param("texts").Index(s), GP64())
		ADDQ(step, ends[s].Base)
		columns[s] = column{v.register(), v.register(), v.register()}
		asm.MoveVector(v.size, tables[s], columns[s].up)
		asm.MoveVector(v.size, v.at(tables[s], 1), columns[s].excess)
		v.xor(ones, ones, columns[s].down)
	}
	offsets, signs, hit, scratch := asm.Pointer("offsets"), asm.Argument("signs"), asm.Pointer("hits"), GP64()
	NEGQ(step)

	Label("step")
	for s, c := range columns {
		MOVBLZX(ends[s].Idx(step, 1), scratch.As32())
		MOVL(offsets.Idx(scratch, 4), scratch.As32())
		matches := v.register()
		asm.MoveVector(v.size, tables[s].Idx(scratch, 1), matches)
		if v.wide() {
			c.stepAVX512(bits, matches)
		} else {
			c.stepAVX2(bits, matches, ones)
		}
	}
	all := v.register()
	v.or(columns[0].excess, columns[1].excess, all)
	for _, c := range columns[2:] {
		v.or(c.excess, all, all)
	}
	v.topBits(all, scratch)
	TESTQ(signs, scratch)
	JNE(LabelRef("hit"))
	Label("next")
	INCQ(step)
	JNE(LabelRef("step"))
	SUBQ(asm.Argument("hits"), hit.Base)
	Store(hit.Base, ReturnIndex(0))
	VZEROUPPER()
	RET()

	Label("hit")
	MOVQ(step, hit)
	for s, c := range columns {
		v.topBits(c.excess, scratch)
		ANDQ(signs, scratch)
		MOVQ(scratch, hit.Offset(8+8*s))
	}
	ADDQ(U8(hitSize), hit.Base)
	JMP(LabelRef("next"))
}

// topBits gathers the top bit of each byte.
func (v vectors) topBits(from reg.VecVirtual, to reg.GPVirtual) {
	if v.wide() {
		VPMOVB2M(from, reg.K1)
		KMOVQ(reg.K1, to)
	} else {
		VPMOVMSKB(from, to.As32())
	}
}

// stepAVX2 works with the complement of the rows that rise along the text, which spares
// two negations.
func (c column) stepAVX2(bits int, same, ones reg.VecVirtual) {
	w, noRise, fall, change := wordsOf[bits], YMM(), c.up, c.down
	VPAND(c.up, same, noRise)
	w.add(c.up, noRise, noRise)
	VPXOR(c.up, noRise, noRise)
	VPOR(c.down, same, same)
	VPOR(noRise, same, same)
	VPOR(c.up, same, noRise)
	VPANDN(noRise, c.down, noRise)
	VPAND(c.up, same, fall)
	w.greater(ones, noRise, change)
	w.subtract(change, c.excess, c.excess)
	w.shiftRight(U8(bits-1), fall, change)
	w.subtract(change, c.excess, c.excess)
	w.add(noRise, noRise, noRise)
	w.subtract(ones, noRise, noRise)
	w.add(fall, fall, fall)
	VPANDN(same, noRise, c.down)
	VPANDN(noRise, same, noRise)
	VPOR(noRise, fall, c.up)
}

func (c column) stepAVX512(bits int, same reg.VecVirtual) {
	// These truth tables take their inputs in Go's order of c, b and a, with a overwritten.
	const (
		aOrBXorC = U8(0xF0 | (0xCC ^ 0xAA))
		aOrBNorC = U8(0xF0 | 0xFF&^(0xCC|0xAA))
	)
	w, scratch, rise, fall := wordsOf[bits], ZMM(), ZMM(), ZMM()
	VPANDD(c.up, same, scratch)
	w.add(c.up, scratch, scratch)
	VPORD(c.down, same, same)
	VPTERNLOGD(aOrBXorC, c.up, scratch, same)
	VPANDD(c.up, same, fall)
	VPTERNLOGD(aOrBNorC, c.up, same, c.down)
	w.shiftRight(U8(bits-1), c.down, scratch)
	w.add(scratch, c.excess, c.excess)
	w.shiftRight(U8(bits-1), fall, scratch)
	w.subtract(scratch, c.excess, c.excess)
	w.add(c.down, c.down, rise)
	w.add(fall, fall, c.up)
	VPANDD(rise, same, c.down)
	VPTERNLOGD(aOrBNorC, rise, same, c.up)
}
