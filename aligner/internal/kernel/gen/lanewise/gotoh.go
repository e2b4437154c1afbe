package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// block is lanewise.Block.
const block = 4

// profile looks up a block of vectors of bytes in each symbol's table, 16 entries at a time.
func (v vectors) profile() {
	v.routine("profile", "func(profile, indexes, tables *byte, symbols, chunks int)")
	profile, indexes, tables, symbols, chunks := address("profile"), address("indexes"), address("tables"), number("symbols"), number("chunks")
	// Adding 0x70 sets the top bit of an index above 15, for which a shuffle gives zero.
	step, beyond := v.repeated(0x10101010), v.repeated(0x70707070)
	index, found, table, part, left := v.registers(block), v.registers(block), v.register(), v.register(), GP64()

	Label("symbol")
	MOVQ(chunks, left)
	for c := range block {
		v.move(v.at(indexes, c), index[c])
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
		v.move(found[c], v.at(profile, c))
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
	v.routine(fmt.Sprintf("gotoh%dx%d", bits, pieces),
		"func(cells, profile *byte, offsets *uint32, rows int, top *int32, constants, last, best *byte)")
	a, columns := arithmetics[bits], block/pieces
	profile, top, constants, last, best := address("profile"), address("top"), address("constants"), address("last"), address("best")
	open, extend := v.registers(pieces), v.registers(pieces)
	for piece := range pieces {
		v.move(v.at(constants, 1+2*piece), open[piece])
		v.move(v.at(constants, 2+2*piece), extend[piece])
	}
	h, greatest, f, e, opened := v.registers(columns), v.registers(columns), v.registers(columns*pieces), v.registers(pieces), v.register()

	for first := 0; first < block; first += columns {
		cells, offsets, rows, offset := address("cells"), address("offsets"), number("rows"), GP64()
		for c := range columns {
			a.broadcast(top.Offset(4*(first+c)), h[c])
			v.move(h[c], greatest[c])
			for piece := range pieces {
				a.subtract(open[piece], h[c], f[c*pieces+piece])
			}
		}
		loop := fmt.Sprint("row", first)
		Label(loop)
		MOVL(offsets, offset.As32())
		v.move(cells, opened)
		v.move(h[columns-1], cells)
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
			v.move(v.at(cells, 1+piece), e[piece])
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
			v.move(e[piece], v.at(cells, 1+piece))
		}
		ADDQ(U32((1+pieces)*v.size), cells.Base)
		ADDQ(U8(4), offsets.Base)
		repeat(loop, rows)
		v.move(h[columns-1], cells)
		for c := range columns {
			v.move(h[c], v.at(last, first+c))
			v.move(greatest[c], v.at(best, first+c))
		}
	}
	VZEROUPPER()
	RET()
}
