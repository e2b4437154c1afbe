package format_test

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/biogo/hts/bam"
	"github.com/biogo/hts/bgzf"
	"github.com/biogo/hts/sam"

	"github.com/bandalign/bandalign/seqio/format"
)

// readBack decodes an alignment's BAM with biogo/hts, which shares no code with
// the encoder.
func readBack(t *testing.T, options format.Options, a *format.Alignment) *sam.Record {
	t.Helper()
	header, body := encoded(t, format.NewBAM, options, a)
	var file bytes.Buffer
	blocks := bgzf.NewWriter(&file, 1)
	_, err := io.WriteString(blocks, header+body)
	if err = errors.Join(err, blocks.Close()); err != nil {
		t.Fatal(err)
	}
	reader, err := bam.NewReader(&file, 1)
	if err != nil {
		t.Fatal(err)
	}
	decoded, err := reader.Read()
	if err = errors.Join(err, reader.Close()); err != nil {
		t.Fatal(err)
	}
	return decoded
}

func TestBAMHoldsWhatSAMDoes(t *testing.T) {
	alignments := mates(aligned(chr, record("", "TTA", ""), 0, 0, "3="), reversed())
	for _, test := range samCases() {
		alignments = append(alignments, test.alignment)
	}
	for comment := range comments {
		alignments = append(alignments, aligned(chr, record("q "+comment, "T", ""), 0, 0, "1="))
	}
	options := format.Options{MD: true, CS: true, CopyComment: true}
	shorten := strings.NewReplacer("0.000000", "0", "0.250000", "0.25", "0.500000", "0.5", "1.000000", "1")
	for _, a := range alignments {
		_, want := encoded(t, format.NewSAM, options, a)
		got, err := readBack(t, options, a).MarshalSAM(sam.FlagDecimal)
		if err != nil || string(got)+"\n" != shorten.Replace(want) {
			t.Errorf("BAM has %s, %v\nSAM has %s", got, err, want)
		}
	}
}

func TestBAMMovesLongCigarToTag(t *testing.T) {
	for pairs, want := range map[int]int{32767: 65534, 32768: 2} {
		target, query := record("t", strings.Repeat("AC", pairs), ""), record("q", strings.Repeat("A", pairs), "")
		got := readBack(t, format.Options{}, aligned(target, query, 0, 0, strings.Repeat("1=1D", pairs)))
		tag, moved := got.Tag([]byte("CG"))
		if len(got.Cigar) != want || got.Len() != 2*pairs || moved != (want == 2) {
			t.Fatalf("%d operations became %d spanning %d; CG: %v", 2*pairs, len(got.Cigar), got.Len(), moved)
		}
		if ops, _ := tagValue(tag).([]uint32); moved && (got.Cigar.String() != "32768S65536N" || len(ops) != 2*pairs || ops[1] != 1<<4|2) {
			t.Errorf("the stand-in is %v, and CG has %d operations", got.Cigar, len(ops))
		}
	}
}

func tagValue(tag sam.Aux) any {
	if tag == nil {
		return nil
	}
	return tag.Value()
}
