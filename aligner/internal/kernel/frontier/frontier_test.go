package frontier

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// randomAntiDiagonals has room for count frontiers after a first of any valid differences.
func randomAntiDiagonals(random seqtest.Source, width, count int) Series {
	noise := func(n int) []byte { return random.Codes(n+kernel.Overrun, 256) }
	letters, stride := width+count+1, width+2
	s := Series{
		Bytes: noise(4 * stride * (count + 1)), Width: width, Col: count + 1, Planes: 2,
		Query: &[3][]byte{noise(letters), noise(letters), noise(letters)}, Target: &[3][]byte{noise(letters), noise(letters), noise(letters)},
	}
	for i := range stride {
		s.Bytes[kernel.MV*stride+i] &^= s.Bytes[kernel.PV*stride+i]
		s.Bytes[kernel.MH*stride+i] &^= s.Bytes[kernel.PH*stride+i]
	}
	return s
}

func TestAntiDiagonalsAgreeWithGo(t *testing.T) {
	random := seqtest.New(7)
	for trial := range 200 {
		width, count := Unit*(1+trial%17), Group+random.IntN(9)
		start := randomAntiDiagonals(random, width, count)
		start.Planes += trial % 2
		want := start
		want.Bytes = slices.Clone(start.Bytes)
		wantRise, used := want.Sweep(kernel.Go, count), (count+1)*start.Size()
		first, offset := random.IntN(count-Group+1), random.IntN(width-5)
		var wantTrace, trace Trace
		want.Record(kernel.Go, first, offset, &wantTrace)
		for _, isa := range kernel.Supported() {
			got := start
			got.Bytes = slices.Clone(start.Bytes)
			if rise := got.Sweep(isa, count); rise != wantRise || !bytes.Equal(got.Bytes[:used], want.Bytes[:used]) {
				t.Fatalf("%v, trial %d: the frontiers differ; rise %d, want %d", isa, trial, rise, wantRise)
			}
			if guard := used + Unit; !bytes.Equal(got.Bytes[guard:], start.Bytes[guard:]) {
				t.Fatalf("%v, trial %d: wrote too far past the last frontier", isa, trial)
			}
			if got.Record(isa, first, offset, &trace); trace != wantTrace {
				t.Fatalf("%v, trial %d: the traces differ", isa, trial)
			}
		}
	}
}

func BenchmarkAntiDiagonals(b *testing.B) {
	const count = 32
	for _, isa := range kernel.Supported() {
		for _, width := range []int{24, 48, 96, 144, 192, 480} {
			b.Run(fmt.Sprintf("%v/%d-diagonals", isa, 16*width), func(b *testing.B) {
				s := randomAntiDiagonals(seqtest.New(1), width, count)
				for b.Loop() {
					s.Sweep(isa, count)
				}
				nanoseconds := float64(b.Elapsed().Nanoseconds()) / float64(b.N*count)
				b.ReportMetric(float64(8*width*Steps)/nanoseconds, "Gcells/s")
				b.ReportMetric(nanoseconds/(Steps/2), "ns/column")
			})
		}
	}
}
