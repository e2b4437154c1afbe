package oneedit

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func codes(low, high byte, length int) (codes []byte) {
	for i := range length {
		codes = append(codes, low>>i&1|high>>i&1<<1)
	}
	return codes
}

func TestRunAgreesWithTextbook(t *testing.T) {
	random := seqtest.New(1)
	for trial := range 300 {
		n := 1 + trial%MaxLength
		wantLow, wantHigh := byte(random.IntN(1<<n)), byte(random.IntN(1<<n))
		var low, high [300 + Overrun]byte
		for i := range low {
			// Most stretches are the pattern up to some letter, and then shifted.
			kept, shift := byte(1)<<random.IntN(8)-1, random.IntN(3)
			noisy := func(plane byte) byte { return plane&kept | byte(int(plane)<<1>>shift)&^kept ^ 1<<random.IntN(16) }
			low[i], high[i] = noisy(wantLow), noisy(wantHigh)
		}
		searches, room := make([]Search, 3, 3+Lookahead), Overrun
		var want []uint32
		for i := range searches {
			s := &searches[i]
			*s = Search{From: random.Uint32N(100), Count: random.Uint32N(2) * random.Uint32N(200), First: random.Uint32N(1e9), Low: uint16(wantLow), High: uint16(wantHigh)}
			for j := range s.Count {
				within := func(length int) bool {
					return textbook.Distance(codes(low[s.From+j], high[s.From+j], length), codes(wantLow, wantHigh, n)) <= 1
				}
				if within(n-1) || within(n) || within(n+1) {
					want = append(want, s.First+j)
				}
			}
			s.Hits, room = uint32(len(want)), room+int(s.Count)
		}
		for _, isa := range kernel.Supported() {
			asked, buffer := append(make([]Search, 0, cap(searches)), searches...), make([]uint32, room+1)
			asked[1].Hits = 1e9
			if got := Run(isa, n, asked, low[:], high[:], buffer); !slices.Equal(got, want) || !slices.Equal(asked, searches) || buffer[room] != 0 {
				t.Fatalf("%v, %+v: found %v, want %v", isa, asked, got, want)
			}
		}
	}
}
