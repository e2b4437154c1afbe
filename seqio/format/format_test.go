package format_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
)

func record(name, letters, quality string) *seqio.Record {
	name, description, _ := strings.Cut(name, " ")
	return &seqio.Record{Name: name, Description: description, Letters: []byte(letters), Quality: []byte(quality)}
}

// aligned makes a proved alignment of nucleotides with unit costs.
func aligned(target, query *seqio.Record, targetStart, queryStart int, text string) *format.Alignment {
	c, err := cigar.Parse(text)
	if err != nil {
		panic(err)
	}
	targetSpan, querySpan := c.Lengths()
	return &format.Alignment{Target: target, Query: query, Result: aligner.Result{
		Aligned: true, Optimal: true, Alphabet: encode.DNA, Cigar: c,
		Edits: c.Stats().Edits(), Score: -c.Stats().Edits(),
		TargetStart: targetStart, TargetEnd: targetStart + targetSpan, QueryStart: queryStart, QueryEnd: queryStart + querySpan,
	}}
}

func with(a *format.Alignment, change func(*format.Alignment)) *format.Alignment {
	change(a)
	return a
}

func references(renamed func(from, to string), targets ...*seqio.Record) *format.References {
	return format.NewReferences(func(yield func(string, []byte) bool) {
		for _, target := range targets {
			yield(target.Name, target.Letters)
		}
	}, renamed)
}

// encoded returns a header and the records of alignments with one target.
func encoded(t *testing.T, newEncoder func(*format.Options) format.Encoder, options format.Options, alignments ...*format.Alignment) (header, body string) {
	t.Helper()
	options.References = references(nil, alignments[0].Target)
	encoder := newEncoder(&options)
	var text []byte
	for _, a := range alignments {
		var err error
		if text, err = encoder.Append(text, a); err != nil {
			t.Fatal(err)
		}
	}
	return string(encoder.AppendHeader(nil)), string(text)
}

func spaced(text string) string { return strings.TrimSuffix(strings.ReplaceAll(text, "\t", " "), "\n") }

var chr = record("chr", "TTACGTACCAGG", "")

// reversed is a clipped read whose other strand, cACGAACAtt, is at 2 on chr.
func reversed() *format.Alignment {
	return with(aligned(chr, record("r", "aaUGUUCGUg", "0123456789"), 2, 2, "3=1X1=1D2="), func(a *format.Alignment) { a.Reverse = true })
}

type samCase struct {
	alignment *format.Alignment
	want      string
}

