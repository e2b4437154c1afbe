package myersstrip

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/kerneltest"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestBitSlicedAgreesWithTextbook(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		sliced := new(BitSliced)
		for trial, blocks := range []int{1, 7, 8, 9, 16, 17, 40, 90} {
			// Mostly one letter, or else alike, so that the last row still depends on the columns.
			rows, columns := rng.Codes(BitSlicedRows, 4), rng.Codes(64*blocks, []int{4, 5, 256}[trial%3])
			if blocks == 40 {
				// A lone code over 3 is still on its way through the lanes when the next call begins.
				columns[64*rng.IntN(blocks)+63] = 4
			}
			for r := range rows {
				if rng.IntN(40) == 0 {
					continue
				}
				if rows[r] = 0; blocks > 64 {
					rows[r] = columns[r+100] & 3
				}
			}
			if !sliced.Load(isa, (*[BitSlicedRows]byte)(rows)) {
				if isa != kernel.NEON {
					t.Fatal("rows of four codes were refused")
				}
				t.Skip("no sliced routine")
			}
			stream := randomDeltas(rng, blocks+1)
			want, guard := textbookDeltas(rows, columns, stream), stream[blocks]
			for from, checked := 0, 0; from < blocks; {
				to := from + 1 + rng.IntN(blocks-from)*min(blocks%40, 1)
				done := sliced.Sweep(columns, stream[:blocks], from, to)
				for ; checked < 64*done; checked++ {
					if got := deltaAt(stream, checked); got != want[checked] {
						t.Fatalf("%d blocks, column %d: got %d, want %d", blocks, checked, got, want[checked])
					}
				}
				if from = to; to == blocks && (done != blocks || stream[blocks] != guard) {
					t.Fatalf("%d of %d blocks are done, and the guard is %x for %x", done, blocks, stream[blocks], guard)
				}
			}
			if sliced.Load(isa, (*[BitSlicedRows]byte)(slices.Insert(rows, rng.IntN(BitSlicedRows), 4))) {
				t.Fatal("a fifth code was accepted")
			}
		}
	})
}

// onHeap is aligned as the aligner's are, which the stack does not promise.
var onHeap *BitSliced

func BenchmarkBitSliced(b *testing.B) {
	const blocks = 1024
	onHeap = new(BitSliced)
	for _, isa := range kernel.Supported() {
		b.Run(isa.String(), func(b *testing.B) {
			rng, sliced := seqtest.New(1), onHeap
			rows, columns, stream := rng.Codes(BitSlicedRows, 4), rng.Codes(64*blocks, 4), randomDeltas(rng, blocks)
			for b.Loop() {
				if !sliced.Load(isa, (*[BitSlicedRows]byte)(rows)) {
					b.Skip("no sliced routine")
				}
				sliced.Sweep(columns, stream, 0, blocks)
			}
			b.ReportMetric(float64(b.N*64*blocks*BitSlicedRows)/b.Elapsed().Seconds()/1e9, "Gcells/s")
		})
	}
}
