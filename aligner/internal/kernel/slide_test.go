package kernel

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

func TestSlide(t *testing.T) {
	forEachISA(t, func(t *testing.T, rng *rand.Rand, isa ISA) {
		// Nearly all zeros, so that runs are long and go on into the spare capacity.
		sparse := func() []byte {
			codes := make([]byte, rng.IntN(300)+Overrun)
			for range rng.IntN(4) {
				codes[rng.IntN(len(codes))] = 1
			}
			return codes[:len(codes)-Overrun]
		}
		for range 500 {
			query, target, first := sparse(), sparse(), rng.IntN(20)-15
			got, want, wantFurthest := make([]int32, 12), make([]int32, 12), 0
			for i := range len(got) - 1 {
				diagonal := first + i
				row := rng.IntN(len(query) + 1)
				if row+diagonal < 0 || row+diagonal > len(target) {
					got[i], want[i] = -5, -5
					continue
				}
				for got[i] = int32(row); row < len(query) && row+diagonal < len(target) && query[row] == target[row+diagonal]; {
					row++
				}
				want[i], wantFurthest = int32(row), max(wantFurthest, row)
			}
			if furthest := Slide(isa, query, target, got[:len(got)-1], first); furthest != wantFurthest || !slices.Equal(got, want) {
				t.Fatalf("got %v and %d, want %v and %d", got, furthest, want, wantFurthest)
			}
		}
	})
}

func TestWavefrontsAndTheirWalkAgreeWithTheirTwins(t *testing.T) {
	forEachISA(t, func(t *testing.T, rng *rand.Rand, isa ISA) {
		for trial := range 3000 {
			p := &grid.Pair{PaddedQuery: make([]byte, rng.IntN(20<<(trial%6))+2*Overrun), Costs: &grid.Costs{Symbols: 4 + trial%7/6}}
			p.Query = p.PaddedQuery[Overrun : len(p.PaddedQuery)-Overrun]
			p.Padded = make([]byte, max(p.Rows()+rng.IntN(9)-4, 0)+2*grid.Pad)
			for range rng.IntN(12) {
				p.PaddedQuery[rng.IntN(len(p.PaddedQuery))], p.Padded[grid.Pad+rng.IntN(p.Cols()+1)] = 1, byte(1+rng.IntN(2))
			}
			var wavefronts [2]Wavefronts
			var paths [2]cigar.Cigar
			for i, isa := range []ISA{Go, isa} {
				f := &wavefronts[i]
				f.Reset()
				for arrived := false; !arrived; {
					arrived = f.Advance(isa, p, f.Cost+1+rng.IntN(9))
				}
				f.rows = f.rows[:wavefrontAt(f.Cost)+f.Cost+3]
				var w Backtrace
				w.Start(isa, p, grid.Point{}, p.Last())
				w.Wavefronts(f)
				var path grid.Path
				w.Path(&path)
				if paths[i] = path.Ops; path.Cost != f.Cost {
					t.Fatalf("trial %d, %v: the path costs %d, and its wavefront %d", trial, isa, path.Cost, f.Cost)
				}
			}
			if !reflect.DeepEqual(wavefronts[0], wavefronts[1]) || !slices.Equal(paths[0], paths[1]) || paths[0].Stats().Edits() != wavefronts[0].Cost {
				t.Fatalf("trial %d: got %v by %v, want %v by %v", trial, wavefronts[1], paths[1], wavefronts[0], paths[0])
			}
		}
	})
}
