package seq

import (
	"bytes"
	"testing"

	"github.com/bandalign/bandalign/encode"
)

func TestFoldAgreesWithTheAlphabet(t *testing.T) {
	for letter := range 256 {
		for at := range 20 {
			letters := bytes.Repeat([]byte("aCgT"), 5)
			letters[at] = byte(letter)
			got, want := make([]byte, len(letters)), bytes.ToUpper(bytes.Repeat([]byte("aCgT"), 5))
			want[at] = encode.DNA.Fold(byte(letter))
			plain := bytes.IndexByte([]byte("ACGT"), want[at]) >= 0
			if fold(got, letters) == plain || !bytes.Equal(got, want) || (LeadingBases(got) == at) == plain {
				t.Fatalf("%q is folded to %q, with %d leading bases", letters, got, LeadingBases(got))
			}
		}
	}
}
