package main

import (
	"os"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

// inFolderOfGenomes makes ref.fa; snp.fa, which has one SNP and one deletion of
// three letters; draft.fa, which is ref.fa rotated, with an inversion and a
// foreign contig; and other.fa, which is unrelated.
func inFolderOfGenomes(t *testing.T) {
	t.Helper()
	source := seqtest.New(11)
	// The fixed ends leave each breakpoint only one place.
	part := func(n int) string { return "A" + string(source.Letters(n-2)) + "A" }
	a, b, c, d := part(4000), part(3000), part(2000), part(1000)
	b = b[:997] + "AAAGTCTTT" + b[1006:1999] + "A" + b[2000:]
	changed := b[:1000] + b[1003:1999] + "G" + b[2000:]
	inFolderWith(t,
		"ref.fa", ">chr\n"+a+b+c+d+"\n",
		"snp.fa", ">chr\n"+a+changed+c+d+"\n",
		"draft.fa", ">foreign\n"+part(500)+"\n>main\n"+d+a+otherStrand(b)+c+"\n",
		"other.fa", ">chr\n"+part(8000)+"\n",
		"list.txt", "snp.fa\r\n# and then\ndraft.fa\nother.fa\n",
	)
}

func TestCompareTable(t *testing.T) {
	inFolderOfGenomes(t)
	want := strings.ReplaceAll(`target query identity target_aligned query_aligned snps indels indel_letters blocks inversions target_length query_length status pass_snps known
ref snp 99.96000 100.00 100.00 1 1 3 1 0 10000 9997 related 1 99.97
ref draft 100.00000 100.00 95.24 0 0 0 4 1 10000 10500 related 0 100.00
ref other NA 0.00 0.00 NA NA NA 0 NA 10000 8000 unrelated NA 0.00
`, " ", "\t")
	if got := stdoutOf(t, "compare --reference ref.fa --list list.txt"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	all := stdoutOf(t, "compare ref.fa snp.fa draft.fa other.fa -t 1")
	if got := cut(strings.TrimPrefix(all, want), 1, 2); got != "snp draft, snp other, draft other" {
		t.Errorf("after the reference's rows come %s", got)
	}
	if got := stdoutOf(t, "compare ref.fa -l list.txt -t 5 --memory 0K"); got != all {
		t.Errorf("threads and memory change the table to\n%s", got)
	}
	header, rows, _ := strings.Cut(all, "\n")
	for _, i := range "1234567" {
		rows = strings.TrimPrefix(rows, strings.TrimPrefix(stdoutOf(t, "compare ref.fa -l list.txt --shard "+string(i)+"/7"), header+"\n"))
	}
	if rows != "" {
		t.Errorf("the shards lack\n%s", rows)
	}
}

func TestCompareWritesSeveralOutputs(t *testing.T) {
	inFolderOfGenomes(t)
	stdoutOf(t, "compare ref.fa snp.fa other.fa -o blocks.paf --table table.tsv.gz --phylip matrix")
	const want = "    3\nref        0.0000000 0.0004000 1.0000000\nsnp        0.0004000 0.0000000 1.0000000\nother      1.0000000 1.0000000 0.0000000\n"
	written, err := os.ReadFile("matrix")
	noError(t, err)
	for _, got := range []string{string(written), stdoutOf(t, "compare --from-table table.tsv.gz"), stdoutOf(t, "compare ref.fa snp.fa other.fa --format phylip")} {
		if got != want {
			t.Errorf("got\n%s", got)
		}
	}
	for _, line := range []string{"compare --from-table table.tsv.gz", "compare ref.fa snp.fa other.fa --format phylip -q"} {
		if got := try(t, line); !strings.Contains(got.stderr, "1 for unrelated pairs, here 2") {
			t.Errorf("%s says %q", line, got.stderr)
		}
	}
	written, err = os.ReadFile("blocks.paf")
	noError(t, err)
	if got := cut(string(written), 1, 6); got != "snp#chr ref#chr" || !strings.Contains(string(written), "cs:Z::5000-gtc:996*ag:4000") {
		t.Errorf("the PAF is %s", written)
	}
}

func TestCompareRecords(t *testing.T) {
	inFolderOfGenomes(t)
	for _, c := range []struct {
		line    string
		columns []int
		want    string
	}{
		{"ref.fa draft.fa --format paf", []int{3, 4, 5, 8, 9}, "1000 5000 + 0 4000, 5000 8000 - 4000 7000, 8000 10000 + 7000 9000, 0 1000 + 9000 10000"},
		{"ref.fa draft.fa --format sam", []int{1, 2, 4, 6},
			"foreign 4 0 *, main 0 1 1000S4000M5000S, main 2064 4001 2000H3000M5000H, main 2048 7001 8000H2000M, main 2048 9001 1000M9000H"},
		{"-r ref.fa snp.fa other.fa --format sam --eqx", []int{1, 3, 6}, "snp#chr chr 5000=3D996=1X4000=, other#chr * *"},
		{"-r ref.fa snp.fa --format sam --shard 1/2", nil, ""},
	} {
		if got := cut(stdoutOf(t, "compare "+c.line), c.columns...); got != c.want {
			t.Errorf("%s: got %q, want %q", c.line, got, c.want)
		}
	}
	const a, b, c, d = "chr,1,+,1000S4000M5000S,60,0;", "chr,4001,-,2000S3000M5000S,60,0;", "chr,7001,+,8000S2000M,60,0;", "chr,9001,+,1000M9000S,60,0;"
	sam := stdoutOf(t, "compare ref.fa draft.fa --format sam")
	for _, others := range []string{d + b + c, a + d + c, a + d + b, a + b + c} {
		if !strings.Contains(sam, "\tSA:Z:"+others+"\n") {
			t.Errorf("no record has SA:Z:%s", others)
		}
	}
	_, records, _ := strings.Cut(stdoutOf(t, "compare ref.fa snp.fa --format vcf"), "FORMAT\tsnp\n")
	if got := cut(records, 1, 2, 4, 5, 10); got != "chr 5000 AGTC A 1, chr 6000 A G 1" {
		t.Errorf("the VCF has %s", got)
	}
	if got := try(t, "compare ref.fa other.fa --format vcf"); got.status != 0 || !strings.Contains(got.stderr, "ref and other are unrelated") {
		t.Errorf("an empty VCF comes with %+v", got)
	}
}

func TestCompareAndPlotRefuse(t *testing.T) {
	inFolderOfGenomes(t)
	for name, text := range map[string]string{"empty.fa": "", "protein.fa": ">p\nMKVLEEFPQRSLEILQ\n", "bad.fa": "ACGT\n"} {
		noError(t, os.WriteFile(name, []byte(text), 0o600))
	}
	stdoutOf(t, "compare -r ref.fa -l list.txt -o star.tsv")
	for line, want := range map[string]outcome{
		"compare ref.fa":                                     {status: 2, stderr: "at least two"},
		"compare - -":                                        {status: 2, stderr: "standard input"},
		"compare -l list.txt --memory 8":                     {status: 2, stderr: "500M"},
		"compare -l list.txt --min-shared 101":               {status: 2, stderr: "percentage"},
		"compare -l list.txt -o x.vcf":                       {status: 2, stderr: "--reference"},
		"compare -l list.txt -o x.bam":                       {status: 2, stderr: "--reference"},
		"compare -l list.txt -o x.fa":                        {status: 2, stderr: "--reference"},
		"compare -l list.txt --snp-matrix x.tsv":             {status: 2, stderr: "--reference"},
		"compare -l list.txt --sv x.vcf":                     {status: 2, stderr: "--reference"},
		"compare ref.fa snp.fa --sv x.bam":                   {status: 2, stderr: ".vcf, .tsv or .bed"},
		"compare -r ref.fa -l list.txt --core":               {status: 2, stderr: "-o FILE.fa"},
		"compare ref.fa snp.fa -o x.vcf --keep-doubtful":     {status: 2, stderr: "FILTER"},
		"compare -r ref.fa -l list.txt -o x.vcf --shard 1/2": {status: 2, stderr: "--from-calls"},
		"compare -r ref.fa --from-calls star.tsv":            {status: 2, stderr: "needs -o"},
		"compare -r ref.fa --from-calls star.tsv -o x.paf":   {status: 2, stderr: "writes only"},
		"compare -r ref.fa snp.fa --from-calls star.tsv":     {status: 2, stderr: "no other genomes"},
		"compare -r ref.fa --from-calls star.tsv -o x.vcf":   {status: 1, stderr: "star.tsv: line 1: not the calls"},
		"compare --each-record ref.fa":                       {status: 1, stderr: "ref.fa holds one record"},
		"compare --each-record -r ref.fa empty.fa -o x.fa":   {status: 1, stderr: "empty.fa holds no sequence"},
		"compare --each-record -r ref.fa protein.fa -o x.fa": {status: 1, stderr: "protein.fa"},
		"compare -l list.txt -o x.phy --shard 1/2":           {status: 2, stderr: "--from-table"},
		"compare -l list.txt -o x.phy -r ref.fa":             {status: 2, stderr: "all pairs"},
		"compare -l list.txt -o x.paf --table ./x.paf":       {status: 2, stderr: "two outputs"},
		"compare --from-table star.tsv ref.fa":               {status: 2, stderr: "no genomes"},
		"compare --from-table star.tsv -o x.phy":             {status: 1, stderr: "snp and draft have no row"},
		"compare -l list.txt -o x.paf --table snp.fa":        {status: 1, stderr: "also an input"},
		"compare -l list.txt -o list.txt":                    {status: 1, stderr: "also an input"},
		"compare -l ref.fa":                                  {status: 1, stderr: "ref.fa: line 1: this is FASTA"},
		"compare ref.fa snp.fa absent.fa":                    {status: 1, stderr: "absent.fa"},
		"compare -l bad.fa":                                  {status: 1, stderr: "bad.fa: line 1: "},
		"compare -l .":                                       {status: 1, stderr: ". is a directory"},
		"compare ref.fa empty.fa":                            {status: 1, stderr: "empty.fa holds no sequence"},
		"compare protein.fa ref.fa":                          {status: 1, stderr: "protein.fa"},
		"compare ref.fa snp.fa bad.fa -o x.tsv":              {status: 1, stderr: "bad.fa: line 1"},
		"align protein.fa protein.fa -o x.vcf":               {status: 1, stderr: "only nucleotides"},
		"plot":                                               {status: 2, stderr: "one file"},
		"plot star.tsv -o x.pdf":                             {status: 2, stderr: ".svg or .png"},
		"plot ref.fa -o x.png":                               {status: 1, stderr: "ref.fa: line 1: not PAF"},
		"plot empty.fa -o x.png":                             {status: 1, stderr: "no alignments"},
	} {
		if got := try(t, line); got.status != want.status || got.stdout != "" || !strings.Contains(got.stderr, want.stderr) {
			t.Errorf("%s: got %+v, want %+v", line, got, want)
		}
	}
	files, err := os.ReadDir(".")
	noError(t, err)
	for _, file := range files {
		if name := file.Name(); name[0] == 'x' || name[0] == '.' {
			t.Errorf("%s is left behind", name)
		}
	}
}

func TestPlotKnowsItsInput(t *testing.T) {
	inFolderOfGenomes(t)
	stdoutOf(t, "compare ref.fa snp.fa -o blocks.paf.gz --table table.tsv")
	stdoutOf(t, "compare ref.fa snp.fa -o blocks.sam")
	dots := stdoutOf(t, "plot blocks.paf.gz")
	if !strings.Contains(dots, ">target (kbp)<") || dots != stdoutOf(t, "plot blocks.sam") {
		t.Errorf("PAF and SAM do not both give this dot plot:\n%s", dots)
	}
	if heat := stdoutOf(t, "plot table.tsv"); !strings.Contains(heat, ">99.96<") {
		t.Errorf("the heat map is\n%s", heat)
	}
	stdoutOf(t, "plot table.tsv -o heat.PNG")
	if picture, err := os.ReadFile("heat.PNG"); err != nil || !strings.HasPrefix(string(picture), "\x89PNG") {
		t.Errorf("error %v, or not a PNG", err)
	}
}

func TestListsAndTablesAreReadLikeSequences(t *testing.T) {
	inFolderOfGenomes(t)
	stdoutOf(t, "compare ref.fa snp.fa -o blocks.sam.zst --table table.tsv.xz")
	text := stdoutOf(t, "compare ref.fa snp.fa")
	noError(t, os.WriteFile("mac.tsv", []byte(strings.ReplaceAll("\n"+text, "\n", "\r")), 0o600))
	noError(t, os.WriteFile("utf16.txt", []byte("\xff\xfe"+strings.Join(strings.Split("ref.fa\r\nsnp.fa", ""), "\x00")+"\x00"), 0o600))
	for line, want := range map[string]string{
		"compare --list utf16.txt":     text,
		"compare --from-table mac.tsv": "ref        0.0000000 0.0004000",
		"plot mac.tsv":                 ">99.96<",
		"plot table.tsv.xz":            ">99.96<",
		"plot blocks.sam.zst":          ">target (kbp)<",
	} {
		if got := stdoutOf(t, line); !strings.Contains(got, want) {
			t.Errorf("%s gives\n%s", line, got)
		}
	}
}

func TestCompareReadsPipesOnce(t *testing.T) {
	inFolderOfGenomes(t)
	got := shell(t, `cat snp.fa | bandalign compare --memory 0K <(gzip <ref.fa) - draft.fa ref.fa | cut -f 6 | xargs`)
	if want := "snps 1 0 0 1 1 0"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestVariantsAndBlocksPassTheirTools(t *testing.T) {
	needPrograms(t, "bcftools", "samtools")
	source := seqtest.New(11)
	target := source.Letters(30_000)
	query := source.Noisy(target, 0.055)
	q := string(query)
	inFolderWith(t, "t.fa", ">chr\n"+string(target)+"\n", "q.fa", ">q\n"+q+"\n",
		"draft.fa", ">a\n"+q[20_000:]+q[:5000]+"\n>b\n"+otherStrand(q[5000:12_000])+q[12_000:20_000]+"\n")
	got := shell(t, `
		letters() { grep -v '>' | tr -d '\n'; }
		normal() { bcftools norm -c e -f t.fa "$1" 2>/dev/null | grep -v '^#' | cmp - <(bcftools view -H "$1"); bcftools index -f "$1"; }
		for scoring in '' '-x asm20'; do
			bandalign align $scoring t.fa q.fa -o global.vcf.gz
			normal global.vcf.gz
			bcftools consensus -f t.fa global.vcf.gz | letters | cmp - <(letters <q.fa)
		done
		bandalign compare t.fa draft.fa -o blocks.vcf.gz
		normal blocks.vcf.gz
		test "$(bcftools view -H blocks.vcf.gz | wc -l)" -gt 1400
		bandalign compare t.fa draft.fa -o blocks.bam
		samtools sort blocks.bam | samtools calmd - t.fa 2>&1 >/dev/null
		samtools view -c -f 2048 blocks.bam
		samtools fasta blocks.bam 2>/dev/null | cmp - draft.fa`)
	if got != "2" {
		t.Errorf("got %q, want two supplementary records and no complaint", got)
	}
}
