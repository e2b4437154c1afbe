// Command oneedit writes the assembly of package oneedit.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// The layout of a Search.
const from, count, first, patternLow, patternHigh, hitsSoFar, searchSize = 0, 4, 8, 12, 14, 16, 20

const lookahead = 8

// shifts returns a value below 128 in every byte: as it is, halved and doubled.
func shifts(value Mem) (lanes [3]reg.VecVirtual) {
	lanes = [3]reg.VecVirtual{YMM(), YMM(), YMM()}
	VPBROADCASTB(value, lanes[0])
	VPSRLW(U8(9), lanes[0], lanes[1])
	VPBROADCASTB(lanes[1].AsX(), lanes[1])
	VPADDB(lanes[0], lanes[0], lanes[2])
	return lanes
}

type pattern struct {
	low, high, letters [3]reg.VecVirtual
	zero               reg.VecVirtual
}

// match returns a bit for each of 32 stretches.
func (p pattern) match(low, high Mem) reg.GPVirtual {
	a, b, from, bits := YMM(), YMM(), YMM(), GP64()
	VMOVDQU(low, a)
	VMOVDQU(high, b)
	unequal := func(shift int) reg.VecVirtual {
		x, y := YMM(), YMM()
		VPXOR(a, p.low[shift], x)
		VPXOR(b, p.high[shift], y)
		VPOR(y, x, x)
		VPAND(p.letters[shift], x, x)
		return x
	}
	least := unequal(0)
	VPSUBB(least, p.zero, from)
	VPOR(least, from, from)
	inserted := unequal(1)
	VPAND(from, inserted, inserted)
	VPADDB(from, from, from)
	VPAND(from, least, least)
	VPMINUB(inserted, least, least)
	deleted := unequal(2)
	VPAND(from, deleted, deleted)
	VPMINUB(deleted, least, least)
	VPCMPEQB(p.zero, least, least)
	VPMOVMSKB(least, bits.As32())
	return bits
}

// list writes the numbers of the bits, four at a time so that it seldom has to branch.
func list(bits, number reg.GPVirtual, hits Mem, found reg.GPVirtual) {
	out, n := Mem{Base: GP64()}, GP64()
	LEAQ(hits.Idx(found, 4), out.Base)
	POPCNTQ(bits, n)
	ADDQ(n, found)
	Label("list")
	for i := range 4 {
		TZCNTQ(bits, n)
		ADDQ(number, n)
		MOVL(n.As32(), out.Offset(4*i))
		BLSRQ(bits, bits)
	}
	LEAQ(out.Offset(16), out.Base)
	JNZ(LabelRef("list"))
}

func main() {
	TEXT("runAVX2", NOSPLIT, "func(letters uint32, searches *uint32, count int, low, high *byte, hits *uint32)")
	Pragma("noescape")
	search, left, low, high, hits, found := asm.Pointer("searches"), Load(Param("count"), GP64()), asm.Pointer("low"), asm.Pointer("high"), asm.Pointer("hits"), GP64()
	letters := AllocLocal(8)
	MOVL(Load(Param("letters"), GP32()), letters)
	p := pattern{letters: shifts(letters), zero: YMM()}
	VPXOR(p.zero, p.zero, p.zero)
	XORQ(found, found)

	Label("search")
	at, rest, number := GP64(), GP64(), GP64()
	MOVL(search.Offset(lookahead*searchSize+from), at.As32())
	for line := range 3 {
		PREFETCHT0(low.Idx(at, 1).Offset(64 * line))
		PREFETCHT0(high.Idx(at, 1).Offset(64 * line))
	}
	MOVL(search.Offset(from), at.As32())
	MOVL(search.Offset(count), rest.As32())
	MOVL(search.Offset(first), number.As32())
	p.low, p.high = shifts(search.Offset(patternLow)), shifts(search.Offset(patternHigh))

	Label("word")
	bits := p.match(low.Idx(at, 1), high.Idx(at, 1))
	more := p.match(low.Idx(at, 1).Offset(32), high.Idx(at, 1).Offset(32))
	SHLQ(U8(32), more)
	ORQ(more, bits)
	MOVL(U32(64), more.As32())
	CMPQ(rest, more)
	CMOVQLT(rest, more)
	BZHIQ(more, bits, bits)
	list(bits, number, hits, found)
	ADDQ(U8(64), at)
	ADDQ(U8(64), number)
	SUBQ(U8(64), rest)
	JGT(LabelRef("word"))

	MOVL(found.As32(), search.Offset(hitsSoFar))
	ADDQ(U8(searchSize), search.Base)
	DECQ(left)
	JNZ(LabelRef("search"))
	VZEROUPPER()
	RET()
	asm.Write("oneedit")
}
