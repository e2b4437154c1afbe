package short

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// longerPair joins short pairs, and unrelated letters on either side that can take the best path to the clamp.
func longerPair(random seqtest.Source, c *grid.Costs) *grid.Pair {
	var sides [2][]byte
	for range 1 + random.IntN(12) {
		p := shortPair(random, c)
		sides = [2][]byte{append(sides[0], p.Query...), append(sides[1], p.Target()...)}
		for side := range sides {
			for range random.IntN(8) / 7 * random.IntN(70) {
				sides[side] = append(sides[side], byte(random.IntN(grid.Bases)))
			}
		}
	}
	padding := make([]byte, grid.Pad)
	return &grid.Pair{Query: sides[0], Padded: slices.Concat(padding, sides[1], padding), Costs: c}
}

func TestBandIsOptimalOrGivesUp(t *testing.T) {
	random, outcomes := seqtest.New(5), map[grid.Outcome]int{}
	var a Aligner
	followed := 0
	for trial := range 1500 {
		unknowns := random.IntN(3) == 0
		c := grid.Costs{
			Mismatch: 2 + random.IntN(12), Skip: random.IntN(3), Gaps: []grid.Gap{{Open: random.IntN(12), Extend: 1 + random.IntN(4)}},
			Symbols: grid.Bases, Unknowns: unknowns, Unmatched: unknowns, Unknown: random.IntN(8),
		}
		if unknowns {
			c.Symbols += 2
		}
		p := longerPair(random, &c)
		optimum := cheapest(p)
		bound := max(optimum+[]int{-1, 0, 0, 30}[random.IntN(4)], p.LowerBound())
		var first grid.Path
		for i, isa := range kernel.Supported() {
			var path grid.Path
			a.ISA = isa
			outcome := a.Below(p, bound, &path)
			if outcomes[outcome]++; i == 0 {
				first = path
			}
			track := band.Track{{}, {Point: grid.Point{Row: p.Rows() / 2, Col: p.Cols() * (trial % 5) / 4}}, {Point: p.Last()}}
			if along := (grid.Path{}); a.Along(p, track, &along) {
				if followed++; along.Cost < optimum || along.Ops.Verify(p.Target(), p.Query, nil) != nil {
					t.Fatalf("%v, trial %d: along a track, %v at %d; the optimum is %d", isa, trial, along.Ops, along.Cost, optimum)
				}
			}
			if outcome == grid.Beyond && optimum <= bound || !slices.Equal(path.Ops, first.Ops) ||
				outcome == grid.Found && (path.Cost != optimum || optimum > bound || p.Tally(&path) != optimum || path.Ops.Verify(p.Target(), p.Query, nil) != nil) {
				t.Fatalf("%v, trial %d, bound %d: outcome %d and %v at %d; the optimum is %d", isa, trial, bound, outcome, path.Ops, path.Cost, optimum)
			}
		}
	}
	if outcomes[grid.Found] < outcomes[grid.GaveUp] || min(outcomes[grid.Beyond], outcomes[grid.GaveUp], followed) < 50 {
		t.Errorf("the outcomes are too one-sided: %v", outcomes)
	}
}
