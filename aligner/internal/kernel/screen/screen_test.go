package screen

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/kerneltest"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestScreenAgreesWithItsTwin(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		// The longest filters take another routine.
		words := make([]uint64, 1<<19)
		for i := range words {
			words[i] = rng.Uint64()
		}
		for count := range 300 {
			r, codes, end := Rolling{rng.Uint64(), 1 + rng.Uint64N(8), rng.Uint64()}, rng.Codes(count+kernel.Overrun, 256)[:count], rng.Uint32N(1<<31)
			filter := words[:1+rng.IntN(2<<rng.IntN(19))]
			if count%4 == 0 {
				filter = words
			}
			got, want := make([]Hit, count+1), make([]Hit, count)
			n, m := Run(isa, r, codes, end, filter, got), Run(kernel.Go, r, codes, end, filter, want)
			if !slices.Equal(got[:n], want[:m]) || got[count] != (Hit{}) {
				t.Fatalf("%d codes: got %v and the guard %v, want %v", count, got[:n], got[count], want[:m])
			}
		}
	})
}
