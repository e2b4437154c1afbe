package seqio_test

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// scanned tells all that a caller can see of an input which is scanned into one batch.
func scanned(input io.Reader) string {
	var seen strings.Builder
	var batch seqio.Batch
	reader := seqio.NewReader(input, "in", seqio.Options{})
	for reader.SetMaxLetters(150); reader.More(); {
		name, letters, err := reader.Scan(&batch)
		if fmt.Fprintf(&seen, "%s %s %v %v\n", name, letters, reader.Errorf("here"), err); err != nil {
			break
		}
	}
	records, err := batch.Parse()
	return fmt.Sprint(&seen, show(records), err)
}

// Byte by byte, no record is ever at hand as a whole, and so none is taken for plain.
func TestPlainRecordsAreReadLikeAllOthers(t *testing.T) {
	rng := seqtest.New(1)
	rng.Alphabet = "ACGTacgtN"
	for range 4000 {
		var text []byte
		for fastq := rng.IntN(2) == 0; len(text) < 1500; {
			title := seqtest.Pick(rng, "r", "read/1", "a b", "a\tb c", strings.Repeat("n", 28+rng.IntN(8))+" x")
			lines := string(rng.Letters(rng.IntN(76))) + seqtest.Pick(rng, "", "\n") + string(rng.Letters(1+rng.IntN(76)))
			if qualities := strings.Repeat(seqtest.Pick(rng, "I", "@", "+"), len(strings.ReplaceAll(lines, "\n", ""))); fastq {
				text = fmt.Appendf(text, "@%s\n%s\n+%s\n%s\n", title, lines, seqtest.Pick(rng, "", title), qualities)
			} else {
				text = fmt.Appendf(text, ">%s\n%s\n", title, lines)
			}
		}
		for range rng.IntN(4) {
			text[rng.IntN(len(text))] = seqtest.Pick(rng, []byte("\n\n \t>@+;#-.1A[\x00\xe9")...)
		}
		input := string(text[:len(text)-rng.IntN(2)*rng.IntN(100)])
		if got, want := scanned(strings.NewReader(input)), scanned(iotest.OneByteReader(strings.NewReader(input))); got != want {
			t.Fatalf("%q was read as\n%s\nbut byte by byte as\n%s", input, got, want)
		}
	}
}
