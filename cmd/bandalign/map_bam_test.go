package main

import (
	"strings"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

const instrumentTags = "RG:Z:run1\tMM:Z:C+m?,0,1;\tML:B:C,200,10\tqs:f:21.5"

// inFolderWithInstrumentReads writes a genome, and SAM with a read that has a part on each strand and one from elsewhere.
func inFolderWithInstrumentReads(t *testing.T) (split string) {
	t.Helper()
	s := seqtest.New(32)
	genome := string(s.Letters(30_000))
	split = genome[1000:3000] + otherStrand(genome[20_000:21_000])
	record := func(name, letters string) string {
		return name + "\t4\t*\t0\t0\t*\t*\t0\t0\t" + letters + "\t" + strings.Fields(fastqOf(name, letters))[3] + "\t" + instrumentTags + "\n"
	}
	header := "@HD\tVN:1.6\n@RG\tID:run1\tSM:x\n@PG\tID:caller\tPN:caller\n"
	inFolderWith(t, "g.fa", ">g\n"+genome+"\n", "reads.sam", header+record("split", split)+record("stranger", string(s.Letters(900))), "reads.fq", fastqOf("split", split))
	return split
}

func TestMapKeepsTagsValidInEveryPart(t *testing.T) {
	split := inFolderWithInstrumentReads(t)
	got := stdoutOf(t, "map -q g.fa reads.sam")
	if rows := cut(got, 1, 2, 5, 10); !strings.HasPrefix(rows, "split 0 60 "+split+", split 2064 60 "+otherStrand(split)+", stranger 4 0 ") {
		t.Errorf("got %s", cut(got, 1, 2, 4, 5, 6))
	}
	if strings.Count(got, "\t"+instrumentTags+"\n") != 3 || strings.Count(got, "\tSA:Z:g,") != 2 ||
		!strings.Contains(got, "@RG\tID:run1\tSM:x\n@PG\tID:caller\tPN:caller\n@PG\tID:bandalign\tPN:bandalign\tPP:caller\t") {
		t.Errorf("tags or header lines are lost: %.300s", got)
	}
	if rows := cut(stdoutOf(t, "map -q g.fa reads.fq"), 6); strings.Count(rows, "H") != 1 {
		t.Errorf("a read without tags has the CIGARs %s", rows)
	}
	if got := stdoutOf(t, `map -q -R @RG\tID:mine g.fa reads.sam`); strings.Contains(got, "run1") || strings.Count(got, "\tRG:Z:mine\tMM:Z:") != 3 {
		t.Errorf("-R does not replace the read group: %.300s", got)
	}
	if got := stdoutOf(t, "align -q --mode local g.fa reads.sam"); strings.Count(got, instrumentTags) != 2 || !strings.Contains(got, "@RG\tID:run1") {
		t.Errorf("align loses tags or the read group: %.300s", got)
	}
}

func TestMapReadsBAMAsSamtoolsFastqDoes(t *testing.T) {
	needPrograms(t, "samtools")
	inFolderWithInstrumentReads(t)
	shell(t, `rows() { bandalign map -q g.fa "$@" | grep -v '^@'; }
		samtools view -b reads.sam >reads.bam
		rows reads.sam >want.sam
		rows - <reads.bam | cmp - want.sam
		bandalign map -q g.fa reads.bam -o once.bam
		bandalign map -q g.fa once.bam -o twice.bam
		samtools view twice.bam | cut -f 1-13,15- | cmp - <(cut -f 1-13,15- want.sam)
		samtools view -H twice.bam | grep -q 'ID:bandalign.1.*PP:bandalign'
		head -c -28 reads.bam >cut.bam
		if bandalign map g.fa cut.bam -o out.sam 2>said; then false; fi
		grep -q 'cut.bam.*truncated' said && test ! -e out.sam`)

	inFolderWithMates(t)
	said := shell(t, `rows() { bandalign map -q --max-insert 500 g.fa "$@" | grep -v '^@'; }
		bandalign map -q g.fa 1.fq 2.fq | samtools sort -o sorted.bam
		samtools collate -o collated.bam sorted.bam
		rows collated.bam | grep -v ^strangers | sort | cmp - <(rows 1.fq 2.fq | grep -v ^strangers | sort)
		samtools fastq collated.bam 2>/dev/null | rows - | grep -v ^strangers | cmp - <(rows collated.bam | grep -v ^strangers)
		rows sorted.bam 2>&1 >/dev/null`)
	if !strings.Contains(said, "run samtools collate first") {
		t.Errorf("mates that lie apart give %q", said)
	}
}
