package wordband

import (
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/kerneltest"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestWordAgreesWithItsTwin(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		for count := range 200 {
			symbols := seqtest.Pick(rng, 1, 2, 4, 5, 16, 17, 256)
			rows, columns, top := rng.Codes(count+Rows-1, symbols), rng.Codes(count, symbols), rng.IntN(Rows)
			var got, want [202][2]uint64
			Sweep(kernel.Go, rows, columns, top, want[1:])
			if Sweep(isa, rows, columns, top, got[1:]); got != want {
				t.Fatalf("%d columns: got %x, want %x", count, got, want)
			}
		}
	})
}
