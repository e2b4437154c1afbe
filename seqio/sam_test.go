package seqio_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/biogo/hts/bam"
	"github.com/biogo/hts/sam"

	"github.com/bandalign/bandalign/seqio"
)

const (
	samHeader = "@HD\tVN:1.6\tSO:unsorted\n@SQ\tSN:chr\tLN:99\n@RG\tID:run\tSM:x\n"
	samText   = samHeader +
		"plain\t4\t*\t0\t0\t*\t*\t0\t0\tACGTN\tIH#!~\tRG:Z:run\tMM:Z:C+m?,0;\tML:B:C,200\tqs:f:9.5\tmv:B:c,-5,1\tXa:A:q\tXn:i:-70000\n" +
		"turned\t16\tchr\t1\t60\t4M\t*\t0\t0\tAACR\t0123\tNM:i:1\tOQ:Z:abcd\tSA:Z:chr,9,+,2M,0,0;\tds:B:C,1\tds:Z::4\n" +
		"turned\t2048\tchr\t9\t60\t2H2M\t*\t0\t0\tAC\t*\n" +
		"turned\t256\tchr\t9\t0\t4M\t*\t0\t0\t*\t*\n" +
		"p\t77\t*\t0\t0\t*\t*\t0\t0\tAC\t*\n" +
		"p\t141\t*\t0\t0\t*\t*\t0\t0\t*\t*\n"
	samReads = "plain||ACGTN|IH#!~\nturned||YGTT|3210\np/1||AC|\np/2|||"
	samTags  = "RG:Z:run\tMM:Z:C+m?,0;\tML:B:C,200\tqs:f:9.5\tmv:B:c,-5,1\tXa:A:q\tXn:i:-70000|OQ:Z:dcba\tds:B:C,1|||"
)

// inBAM converts SAM with biogo/hts, which shares no code with the reader.
func inBAM(t testing.TB, text string) string {
	t.Helper()
	var file bytes.Buffer
	reader, err := sam.NewReader(strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	writer, err := bam.NewWriter(&file, reader.Header(), 1)
	for err == nil {
		var record *sam.Record
		if record, err = reader.Read(); err == nil {
			err = writer.Write(record)
		}
	}
	if !errors.Is(err, io.EOF) || writer.Close() != nil {
		t.Fatal(err)
	}
	return file.String()
}

func rawBAM(t testing.TB, text string) string {
	t.Helper()
	unpacked, err := gzip.NewReader(strings.NewReader(inBAM(t, text)))
	if err != nil {
		t.Fatal(err)
	}
	raw, err := io.ReadAll(unpacked)
	if err != nil {
		t.Fatal(err)
	}
	return string(raw)
}

func TestSAMAndBAMGiveTheReadsAsSequenced(t *testing.T) {
	for name, input := range map[string]string{
		"SAM": samText, "BAM": inBAM(t, samText), "raw BAM": rawBAM(t, samText), "gzip": gzipped(samText),
		"Windows": inUTF16("\ufeff"+strings.ReplaceAll(samText, "\n", "\r\n\r\n"), false), "no header": strings.TrimSuffix(samText[len(samHeader):], "\n"),
	} {
		expect(t, name, input, samReads)
		reader := seqio.NewReader(strings.NewReader(input), "in", seqio.Options{})
		header, tags := reader.SAMHeader(), ""
		records, _ := reader.ReadAll()
		for _, record := range records {
			tags += record.Tags + "|"
		}
		if tags != samTags || (header == samHeader) == (name == "no header") {
			t.Errorf("%s: the header is %q and the tags are %q", name, header, tags)
		}
	}
	expect(t, "only a header", samHeader, "")
	expect(t, "FASTQ with tags", "@RG\tsample\nAC\n+\nII\n", "RG|sample|AC|II")
}

func TestUnalignedReadsKeepEveryTag(t *testing.T) {
	const tags = "rl:i:5\ttp:Z:café \tsm:f:nan"
	record, err := seqio.NewReader(strings.NewReader("r\t4\t*\t0\t0\t*\t*\t0\t0\tAC\t*\t"+tags), "in", seqio.Options{}).Read()
	if err != nil || record.Tags != tags {
		t.Errorf("got %q, %v", record.Tags, err)
	}
}

func TestFaultsOfSAMAreNamed(t *testing.T) {
	const start = "r\t4\t*\t0\t0\t*\t*\t0\t0\t"
	for line, want := range map[string]string{
		"r\t4\t*":                          "3 columns",
		"r\tx" + start[3:] + "AC\tII":      `the FLAG "x"`,
		start + "AC\tI":                    "1 qualities for 2 letters",
		start + "A=\tII":                   "unexpected '=' in SEQ",
		start + "AC\tI\x01":                "byte 0x01 is not a quality",
		start + "AC\tII\tML:B:C,300":       `"ML:B:C,300" is not a valid tag`,
		"@RG\tID:other\n" + start + "*\t*": "a line of a header comes after a record",
	} {
		expectError(t, samText+line, "in: line 10: "+want)
	}
}

func TestCutOrDamagedBAMIsAnError(t *testing.T) {
	whole, raw := inBAM(t, samText), rawBAM(t, samText)
	for size := 2; size < len(whole); size++ {
		expectError(t, whole[:size], "truncated")
	}
	// Without its blocks, a file that is cut between two records looks whole.
	clean := 0
	for size := 4; size < len(raw); size++ {
		if _, err := read(t, raw[:size], seqio.Options{}); err == nil {
			clean++
		}
	}
	if records := strings.Count(samText[len(samHeader):], "\n"); clean != records {
		t.Errorf("%d cuts go unnoticed among %d records", clean, records)
	}
	expectError(t, whole+whole, "line 10: a second BAM file starts here")
	for intact, broken := range map[string]string{"plain\x00": "pl\nin\x00", "turned\x00": "@urned\x00", "RGZrun": "RGZr\tn", "MLBC\x01": "MLBC\x7f", "qsf": "qsx", "\x00]": "\x00^"} {
		expectError(t, strings.Replace(raw, intact, broken, 1), "the BAM data is damaged")
	}
}
