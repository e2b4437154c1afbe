package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// block is lanewise.Block.
const block = 4

// profile looks up a block of vectors of bytes in each symbol's table, 16 entries at a time.
func (v vectors) profile() {
	asm.Routine("profile"+v.isa, "func(profile, indexes, tables *byte, symbols, chunks int)")
	profile, indexes, tables, symbols, chunks := asm.Pointer("profile"), asm.Pointer("indexes"), asm.Pointer("tables"), asm.Argument("symbols"), asm.Argument("chunks")
	// Adding 0x70 sets the top bit of an index above 15, for which a shuffle gives zero.
	step, beyond := v.repeated(0x10101010), v.repeated(0x70707070)
	index, found, table, part, left := v.registers(block), v.registers(block), v.register(), v.register(), GP64()

	Label("symbol")
	MOVQ(chunks, left)
	for c := range block {
		asm.MoveVector(v.size, v.at(indexes, c), index[c])
		v.xor(step, step, found[c])
	}
	Label("chunk")
	if v.wide() {
		VBROADCASTI32X4(tables, table)
	} else {
		VBROADCASTI128(tables, table)
	}
	for c := range block {
		VPADDUSB(beyond, index[c], part)
		VPSHUFB(part, table, part)
		v.or(part, found[c], found[c])
		VPSUBB(step, index[c], index[c])
	}
	ADDQ(U8(16), tables.Base)
	repeat("chunk", left)
	for c := range block {
		asm.MoveVector(v.size, found[c], v.at(profile, c))
	}
	ADDQ(U32(block*v.size), profile.Base)
	repeat("symbol", symbols)
	VZEROUPPER()
	RET()
}

// arithmetic holds the instructions for lanes of one width.
type arithmetic struct{ add, subtract, greater, broadcast func(...Op) }

var arithmetics = map[int]arithmetic{
	8:  {VPADDSB, VPSUBSB, VPMAXSB, VPBROADCASTB},
	16: {VPADDSW, VPSUBSW, VPMAXSW, VPBROADCASTW},
	32: {VPADDD, VPSUBD, VPMAXSD, VPBROADCASTD},
}

// gotoh sweeps a block. With two pieces, the registers hold half a block at a time.
func (v vectors) gotoh(bits, pieces int) {
	asm.Routine(fmt.Sprintf("gotoh%dx%d", bits, pieces)+v.isa,
		"func(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte)")
	a, columns := arithmetics[bits], block/pieces
	profile, top, constants, last, best := asm.Pointer("profile"), asm.Pointer("top"), asm.Pointer("constants"), asm.Pointer("last"), asm.Pointer("best")
	open, extend := v.registers(pieces), v.registers(pieces)
	for piece := range pieces {
		asm.MoveVector(v.size, v.at(constants, 1+2*piece), open[piece])
		asm.MoveVector(v.size, v.at(constants, 2+2*piece), extend[piece])
	}
	h, greatest, f, e, opened := v.registers(columns), v.registers(columns), v.registers(columns*pieces), v.registers(pieces), v.register()

	for first := 0; first < block; first += columns {
		cells, offsets, rows, offset := asm.Pointer("cells"), asm.Pointer("offsets"), asm.Argument("rows"), GP64()
		for c := range columns {
			a.broadcast(top.Offset(4*(first+c)), h[c])
			asm.MoveVector(v.size, h[c], greatest[c])
			for piece := range pieces {
				a.subtract(open[piece], h[c], f[c*pieces+piece])
			}
		}
		loop := fmt.Sprint("row", first)
		Label(loop)
		MOVL(offsets, offset.As32())
		asm.MoveVector(v.size, cells, opened)
		asm.MoveVector(v.size, h[columns-1], cells)
		// From right to left, so that each register is read as a diagonal before it is replaced.
		for c := columns - 1; c >= 0; c-- {
			diagonal := opened
			if c > 0 {
				diagonal = h[c-1]
			}
			a.add(v.at(profile.Idx(offset, 1), first+c), diagonal, h[c])
			if bits == 32 {
				a.greater(constants, h[c], h[c])
			}
		}
		for piece := range pieces {
			asm.MoveVector(v.size, v.at(cells, 1+piece), e[piece])
		}
		for c := range columns {
			for piece := range pieces {
				a.greater(e[piece], h[c], h[c])
			}
			for piece := range pieces {
				insertion := f[c*pieces+piece]
				a.subtract(open[piece], h[c], opened)
				a.greater(insertion, h[c], h[c])
				for _, gap := range []Op{e[piece], insertion} {
					a.subtract(extend[piece], gap, gap)
					a.greater(opened, gap, gap)
				}
			}
			a.greater(h[c], greatest[c], greatest[c])
		}
		for piece := range pieces {
			asm.MoveVector(v.size, e[piece], v.at(cells, 1+piece))
		}
		ADDQ(U32((1+pieces)*v.size), cells.Base)
		ADDQ(U8(4), offsets.Base)
		repeat(loop, rows)
		asm.MoveVector(v.size, h[columns-1], cells)
		for c := range columns {
			asm.MoveVector(v.size, h[c], v.at(last, first+c))
			asm.MoveVector(v.size, greatest[c], v.at(best, first+c))
		}
	}
	VZEROUPPER()
	RET()
}
