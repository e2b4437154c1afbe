package myerslanes

import (
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestSweepAgreesWithItsTwin(t *testing.T) {
	rng := seqtest.New(3)
	for trial := range 200 {
		var strip Strip
		var block Block
		for class := range strip.Matches {
			strip.Matches[class] = rng.Uint32() & rng.Uint32()
		}
		for lane := range Lanes {
			strip.Plus[lane], strip.Cost[lane] = rng.Uint32(), Cols+rng.Uint32N(100)
			strip.Minus[lane] = rng.Uint32() &^ strip.Plus[lane]
			for col := range Cols {
				fall := rng.Uint32N(3)
				block.Codes[col/4][lane], block.Steps[col].NotPlus[lane], block.Steps[col].Minus[lane] = rng.Uint32(), min(fall, 1), fall/2
			}
		}
		wantStrip, wantBlock := strip, block
		want := Sweep(kernel.Go, &wantStrip, &wantBlock)
		for _, isa := range kernel.Supported() {
			s, b := strip, block
			if Sweep(isa, &s, &b) != want || s != wantStrip || b != wantBlock {
				t.Fatalf("trial %d: %v differs", trial, isa)
			}
		}
	}
}
