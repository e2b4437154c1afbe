package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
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

func TestSlideBack(t *testing.T) {
	forEachISA(t, func(t *testing.T, rng *rand.Rand, isa ISA) {
		for range 2000 {
			query, target := make([]byte, Overrun+201), make([]byte, Overrun+201)
			query[rng.IntN(len(query))] = 1
			row, col, want := rng.IntN(201), rng.IntN(201), 0
			for want < min(row, col) && query[Overrun+row-want-1] == 0 {
				want++
			}
			if got := SlideBack(isa, query, target, row, col); got != want {
				t.Fatalf("from %d and %d: got %d, want %d", row, col, got, want)
			}
		}
	})
}
