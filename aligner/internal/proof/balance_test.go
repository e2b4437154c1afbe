package proof

import (
	"math"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// account is a made-up ledger, and the definitions that balance has to meet.
type account struct {
	ledger
	pair *grid.Pair
}

func newAccount(s source) *account {
	a := &account{ledger: ledger{rule: rule{k: 4, windows: windows{1 + s.IntN(4), s.IntN(4)}}, worth: 2}}
	every, cost, diagonal := seqtest.Pick(s, 2, 4, 10), 0, 0
	for i := range 10 + s.IntN(50) {
		if i > 0 && s.IntN(every) == 0 {
			gap := min(1+s.IntN(seqtest.Pick(s, 2, 2, 12)), 30)
			cost, diagonal = cost+gap, diagonal+seqtest.Pick(s, 0, gap, -min(gap, a.k))
		}
		a.seeds = append(a.seeds, seed{cost: cost, col: int32(i*a.k + diagonal), onPath: s.IntN(10) > 0, hits: seqtest.Pick[uint8](s, 0, 0, 0, 0, 0, 1, 2, writtenOff)})
		a.blockHits = append(a.blockHits, uint8(s.IntN(2)*s.IntN(2*a.windows.seeds+1)))
	}
	end := &a.seeds[a.whole()+1]
	a.seeds[a.whole()].hits, *end = writtenOff, a.seeds[a.whole()]
	a.pair = newPair(make([]byte, end.col), make([]byte, a.whole()*a.k), &grid.Costs{Mismatch: 1, Gaps: []grid.Gap{{Extend: 1}}})
	return a
}

// pays returns the bounds for a break that spans the seeds from first up to last.
func (a *account) pays(first, last int) (far, near int) {
	for i := first; i < last; i++ {
		f, n := a.credit(i, 0)
		if far, near = far+f, near+n; i == first || i%a.windows.seeds == 0 {
			far -= a.discount(a.pair.Costs, i-i%a.windows.seeds, 0)
		}
	}
	return far, near
}

// start returns the earliest point at which a break starts whose first whole seed is given.
func (a *account) start(first int) (cost, diagonal int) {
	if first == 0 {
		return 0, 0
	}
	s := a.seeds[first-1]
	return s.cost, int(s.col) - (first-1)*a.k
}

// mayGain reports whether such a break may cost less than the path, which has paid cost at its end.
func (a *account) mayGain(first, last, cost int) bool {
	before, _ := a.start(first)
	far, near := a.pays(first, last)
	return cost-before > far && (cost-before > near || cost-before > a.windows.near())
}

func TestBalanceMeetsItsDefinitions(t *testing.T) {
	var cutsSeen, entriesSeen int
	cases := forEachSeed(2000, func(s source, seed int) {
		a := newAccount(s)
		cuts, c := a.balance(a.pair, nil, 0, seqtest.Pick(s, 1, 1, 32))
		for _, at := range cuts {
			cutsSeen++
			for first := range at.Row/a.k + 1 {
				for last := at.Row / a.k; last <= a.whole(); last++ {
					if a.mayGain(first, last, a.seeds[last+1].cost) {
						t.Fatalf("seed %d: a break over the seeds from %d to %d may gain across the cut %+v", seed, first, last, at)
					}
				}
			}
		}

		end := cut{Point: a.pair.Last(), cost: a.seeds[a.whole()].cost}
		whole, row := divided{segment{to: end.Point, cost: end.cost, ceiling: c}, c.reversed(end)}, s.IntN(a.pair.Rows()+1)
		for last := row / a.k; last <= a.whole(); last++ {
			if far, _ := a.pays((row+a.k-1)/a.k, last); c.Between(row, row) < a.seeds[last+1].cost-far {
				t.Fatalf("seed %d: the ceiling in row %d is too low for a break that ends after seed %d", seed, row, last)
			}
		}
		for first := range (row+a.k-1)/a.k + 1 {
			before, _ := a.start(first)
			if far, _ := a.pays(first, row/a.k); whole.reversed.Between(end.Row-row, end.Row-row)-c.slack() < end.cost-before-far {
				t.Fatalf("seed %d: the reversed ceiling in row %d is too low for a break from seed %d", seed, row, first)
			}
		}

		if group := row / c.groupRows; group > 0 && c.groups[group].unbeaten {
			entriesSeen++
			at, offset, least := c.point(group), s.IntN(41)-20, math.MaxInt
			for first := range at.Row/a.k + 1 {
				if a.mayGain(first, at.Row/a.k, at.cost) {
					t.Fatalf("seed %d: a break from seed %d may beat the path to %+v", seed, first, at)
				}
				before, diagonal := a.start(first)
				far, _ := a.pays(first, at.Row/a.k)
				gap := at.Diagonal() + offset - diagonal
				least = min(least, max(far, gap, -gap)-(at.cost-before))
			}
			if got := whole.entry(at)(offset); got > max(least, 0) {
				t.Fatalf("seed %d: entering %d columns from %+v is put at %d, but may cost %d", seed, offset, at, got, least)
			}
		}
	})
	if min(cutsSeen, entriesSeen) < cases/50 {
		t.Errorf("only %d cuts and %d entries in %d cases", cutsSeen, entriesSeen, cases)
	}
}
