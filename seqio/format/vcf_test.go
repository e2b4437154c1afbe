package format_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
	"github.com/bandalign/bandalign/seqio/format"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func vcfEncoder(sample string, alignments ...*format.Alignment) format.Encoder {
	var targets []*seqio.Record
	for _, a := range alignments {
		targets = append(targets, a.Target)
	}
	return format.NewVCF(&format.Options{References: references(nil, targets...), CommandLine: "two\nlines", Sample: sample})
}

// vcfRecords returns the columns of each record of one alignment.
func vcfRecords(t *testing.T, a *format.Alignment) (columns [][]string) {
	t.Helper()
	text, err := vcfEncoder("", a).Append(nil, a)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		columns = append(columns, strings.Fields(line))
	}
	return columns
}

func TestVariants(t *testing.T) {
	for _, c := range []struct {
		name, target, query string
		start               int
		ops, want           string
	}{
		{"neighbouring SNPs stay apart", "ACGT", "AGCT", 0, "1=2X1=", "2 C G,3 G C,"},
		{"a deletion moves left", "GCACAT", "GCAT", 0, "3=2D1=", "1 GCA G,"},
		{"an insertion moves left of the alignment", "GCACAT", "CACAT", 3, "2=2I1=", "1 G GCA,"},
		{"an indel at the start takes the next letter", "AACG", "ACGT", 0, "1=1D2=1I", "1 AA A,4 G GT,"},
		{"that letter may differ too", "ACGT", "TGT", 0, "1D1X2=", "1 AC T,"},
		{"an indel joins the SNP that stops it", "GAAAT", "GCAT", 0, "1=1X1=1D1=", "2 AA C,"},
		{"gaps that cancel", "GAAT", "GAAT", 0, "1=1I1=1D1=", ""},
		{"case, U and ambiguity", "acuRNA", "ACTYCr", 0, "3=1X2=", ""},
		{"a SNP beside unknown letters", "ACGTAC", "ANNAAC", 0, "1=3X2=", "4 T A,"},
		{"an indel slides through an unknown letter", "GAAAT", "GANT", 0, "2=1X1D1=", "1 GA G,"},
		{"unknown letters in an indel", "GNNTC", "GTRRC", 0, "1=2D1=2I1=", "1 GNN G,4 T TNN,"},
		{"gaps that stand for unknown letters", "GACGT", "GNNT", 0, "1=3D2I1=", ""},
		{"gaps that stand for a SNP and unknown letters", "GACGT", "GNTNT", 0, "1=3I3D1=", "3 C T,"},
		{"an empty query", "ACGT", "", 0, "4D", ""},
	} {
		var got strings.Builder
		for _, f := range vcfRecords(t, aligned(record("t", c.target, ""), record("q", c.query, ""), c.start, 0, c.ops)) {
			fmt.Fprintf(&got, "%s %s %s,", f[1], f[3], f[4])
		}
		if got.String() != c.want {
			t.Errorf("%s: got %q, want %q", c.name, &got, c.want)
		}
	}
}

func TestVCFNamesAndStrand(t *testing.T) {
	a := aligned(record("t,1", "AACCG", ""), record("a;b=c", "GGCGTTT", ""), 0, 2, "2=1X2=")
	a.Reverse = true
	encoder := vcfEncoder("my\tsample", a)
	text, err := encoder.Append(encoder.AppendHeader(nil), a)
	for _, want := range []string{
		"=two_lines\n##contig=<ID=t_1,length=5>\n",
		"\tFORMAT\tmy_sample\nt_1\t3\t.\tC\tA\t.\tPASS\tQNAME=a%3Bb%3Dc;QSTART=5;QSTRAND=-\tGT\t1\n",
	} {
		if err != nil || !strings.Contains(string(text), want) {
			t.Errorf("error %v, and no %q in\n%s", err, want, text)
		}
	}
	a.Alphabet = encode.Protein
	if _, err := encoder.Append(nil, a); err == nil {
		t.Error("protein is accepted")
	}
}

func TestNoVCFRecordStartsLikeAHeader(t *testing.T) {
	a := aligned(record("#1", "ACG", ""), record("q", "ATG", ""), 0, 0, "1=1X1=")
	options := &format.Options{References: references(nil, a.Target, record("_1", "T", ""), record("*1", "G", ""))}
	encoder := format.NewVCF(options)
	text, err := encoder.Append(encoder.AppendHeader(nil), a)
	if err != nil || !bytes.Contains(text, []byte("<ID=_1_3,length=3>")) || !bytes.Contains(text, []byte("\n_1_3\t2\t")) {
		t.Errorf("error %v, text\n%s", err, text)
	}
	if header := format.NewSAM(options).AppendHeader(nil); !bytes.Contains(header, []byte("SN:#1\t")) {
		t.Errorf("SAM allows the name, but has\n%s", header)
	}
}

