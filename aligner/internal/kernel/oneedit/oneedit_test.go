package oneedit

import (
	"math/rand/v2"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
)

func codes(low, high byte, length int) (codes []byte) {
	for i := range length {
		codes = append(codes, low>>i&1|high>>i&1<<1)
	}
	return codes
}

func TestMatchAgreesWithTextbook(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 300 {
		n := 1 + trial%MaxLength
		p := Pattern{byte(random.IntN(1 << n)), byte(random.IntN(1 << n)), n}
		var low, high [192]byte
		var want [3]uint64
		for i := range low {
			// Most stretches are the pattern up to some letter, and then shifted.
			kept, shift := byte(1)<<random.IntN(8)-1, random.IntN(3)
			noisy := func(plane byte) byte { return plane&kept | byte(int(plane)<<1>>shift)&^kept ^ 1<<random.IntN(16) }
			low[i], high[i] = noisy(p.Low), noisy(p.High)
			for length := n - 1; length <= n+1; length++ {
				if textbook.Distance(codes(low[i], high[i], length), codes(p.Low, p.High, n)) <= 1 {
					want[i/64] |= 1 << (i % 64)
				}
			}
		}
		for _, isa := range kernel.Supported() {
			var got [4]uint64
			if Match(isa, p, low[:], high[:], got[:3]); [3]uint64(got[:]) != want || got[3] != 0 {
				t.Fatalf("%v, %+v: found %x, want %x", isa, p, got, want)
			}
		}
	}
}
