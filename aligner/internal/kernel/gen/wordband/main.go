// Command wordband writes the assembly of package wordband.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

func main() {
	wordBand("AVX512")
	wordBand("AVX2")
	lanesAVX2()
	asm.Write("wordband")
}

// wordBand compares a column's code with 64 rows in vectors. The recurrence is
// scalar, since its speed is that of one chain of results.
func wordBand(isa string) {
	asm.Routine("wordBand"+isa, "func(rows, columns *byte, steps *[2]uint64, count int, pv, mv uint64)")
	rows, columns, steps, count := asm.Pointer("rows"), asm.Pointer("columns"), asm.Pointer("steps"), asm.Argument("count")
	pv, mv, j := asm.Argument("pv"), asm.Argument("mv"), GP64()
	x, sum, same, notPH, moved := GP64(), GP64(), GP64(), GP64(), GP64()
	XORQ(j, j)

	Label("column")
	if isa == "AVX512" {
		VPBROADCASTB(columns.Idx(j, 1), asm.ZMMAt(0))
		VPCMPEQB(rows.Idx(j, 1), asm.ZMMAt(0), asm.Masks[0])
		KMOVQ(asm.Masks[0], x)
	} else {
		VPBROADCASTB(columns.Idx(j, 1), asm.YMMAt(0))
		for half, bits := range []reg.GPVirtual{x, sum} {
			VPCMPEQB(rows.Idx(j, 1).Offset(32*half), asm.YMMAt(0), asm.YMMAt(1))
			VPMOVMSKB(asm.YMMAt(1), bits.As32())
		}
		SHLQ(U8(32), sum)
		ORQ(sum, x)
	}
	MOVQ(x, sum)
	ANDQ(pv, sum)
	ORQ(mv, x)
	ADDQ(pv, sum)
	MOVQ(x, notPH)
	ORQ(pv, notPH)
	MOVQ(sum, same)
	XORQ(pv, same)
	ORQ(sum, notPH)
	ORQ(x, same)
	ANDNQ(notPH, mv, notPH)
	MOVQ(same, moved)
	SHRQ(U8(1), moved)
	MOVQ(same, steps)
	ANDQ(same, pv)
	ANDNQ(moved, notPH, mv)
	ANDNQ(notPH, moved, moved)
	ORQ(moved, pv)
	MOVQ(pv, steps.Offset(8))
	ADDQ(U8(16), steps.Base)
	INCQ(j)
	CMPQ(j, count)
	JLT(LabelRef("column"))
	asm.Finish()
}
