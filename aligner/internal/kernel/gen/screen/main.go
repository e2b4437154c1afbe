// Command screen writes the assembly of package screen.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

func main() {
	screenBMI("screenAVX2", false)
	screenBMI("screenFetchingAVX2", true)
	asm.Write("screen")
}

// screenBMI is scalar. It is here because the compiler spills its twin's registers.
// For a filter beyond the cache, a second hash runs ahead and fetches its words.
func screenBMI(name string, fetch bool) {
	asm.Routine(name, "func(state, shift, factor uint64, codes *byte, count int, end uint32, filter *uint64, bits uint64, hits *[2]uint32) int")
	state, shift, factor, bits := asm.Argument("state"), asm.Argument("shift"), asm.Argument("factor"), asm.Argument("bits")
	codes, filter, hits, at, last, n := asm.Pointer("codes"), asm.Pointer("filter"), asm.Pointer("hits"), GP64(), asm.Argument("count"), GP64()
	Load(Param("end"), at.As32())
	SUBQ(at, codes.Base)
	ADDQ(at, last)
	XORQ(n, n)

	hash, bit, ahead := GP64(), GP64(), GP64()
	roll := func(kmer Op, code Mem) {
		MOVBQZX(code, hash)
		SHLXQ(shift, kmer, kmer)
		ADDQ(hash, kmer)
		MOVQ(kmer, hash)
		IMULQ(factor, hash)
		SHRQ(U8(32), hash)
	}
	if fetch {
		XORQ(ahead, ahead)
	}
	Label("code")
	if fetch {
		roll(ahead, codes.Idx(at, 1).Offset(64))
		IMULQ(bits, hash)
		SHRQ(U8(38), hash)
		PREFETCHT0(filter.Idx(hash, 8))
	}
	roll(state, codes.Idx(at, 1))
	MOVL(hash.As32(), hits.Idx(n, 8))
	MOVL(at.As32(), hits.Idx(n, 8).Offset(4))
	IMULQ(bits, hash)
	RORXQ(U8(32), hash, bit)
	SHRQ(U8(38), hash)
	MOVQ(filter.Idx(hash, 8), hash)
	BTQ(bit, hash)
	ADCQ(U8(0), n)
	INCQ(at)
	CMPQ(at, last)
	JNE(LabelRef("code"))
	Store(n, ReturnIndex(0))
	RET()
}
