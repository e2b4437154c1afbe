package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

// Each frontier is stored from its bottom to its top, so that what an overlong last
// vector writes into the next array is overwritten.

func (s *frontiers) beginSweep(name string) (rise reg.Register) {
	s.begin(name, "count int", "(rise int)")
	for i, table := range s.tables[len(s.tables)-2:] {
		s.move(table, s.vector(2+i))
	}
	if s.size == 64 {
		s.spread, s.pack = asm.ZMMAt(2), asm.ZMMAt(3)
	} else {
		s.spread, s.pack, s.halves, s.join, s.queryWords = s.tables[0], s.tables[1], asm.YMMAt(2), asm.YMMAt(3), asm.AlignedScratch(128)
	}
	s.firstWords, rise = AllocLocal(64), GP64()
	XORQ(rise, rise)
	return rise
}

func (s *frontiers) load(from Mem, word Op) {
	if s.size == 64 {
		VPERMB(from, s.spread, word)
		return
	}
	VPERMD(from, s.halves, s.spare)
	VPSHUFB(s.spread, s.spare, s.spare)
	VMOVDQU(s.spare, word)
}

func (s *frontiers) store(words frontierWords, at Mem) {
	for i, to := range s.arrays(at) {
		if s.size == 64 {
			VPERMB(words[i], s.pack, s.spare)
			VMOVDQU(s.spare.AsY(), to)
			VEXTRACTI32X4(U8(2), s.spare, to.Offset(32))
			continue
		}
		VPSHUFB(s.pack, words[i], s.spare)
		VPERMD(s.spare, s.join, s.spare)
		VMOVDQU(s.spare.AsX(), to)
		VEXTRACTI128(U8(1), s.spare, s.spare.AsX())
		VMOVQ(s.spare.AsX(), to.Offset(16))
	}
}

// steps takes sets of words, the top one first, through the steps side by side.
func (s *frontiers) steps(sets []frontierWords) {
	for k := range frontierSteps {
		for set := range sets {
			if s.step(sets[set]); k%2 == 1 && set == 0 {
				VMOVQ(s.differ.AsX(), s.firstWords.Offset(8*(k/2)))
			}
		}
	}
}

// storeEnds continues each array of the frontier that starts at a place.
func (s *frontiers) storeEnds(frontier Mem) {
	end := Mem{Base: GP64()}
	LEAQ(frontier.Idx(s.stride, 1).Offset(-1), end.Base)
	for i := range 4 {
		MOVB(frontierAbove[i], s.arrays(frontier)[i])
		MOVB(frontierBelow[i], s.arrays(end)[i])
	}
}

func (s *frontiers) endSweep(rise reg.Register) {
	for k := range frontierSteps / 2 {
		word := GP64()
		MOVQ(s.firstWords.Offset(8*k), word)
		BTQ(U8(8+k), word)
		ADCQ(U8(0), rise)
	}
	for i, plane := range s.planes {
		ADDQ(I8(planeStep(i)), plane.Base)
	}
	DECQ(asm.InPlace("count"))
	JNZ(LabelRef("frontier"))
	Store(rise, ReturnIndex(0))
	asm.Finish()
}

