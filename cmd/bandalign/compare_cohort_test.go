package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

func contentOf(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	noError(t, err)
	return string(text)
}

// vcfBody returns a VCF from its line of columns on.
func vcfBody(text string) string {
	_, body, _ := strings.Cut(text, "#CHROM")
	return "#CHROM" + body
}

func TestCompareStructuralAndContigs(t *testing.T) {
	source := seqtest.New(11)
	part := func(end string, n int) string { return end + string(source.Letters(n-2)) + end }
	a, lost, b, inverted, c, d, plasmid := part("A", 3000), part("C", 500), part("A", 3000), part("C", 200), part("A", 3000), part("C", 30_000), part("G", 2000)
	e := part("A", 15_000)
	inFolderWith(t, "ref.fa", ">chr\n"+a+lost+b+inverted+c+d+e+"\n>#plasmid\n"+plasmid+"\n",
		"draft.fa", ">=one\n"+a+b+otherStrand(inverted)+c+otherStrand(d)+"\n")
	stdoutOf(t, "compare ref.fa draft.fa --sv sv.vcf --contigs contigs.tsv")
	stdoutOf(t, "compare ref.fa draft.fa --sv sv.tsv")
	stdoutOf(t, "compare ref.fa draft.fa --sv sv.bed")
	const query = ";QGENOME=draft;QNAME=%3Done;QSTART="
	for path, want := range map[string]string{
		"sv.vcf": `chr 3000 . A <DEL> . PASS SVTYPE=DEL;SVLEN=-500;END=3500` + query + `3001;QEND=3000;QSTRAND=+ GT 1
chr 6500 . A <INV> . PASS SVTYPE=INV;SVLEN=200;END=6700` + query + `6001;QEND=6200;QSTRAND=+ GT 1
chr 9700 join1_1 A A]chr:39700] . PASS SVTYPE=BND;MATEID=join1_2` + query + `9201;QEND=9200;QSTRAND=+ GT 1
chr 39700 join1_2 C C]chr:9700] . PASS SVTYPE=BND;MATEID=join1_1` + query + `9201;QEND=9200;QSTRAND=- GT 1
`,
		"sv.tsv": `ref draft DEL chr 3000 3500 500 '=one 3000 3000 + PASS NA NA NA
ref draft INV chr 6500 6700 200 '=one 6000 6200 + PASS NA NA NA
ref draft BND chr 9699 9700 0 '=one 9200 9200 + PASS chr 39699 left-left
`,
		"sv.bed": `chr 6500 6700 INV 0 + 200 PASS draft =one 6000 6200 .
chr 9699 9700 BND 0 + 0 PASS draft =one 9200 9200 chr:39699
chr 39699 39700 BND 0 + 0 PASS draft =one 9200 9200 chr:9699
`,
		"contigs.tsv": `partner
ref draft target chr 54700 71.66 100.00000 '=one
ref draft target #plasmid 2000 0.00 NA NA
ref draft query =one 39200 100.00 100.00000 chr
`,
	} {
		if got := contentOf(t, path); !strings.HasSuffix(got, strings.NewReplacer(" ", "\t", "query =one", "query\t'=one").Replace(want)) {
			t.Errorf("%s is\n%s", path, got)
		}
	}
	needPrograms(t, "bcftools")
	if got := shell(t, "bcftools view -Oz -o sv.vcf.gz sv.vcf 2>&1; bcftools index sv.vcf.gz; bcftools view -H -r chr:3400 sv.vcf.gz | cut -f 5"); got != "<DEL>" {
		t.Errorf("bcftools gives %q", got)
	}
}

func TestCompareFiltersDoubtfulVariants(t *testing.T) {
	reference := string(seqtest.New(11).Letters(100_000))
	query := []byte(reference)
	for _, at := range []int{12, 3000, 6000, 6010, 6020, 6030, 6040, 6050, 6060, 6070} {
		query[at] = otherStrand(reference[at : at+1])[0]
	}
	inFolderWith(t, "ref.fa", ">chr\n"+reference+"\n", "query.fa", ">chr\n"+string(query)+"\n", "mask.bed", "chr\t2000\t6001\n")
	for flag, want := range map[string]struct {
		filters, table string
		dense          int
	}{
		"":                {"BlockEnd" + strings.Repeat(", PASS", 9), "10 9 100.00", 8},
		"--mask-dense":    {"BlockEnd, PASS" + strings.Repeat(", Dense", 8), "10 1 99.93", 0},
		"--mask mask.bed": {"BlockEnd, Masked, Masked" + strings.Repeat(", PASS", 7), "10 7 96.00", 7},
	} {
		vcf := vcfBody(stdoutOf(t, "compare ref.fa query.fa --format vcf --table table.tsv "+flag))
		if table := cut(contentOf(t, "table.tsv"), 6, 14, 15); cut(vcf, 7) != "FILTER, "+want.filters || strings.Count(vcf, ";DENSE") != want.dense || !strings.HasSuffix(table, want.table) {
			t.Errorf("with %q the table has %s, and the VCF\n%s", flag, table, vcf)
		}
	}
	stdoutOf(t, "compare -r ref.fa query.fa --calls calls")
	for flags, want := range map[string]string{
		"query.fa": "9", "query.fa --keep-doubtful": "10", "query.fa --mask-dense": "1",
		"query.fa --keep-doubtful --mask mask.bed": "8", "--from-calls calls --mask mask.bed": "7",
	} {
		if got := stdoutOf(t, "compare -r ref.fa -o core.fa --core --snp-matrix - "+flags); !strings.HasSuffix(got, "query\t"+want+"\t0\n") {
			t.Errorf("with %q the matrix is\n%s", flags, got)
		}
	}
}

