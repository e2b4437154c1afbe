package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestScreenAgreesWithItsTwin(t *testing.T) {
	forEachISA(t, func(t *testing.T, rng *rand.Rand, isa ISA) {
		for count := range 300 {
			r, codes, end := Rolling{rng.Uint64(), 1 + rng.Uint64N(8), rng.Uint64()}, randomCodes(rng, count, 256), rng.Uint32N(1<<31)
			filter := make([]uint64, 1+rng.IntN(50))
			for i := range filter {
				filter[i] = rng.Uint64()
			}
			got, want := make([]Hit, count+1), make([]Hit, count)
			n, m := Screen(isa, r, codes, end, filter, got), Screen(Go, r, codes, end, filter, want)
			if !slices.Equal(got[:n], want[:m]) || got[count] != (Hit{}) {
				t.Fatalf("%d codes: got %v and the guard %v, want %v", count, got[:n], got[count], want[:m])
			}
		}
	})
}
