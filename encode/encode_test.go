package encode_test

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/bandalign/bandalign/encode"
)

func TestDetect(t *testing.T) {
	for sequence, want := range map[string]encode.Alphabet{
		"":            encode.DNA,
		"acgun":       encode.DNA,
		"RYKMSWBDHV":  encode.DNA,
		"ACGTACGTAX":  encode.DNA,
		"ACGTACGTX":   encode.Protein,
		"MKLVE*":      encode.Protein,
		"0110":        encode.Bytes,
		"hello world": encode.Bytes,
	} {
		if got := encode.Detect([]byte(sequence)); got != want {
			t.Errorf("%q is %v, want %v", sequence, got, want)
		}
	}
}

func TestMatches(t *testing.T) {
	for _, c := range []struct {
		alphabet encode.Alphabet
		pair     string
		// pair is a target letter and a query letter, and want has each rule in turn.
		want [5]bool
	}{
		{encode.DNA, "uT", [5]bool{true, true, true, true, true}},
		{encode.DNA, "NN", [5]bool{true, true}},
		{encode.DNA, "RA", [5]bool{encode.IUPAC: true}},
		{encode.DNA, "AR", [5]bool{encode.IUPAC: true, encode.Query: true}},
		{encode.DNA, "RY", [5]bool{}},
		{encode.DNA, "XX", [5]bool{true, true, true, false, true}},
		{encode.Protein, "UT", [5]bool{}},
		{encode.Protein, "nN", [5]bool{true, true, true, true, true}},
		{encode.Protein, "DB", [5]bool{encode.IUPAC: true, encode.Query: true}},
		{encode.Protein, "XX", [5]bool{true, true, false, true, false}},
		{encode.Bytes, "aA", [5]bool{}},
		{encode.Bytes, "NN", [5]bool{true, true, true, true, true}},
	} {
		for rule, want := range c.want {
			if c.alphabet.Matches(c.pair[0], c.pair[1], encode.Ambiguity(rule)) != want {
				t.Errorf("%v %s under rule %d: want %v", c.alphabet, c.pair, rule, want)
			}
		}
	}
}

func TestCodesAreEqualWhenLettersAre(t *testing.T) {
	letters := make([]byte, 256)
	for i := range letters {
		letters[i] = byte(255 - i)
	}
	for alphabet, size := range map[encode.Alphabet]int{encode.DNA: 229, encode.Protein: 230, encode.Bytes: 256} {
		codec := encode.NewCodec(alphabet)
		for i, code := range codec.Append(nil, letters) {
			if codec.Letters()[code] != alphabet.Fold(letters[i]) {
				t.Errorf("%v: %q got the code of %q", alphabet, letters[i], codec.Letters()[code])
			}
		}
		if len(codec.Letters()) != size {
			t.Errorf("%v has %d codes, want %d", alphabet, len(codec.Letters()), size)
		}
	}
}

func TestReverseComplement(t *testing.T) {
	got := encode.AppendReverseComplement([]byte(">"), []byte("ACGTUacgtRYKMSWBDHVN-"))
	if want := []byte(">-NBDHVWSKMRYacgtAACGT"); !bytes.Equal(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func ExampleCodec() {
	codec := encode.NewCodec(encode.DNA)
	codes := codec.Append(nil, []byte("GaNUn"))
	fmt.Printf("%d %s\n", codes, codec.Letters())
	// Output: [2 0 4 3 4] ACGTN
}
