package wordband

import (
	"slices"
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
			Sweep(kernel.Go, rows, columns, symbols, top, want[1:])
			if Sweep(isa, rows, columns, symbols, top, got[1:]); got != want {
				t.Fatalf("%d columns: got %x, want %x", count, got, want)
			}
		}
	})
}

// A read lets every lane count. A stretch of one letter, which the band remembers its start through, stops them there.
func TestLanesAgreeWithOneWord(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		counted := map[int]bool{}
		for range 500 {
			count, top := fewestForLanes+rng.IntN(700), rng.IntN(Rows)
			rows := rng.Codes(count+Rows-1, 4)
			copy(rows[rng.IntN(count):], make([]byte, 300*rng.IntN(2)))
			columns := slices.Clone(rows[top:][:count])
			for range rng.IntN(count / 10) {
				columns[rng.IntN(count)] = byte(rng.IntN(4))
			}
			got, want := make([][2]uint64, count+2), make([][2]uint64, count+2)
			Sweep(kernel.Go, rows, columns, 4, top, want[1:])
			if Sweep(isa, rows, columns, 4, top, got[1:]); !slices.Equal(got, want) {
				t.Fatalf("%d columns from row %d: the steps differ", count, top)
			}
			if isa >= kernel.AVX2 {
				done, _, _ := sweepLanes(rows, columns, got, ^uint64(0)<<top, 1<<top-1)
				counted[(done-warmUp)/((count-warmUp)/lanes/block*block)] = true
			}
		}
		if isa >= kernel.AVX2 && len(counted) != lanes {
			t.Errorf("the numbers of lanes that counted were %v, want all from 1 to %d", counted, lanes)
		}
	})
}
