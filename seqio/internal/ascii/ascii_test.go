package ascii

import (
	"bytes"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

// spoiled returns up to 100 of some bytes, as a rule with one other among them.
func spoiled(rng seqtest.Source, members []byte) []byte {
	text := make([]byte, rng.IntN(101))
	for i := range text {
		text[i] = seqtest.Pick(rng, members...)
	}
	copy(text[rng.IntN(len(text)+1):], []byte{byte(rng.IntN(256))})
	return text
}

func TestClassesAgreeWithTheirDefinition(t *testing.T) {
	rng := seqtest.New(1)
	for _, c := range []*Class{Letters, Upper, Lower, Digits, Visible, Printable} {
		isOutside := func(b byte) bool { return b|c.set < c.low || b|c.set > c.high }
		for range 10_000 {
			text := spoiled(rng, []byte{c.low, c.high, c.low &^ c.set, c.high &^ c.set})
			want := slices.IndexFunc(append(slices.Clip(text), 0), isOutside)
			if got := c.Holds(text); got != (want == len(text)) {
				t.Fatalf("%q holds %q: %v", *c, text, got)
			}
			size := min(len(text), rng.IntN(200))
			for _, copyTo := range []func(dst, text []byte) int{c.Copy, c.copyGo} {
				dst := make([]byte, size+1)
				n := copyTo(dst[:size], text[:size])
				if n > want || n < want && n+vector <= size || !bytes.Equal(dst[:n], text[:n]) || dst[size] != 0 {
					t.Fatalf("%q copied %d of %q as %q, want %d", *c, n, text[:size], dst, want)
				}
			}
		}
	}
}

func TestBasesAgreeWithTheirDefinition(t *testing.T) {
	for ignored, members := range map[byte]string{0: "ACGT", 'a' - 'A': "ACGTacgt"} {
		rng := seqtest.New(1)
		for range 30_000 {
			text := spoiled(rng, []byte(members))
			if want := len(bytes.Trim(text, members)) == 0; bases(text, ignored) != want || basesGo(text, ignored) != want {
				t.Fatalf("%q is all of %s: want %v", text, members, want)
			}
		}
	}
}
