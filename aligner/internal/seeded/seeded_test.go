package seeded

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func padded(codes []byte, pad int) []byte {
	return slices.Concat(make([]byte, pad), codes, make([]byte, pad))
}

// randomPair has a query whose edits lie one in each seed, or in one long gap, so that the bounds are tight.
func randomPair(s seqtest.Source) *grid.Pair {
	mode := seqtest.Pick(s, grid.AlongTarget, grid.AlongEither, grid.Anywhere)
	costs := &grid.Costs{Mismatch: 1 + s.IntN(6), Gaps: []grid.Gap{{Open: s.IntN(5), Extend: 1 + s.IntN(3)}, {Open: 5 + s.IntN(9), Extend: 1}}[:1+s.IntN(2)], Symbols: 4}
	if mode.Clips() || s.IntN(2) == 0 {
		costs.Skip = 1 + s.IntN(2)
	}
	query := s.Codes(8+s.IntN(60), 4)
	place := slices.Clone(query)
	for at := s.IntN(8); at < len(place); at += 8 {
		switch n := seqtest.Pick(s, 1, 1, 2, 6); s.IntN(8) {
		case 0, 1:
			place[at] ^= 1
		case 2:
			place, at = slices.Delete(place, at, min(at+n, len(place))), at-n
		case 3:
			place, at = slices.Insert(place, at, s.Codes(n, 4)...), at+n
		}
		at = max(at, -8)
	}
	flank := func() []byte { return s.Codes(seqtest.Pick(s, 0, 0, 10, 10, 10, 800), 4) }
	target := slices.Concat(flank(), place[min(s.IntN(5)*s.IntN(2), len(place)):], flank())
	p := &grid.Pair{PaddedQuery: padded(query, grid.QueryPad), Padded: padded(target, grid.Pad), Start: mode, End: mode, Costs: costs}
	p.Query = p.PaddedQuery[grid.QueryPad:][:len(query)]
	return p
}

// leastCost returns that of the paths whose start and end are on diagonals that pass two tests.
func leastCost(p *grid.Pair, starts, ends func(diagonal int) bool) int {
	free := func(rows, columns int) bool {
		return [...]bool{false, rows == 0, rows == 0 || columns == 0, true}[p.Start]
	}
	target := p.Target()
	problem := textbook.Problem{
		Rows: p.Rows(), Cols: p.Cols(),
		Pair:     func(i, j int) int { return p.Skip - p.Substitution(p.Query[i], target[j]) },
		CanStart: func(i, j int) bool { return free(i, j) && starts(j-i) },
		CanEnd:   func(i, j int) bool { return free(p.Rows()-i, p.Cols()-j) && ends(j-i) },
	}
	for _, gap := range p.Gaps {
		problem.Gaps = append(problem.Gaps, [2]int{gap.Open, gap.Extend})
	}
	return p.Skip*p.Rows() - problem.Score()
}

func TestAgreesWithTextbook(t *testing.T) {
	var a Aligner
	var outcomes [3]int
	anywhere := func(int) bool { return true }
	for seed := range uint64(6000) {
		s := seqtest.New(seed)
		p := randomPair(s)
		optimum := leastCost(p, anywhere, anywhere)
		limit := seqtest.Pick(s, grid.Unbounded, optimum, optimum, optimum-1)
		var path grid.Path
		outcome, within := a.Align(p, limit, 1<<20, &path)
		outside := func(diagonal int) bool { return diagonal < within.Lo || diagonal > within.Hi }
		switch outcomes[outcome]++; {
		case outcome == grid.Beyond && optimum <= limit:
			t.Fatalf("seed %d: nothing within %d, though a path costs %d", seed, limit, optimum)
		case outcome != grid.Found:
		case path.Cost != optimum || p.Tally(&path) != optimum || optimum > limit:
			t.Fatalf("seed %d: got %+v within %d, want the cost %d", seed, path, limit, optimum)
		case min(leastCost(p, outside, anywhere), leastCost(p, anywhere, outside)) <= optimum:
			t.Fatalf("seed %d: a path as cheap as %+v lies outside %v", seed, path, within)
		}
	}
	if slices.Min(outcomes[:]) < 500 {
		t.Errorf("too few of some outcome: %v", outcomes)
	}
}
