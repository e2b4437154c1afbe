package proof

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/shortseed"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// cheapCopyOf returns codes with one kind of the edits that cost short seeds least for the diagonals that they cross.
func (s source) cheapCopyOf(codes []byte) (out []byte) {
	const k = shortseed.Length
	edits, dropped := append(slices.Repeat([]int{-1}, seqtest.Pick(s, 1, 8, 8)), s.IntN(6)), 0
	for seed := range slices.Chunk(codes, k) {
		seed, dropped = slices.Clone(seed[min(dropped, len(seed)):]), 0
		switch at := s.IntN(len(seed) + 1); seqtest.Pick(s, edits...) {
		case 0:
			seed = slices.Insert(seed, at, s.codes(1)...)
		case 1:
			seed = slices.Insert(seed, at, s.codes(shortseed.Bin-1+s.IntN(4))...)
		case 2:
			seed, dropped = seed[:max(len(seed)-1, 0)], 1
		case 3:
			seed, dropped = seed[:max(len(seed)-2, 0)], 1+s.IntN(2)
		case 4:
			seed, dropped = seed[:at], s.IntN(k+2)
		case 5:
			copy(seed[at:], s.codes(1))
		}
		out = append(out, seed...)
	}
	return out
}

// surplus returns how much more than its credit the cheapest break pays for some of a pair's short seeds.
func surplus(s source, p *grid.Pair, pick func(seeds int) (first, last int)) int {
	pr := Prover{Solver: new(dp.Solver)}
	path, l, runs := s.judged(&pr, p, shortSeeds, 300), &pr.ledger, unknownRuns(p.Costs, p.Target())

	first, last := pick(l.whole())
	letters, credit := l.rowCredits(p, runs, 0), -l.jump(p.Costs)
	for i := first; i < last; i++ {
		far, _ := l.credit(i, letters.cost(&l.seeds[i], i*l.k))
		credit += far
	}
	inReach := func(step grid.Point) bool { return l.lo <= step.Diagonal() && step.Diagonal() <= l.hi }
	return cheapestBreak(p, path, first*l.k, last*l.k, inReach, l.columnCharges(p.Costs, runs, 0)) - credit
}

// The target has one copy of the query for the path and one for a break.
func TestNoBreakPaysLessThanItsShortSeeds(t *testing.T) {
	tight := 0
	cases := forEachSeed(4000, func(s source, seed int) {
		query, costs := s.Codes(shortseed.Length*(4+s.IntN(10))+s.IntN(3), grid.Bases), s.costs()
		if s.IntN(2) == 0 {
			costs = &grid.Costs{Mismatch: 4, Gaps: []grid.Gap{{Open: seqtest.Pick(s, 4, 6, 6, 80), Extend: 2}}, Symbols: grid.Bases}
		}
		if s.IntN(4) == 0 {
			costs.Gaps = grid.Pieces(costs.Gaps[0], grid.Gap{Open: s.IntN(12), Extend: 1})
		}
		p := newPair(slices.Concat(seqtest.Pick(s, query, query, s.copyOf(query)), s.codes(s.IntN(9)), s.cheapCopyOf(query)), query, costs)
		if s.IntN(4) == 0 {
			s.mask(p.Target(), grid.Bases)
			s.mask(p.Query, grid.Bases+1)
			p.Symbols, p.Unmatched, p.Unknowns, p.Unknown = grid.Bases+2, true, s.IntN(4) > 0, p.Skip+s.IntN(3)
		}
		paid := surplus(s, p, func(seeds int) (first, last int) {
			first = s.IntN(seeds) * s.IntN(2)
			return first, seeds - s.IntN(seeds-first)*s.IntN(2)
		})
		if paid < 0 {
			t.Fatalf("seed %d: a break pays %d less than its credit", seed, -paid)
		} else if paid == 0 {
			tight++
		}
	})
	if tight < cases/100 {
		t.Errorf("the credit was reached in only %d cases of %d", tight, cases)
	}
}

// Only a gap that is dear to open makes one long deletion cheaper than going from bin to bin.
func TestJumpIsTheCheapestDeletionPastABin(t *testing.T) {
	var paid []int
	forEachSeed(600, func(s source, _ int) {
		const middle = 8*shortseed.Length + 2
		query := s.Codes(16*shortseed.Length, grid.Bases)
		target := slices.Concat(query, s.Codes(s.IntN(shortseed.Bin), grid.Bases), query[:middle], s.Codes(shortseed.Bin+1, grid.Bases), query[middle:])
		p := newPair(target, query, &grid.Costs{Mismatch: 4, Gaps: []grid.Gap{{Open: 12, Extend: 1}}, Symbols: grid.Bases})
		paid = append(paid, surplus(s, p, func(seeds int) (_, _ int) { return 0, seeds }))
	})
	if least := slices.Min(paid); least != 0 {
		t.Errorf("the cheapest break pays %d more than its credit, want 0", least)
	}
}