func TestNoSubstitutionHasAnUnknownLetter(t *testing.T) {
	random := seqtest.New(2)
	alignments, _ := randomAlignments(5000)
	for _, a := range alignments {
		for _, letters := range [][]byte{a.Target.Letters, a.Query.Letters, a.Query.Letters} {
			letters[random.IntN(len(letters))] = "NnR"[random.IntN(3)]
		}
		for _, f := range vcfRecords(t, a) {
			if ref, alt := f[3], f[4]; len(ref) == len(alt) && strings.Contains(ref+alt, "N") {
				t.Fatalf("%s and %s by %v have the record %v", a.Target.Letters, a.Query.Letters, a.Cigar, f)
			}
		}
	}
}

// randomAlignments returns careless alignments, mostly over two letters, in which
// gaps run into each other and into the ends, and what each makes of its target.
func randomAlignments(n int) (alignments []*format.Alignment, haplotypes []string) {
	random := seqtest.New(1)
	random.Alphabet = "AAAACCCG"
	letters := func(n int) string { return string(random.Letters(n)) }
	for len(alignments) < n {
		var target, query string
		var ops cigar.Cigar
		for range 1 + random.IntN(10) {
			part := letters(1 + random.IntN(3))
			kind := []cigar.Kind{cigar.Equal, cigar.Equal, cigar.Match, cigar.Insertion, cigar.Deletion}[random.IntN(5)]
			if ops = ops.Append(kind, len(part)); kind.ConsumesTarget() {
				target += part
			}
			if kind == cigar.Match {
				part = letters(len(part))
			}
			if kind.ConsumesQuery() {
				query += part
			}
		}
		before, after := letters(random.IntN(2)*3), letters(random.IntN(2)*3)
		if query == "" || before+target+after == "" {
			continue
		}
		a := aligned(record(fmt.Sprint("t", len(alignments)), before+target+after, ""), record("q", query, ""), len(before), 0, ops.String())
		if a.Reverse = random.IntN(2) == 0; a.Reverse {
			a.Query.Letters = encode.AppendReverseComplement(nil, a.Query.Letters)
		}
		alignments, haplotypes = append(alignments, a), append(haplotypes, before+query+after)
	}
	return alignments, haplotypes
}

func TestRecordsAreNormalAndRebuildTheQuery(t *testing.T) {
	alignments, haplotypes := randomAlignments(5000)
	for i, a := range alignments {
		var rebuilt strings.Builder
		target, done := string(a.Target.Letters), 0
		for _, f := range vcfRecords(t, a) {
			position, _ := strconv.Atoi(f[1])
			ref, alt, shortest := f[3], f[4], min(len(f[3]), len(f[4]))
			movable := ref[len(ref)-1] == alt[len(alt)-1] && (position > 1 || shortest > 1)
			if position <= done || !strings.HasPrefix(target[position-1:], ref) || ref == alt || movable || shortest > 1 && ref[0] == alt[0] {
				t.Fatalf("%s to %s by %v has the record %v", target, haplotypes[i], a.Cigar, f)
			}
			rebuilt.WriteString(target[done:position-1] + alt)
			done = position - 1 + len(ref)
		}
		if got := rebuilt.String() + target[done:]; got != haplotypes[i] {
			t.Fatalf("%s to %s by %v rebuilds %s", target, haplotypes[i], a.Cigar, got)
		}
	}
}

func TestBcftoolsAgrees(t *testing.T) {
	if _, err := exec.LookPath("bcftools"); err != nil && os.Getenv("CI") == "" {
		t.Skip("bcftools is not installed")
	}
	alignments, haplotypes := randomAlignments(5000)
	encoder := vcfEncoder("sample", alignments...)
	text := encoder.AppendHeader(nil)
	var targets, want []byte
	for i, a := range alignments {
		var err error
		if text, err = encoder.Append(text, a); err != nil {
			t.Fatal(err)
		}
		targets = fmt.Appendf(targets, ">%s\n%s\n", a.Target.Name, a.Target.Letters)
		want = fmt.Appendf(want, ">%s\n%s\n", a.Target.Name, haplotypes[i])
	}
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "t.fa"), targets, 0o600); err != nil {
		t.Fatal(err)
	}
	bcftools := func(arguments string) (stdout []byte, stderr string) {
		var messages strings.Builder
		command := exec.CommandContext(t.Context(), "bcftools", strings.Fields(arguments)...)
		command.Dir, command.Stdin, command.Stderr = dir, bytes.NewReader(text), &messages
		stdout, err := command.Output()
		if err != nil {
			t.Fatalf("bcftools %s: %v\n%s", arguments, err, &messages)
		}
		return stdout, messages.String()
	}
	normalised, messages := bcftools("norm -c e -f t.fa -")
	_, got, _ := bytes.Cut(normalised, []byte("#CHROM"))
	if _, original, _ := bytes.Cut(text, []byte("#CHROM")); !bytes.Equal(got, original) {
		t.Errorf("norm changed records: %s", messages)
	}
	bcftools("view -Ob -o v.bcf -")
	bcftools("index v.bcf")
	if got, messages := bcftools("consensus -f t.fa v.bcf"); !bytes.Equal(got, want) {
		t.Errorf("consensus does not rebuild the queries: %.500s", messages)
	}
}