func TestCompareWarnsWhenFiltersHideMuch(t *testing.T) {
	source := seqtest.New(12)
	unique, repeat := string(source.Letters(3000)), string(source.Letters(2000))
	inFolderWith(t, "ref.fa", ">chr\n"+repeat+unique+repeat+"\n", "draft.fa", ">a\n"+unique+"\n>b\n"+repeat+"\n")
	if got := try(t, "compare ref.fa draft.fa --format paf"); !strings.Contains(got.stderr, "filters hide 40% of what draft shares") || !strings.Contains(cut(got.stdout, 1, 12), "b 0") {
		t.Errorf("got %+v", got)
	}
}

func TestCompareSoftCore(t *testing.T) {
	inFolderOfSamples(t)
	for share, want := range map[string]string{"100": ">ref\n>snp\n", "60": ">ref\nA\n>snp\nG\n>same\nA\n>other\nN\n"} {
		if got := stdoutOf(t, "compare -r ref.fa --each-record samples.fa --format fasta --core-share "+share); !strings.HasPrefix(got, want) {
			t.Errorf("at %s%% the core is\n%s", share, got)
		}
	}
}

func TestCompareJoinsCarryTheirLettersAndSamplesShareRecords(t *testing.T) {
	source := seqtest.New(13)
	part := func(n int) string { return "A" + string(source.Letters(n-2)) + "A" }
	a, b, c := part(20_000), part(20_000), part(20_000)
	turned := a + "CCGG" + "C" + otherStrand(b)
	inFolderWith(t, "ref.fa", ">chr\n"+a+b+c+"\n", "one.fa", ">x\n"+turned+"\n", "two.fa", ">y\n"+otherStrand(turned)+"\n", "same.fa", ">z\n"+a+b+c+"\n", "part.fa", ">w\n"+c+"\n")
	stdoutOf(t, "compare -r ref.fa one.fa same.fa two.fa part.fa --sv sv.vcf")
	if got, want := cut(vcfBody(contentOf(t, "sv.vcf")), 2, 5, 10, 11, 12, 13), "POS ALT one same two part, 20000 ACCGGC]chr:40000] 1 0 1 ., 40000 AGCCGG]chr:20000] 1 0 1 ."; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCompareVCFsRebuildTheQueries(t *testing.T) {
	needPrograms(t, "bcftools")
	source := seqtest.New(14)
	var reference string
	queries := make([]string, 3)
	for range 40 {
		flank, here := string(source.Letters(1500)), string(source.Letters(100+source.IntN(900)))
		reference += flank + here
		for i := range queries {
			noisy := flank[:100] + string(source.Noisy([]byte(flank[100:1400]), 0.002)) + flank[1400:]
			queries[i] += noisy + seqtest.Pick(source, here, here, "", "CAT", here+here, otherStrand(here), otherStrand(here[80:]), here+string(source.Letters(300)), string(source.Letters(400)))
		}
	}
	end := string(source.Letters(1500))
	inFolderWith(t, "ref.fa", ">chr\n"+reference+end+"\n", "0.fa", ">q\n"+queries[0]+end+"\n", "1.fa", ">q\n"+otherStrand(queries[1]+end)+"\n", "2.fa", ">q\n"+queries[2]+end+"\n")
	shell(t, `bandalign compare -r ref.fa [012].fa --keep-doubtful -o small.vcf.gz --sv large.vcf.gz --sv-letters
		bcftools index small.vcf.gz; bcftools index large.vcf.gz
		bcftools concat -a -Oz -o both.vcf.gz small.vcf.gz large.vcf.gz; bcftools index both.vcf.gz`)
	for i, query := range queries {
		if got := shell(t, fmt.Sprintf("bcftools consensus -f ref.fa -s %d both.vcf.gz 2>/dev/null | tail -n +2 | tr -d '\\n'", i)); got != query+end {
			t.Errorf("sample %d is rebuilt as %d other letters, for its %d", i, len(got), len(query+end))
		}
	}
}

// inFolderOfSamples adds samples.fa, whose records are snp.fa, ref.fa, other.fa and ref.fa masked.
func inFolderOfSamples(t *testing.T) {
	t.Helper()
	inFolderOfGenomes(t)
	letters := func(path string) string { return strings.TrimPrefix(contentOf(t, path), ">chr\n") }
	masked := letters("ref.fa")[:5900] + strings.Repeat("N", 200) + letters("ref.fa")[6100:]
	text := ">snp first\n" + letters("snp.fa") + ">same\n" + letters("ref.fa") + ">other\n" + letters("other.fa") + ">same\n" + masked
	noError(t, os.WriteFile("samples.fa", []byte(text), 0o600))
}

func TestCompareEachRecord(t *testing.T) {
	inFolderOfSamples(t)
	got := try(t, "compare -r ref.fa --each-record samples.fa --format vcf --snp-matrix snps.tsv")
	want := strings.ReplaceAll(`#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT snp same other same_2
chr 5000 . AGTC A . PASS AC=1;AN=3 GT 1 0 . 0
chr 6000 . A G . PASS AC=1;AN=2 GT 1 0 . .
`, " ", "\t")
	if vcfBody(got.stdout) != want || !strings.Contains(got.stderr, "ref and other are unrelated") || !strings.Contains(got.stderr, `written as "same_2"`) {
		t.Errorf("got %+v", got)
	}
	if !strings.Contains(got.stderr, "other has no base in 1 of the 1 columns") {
		t.Errorf("distances of 0 for an unrelated genome come with %q", got.stderr)
	}
	if got := cut(contentOf(t, "snps.tsv"), 1, 2, 3); got != "snps ref snp, ref 0 1, snp 1 0, same 0 1, other 0 0, same_2 0 0" {
		t.Errorf("the matrix has %s", got)
	}
	if got := stdoutOf(t, "plot snps.tsv"); !strings.Contains(got, ">SNPs<") {
		t.Errorf("the heat map is\n%s", got)
	}
	if got := try(t, "compare -r ref.fa --each-record samples.fa --format fasta --core"); !strings.Contains(got.stderr, "only 0 of the 1 columns that vary; other lacks") {
		t.Errorf("an empty core comes with %+v", got)
	}
	if got := cut(stdoutOf(t, "compare --each-record samples.fa"), 1, 2, 6); got != "target query snps, snp same 1, snp other NA, snp same_2 0, same other NA, same same_2 0, other same_2 NA" {
		t.Errorf("all against all gives %s", got)
	}
	for line, hinted := range map[string]bool{"ref.fa samples.fa": true, "samples.fa ref.fa": true, "ref.fa draft.fa": false, "-r samples.fa ref.fa": false} {
		if got := try(t, "compare "+line); strings.Contains(got.stderr, "--each-record") != hinted {
			t.Errorf("%s says %q", line, got.stderr)
		}
	}
}

func TestCohortShardsGiveTheFilesOfOneRun(t *testing.T) {
	inFolderOfSamples(t)
	for _, genomes := range []string{"-r ref.fa --each-record samples.fa", "-r ref.fa -l list.txt"} {
		var calls, rows string
		for _, i := range "12345" {
			rows += stdoutOf(t, "compare "+genomes+" --format fasta --calls part --shard "+string(i)+"/5")
			calls += contentOf(t, "part")
		}
		noError(t, os.WriteFile("calls", []byte(calls), 0o600))
		if rows != stdoutOf(t, "compare "+genomes+" --format fasta -t 3") {
			t.Errorf("%s: the shards' rows are not the alignment", genomes)
		}
		for _, file := range []string{"--format vcf", "--format fasta", "--format fasta --core", "-o rows.fa --snp-matrix -"} {
			if stdoutOf(t, "compare -r ref.fa --from-calls calls "+file) != stdoutOf(t, "compare "+genomes+" "+file) {
				t.Errorf("%s: %s differs", genomes, file)
			}
		}
	}
	if got := try(t, "compare -r snp.fa --from-calls calls -o x.vcf"); got.status != 1 || !strings.Contains(got.stderr, "another reference") {
		t.Errorf("got %+v", got)
	}
}

func TestCohortVCFRebuildsItsGenomes(t *testing.T) {
	needPrograms(t, "bcftools")
	inFolderWith(t)
	shell(t, `
		letters() { grep -v '>' | tr -d '\n'; }
		bandalign simulate -l 20000 --ps 0.01 --pd 0.002 --pi 0.002 -o ref.fa --queries a.fa
		sed '3~7s/ACG/AG/; 4~5s/CAT/CGGAT/; 5~3s/TTA/TCA/' <(echo '>b'; letters <a.fa | fold -w 200) >b.fa
		bandalign compare -r ref.fa a.fa b.fa --keep-doubtful -o cohort.vcf.gz
		bcftools index cohort.vcf.gz
		bcftools norm -c e -f ref.fa cohort.vcf.gz -o normal.vcf
		for sample in a b; do
			bcftools view -a -s $sample -c 1 cohort.vcf.gz | bcftools view -e 'ALT="*"' -Oz -o own.vcf.gz
			bcftools index -f own.vcf.gz
			bcftools consensus -f ref.fa own.vcf.gz | letters | cmp - <(letters <$sample.fa)
		done`)
}
