// Command frontier writes the assembly of package frontier.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"github.com/bandalign/bandalign/aligner/internal/kernel/gen/asm"
)

func main() {
	wide, narrow := newAntiDiagonals("AVX512", 64), newAntiDiagonals("AVX2", 32)
	wide.sweep(3)
	wide.sweepNarrow()
	wide.record()
	narrow.sweep(2)
	narrow.record()
	for _, s := range []*frontiers{wide, narrow} {
		s.withThirdPlane()
		s.sweep(s.size / 32)
		s.record()
	}
	asm.Write("frontier")
}

const (
	frontierSteps = 16
	// frontierWord is how many bytes of a word outlast the steps.
	frontierWord = 6
)

// frontierAbove and frontierBelow are the bytes that continue each array of a frontier.
var frontierAbove, frontierBelow = [4]U8{asm.MV: 0xFF, asm.PH: 0xFF}, [4]U8{asm.PV: 0xFF, asm.MH: 0xFF}

// frontierWords are PV, MV, PH and MH, then each plane of the query and of the target.
type frontierWords []Op

// frontiers emits the frontier routines for vectors of a size.
type frontiers struct {
	isa  string
	size int
	// tables says how packed bytes are spread over overlapping words and packed again.
	// AVX2 moves bytes within its halves only, and doublewords between them.
	tables []Mem
	// bits is the number of planes that a sequence has, and variant names it.
	bits    int
	variant string

	// The rest belongs to the routine being emitted.
	differ, spare              reg.VecPhysical
	spread, pack, halves, join Op
	frontier                   Mem
	planes                     []Mem
	// stride parts the arrays of a frontier, and three is three times that.
	stride, three reg.Register
	// firstWords keeps the top word of differ from every other step.
	firstWords Mem
	queryWords Mem
}

func newAntiDiagonals(isa string, size int) *frontiers {
	s := &frontiers{isa: isa, size: size, bits: 2}
	within := 64
	if size == 32 {
		within = 16
	}
	s.tables = []Mem{
		s.byteTable("frontierSpread", func(i int) int { return i%within/8*frontierWord + i%8 }),
		s.byteTable("frontierPack", func(i int) int { return unpacked(i%within) % within }),
	}
	if size == 32 {
		doublewords := func(name string, order ...uint64) Mem {
			return asm.Quadwords(name, 4, func(i int) uint64 { return order[2*i] | order[2*i+1]<<32 })
		}
		s.tables = append(s.tables, doublewords("frontierHalves", 0, 1, 2, 3, 3, 4, 5, 6), doublewords("frontierJoin", 0, 1, 2, 4, 5, 6, 7, 7))
	}
	return s
}

func (s *frontiers) withThirdPlane() { s.bits, s.variant = 3, "EightCodes" }

// unpacked returns where in the words a packed byte stands after the steps.
func unpacked(i int) int { return i/frontierWord*8 + i%frontierWord + 2 }

func (s *frontiers) byteTable(name string, index func(i int) int) Mem {
	return asm.Quadwords(name+s.isa, s.size/8, func(quadword int) (table uint64) {
		for b := range 8 {
			table |= uint64(index(8*quadword+b)) << (8 * b)
		}
		return table
	})
}

func (s *frontiers) vector(number int) reg.VecPhysical { return asm.VectorAt(uint(s.size), number) }

// words returns a set of registers, of which AVX2 has room for one.
func (s *frontiers) words(set int) frontierWords {
	words := make(frontierWords, 4+2*s.bits)
	for i := range words {
		words[i] = s.vector(16 + (set-1)*len(words) + i)
	}
	return words
}

// sweepWords is words for a sweep, in which AVX2 fits two sets by keeping the query's
// planes, which no step changes, in memory.
func (s *frontiers) sweepWords(set int) frontierWords {
	if s.size == 64 || s.bits > 2 {
		return s.words(set)
	}
	r, query := func(i int) Op { return asm.YMMAt(4 + 6*set + i) }, s.queryWords.Offset(64*set)
	return frontierWords{r(0), r(1), r(2), r(3), query, r(4), query.Offset(32), r(5)}
}

