package short

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// shortPair returns a pair with a few edits, and with unknown letters if the costs have them.
func shortPair(random seqtest.Source, c *grid.Costs) *grid.Pair {
	var query, target []byte
	for symbols, n := 2+random.IntN(3), random.IntN(50); n > 0; n-- {
		q := byte(random.IntN(symbols))
		t, event := q, random.IntN(40)
		switch {
		case event < 2:
			t = byte(random.IntN(symbols))
		case event == 2 && c.Unknowns:
			q = grid.Bases + 1
		case event == 3 && c.Unknowns:
			t = grid.Bases
		}
		if event != 4 {
			query = append(query, q)
		}
		if event != 5 {
			target = append(target, t)
		}
	}
	padding := make([]byte, grid.Pad)
	return &grid.Pair{Query: slices.Concat(query, padding)[:len(query)], Padded: slices.Concat(padding, target, padding), Costs: c}
}

func cheapest(p *grid.Pair) int {
	problem := textbook.Problem{
		Rows: p.Rows(), Cols: p.Cols(), Gaps: [][2]int{{p.Gaps[0].Open, p.Gaps[0].Extend}},
		Pair:     func(i, j int) int { return p.Skip - p.Substitution(p.Query[i], p.Target()[j]) },
		CanStart: func(i, j int) bool { return i+j == 0 },
		CanEnd:   func(i, j int) bool { return i+j == p.Rows()+p.Cols() },
	}
	if len(p.Gaps) == 2 {
		problem.Gaps = append(problem.Gaps, [2]int{p.Gaps[1].Open, p.Gaps[1].Extend})
	}
	return p.Skip*p.Rows() - problem.Score()
}

// Pairs in turn share a schedule, with whatever the last one left in it.
func TestAffineTransitionIsOptimal(t *testing.T) {
	for _, isa := range kernel.Supported() {
		random, a, found := seqtest.New(3), Aligner{ISA: isa}, 0
		for range 100 {
			c := grid.Costs{Mismatch: 2 + random.IntN(6), Skip: random.IntN(3), Symbols: 6, Unknown: 1 + random.IntN(8)}
			c.Gaps = []grid.Gap{{Open: random.IntN(7), Extend: 2 + random.IntN(2)}, {Open: 9, Extend: 1}}[:1+random.IntN(2)]
			for range 40 {
				c.Unknowns = random.IntN(2) == 0
				p, path := shortPair(random, &c), grid.Path{}
				want := cheapest(p)
				limit := want - random.IntN(4)/3*min(want, 1)
				switch outcome := a.Transition(p, limit, true, &path); {
				case outcome == grid.Found && limit == want && path.Cost == want && p.Tally(&path) == want:
					found++
				case outcome == grid.Found, outcome == grid.Beyond && limit == want:
					t.Fatalf("%v, %+v, %v against %v within %d: outcome %d and %v at %d, want %d",
						isa, c, p.Query, p.Target(), limit, outcome, path.Ops, path.Cost, want)
				}
			}
		}
		if found < 2500 {
			t.Errorf("%v found only %d paths", isa, found)
		}
	}
}
