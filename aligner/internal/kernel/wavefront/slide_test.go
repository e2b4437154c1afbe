package wavefront

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/kerneltest"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestSlide(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		// Nearly all zeros, so that runs are long and go on into the spare capacity.
		sparse := func() []byte {
			codes := make([]byte, rng.IntN(300)+kernel.Overrun)
			for range rng.IntN(4) {
				codes[rng.IntN(len(codes))] = 1
			}
			return codes[:len(codes)-kernel.Overrun]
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
