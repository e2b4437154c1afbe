package short

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func unitPair(target, query []byte, symbols int) *grid.Pair {
	before, around := make([]byte, kernel.Overrun), make([]byte, grid.Pad)
	p := &grid.Pair{PaddedQuery: slices.Concat(before, query, before), Padded: slices.Concat(around, target, around)}
	p.Query, p.Costs = p.PaddedQuery[len(before):][:len(query)], &grid.Costs{Mismatch: 1, Gaps: []grid.Gap{{Extend: 1}}, Symbols: symbols}
	return p
}

// bandedDistance is that of the paths that keep to the word band under top.
func bandedDistance(target, query []byte, top int) int {
	costs := make([]int, len(target)+1)
	for row := range len(query) + 1 {
		diagonal := 0
		for col, above := range costs {
			switch {
			case col-row > top || col-row <= top-wordRows:
				costs[col] = grid.Unbounded
			case row == 0 || col == 0:
				costs[col] = row + col
			case query[row-1] == target[col-1]:
				costs[col] = min(diagonal, above+1, costs[col-1]+1)
			default:
				costs[col] = min(diagonal, above, costs[col-1]) + 1
			}
			diagonal = above
		}
	}
	return costs[len(target)]
}

// The proof rests on this, also where a band is far from centred and the path runs along its edge.
func TestNoPathInAWordBandBeatsItsWalk(t *testing.T) {
	for _, isa := range kernel.Supported() {
		random, a := seqtest.New(6), Aligner{ISA: isa}
		for trial := range 1500 {
			symbols, last := 2+random.IntN(4), random.IntN(2*wordRows-1)-wordRows+1
			lowestTop, highestTop := max(last, 0), wordRows-1+min(last, 0)
			top := seqtest.Pick(random, lowestTop, highestTop, lowestTop+random.IntN(highestTop-lowestTop+1))
			rows := wordRows + random.IntN(100<<(trial%3))
			query, target := random.Codes(rows, symbols), random.Codes(rows+last, symbols)
			for range 3 {
				row, diagonal := random.IntN(rows), top-seqtest.Pick(random, 0, wordRows-1)+random.IntN(5)-2
				if col := row + diagonal; col >= 0 && col < len(target) {
					copy(target[col:], query[row:][:random.IntN(rows-row)])
				}
			}
			if got, most := a.walkWord(unitPair(target, query, symbols), top), bandedDistance(target, query, top); got > most {
				t.Fatalf("%v, %v against %v under %d: the walk costs %d, and a path in the band %d", isa, query, target, top, got, most)
			}
		}
	}
}

// The edges of the bands must meet. So a path of gaps alone takes every place beside the
// first band here, for every span, and must refute a cost just above its own.
func TestNoPathSlipsBetweenTheWordBands(t *testing.T) {
	random, a := seqtest.New(4), Aligner{ISA: slices.Max(kernel.Supported())}
	gap := func(n int) []byte { return slices.Repeat([]byte{4}, n) }
	for _, last := range []int{-63, -40, -7, -2, -1, 0, 1, 2, 7, 40, 63} {
		top, below, above := (wordRows-1+last)/2, max(-last, 0), max(last, 0)
		for span := below + above; span <= wordRows; span++ {
			for high := above; high <= span-below; high++ {
				if high <= top && high-span > top-wordRows {
					continue
				}
				first, second := random.Codes(300, 4), random.Codes(300, 4)
				p := unitPair(slices.Concat(gap(high), first, second, gap(span-high+last)), slices.Concat(first, gap(span), second), 5)
				if cost := 2*span + last; last <= 0 && a.noneCheaper(p, top, cost+1) {
					t.Fatalf("missed a path from diagonal %d to %d and %d", high, high-span, last)
				}
				p = unitPair(slices.Concat(first, gap(span), second), slices.Concat(gap(span-high), first, second, gap(high-last)), 5)
				if cost := 2*span - last; last >= 0 && a.noneCheaper(p, top, cost+1) {
					t.Fatalf("missed a path from diagonal %d to %d and %d", high-span, high, last)
				}
			}
		}
	}
}

func TestWordProvesOnlyTheFewestEdits(t *testing.T) {
	for _, isa := range kernel.Supported() {
		random, a, proved, beaten := seqtest.New(5), Aligner{ISA: isa}, 0, 0
		for range 600 {
			target := seqtest.Pick(random, random.Letters, random.Repetitive)(200 + random.IntN(400))
			query, moved := random.Noisy(target, 50*random.Float64()/float64(len(target))), 24+random.IntN(16)
			from := random.IntN(len(query) - 150)
			query = slices.Insert(slices.Delete(query, from, from+moved), from+random.IntN(110), random.Letters(moved)...)
			if random.IntN(2) == 0 {
				target, query = query, target
			}
			for _, letters := range [][]byte{target, query} {
				for i := range letters {
					letters[i] = letters[i] >> 1 & 3
				}
			}
			p, path, want := unitPair(target, query, 4), grid.Path{}, textbook.Distance(target, query)
			limit := seqtest.Pick(random, grid.Unbounded, grid.Unbounded, want, want-1)
			found, outcome := a.Word(p, limit, &path)
			switch fewest := outcome == grid.Found; {
			case found && p.Tally(&path) != path.Cost, fewest && path.Cost != want, outcome == grid.Beyond && want <= limit:
				t.Fatalf("%v, %v against %v within %d: %v at %d, outcome %d, want %d", isa, query, target, limit, path.Ops, path.Cost, outcome, want)
			case fewest && want > wordRows:
				proved++
			case found && path.Cost > want && path.Cost < 90:
				beaten++
			case found && outcome == grid.GaveUp && path.Cost == want && want <= 96-max(len(target)-len(query), len(query)-len(target)):
				t.Fatalf("%v, %v against %v: %d edits were not proved", isa, query, target, want)
			}
		}
		if proved < 50 || beaten < 3 {
			t.Errorf("%v: only %d pairs were proved by three bands, and %d had a cheaper path beside the first", isa, proved, beaten)
		}
	}
}