func samCases() map[string]samCase {
	return map[string]samCase{
		"reverse, clipped RNA": {
			reversed(),
			"r 16 chr 3 60 1S5M1D2M2S * 0 0 CACGAACATT 9876543210 NM:i:2 AS:i:-2 de:f:0.250000 op:A:Y MD:Z:3T1^C2 cs:Z::3*ta:1-c:2",
		},
		"supplementary": {
			with(reversed(), func(a *format.Alignment) { a.Supplementary, a.Optimal = true, false }),
			"r 2064 chr 3 60 1H5M1D2M2H * 0 0 ACGAACA 8765432 NM:i:2 AS:i:-2 de:f:0.250000 op:A:N MD:Z:3T1^C2 cs:Z::3*ta:1-c:2",
		},
		"in parts": {
			with(aligned(chr, reversed().Query, 0, 0, "2X"), func(a *format.Alignment) { a.OtherParts = []*format.Alignment{reversed()} }),
			"r 0 chr 1 60 2M8S * 0 0 AATGTTCGTG 0123456789 NM:i:2 AS:i:-2 de:f:1.000000 op:A:Y MD:Z:0T0T0 cs:Z:*ta*ta SA:Z:chr,3,-,1S7M1D2S,60,2;",
		},
		"N matches nothing in NM": {
			aligned(record("t", "ANRAX", ""), record("q", "AnRNX", ""), 0, 0, "5="),
			"q 0 t 1 60 5M * 0 0 ANRNN * NM:i:3 AS:i:0 de:f:0.000000 op:A:Y MD:Z:1N1A0X0 cs:Z::5",
		},
		"protein": {
			with(aligned(record("t", "MKNE", ""), record("q", "mknu", "IIII"), 0, 0, "3=1X"), func(a *format.Alignment) { a.Alphabet = encode.Protein }),
			"q 0 t 1 60 4M * 0 0 * * NM:i:1 AS:i:-1 de:f:0.250000 op:A:Y MD:Z:3E0 cs:Z::3*eu",
		},
		"bits, secondary, huge score": {
			with(aligned(record("t", "01", ""), record("q", "00", ""), 0, 0, "1=1X"), func(a *format.Alignment) {
				a.Alphabet, a.Secondary, a.Score = encode.Bytes, true, -1<<31-1
			}),
			"q 256 t 1 0 2M * 0 0 * * NM:i:1 AS:Z:-2147483649 de:f:0.500000 op:A:Y",
		},
		"unaligned, with a forbidden name": {
			&format.Alignment{Target: chr, Query: record("@é@x", "ac", "12"), Result: aligner.Result{Optimal: true, Alphabet: encode.DNA}},
			"___x 4 * 0 0 * * 0 0 AC 12 op:A:Y",
		},
		"empty query": {
			aligned(chr, record("*", "", ""), 0, 0, "12D"),
			"_ 4 * 0 0 * * 0 0 * * NM:i:12 AS:i:-12 de:f:1.000000 op:A:Y",
		},
		"empty target": {
			aligned(record("t", "", ""), record(strings.Repeat("q", 300), "A", ""), 0, 0, "1I"),
			strings.Repeat("q", 254) + " 4 * 0 0 * * 0 0 A * NM:i:1 AS:i:-1 de:f:1.000000 op:A:Y",
		},
	}
}

func TestSAMRecords(t *testing.T) {
	for name, test := range samCases() {
		if _, got := encoded(t, format.NewSAM, format.Options{MD: true, CS: true}, test.alignment); spaced(got) != test.want {
			t.Errorf("%s:\n got %s\nwant %s", name, spaced(got), test.want)
		}
	}
}

func TestEveryUnusualLetterIsSeenAtEveryPlace(t *testing.T) {
	const length = 41
	for letter := range 256 {
		want, edits := "N", 1
		if folded := encode.DNA.Fold(byte(letter)); strings.IndexByte("ACGTMRSVWYHKDB", folded) >= 0 {
			want, edits = string(folded), 0
		}
		for at := range length {
			letters := bytes.Repeat([]byte("GATC"), length)[:length]
			letters[at] = byte(letter)
			same := record("s", string(letters), "")
			_, got := encoded(t, format.NewSAM, format.Options{}, aligned(same, same, 0, 0, fmt.Sprint(length, "=")))
			if fields := strings.Split(got, "\t"); fields[9][at:at+1] != want || fields[11] != fmt.Sprint("NM:i:", edits) {
				t.Fatalf("byte %d at %d: %s", letter, at, got)
			}
		}
	}
}

func mates(first, second *format.Alignment) []*format.Alignment {
	first.Query.Name, second.Query.Name = "p/1", "p/2"
	first.Mate, second.Mate, second.SecondMate = second, first, true
	return []*format.Alignment{first, second}
}

