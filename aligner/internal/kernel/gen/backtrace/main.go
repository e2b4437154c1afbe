// Command backtrace writes the assembly of package backtrace.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

func main() {
	walk("Myers", locateInMyers)
	walk("Word", locateInWord)
	walk("AntiDiagonals", locateInAntiDiagonals)
	walk("Wavefronts", locateInWavefronts)
	asm.Write("backtrace")
}

// The kinds of CIGAR operation.
const insertion, deletion, equal, mismatch = 1, 2, 7, 8

// walkCell is the cell that a walk stands at, and the record that it is sought in.
type walkCell struct {
	row, col, edits reg.Register
	record          Mem
	// A locator sets same and above to words of the record, and bit to the cell's
	// place in them; or it jumps to "stop".
	same, above, bit reg.GPVirtual
}

func locateInMyers(c walkCell) {
	word := c.above
	LEAQ(Mem{Base: c.row, Disp: -1}, c.bit)
	MOVQ(c.bit, word)
	SHRQ(U8(6), word)
	LEAQ(Mem{Base: c.col, Disp: -1}.Idx(word, 1), c.same)
	SUBQ(asm.InPlace("first"), c.same)
	JLT(LabelRef("stop"))
	SHLQ(U8(4), c.same)
	ADDQ(c.same, word)
	MOVQ(c.record.Idx(word, 8), c.same)
	MOVQ(c.record.Idx(word, 8).Offset(64), c.above)
}

func locateInWord(c walkCell) {
	MOVQ(asm.InPlace("top"), c.bit)
	ADDQ(c.row, c.bit)
	SUBQ(c.col, c.bit)
	LEAQ(Mem{Base: c.col}.Idx(c.col, 1), c.above)
	MOVQ(c.record.Idx(c.above, 8).Offset(-16), c.same)
	MOVQ(c.record.Idx(c.above, 8).Offset(-8), c.above)
	ADDQ(c.above, c.above)
}

func locateInAntiDiagonals(c walkCell) {
	frontier, step, spare := c.same, c.above, GP64()
	LEAQ(Mem{Base: c.row, Disp: -1}.Idx(c.col, 1), step)
	MOVQ(step, frontier)
	SHRQ(U8(4), frontier)
	ANDL(U8(15), step.As32())
	LEAQ(Mem{Base: c.row, Disp: -1}, c.bit)
	SUBQ(asm.InPlace("top"), c.bit)
	MOVQ(frontier, spare)
	SHLQ(U8(3), spare)
	SUBQ(spare, c.bit)
	SUBQ(asm.InPlace("first"), frontier)
	JLT(LabelRef("stop"))
	CMPQ(c.bit, step)
	JLT(LabelRef("stop"))
	CMPQ(c.bit, U8(63))
	JGT(LabelRef("stop"))
	SHLQ(U8(4), step)
	ADDQ(frontier, step)
	MOVQ(c.record.Idx(step, 8), c.same)
	MOVQ(c.record.Idx(step, 8).Offset(64), c.above)
	NOTQ(c.same)
}

// locateInWavefronts takes top for the cost at the walk's start, less one.
func locateInWavefronts(c walkCell) {
	at := GP64()
	MOVQ(asm.InPlace("top"), c.bit)
	SUBQ(c.edits, c.bit)
	LEAQ(Mem{Base: c.bit, Disp: 5}, at)
	IMULQ(c.bit, at)
	ADDQ(c.col, at)
	SUBQ(c.row, at)
	MOVLQSX(c.record.Idx(at, 4).Offset(20), c.same)
	MOVLQSX(c.record.Idx(at, 4).Offset(24), c.above)
	for _, reached := range []reg.Register{c.same, c.above} {
		INCQ(reached)
		SUBQ(c.row, reached)
	}
	NOTQ(c.above)
	MOVL(U32(63), c.bit.As32())
}

// walk has no branch on the kind of an edit, nor on whether it joins the last.
func walk(name string, locate func(walkCell)) {
	asm.Routine("walk"+name+"AVX2", "func(state *[4]int, query, target *byte, record *uint64, first, top int, ops *uint32) (added int)")
	query, target, out, row, col, run, last := asm.Pointer("query"), asm.Pointer("target"), asm.Pointer("ops"), GP64(), GP64(), GP64(), GP64()
	edits, state := GP64(), asm.Pointer("state")
	kept := []reg.Register{row, col, edits, run}
	for i, r := range kept {
		MOVQ(state.Offset(8*i), r)
	}
	MOVL(out, last.As32())
	c := walkCell{row, col, edits, asm.Pointer("record"), GP64(), GP64(), GP64()}

	Label("slide")
	matches, most := GP64(), GP64()
	asm.Differences(query.Idx(row, 1).Offset(-64), target.Idx(col, 1).Offset(-64), matches)
	LZCNTQ(matches, matches)
	MOVQ(row, most)
	asm.Least(col, most)
	CMPQ(matches, most)
	JGE(LabelRef("edge"))
	pass := func(n reg.Register) {
		SUBQ(n, row)
		SUBQ(n, col)
		ADDQ(n, run)
	}
	pass(matches)
	CMPQ(matches, U8(64))
	JEQ(LabelRef("slide"))

	locate(c)
	kind, spare := GP64(), GP64()
	ANDNQ(c.same, c.above, spare)
	ANDQ(c.above, c.same)
	MOVL(U32(mismatch), kind.As32())
	for _, gap := range []struct {
		kind         U32
		cells, stays reg.Register
	}{{insertion, c.same, col}, {deletion, spare, row}} {
		MOVL(gap.kind, c.above.As32())
		BTQ(c.bit, gap.cells)
		CMOVQCS(c.above, kind)
		ADCQ(I8(-1), gap.stays)
	}
	INCQ(edits)

	// The last operation and the run are stored at once, and kept as they deserve.
	next, differs := GP64(), GP64()
	MOVL(last.As32(), out)
	SHLQ(U8(4), run)
	LEAL(Mem{Base: run, Disp: equal}, next.As32())
	MOVL(next.As32(), out.Offset(4))
	MOVQ(last, differs)
	XORQ(kind, differs)
	ANDL(U8(15), differs.As32())
	ORQ(run, differs)
	CMOVQNE(kind, last)
	LEAQ(out.Offset(4), next)
	CMOVQNE(next, out.Base)
	ADDQ(U8(16), last)
	TESTQ(run, run)
	LEAQ(out.Offset(4), next)
	CMOVQNE(next, out.Base)
	XORL(run.As32(), run.As32())
	JMP(LabelRef("slide"))

	Label("edge")
	pass(most)
	Label("stop")
	MOVL(last.As32(), out)
	state = asm.Pointer("state")
	for i, r := range kept {
		MOVQ(r, state.Offset(8*i))
	}
	SUBQ(asm.InPlace("ops"), out.Base)
	SHRQ(U8(2), out.Base)
	Store(out.Base, ReturnIndex(0))
	asm.Finish()
}
