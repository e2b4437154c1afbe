package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// Any record leads somewhere, so these are random bits.
func TestBacktracesAgreeWithTheirTwins(t *testing.T) {
	forEachISA(t, func(t *testing.T, rng *rand.Rand, isa ISA) {
		var strip [700]Step
		var frontiers FrontierTrace
		word := randomDeltas(rng, len(strip))
		for i := range 16 * len(strip) {
			strip[i/16][i/8%2][i%8], frontiers[i/16%FrontierSteps][i/8%2][i%8] = rng.Uint64(), rng.Uint64()
		}
		for trial := range 900 {
			// Long runs of matches come from codes that are nearly all 0.
			sparse := func(n int) []byte {
				codes := randomCodes(rng, n, 2<<(trial%7))
				for i := range codes {
					codes[i] = min(codes[i], 1) ^ 1
				}
				return codes
			}
			p := &grid.Pair{PaddedQuery: sparse(MyersRows + 2*Overrun), Padded: sparse(len(strip) + 2*grid.Pad), Costs: new(grid.Costs)}
			at := grid.Point{Row: rng.IntN(MyersRows + 1), Col: rng.IntN(len(strip) - 8)}
			first, top := rng.IntN(300), rng.IntN(WordRows)
			var ends [2]grid.Point
			var edits [2]int
			var ops [2]cigar.Cigar
			for i, isa := range []ISA{Go, isa} {
				var w Backtrace
				switch w.Start(isa, p, grid.Point{}, at); trial % 3 {
				case 0:
					w.Myers(strip[first:], first)
				case 1:
					w.Word(word, top)
				default:
					frontier, _ := w.Frontier()
					w.AntiDiagonals(&frontiers, frontier&^(FrontierGroup-1), at.Row-8*frontier-top)
				}
				ends[i], edits[i], ops[i] = w.Point, w.Edits, w.Take()
			}
			if ends[0] != ends[1] || edits[0] != edits[1] || !slices.Equal(ops[0], ops[1]) {
				t.Fatalf("trial %d: came to %v by %v; want %v by %v", trial, ends[1], ops[1], ends[0], ops[0])
			}
		}
	})
}