func TestMates(t *testing.T) {
	forward := func(at int) *format.Alignment { return aligned(chr, record("", "TT", ""), at, 0, "2=") }
	lost := func() *format.Alignment { return with(forward(0), func(a *format.Alignment) { a.Aligned = false }) }
	for want, pair := range map[string][]*format.Alignment{
		"p 99 chr 1 = 3 10, p 147 chr 3 = 1 -10": mates(forward(0), reversed()),
		"p 81 chr 3 = 11 0, p 161 chr 11 = 3 0":  mates(reversed(), forward(10)),
		"p 65 chr 1 = 5 4, p 129 chr 5 = 1 -4":   mates(forward(0), forward(4)),
		"p 89 chr 3 = 3 0, p 165 chr 3 = 3 0":    mates(reversed(), lost()),
		"p 77 * 0 * 0 0, p 141 * 0 * 0 0":        mates(lost(), lost()),
	} {
		_, body := encoded(t, format.NewSAM, format.Options{}, pair...)
		var got []string
		for line := range strings.Lines(body) {
			fields := strings.Fields(line)
			got = append(got, strings.Join(slices.Concat(fields[:4], fields[6:9]), " "))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestReferenceNames(t *testing.T) {
	targets := []*seqio.Record{
		record("a", "AC", ""), record("a", "ac", ""), record("a", "GG", ""), record("a_2", "T", ""), record("a", "GG", ""),
		record("*x(1),é", "A", ""), record("_x_1___", "C", ""), record("=", "A", ""), record("empty", "", ""),
	}
	// The dictionary grows by some thousands at a time.
	for i := range 10_000 {
		targets = append(targets, record(fmt.Sprint("t", i), "A", ""))
	}
	targets = append(targets, record("t5000", "A", ""), record("t5000", "C", ""))
	var changes, got []string
	list := references(func(from, to string) { changes = append(changes, from+">"+to) }, targets...)
	encoder := format.NewSAM(&format.Options{References: list})
	for _, target := range targets {
		if len(target.Letters) > 0 {
			line, err := encoder.Append(nil, aligned(target, target, 0, 0, "1="))
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, strings.Fields(string(line))[2])
		}
	}
	listed := bytes.Count(encoder.AppendHeader(nil), []byte("@SQ"))
	if want := "[a a a_3 a_2 a_3 _x_1____2 _x_1___ _ t0]"; fmt.Sprint(got[:9]) != want || listed != 10_007 {
		t.Errorf("got %v of %d, want %s and so on", got[:9], listed, want)
	}
	if want := "[t9999 t5000 t5000_2]"; fmt.Sprint(got[10_007:]) != want {
		t.Errorf("got %v last, want %s", got[10_007:], want)
	}
	if want := "[a>a_3 *x(1),é>_x_1____2 =>_ t5000>t5000_2]"; fmt.Sprint(changes) != want {
		t.Errorf("told of %v, want %s", changes, want)
	}
	if _, err := encoder.Append(nil, reversed()); err == nil {
		t.Error("a target that the header lacks was written")
	}
}

func TestHeaderCannotBeBroken(t *testing.T) {
	group, err := format.ParseReadGroup(`@RG\tID:run 1\tSM:x`)
	if err != nil {
		t.Fatal(err)
	}
	header, body := encoded(t, format.NewSAM, format.Options{ReadGroup: group, Version: "v1", CommandLine: "a\tb\n@SQ"}, reversed())
	want := "@HD\tVN:1.6\tSO:unsorted\tGO:query\n@SQ\tSN:chr\tLN:12\n@RG\tID:run 1\tSM:x\n@PG\tID:bandalign\tPN:bandalign\tVN:v1\tCL:a\\tb_@SQ\n"
	if header != want || !strings.HasSuffix(body, "\tRG:Z:run 1\n") {
		t.Errorf("got %q and %q", header, body)
	}
	for _, line := range []string{"ID:a", `@RG\tSM:a`, `@RG\tID:`, "@RG\tID:a\n@CO", `@RG\tID:a\tID:b`, `@RG\tID:a\t`, `@RG\tID:a\tLONG:b`} {
		if _, err := format.ParseReadGroup(line); err == nil {
			t.Errorf("%q was taken", line)
		}
	}
}

var comments = map[string]string{
	"BC:Z:ACGT\tXi:i:-7\tXu:i:4000000000":        "\tBC:Z:ACGT\tXi:i:-7\tXu:i:4000000000",
	"Xa:A:x Xf:f:1.5 Xb:B:s,-1,2":                "\tXa:A:x\tXf:f:1.5\tXb:B:s,-1,2",
	"XZ:Z:two words\tcafé\tML:B:C,0,255":         "\tXZ:Z:two words\tML:B:C,0,255\tCO:Z:caf_",
	"RG:Z:old\tBC:Z:AC\tPG:Z:bwa\tMC:Z:9M":       "\tBC:Z:AC\tCO:Z:RG:Z:old PG:Z:bwa MC:Z:9M",
	"BC:Z:AC cs:Z::9 MQ:i:60 RX:Z:GT":            "\tBC:Z:AC\tRX:Z:GT\tCO:Z:cs:Z::9 MQ:i:60",
	"1:N:0:ACGT":                                 "\tCO:Z:1:N:0:ACGT",
	"NM:i:9\tXX:i:1\tXX:i:2\tYY:i:x\tZZ:B:c,200": "\tXX:i:1\tCO:Z:NM:i:9 XX:i:2 YY:i:x ZZ:B:c,200",
}

func TestCopiedComments(t *testing.T) {
	for comment, want := range comments {
		_, body := encoded(t, format.NewSAM, format.Options{CopyComment: true}, aligned(chr, record("q "+comment, "T", ""), 0, 0, "1="))
		if _, got, _ := strings.Cut(body, "op:A:Y"); got != want+"\n" {
			t.Errorf("%q gave %q, want %q", comment, got, want)
		}
	}
}

func TestTablesAndViews(t *testing.T) {
	lost := &format.Alignment{Target: chr, Query: record(`"q`, "AC", ""), Result: aligner.Result{Alphabet: encode.DNA}}
	for _, test := range []struct {
		newEncoder func(*format.Options) format.Encoder
		want       string
	}{
		{format.NewPAF, `r 10 2 9 - chr 12 2 10 6 8 60 NM:i:2 AS:i:-2 de:f:0.250000 op:A:Y tp:A:P s2:i:0 cg:Z:3=1X1=1D2=
"q 2 0 0 * * 0 0 0 0 0 0 op:A:N`},
		{format.NewDistanceTSV, `query target query_length target_length strand edits score optimal
r chr 10 12 - 2 -2 Y
"""q" chr 2 12 NA NA NA N`},
		{format.NewTSV, `query target query_length target_length strand edits score optimal query_start query_end target_start target_end ` +
			`matches mismatches inserted deleted gaps identity gap_compressed_identity cigar
r chr 10 12 - 2 -2 Y 2 9 2 10 6 1 0 1 1 0.750000 0.750000 3=1X1=1D2=
"""q" chr 2 12 NA NA NA N NA NA NA NA NA NA NA NA NA NA NA NA`},
		{format.NewFASTA, ">chr 3-10 +\nACGTACCA\n>r 3-9 - score=-2 optimal=Y\nACGAA-CA\n>chr unaligned\n>\"q unaligned optimal=N"},
		{format.NewText, `Target    chr, 3-10 of 12
Query     r, 3-9 of 10, strand -
Score     -2 (proved optimal)
Edits     2 (mismatched 1, inserted 0, deleted 1; gaps 1)
Identity  6/8 (75.00%), gap-compressed 75.00%

target  3 ACGTACCA 10
          |||.| ||
query   9 ACGAA-CA 3

Target    chr, 12 letters
Query     "q, 2 letters
Unaligned beyond the largest cost (not proved)
`},
	} {
		if header, body := encoded(t, test.newEncoder, format.Options{EqX: true}, reversed(), lost); spaced(header+body) != test.want {
			t.Errorf("got\n%s\nwant\n%s", spaced(header+body), test.want)
		}
	}
}

func TestMappingQualityAndBEDScore(t *testing.T) {
	record := &seqio.Record{Name: "a", Letters: []byte("A")}
	for want, doubts := range map[string]aligner.Result{
		"60": {}, "30": {Presumed: true}, "0": {Presumed: true, ByChance: true},
	} {
		a := &format.Alignment{Target: record, Query: record, Result: doubts}
		a.Aligned, a.TargetEnd, a.QueryEnd, a.Edits, a.Cigar = true, 1, 1, 1001, cigar.Cigar(nil).Append(cigar.Equal, 1)
		if paf, err := format.NewPAF(&format.Options{}).Append(nil, a); err != nil || strings.Split(string(paf), "\t")[11] != want {
			t.Errorf("got %q, %v; want a quality of %s", paf, err, want)
		}
		if bed, err := format.NewBED(nil).Append(nil, a); err != nil || string(bed) != "a\t0\t1\ta\t1000\t+\n" {
			t.Errorf("got %q, %v", bed, err)
		}
	}
}