// sweep reads each frontier back from memory, in bundles of at most so many vectors.
func (s *frontiers) sweep(most int) {
	rise := s.beginSweep("sweepAntiDiagonals")
	// offset is where the vectors that are done start.
	offset, at, whole, size := GP64(), Mem{Base: GP64()}, AllocLocal(8), s.packedBytes()
	XORQ(offset, offset)
	Label("whole")
	ADDQ(U8(size), offset)
	CMPQ(offset, asm.InPlace("width"))
	JLT(LabelRef("whole"))
	MOVQ(offset, whole)

	Label("frontier")
	MOVQ(whole, offset)
	Label("bundle")
	for vectors := most; vectors > 0; vectors-- {
		fewer := fmt.Sprint("under", vectors)
		CMPQ(offset, U32(vectors*size))
		JLT(LabelRef(fewer))
		if vectors == 3 {
			// Two pairs are quicker than three vectors and a lone one.
			CMPQ(offset, U32(4*size))
			JEQ(LabelRef(fewer))
		}
		SUBQ(U32(vectors*size), offset)
		LEAQ(s.frontier.Idx(offset, 1), at.Base)
		var sets []frontierWords
		for set := range vectors {
			sets = append(sets, s.sweepWords(set))
			for i := range 4 {
				s.load(s.arrays(at.Offset(set * size))[i], sets[set][i])
			}
			for i, plane := range s.planes {
				s.load(plane.Idx(offset, 1).Offset(set*size), sets[set][4+i])
			}
		}
		s.steps(sets)
		LEAQ(at.Idx(s.stride, 4), at.Base)
		for set := vectors - 1; set >= 0; set-- {
			s.store(sets[set], at.Offset(1+set*size))
		}
		JMP(LabelRef("bundle"))
		Label(fewer)
	}
	LEAQ(s.frontier.Idx(s.stride, 4), s.frontier.Base)
	s.storeEnds(s.frontier)
	s.endSweep(rise)
}

// sweepNarrow emits a routine for each number of vectors that AVX-512 can keep in
// registers, since reading a frontier back takes as long as a vector's steps.
func (s *frontiers) sweepNarrow() {
	// The first byte comes out as the next vector needs it, and the last as the previous does.
	relay := s.byteTable("frontierRelay", func(i int) int { return unpacked((i/8*frontierWord + i%8 + 47) % 48) })
	for vectors := 1; vectors <= 3; vectors++ {
		s.sweepInRegisters(vectors, relay)
	}
}

func (s *frontiers) sweepInRegisters(vectors int, relayTable Mem) {
	rise := s.beginSweep(fmt.Sprint("sweepAntiDiagonals", vectors))
	relay, fills := asm.ZMMAt(4), map[U8]Op{0: asm.ZMMAt(5), 0xFF: asm.ZMMAt(6)}
	VMOVDQU64(relayTable, relay)
	VPXORQ(fills[0], fills[0], fills[0])
	VPTERNLOGQ(asm.Truth(0xFF), fills[0], fills[0], fills[0xFF])
	firstByte, lastByte, below := asm.Masks[0], asm.Masks[1], asm.Masks[2]
	asm.SetMask(firstByte, 1)
	asm.SetMask(lastByte, 1<<63)
	KMOVQ(lastByte, below)
	CMPQ(asm.InPlace("width"), U32(vectors*s.packedBytes()))
	JEQ(LabelRef("whole"))
	KSHIFTRQ(U8(32), below, below)
	Label("whole")
	var sets []frontierWords
	for set := range vectors {
		sets = append(sets, s.sweepWords(set))
		for i, array := range s.arrays(s.frontier.Offset(set * s.packedBytes())) {
			s.load(array, sets[set][i])
		}
	}

	Label("frontier")
	for set := range sets {
		for i, plane := range s.planes {
			s.load(plane.Offset(set*s.packedBytes()), sets[set][4+i])
		}
	}
	s.steps(sets)
	LEAQ(s.frontier.Idx(s.stride, 4), s.frontier.Base)
	for set := vectors - 1; set >= 0; set-- {
		s.store(sets[set], s.frontier.Offset(1+set*s.packedBytes()))
	}
	s.storeEnds(s.frontier)
	for i := range 4 {
		moved := []Op{s.differ, s.spare, asm.ZMMAt(7)}
		for set := range sets {
			VPERMB(sets[set][i], relay, moved[set])
		}
		for set := range sets {
			above, under, end := fills[frontierAbove[i]], fills[frontierBelow[i]], below
			if set > 0 {
				above = moved[set-1]
			}
			if set < vectors-1 {
				under, end = moved[set+1], lastByte
			}
			VPBLENDMB(above, moved[set], firstByte, sets[set][i])
			VMOVDQU8(under, end, sets[set][i])
		}
	}
	s.endSweep(rise)
}
