package main

import (
	"slices"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// bitSlicedUnroll is how many steps pass before renamed registers return to their homes.
const bitSlicedUnroll = 4

// sliced emits the sweep of a bit-sliced strip for vectors of a size. AVX-512 keeps the rows'
// differences in registers, and AVX2 in memory.
type sliced struct {
	size int
	// basesOnly leaves out the plane that marks columns with a code over 3.
	basesOnly bool
	rows      Mem
	// names holds the register that plays each part.
	names []reg.VecPhysical
}

// bitSlicedMoving is how many vectors move with each half: PH, MH and three planes.
const bitSlicedMoving = 5

// The parts that follow those of the two halves.
const (
	bitSlicedSpare = 2*bitSlicedMoving + iota
	bitSlicedDiffer
	bitSlicedRows
)

func (d *sliced) move(from, to Op) { asm.MoveVector(d.size, from, to) }

func (d *sliced) swap(a, b int) { d.names[a], d.names[b] = d.names[b], d.names[a] }

// row takes a half of each lane through one of its rows.
func (d *sliced) row(half, r int) {
	at := func(i int) Mem { return d.rows.Offset(d.size * (4*r + i)) }
	moving, spare, differ := d.names[half*bitSlicedMoving:], d.names[bitSlicedSpare], d.names[bitSlicedDiffer]
	ph, mh, low, high, other := moving[0], moving[1], moving[2], moving[3], moving[4]
	if d.size == 64 {
		pv, mv := d.names[bitSlicedRows+2*r], d.names[bitSlicedRows+2*r+1]
		VMOVDQU64(at(0), spare)
		VPTERNLOGQ(asm.Truth(asm.InA^asm.InB|asm.InC), other, low, spare)
		VPTERNLOGQ(asm.Truth(asm.InA|(asm.InB^asm.InC)), at(1), high, spare)
		asm.CellsAVX512(pv, mv, ph, mh, spare, differ)
		d.swap(half*bitSlicedMoving, bitSlicedRows+2*r)
		d.swap(half*bitSlicedMoving+1, bitSlicedSpare)
		return
	}
	pv, mv := d.names[bitSlicedRows], d.names[bitSlicedRows+1]
	VMOVDQU(at(2), pv)
	VMOVDQU(at(3), mv)
	VPXOR(at(0), low, differ)
	VPXOR(at(1), high, spare)
	if !d.basesOnly {
		VPOR(other, spare, spare)
	}
	asm.CellsAVX2(pv, mv, ph, mh, spare, differ)
	VMOVDQU(ph, at(2))
	VMOVDQU(mv, at(3))
	d.swap(half*bitSlicedMoving, bitSlicedRows)
	d.swap(half*bitSlicedMoving+1, bitSlicedSpare)
}

// pass moves a vector on by one lane, and takes in the top bit of a word.
func (d *sliced) pass(moving reg.VecPhysical, word Mem) {
	spare, differ := d.names[bitSlicedSpare], d.names[bitSlicedDiffer]
	if d.size == 64 {
		VALIGNQ_BCST(U8(7), word, moving, spare)
		VPSHLDQ(U8(1), spare, moving, moving)
		return
	}
	VPERMQ(rotateUp, moving, spare)
	VPBROADCASTQ(word, differ)
	VPBLENDD(U8(3), differ, spare, spare)
	VPSRLQ(U8(63), spare, spare)
	VPADDQ(moving, moving, moving)
	VPOR(spare, moving, moving)
}

// goHome moves each part back to the register that it had, by way of a free one.
func (d *sliced) goHome(homes []reg.VecPhysical) {
	free := asm.VectorAt(uint(d.size), len(homes))
	for first := range homes {
		if d.names[first] == homes[first] {
			continue
		}
		d.move(d.names[first], free)
		vacant := d.names[first]
		for d.names[first] = free; vacant != free; {
			part := slices.Index(homes, vacant)
			d.move(d.names[part], vacant)
			d.names[part], vacant = vacant, d.names[part]
		}
	}
}

func sweepBitSliced(isa string, size int, basesOnly bool) {
	asm.Routine("sweepBitSliced"+isa, "func(rows *[256]uint64, moving *[2][5][8]uint64, columns *byte, in, out *[2]uint64, blocks int)")
	d, height := sliced{size: size, basesOnly: basesOnly, rows: asm.Pointer("rows")}, 4096/8/size
	moving, columns, in, out, rounds := asm.Pointer("moving"), asm.Pointer("columns"), asm.Pointer("in"), asm.Pointer("out"), GP64()
	var kept []Mem
	for part := range 2 * bitSlicedMoving {
		kept = append(kept, moving.Offset(64*part))
	}
	parts := bitSlicedRows + 2
	if size == 64 {
		parts = bitSlicedRows + 2*height
	}
	for part := range parts {
		d.names = append(d.names, asm.VectorAt(uint(size), part))
	}
	homes := slices.Clone(d.names)
	eachKept := func(visit func(home Mem, part reg.VecPhysical)) {
		for part, home := range kept {
			visit(home, homes[part])
		}
		for i := 0; size == 64 && i < 2*height; i++ {
			visit(d.rows.Offset(size*(i/2*4+2+i%2)), homes[bitSlicedRows+i])
		}
	}
	eachKept(func(home Mem, part reg.VecPhysical) { d.move(home, part) })
	// Bits enter and leave the vectors through memory, which takes no vector unit.
	scratch := asm.AlignedScratch(3 * 64)
	input, output := []reg.Register{GP64(), GP64()}, []reg.Register{GP64(), GP64()}
	for _, bits := range output {
		XORQ(bits, bits)
	}

	Label("block")
	for i, bits := range input {
		MOVQ(in.Offset(8*i), bits)
	}
	MOVQ(U32(64/bitSlicedUnroll), rounds)
	Label("round")
	for step := range bitSlicedUnroll {
		entering, code, word := scratch.Offset(128), GP64(), GP64()
		for i := range 2 {
			MOVQ(input[i], entering.Offset(8*i))
			ADDQ(input[i], input[i])
			d.move(d.names[bitSlicedMoving+i], scratch.Offset(64*i))
			MOVQ(scratch.Offset(64*i+size-8), word)
			ADDQ(word, word)
			ADCQ(output[i], output[i])
		}
		MOVBQZX(columns.Offset(step), code)
		for plane := range 2 {
			RORXQ(U8(1+plane), code, word)
			MOVQ(word, entering.Offset(16+8*plane))
		}
		MOVL(U32(3), word.As32())
		SUBQ(code, word)
		MOVQ(word, entering.Offset(32))
		// What left the second half enters the next lane's first, and the halves trade.
		for i := range bitSlicedMoving {
			if i < bitSlicedMoving-1 || !basesOnly {
				d.pass(d.names[bitSlicedMoving+i], entering.Offset(8*i))
			}
			d.swap(i, bitSlicedMoving+i)
		}
		for r := range height / 2 {
			d.row(1, height/2+r)
			d.row(0, r)
		}
	}
	d.goHome(homes)
	ADDQ(U8(bitSlicedUnroll), columns.Base)
	DECQ(rounds)
	JNZ(LabelRef("round"))
	for i, bits := range output {
		MOVQ(bits, out.Offset(8*i))
	}
	ADDQ(U8(16), in.Base)
	ADDQ(U8(16), out.Base)
	DECQ(asm.InPlace("blocks"))
	JNZ(LabelRef("block"))
	eachKept(func(home Mem, part reg.VecPhysical) { d.move(part, home) })
	asm.Finish()
}
