package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

// checkWithSamtools defines a function that aligns to out.sam and out.bam, given
// the target and other arguments, and fails unless samtools reads the same from
// both, sorts and indexes them, and has nothing to correct.
const checkWithSamtools = `
checked() {
	bandalign align --MD "$@" -o out.sam
	bandalign align --MD "$@" -o out.bam
	cmp <(samtools view --no-PG -h out.sam 2>&1) <(samtools view --no-PG -h out.bam 2>&1)
	samtools sort out.bam -o sorted.bam
	samtools index sorted.bam
	cmp <(samtools calmd sorted.bam "$1" 2>&1 | grep -v ^@) <(samtools view sorted.bam)
}
`

func TestSamtoolsTakesPairedReads(t *testing.T) {
	needPrograms(t, "samtools", "bcftools")
	source := seqtest.New(11)
	genome := string(source.Letters(1500))
	// The context of each indel makes its leftmost place the one planted.
	reference := genome[:400] + "A" + genome[401:700] + "GCATT" + genome[705:1000] + "GT" + genome[1002:1300] + "NNRY" + genome[1304:]
	sample := genome[:400] + "G" + genome[401:700] + "GTT" + genome[705:1000] + "GACAT" + genome[1002:1300] + "NNRC" + genome[1304:]
	var first, second strings.Builder
	addPair := func(name, read, mate string) {
		first.WriteString(fastqOf(name+"/1", read))
		second.WriteString(fastqOf(name+"/2", mate))
	}
	for at := 0; at < 1200; at += 5 {
		letters := source.Noisy([]byte(sample[at:at+300]), 0.005)
		fragment := string(letters)
		if at%2 == 1 {
			fragment = otherStrand(fragment)
		}
		addPair(fmt.Sprint("p", at), fragment[:100], otherStrand(fragment)[:100])
	}
	addPair("half", sample[:100], string(source.Letters(100)))
	addPair("none", string(source.Letters(100)), string(source.Letters(100)))
	inFolderWith(t, "ref.fa", ">ref\n"+reference+"\n", "r1.fq", first.String(), "r2.fq", second.String())

	got := shell(t, checkWithSamtools+`
		checked ref.fa r1.fq r2.fq --mode infix -B 4 -O 6 -E 2 -k 80 --cs -R '@RG\tID:a\tSM:b'
		cmp <(samtools fixmate -O sam out.bam - | grep -v ^@ | cut -f 1-11) <(samtools view out.bam | cut -f 1-11)
		samtools fastq -N -1 back1.fq -2 back2.fq out.bam
		cmp r1.fq back1.fq
		cmp r2.fq back2.fq
		samtools flagstat out.bam | grep -E 'total|properly|singletons' | cut -d ' ' -f 1
		bcftools mpileup -f ref.fa -r ref:1-1250 sorted.bam | bcftools call -mv --ploidy 1 |
			bcftools norm -f ref.fa | bcftools query -i 'DP>9' -f '%POS %REF %ALT\n'`)
	if want := "484\n480\n1\n401 A G\n701 GCA G\n1001 G GACA"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSamtoolsTakesOddAlignments(t *testing.T) {
	needPrograms(t, "samtools")
	inFolderWith(t,
		"t.fa", ">ends\nGGGGACGTACGTCCCC\n>codes\nACNNRYKTacgt\n>short\nACGT\n>gone\nACGT\n>none\nAAAA\n",
		"q.fq", fastqOf("inside XY:B:c,-1\tsome words", "ACGTACGT")+fastqOf("@codes", "AUNARCKUACGT")+fastqOf("outside", "TTTACGTAAA")+
			fastqOf("empty", "")+fastqOf("other", "CCCC"),
	)
	got := shell(t, checkWithSamtools+`
		for flags in '' --eqx '--ambiguous iupac --eqx' '--ambiguous mismatch' '--mode local' '--mode overlap' '--strand reverse'; do
			checked t.fa q.fq -y $flags
			samtools mpileup -f t.fa sorted.bam >/dev/null
			samtools view -c sorted.bam
		done`)
	if want := strings.Repeat("5\n", 6) + "5"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSamtoolsTakesLongCigars(t *testing.T) {
	needPrograms(t, "samtools")
	inFolderWith(t)
	got := shell(t, checkWithSamtools+`
		bandalign simulate -l 400000 --ps 0.1 -o t.fa --queries q.fa
		checked t.fa q.fa --eqx --fast
		samtools view sorted.bam t1:399000-399001 | cut -f 6 | tr -cd '=XID' | wc -c`)
	var operations int
	if _, err := fmt.Sscan(got, &operations); err != nil || operations <= 65535 {
		t.Errorf("the CIGAR has %q operations, want more than 65535", got)
	}
}
