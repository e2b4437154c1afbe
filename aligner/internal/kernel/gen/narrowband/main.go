// Command narrowband writes the assembly of package narrowband, whose Band.Sweep is its twin.
package main

import (
	"fmt"
	"log"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

const unit, maxUnits = 32, 6

// The layout of a Band.
const (
	insertions = maxUnits * unit
	pairs      = 2*insertions + (iota-1)*unit
	clamp
	firstDeletion
	nextDeletion
	firstInsertion
	nextInsertion
)

const signature = "(band, rows, columns, cells *byte, pairs int)"

func main() {
	for units := 2; units <= maxUnits; units++ {
		sweepAVX2(units)
	}
	asm.Write("narrowband")
	if err := writeNEON("../narrowband/routines_arm64"); err != nil {
		log.Fatal(err)
	}
}

// sweepAVX2 keeps the gaps in registers. The cells of two steps back are old enough to be loaded.
func sweepAVX2(units int) {
	TEXT(fmt.Sprintf("sweep%dAVX2", units), NOSPLIT, "func"+signature)
	Pragma("noescape")
	pointer := func(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }
	band, rows, columns, cells, left := pointer("band"), pointer("rows"), pointer("columns"), pointer("cells"), Load(Param("pairs"), GP64())
	deletion, insertion, table, lanes := make([]reg.VecVirtual, units), make([]reg.VecVirtual, units), YMM(), units*unit
	VMOVDQU(band.Offset(pairs), table)
	for u := range units {
		deletion[u], insertion[u] = YMM(), YMM()
		VMOVDQU(band.Offset(u*unit), deletion[u])
		VMOVDQU(band.Offset(insertions+u*unit), insertion[u])
	}
	// The prices take what registers the gaps, the table and two spares leave.
	prices := map[int]Op{}
	for i, offset := range []int{clamp, firstDeletion, nextDeletion, firstInsertion, nextInsertion} {
		if prices[offset] = band.Offset(offset); 2*units+3+i < 16 {
			prices[offset] = YMM()
			VMOVDQU(band.Offset(offset), prices[offset])
		}
	}
	step := func(number int) {
		for u := range units {
			cell, opened, at := YMM(), YMM(), u*unit
			VMOVDQU(rows.Offset(at-number), cell)
			VPXOR(columns.Offset(at), cell, cell)
			VPSHUFB(cell, table, cell)
			VPADDB(cells.Offset(number*lanes+at), cell, cell)
			VPMINUB(prices[clamp], cell, cell)
			// The gap that has just been shifted comes last, as it is ready last.
			gaps := [2]reg.VecVirtual{deletion[u], insertion[u]}
			VPMINUB(gaps[number], cell, cell)
			VPMINUB(gaps[1-number], cell, cell)
			VMOVDQU(cell, cells.Offset((number+2)*lanes+at))
			for i, gap := range gaps {
				VPADDB(prices[firstDeletion+2*i*unit], cell, opened)
				VPADDB(prices[nextDeletion+2*i*unit], gap, gap)
				VPMINUB(opened, gap, gap)
			}
		}
	}
	beside := func(gaps []reg.VecVirtual, u int) Op {
		if u < 0 || u == units {
			return prices[clamp]
		}
		return gaps[u]
	}

	Label("pair")
	for u := range units {
		across := YMM()
		VPERM2I128(U8(0x21), beside(insertion, u+1), insertion[u], across)
		VPALIGNR(U8(1), insertion[u], across, insertion[u])
	}
	step(0)
	for u := units - 1; u >= 0; u-- {
		across := YMM()
		VPERM2I128(U8(0x03), beside(deletion, u-1), deletion[u], across)
		VPALIGNR(U8(15), across, deletion[u], deletion[u])
	}
	step(1)
	DECQ(rows.Base)
	INCQ(columns.Base)
	ADDQ(U32(2*lanes), cells.Base)
	DECQ(left)
	JNZ(LabelRef("pair"))

	for u := range units {
		VMOVDQU(deletion[u], band.Offset(u*unit))
		VMOVDQU(insertion[u], band.Offset(insertions+u*unit))
	}
	VZEROUPPER()
	RET()
}
