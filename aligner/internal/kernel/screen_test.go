package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestScreenAgreesWithItsTwin(t *testing.T) {
	forEachISA(t, func(t *testing.T, rng *rand.Rand, isa ISA) {
		// The longest filters take another routine.
		words := make([]uint64, 1<<19)
		for i := range words {
			words[i] = rng.Uint64()
		}
		for count := range 300 {
			r, codes, end := Rolling{rng.Uint64(), 1 + rng.Uint64N(8), rng.Uint64()}, randomCodes(rng, count+Overrun, 256)[:count], rng.Uint32N(1<<31)
			filter := words[:1+rng.IntN(2<<rng.IntN(19))]
			if count%4 == 0 {
				filter = words
			}
			got, want := make([]Hit, count+1), make([]Hit, count)
			n, m := Screen(isa, r, codes, end, filter, got), Screen(Go, r, codes, end, filter, want)
			if !slices.Equal(got[:n], want[:m]) || got[count] != (Hit{}) {
				t.Fatalf("%d codes: got %v and the guard %v, want %v", count, got[:n], got[count], want[:m])
			}
		}
	})
}