// packedBytes is how much of an array one vector takes.
func (s *frontiers) packedBytes() int { return s.size / 8 * frontierWord }

func (s *frontiers) move(from, to Op) { asm.MoveVector(s.size, from, to) }

func (s *frontiers) begin(name, parameters, results string) {
	asm.Routine(name+s.variant+s.isa, fmt.Sprintf("func(frontier, query0, target0, query1, target1, query2, target2 *byte, width int, %s) %s", parameters, results))
	s.frontier, s.planes = asm.Pointer("frontier"), nil
	for bit := range s.bits {
		s.planes = append(s.planes, asm.Pointer(fmt.Sprint("query", bit)), asm.Pointer(fmt.Sprint("target", bit)))
	}
	s.stride, s.three = asm.Argument("width"), GP64()
	ADDQ(U8(2), s.stride)
	LEAQ(Mem{Base: s.stride}.Idx(s.stride, 2), s.three)
	s.differ, s.spare = s.vector(0), s.vector(1)
}

// arrays returns the same place in each array of a frontier.
func (s *frontiers) arrays(at Mem) [4]Mem {
	return [4]Mem{at, at.Idx(s.stride, 1), at.Idx(s.stride, 2), at.Idx(s.three, 1)}
}

// planeStep is how many bytes further on a plane is read for the next frontier.
func planeStep(plane int) int { return 1 - plane%2*2 }

// step leaves the new PV where PH was, so the two trade registers.
func (s *frontiers) step(w frontierWords) {
	pv, mv, ph, mh, planes, differ, spare := w[0], w[1], w[2], w[3], w[4:], s.differ, s.spare
	if s.size == 64 {
		VPXORQ(planes[0], planes[1], spare)
		for bit := 1; bit < s.bits; bit++ {
			VPTERNLOGQ(asm.Truth(asm.InA|(asm.InB^asm.InC)), planes[2*bit], planes[2*bit+1], spare)
		}
		asm.CellsAVX512(pv, mv, ph, mh, spare, differ)
	} else {
		VPXOR(planes[0], planes[1], differ)
		if VPXOR(planes[2], planes[3], spare); s.bits > 2 {
			VPOR(spare, differ, differ)
			VPXOR(planes[4], planes[5], spare)
		}
		asm.CellsAVX2(pv, mv, ph, mh, spare, differ)
	}
	VPADDQ(spare, spare, mh)
	VPADDQ(pv, pv, pv)
	for bit := range s.bits {
		VPADDQ(planes[2*bit+1], planes[2*bit+1], planes[2*bit+1])
	}
	w[asm.PV], w[asm.PH] = ph, pv
}

// record gives each frontier a lane.
func (s *frontiers) record() {
	s.begin("recordAntiDiagonals", "trace *[16][2][8]uint64", "")
	trace, lanes, words := asm.Pointer("trace"), s.size/8, s.words(0)
	for number := range 8 {
		lane := number % lanes
		if s.size == 64 && lane > 0 {
			asm.SetMask(asm.Masks[lane-1], 1<<lane)
		}
		for i, word := range words {
			from := s.arrays(s.frontier)[i%4]
			if i >= 4 {
				from = s.planes[i-4].Offset(number * planeStep(i-4))
			}
			switch {
			case lane == 0:
				VPBROADCASTQ(from, word)
			case s.size == 64:
				VPBROADCASTQ(from, asm.Masks[lane-1], word)
			default:
				VPBROADCASTQ(from, s.spare)
				VPBLENDD(U8(3<<(2*lane)), s.spare, word, word)
			}
		}
		LEAQ(s.frontier.Idx(s.stride, 4), s.frontier.Base)
		for k := 0; lane == lanes-1 && k < frontierSteps; k++ {
			s.step(words)
			s.move(s.differ, trace.Offset(128*k+8*(number-lane)))
			s.move(words[asm.PV], trace.Offset(128*k+64+8*(number-lane)))
		}
	}
	asm.Finish()
}
