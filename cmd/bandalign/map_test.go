package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

// inFolderWithMates writes a genome with a repeat, and mates of every kind: in two files, and in one with single reads among them.
func inFolderWithMates(t *testing.T) {
	t.Helper()
	s := seqtest.New(31)
	repeat := string(s.Letters(400))
	a, b := string(s.Letters(40_000))+repeat+string(s.Letters(30_000))+repeat+string(s.Letters(1000)), string(s.Letters(5000))
	var first, second, mixed strings.Builder
	add := func(name, one, other string) {
		reads := [...]string{fastqOf(name+"/1", one), fastqOf(name+"/2", otherStrand(other))}
		first.WriteString(reads[0])
		second.WriteString(reads[1])
		mixed.WriteString(reads[0] + reads[1] + fastqOf("single-"+name, one))
	}
	add("repeat", a[70_600:70_700], a[70_850:70_950])
	add("contigs", a[100:200], b[100:200])
	add("far", a[100:200], a[900:1000])
	add("stranger", string(s.Letters(100)), b[300:400])
	add("strangers", string(s.Letters(100)), "")
	for i := range 700 {
		at, insert := s.IntN(len(a)-400), 280+s.IntN(40)
		add(fmt.Sprint("p", i), string(s.Noisy([]byte(a[at:at+100]), 0.02)), string(s.Noisy([]byte(a[at+insert-100:at+insert]), 0.02)))
	}
	inFolderWith(t, "g.fa", ">a\n"+a+"\n>b\n"+b+"\n", "1.fq", first.String(), "2.fq", second.String(), "mixed.fq", mixed.String())
}

func TestMapPlacesMatesTogether(t *testing.T) {
	inFolderWithMates(t)
	got := try(t, "map g.fa 1.fq 2.fq")
	const want = "repeat 99 a 70601 60 = 70851 350, repeat 147 a 70851 60 = 70601 -350, contigs 97 a 101 60 b 101 0, contigs 145 b 101 60 a 101 0, " +
		"far 97 a 101 60 = 901 900, far 145 a 901 60 = 101 -900, stranger 101 b 301 0 = 301 0, stranger 153 b 301 30 = 301 0, " +
		"strangers 77 * 0 0 * 0 0, strangers 141 * 0 0 * 0 0, "
	if rows := cut(got.stdout, 1, 2, 3, 4, 5, 7, 8, 9); !strings.HasPrefix(rows, want) {
		t.Errorf("got\n%.400s, want\n%s", rows, want)
	}
	if !strings.HasPrefix(got.stderr, "bandalign: 1410 reads, 1407 (99.78%) mapped, 1402 (99.43%) in proper pairs of up to 3") || strings.Count(got.stderr, "\n") != 1 {
		t.Errorf("the summary is %q", got.stderr)
	}
	if rows := cut(stdoutOf(t, "map --max-insert 900 g.fa 1.fq 2.fq"), 1, 2); !strings.Contains(rows, "far 99, far 147") {
		t.Errorf("--max-insert gives %.200s", rows)
	}
	tied := try(t, "align --mode infix --pairing best g.fa 1.fq 2.fq")
	if rows := cut(tied.stdout, 1, 2, 4, 5); !strings.HasPrefix(rows, "repeat 99 70601 0, repeat 147 70851 60") || !strings.Contains(tied.stderr, "bandalign map") {
		t.Errorf("align gives %.100s and says %q", rows, tied.stderr)
	}
}

func TestMapIsTheSameHoweverItRuns(t *testing.T) {
	inFolderWithMates(t)
	shell(t, `rows() { bandalign map -q "$@" | grep -v '^@'; }
		rows -t 1 g.fa 1.fq 2.fq >apart.sam
		rows -t 1 g.fa mixed.fq >mixed.sam
		grep -v '^single' mixed.sam | cmp - apart.sam
		[[ $(grep -c '^single' mixed.sam) == 705 ]]
		gzip -k 1.fq
		rows -t 3 g.fa 1.fq.gz <(cat 2.fq) | cmp - apart.sam
		for i in 1 2 3; do rows --shard $i/3 g.fa 1.fq 2.fq; done | cmp - apart.sam
		for i in 1 2 3 4 5 6 7; do cat mixed.fq | rows --shard $i/7 g.fa -; done | cmp - mixed.sam
		for format in paf tsv; do [[ $(rows --format $format g.fa 1.fq 2.fq | grep -vc '^query') == 1410 ]]; done`)
}

func TestMapAgreesWithSamtools(t *testing.T) {
	needPrograms(t, "samtools")
	inFolderWithMates(t)
	shell(t, `bandalign map -q --MD g.fa 1.fq 2.fq -o out.bam
		bandalign map -q --MD g.fa 1.fq 2.fq | samtools view | cmp - <(samtools view out.bam)
		fields() { samtools view - | awk '{ printf "%s %s %s %s %s %s %s", $1, $2, $3, $4, $7, $8, $9; for (t = 0; t < 2; t++) for (i = 12; i <= NF; i++) if ($i ~ (t ? "^MC:Z:[0-9]" : "^MQ")) printf " %s", $i; print "" }'; }
		samtools fixmate out.bam - | fields | cmp - <(fields <out.bam)
		samtools calmd out.bam g.fa 2>differences >/dev/null
		[[ ! -s differences ]]
		samtools fixmate -m out.bam - | samtools sort | samtools markdup - marked.bam`)
}

func TestMapRefusals(t *testing.T) {
	inFolderWith(t, "g.fa", ">g\nACGTACGGTTAGCATCGATCAGGCTA\n", "p.fa", ">ok\nACGT\n>p\nMKVLLPEEDRSWWQHIKLMFPEE\n", "protein.fa", ">p\nMKVLLPEEDRSWWQHIKLMFPEE\n",
		"a.fa", ">a\nACGT\n", "b.fa", ">b\nACGT\n", "aa.fa", ">a\nACGT\n>c\nACGT\n", "none.fa", "")
	for line, want := range map[string]outcome{
		"map g.fa":                     {status: 2, stderr: "give REFERENCE READS"},
		"map --max-insert 0 g.fa a.fa": {status: 2, stderr: "at least 1"},
		"map -A 0 g.fa a.fa":           {status: 2, stderr: "match bonus"},
		"map g.fa a.fa -o x.vcf":       {status: 2, stderr: "cannot write .vcf"},
		"map p.fa a.fa":                {status: 1, stderr: "p.fa: line 3: p is not nucleotides"},
		"map g.fa protein.fa":          {status: 1, stderr: "protein.fa: the reads are not nucleotides"},
		"map none.fa a.fa":             {status: 1, stderr: "none.fa holds no records"},
		"map g.fa a.fa b.fa":           {status: 1, stderr: `b.fa: line 1: "b" is not the mate of "a"`},
		"map g.fa aa.fa a.fa":          {status: 1, stderr: "aa.fa: line 3: read 2 has no mate"},
		"map g.fa a.fa aa.fa":          {status: 1, stderr: "aa.fa: line 3: mate 2 has no read"},
	} {
		if got := try(t, line); got.status != want.status || !strings.Contains(got.stderr, want.stderr) || got.stdout != "" {
			t.Errorf("%s: got %+v, want %+v", line, got, want)
		}
	}
}
