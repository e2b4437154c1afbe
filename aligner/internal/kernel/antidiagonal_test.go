package kernel

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomAntiDiagonals has room for count frontiers after a first of any valid differences.
func randomAntiDiagonals(random *rand.Rand, width, count int) AntiDiagonals {
	noise := func(n int) []byte { return randomCodes(random, n+Overrun, 256) }
	letters, stride := width+count+1, width+2
	s := AntiDiagonals{
		Bytes: noise(4 * stride * (count + 1)), Width: width, Col: count + 1, Planes: 2,
		Query: &[3][]byte{noise(letters), noise(letters), noise(letters)}, Target: &[3][]byte{noise(letters), noise(letters), noise(letters)},
	}
	for i := range stride {
		s.Bytes[rowMV*stride+i] &^= s.Bytes[rowPV*stride+i]
		s.Bytes[rowMH*stride+i] &^= s.Bytes[rowPH*stride+i]
	}
	return s
}

func TestAntiDiagonalsAgreeWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for trial := range 200 {
		width, count := FrontierUnit*(1+trial%17), FrontierGroup+random.IntN(9)
		start := randomAntiDiagonals(random, width, count)
		start.Planes += trial % 2
		want := start
		want.Bytes = slices.Clone(start.Bytes)
		wantRise, used := want.Sweep(Go, count), (count+1)*start.Size()
		first, offset := random.IntN(count-FrontierGroup+1), random.IntN(width-5)
		var wantTrace, trace FrontierTrace
		want.Record(Go, first, offset, &wantTrace)
		for _, isa := range Supported() {
			got := start
			got.Bytes = slices.Clone(start.Bytes)
			if rise := got.Sweep(isa, count); rise != wantRise || !bytes.Equal(got.Bytes[:used], want.Bytes[:used]) {
				t.Fatalf("%v, trial %d: the frontiers differ; rise %d, want %d", isa, trial, rise, wantRise)
			}
			if guard := used + FrontierUnit; !bytes.Equal(got.Bytes[guard:], start.Bytes[guard:]) {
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
	for _, isa := range Supported() {
		for _, width := range []int{24, 48, 96, 144, 192, 480} {
			b.Run(fmt.Sprintf("%v/%d-diagonals", isa, 16*width), func(b *testing.B) {
				s := randomAntiDiagonals(rand.New(rand.NewPCG(1, 1)), width, count)
				for b.Loop() {
					s.Sweep(isa, count)
				}
				nanoseconds := float64(b.Elapsed().Nanoseconds()) / float64(b.N*count)
				b.ReportMetric(float64(8*width*FrontierSteps)/nanoseconds, "Gcells/s")
				b.ReportMetric(nanoseconds/(FrontierSteps/2), "ns/column")
			})
		}
	}
}
