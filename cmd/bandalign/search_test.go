package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

const primer, primerSite = "GTGYCAGCMGCCGCGGTAA", "GTGCCAGCAGCCGCGGTAA"

func TestSearchWritesEveryFormat(t *testing.T) {
	reverse := otherStrand(primerSite[:8] + primerSite[9:])
	inFolderWith(t, "p.fa", ">515F\n"+primer+"\n",
		"t.fa", ">chr\nTT"+primerSite+"TTTT"+reverse+"TT\n>empty\n>masked\n"+strings.Repeat("N", 50)+"\n")
	for _, c := range []struct {
		flags   string
		columns []int
		want    string
	}{
		{"", []int{1, 2, 5, 6, 8, 11, 12, 20}, "515F chr + 0 Y 2 21 19M"},
		{"-k 1 --eqx", []int{5, 6, 11, 12, 20}, "+ 0 2 21 19=, - 1 25 43 10=1I8="},
		{"-k 1 --strand reverse", []int{5}, "-"},
		{"-k 1 --no-gaps", []int{5}, "+"},
		{"-k 1 --fixed-start 8 --fixed-end 10", []int{5, 20}, "+ 19M, - 10M1I8M"},
		{"-k 1 --fixed-start 9", []int{5}, "+"},
		{"-k 1 --fixed-end 13", []int{5}, "+"},
		{"-k 1 --best", []int{5}, "+"},
		{"--ambiguous literal", nil, ""},
		{"-k 1 --format bed", []int{1, 2, 3, 4, 5, 6}, "chr 2 21 515F 0 +, chr 25 43 515F 1 -"},
		{"-k 1 --format sam", []int{1, 2, 3, 4, 6}, "515F 0 chr 3 19M, 515F 16 chr 26 10M1I8M"},
		{"-k 1 --format paf", []int{1, 3, 4, 5, 6, 8, 9}, "515F 0 19 + chr 2 21, 515F 0 19 - chr 25 43"},
	} {
		if got := cut(stdoutOf(t, "search t.fa p.fa "+c.flags), c.columns...); got != c.want {
			t.Errorf("%s: got %q, want %q", c.flags, got, c.want)
		}
	}
	if text := stdoutOf(t, "search t.fa p.fa --format text"); !strings.Contains(text, "chr, 3-21 of 45") {
		t.Errorf("the text is\n%s", text)
	}
	if sam := stdoutOf(t, "search t.fa p.fa --format sam"); !strings.HasPrefix(sam, "@HD\tVN:1.6\tSO:coordinate\n") {
		t.Errorf("the SAM is\n%s", sam)
	}
	needPrograms(t, "samtools")
	got := shell(t, "cat t.fa | bandalign search -k 1 - p.fa -o out.bam; samtools index out.bam; samtools view -c out.bam chr:30-31")
	if got != "1" {
		t.Errorf("samtools finds %s sites in the region", got)
	}
}

// The chromosome has a site across the border of every batch, and its best ones late.
func TestSearchIsTheSameInThreadsAndShards(t *testing.T) {
	source, worse := seqtest.New(11), primerSite[:9]+"T"+primerSite[10:]
	batch := 1 << 17
	chromosome := string(source.Letters(batch - 9))
	for _, site := range []string{worse, primerSite, worse, otherStrand(primerSite)} {
		chromosome += site + string(source.Letters(batch-len(site)))
	}
	text := ">first\n" + chromosome + "\n"
	for i := range 300 {
		text += fmt.Sprintf(">read%d\n%s%s\n", i, worse, string(source.Letters(500)))
	}
	inFolderWith(t, "p.fa", ">515F\n"+primer+"\n", "t.fa", text)
	for flags, sites := range map[string]int{"": 304, "--best": 302} {
		line := "search t.fa p.fa -k 1 --format bed " + flags
		whole, parts := stdoutOf(t, line+" -t 1"), ""
		for i := range 7 {
			parts += stdoutOf(t, fmt.Sprintf("%s -t 3 --shard %d/7", line, i+1))
		}
		if got := strings.Count(whole, "\n"); got != sites || parts != whole || stdoutOf(t, line+" -t 4") != whole {
			t.Errorf("%s: %d sites, want %d and the same in every run", flags, got, sites)
		}
	}
}

func TestSearchMarksBarcodesThatTie(t *testing.T) {
	inFolderWith(t, "b.fa", ">a\nACGTTGCATG\n>b\nACGTTGCCTG\n", "r.fq", fastqOf("clear", "TTACGTTGCATGTT")+fastqOf("tied", "TTACGTTGCGTGTT")+fastqOf("none", "TTTTTTTTTTTT"))
	if got, want := cut(stdoutOf(t, "search -k 1 --best r.fq b.fa --format paf"), 6, 1, 12), "clear a 60, tied a 0, tied b 0"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSearchSaysWhatIsWrong(t *testing.T) {
	inFolderWith(t, "t.fa", ">chr\nTT"+primerSite+"TTTT\n", "p.fa", ">515F\n"+primer+"\n", "none.fa", "", "empty.fa", ">a\nACGT\n>b\n",
		"inosine.fa", ">i\nGTGICAGCAGCCGCGGTAA\n", "protein.fa", ">p\nMKDELQPEFI\n", "motif.fa", ">m\nMKD\n", "cut.fq", "@r\nACGT\n+\nII",
		"odd.fa", ">515F\n"+primer+"\n>thio\nG*T*G*CCAGCAGC\n", "labelled.fa", ">probe\n/56-FAM/GTGCCAGCAGCC/3BHQ_1/\n")
	for line, want := range map[string]outcome{
		"t.fa":                             {status: 2, stderr: "not 1 files"},
		"- -":                              {status: 2, stderr: "only one input"},
		"t.fa p.fa -k -1":                  {status: 2, stderr: "cannot be negative"},
		"t.fa p.fa -k 19":                  {status: 2, stderr: "p.fa: pattern 1, 515F: it would match nearly everywhere: its 19 letters allow at most"},
		"t.fa p.fa -o x.vcf":               {status: 2, stderr: "cannot write .vcf"},
		"t.fa protein.fa --strand reverse": {status: 2, stderr: "no reverse strand"},
		"t.fa none.fa":                     {status: 1, stderr: "none.fa holds no patterns"},
		"t.fa empty.fa":                    {status: 1, stderr: "empty.fa: pattern 2, b: it has no letters"},
		"t.fa p.fa --fixed-end -1":         {status: 2, stderr: "cannot be negative"},
		"t.fa odd.fa":                      {status: 1, stderr: "odd.fa: pattern 2, thio: it looks like protein"},
		"t.fa labelled.fa":                 {status: 1, stderr: "labelled.fa: line 2: unexpected '/'"},
		"cut.fq p.fa":                      {status: 1, stderr: "cut.fq: line"},
		"none.fa p.fa":                     {stderr: "none.fa holds no letters"},
		"p.fa t.fa":                        {stderr: "TEXT comes first"},
		"t.fa inosine.fa":                  {stderr: "letter 'I'"},
		"protein.fa motif.fa":              {stderr: "read as dna, but p looks like protein"},
	} {
		if got := try(t, "search "+line); got.status != want.status || !strings.Contains(got.stderr, want.stderr) || got.status != 0 && got.stdout != "" {
			t.Errorf("%s: %+v, want %+v", line, got, want)
		}
	}
}
