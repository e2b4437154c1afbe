package bases

import (
	"bytes"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/kerneltest"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestEncodeBases(t *testing.T) {
	const bases = "ACGTUacgtu"
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		for n := 1; n < 130; n++ {
			letters, want := make([]byte, n), make([]byte, n+2)
			for i := range letters {
				pick := rng.IntN(len(bases))
				letters[i], want[i+1] = bases[pick], byte(min(pick%5, 3))
			}
			got := make([]byte, n+2)
			if !Encode(isa, got[1:], letters) || !bytes.Equal(got, want) {
				t.Fatalf("%s gave %v, want %v", letters, got, want)
			}
			at := rng.IntN(n)
			for letter := range 256 {
				letters[at] = byte(letter)
				if isBase := strings.IndexByte(bases, byte(letter)) >= 0; Encode(isa, got, letters) != isBase || isBase == (got[at] == Other) ||
					!bytes.Equal(got[:at], want[1:at+1]) || !bytes.Equal(got[at+1:n], want[at+2:n+1]) {
					t.Fatalf("byte %#x at %d of %d is misjudged", letter, at, n)
				}
			}
		}
	})
}

func TestBasePlanes(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		for n := range 200 {
			codes := rng.Codes(n, 256)
			var got, want [5][2]uint64
			for i, code := range codes {
				want[i/64][0] |= uint64(code&1) << (i % 64)
				want[i/64][1] |= uint64(code>>1&1) << (i % 64)
			}
			if Planes(isa, got[:], codes); got != want {
				t.Fatalf("%d codes gave %x, want %x", n, got, want)
			}
		}
	})
}
