package main

import (
	"path/filepath"
	"testing"
)

// workflowPreamble defines a function that runs the workflow, through a command
// that logs each shard and fails the first attempt at the second.
const workflowPreamble = `
	cat >flaky <<-'END'
		#!/bin/sh
		shard=$(echo "$*" | sed -n 's/.*--shard \([0-9]*\).*/\1/p')
		echo "$shard" >>attempts
		if [ "$shard" = 2 ] && mkdir failed-once; then exit 1; fi
		exec bandalign "$@"
	END
	chmod +x flaky
	workflow() {
		: >attempts
		XDG_CACHE_HOME=$PWD/cache snakemake -s "$SNAKEFILE" --cores 4 --config bandalign=./flaky threads=1 shards=3 "$@" >&2
		sort attempts | xargs
	}
`

func TestWorkflow(t *testing.T) {
	if testing.Short() {
		t.Skip("Snakemake takes seconds to start")
	}
	needPrograms(t, "snakemake")
	snakefile, err := filepath.Abs("../../docs/workflow/Snakefile")
	noError(t, err)
	t.Setenv("SNAKEFILE", snakefile)
	inFolderOfGenomes(t)
	got := shell(t, workflowPreamble+`
		cp ref.fa 'a ref.fa'; echo 'a ref.fa' >>list.txt
		bandalign compare --list list.txt -o single.tsv --phylip single.phy
		gzip list.txt
		workflow genomes=list.txt.gz results=k=18
		cmp k=18/compare.tsv single.tsv
		cmp k=18/distances.phy single.phy
		bandalign plot single.tsv | cmp - k=18/heatmap.svg

		rm k=18/compare.tsv k=18/shards/compare-3-of-3.tsv
		workflow genomes=list.txt.gz results=k=18 mem_mb=5000
		cmp k=18/compare.tsv single.tsv

		workflow genomes=list.txt.gz reference=ref.fa format=vcf results=cohort
		bandalign compare -r ref.fa -l list.txt.gz -o single.vcf --table single.tsv --snp-matrix snps.tsv
		bandalign compare -r ref.fa -l list.txt.gz --format fasta --core | cmp - cohort/core.fa
		cmp cohort/compare.vcf single.vcf
		cmp cohort/compare.tsv single.tsv
		cmp cohort/snps.tsv snps.tsv

		bandalign simulate -n 10 -l 50 -o t.fa --queries q.fa
		# The last quote is missing, as Snakemake 8 and later pass it on.
		workflow command=align target=t.fa query=q.fa format=sam "flags=-x asm20 -R '@RG\tID:a\tDS:{two} words"
		bandalign align -x asm20 -R '@RG\tID:a\tDS:{two} words' t.fa q.fa | cmp - results/align.sam
		workflow command=map target=t.fa query=q.fa format=sam
		bandalign map t.fa q.fa | cmp - results/map.sam`)
	if want := "1 2 2 3\n3\n1 2 3\n1 2 3\n1 2 3"; got != want {
		t.Errorf("the shards that ran were %q, want %q", got, want)
	}
}

func TestWorkflowResumesFromAnOlderShard(t *testing.T) {
	if testing.Short() {
		t.Skip("Snakemake takes seconds to start")
	}
	needPrograms(t, "snakemake")
	for name, path := range map[string]string{"SNAKEFILE": "../../docs/workflow/Snakefile", "STORED": "../internal/table/testdata/version1.tsv"} {
		path, err := filepath.Abs(path)
		noError(t, err)
		t.Setenv(name, path)
	}
	inFolderOfGenomes(t)
	got := shell(t, workflowPreamble+`
		mkdir -p results/shards failed-once
		cp "$STORED" results/shards/compare-1-of-3.tsv
		workflow genomes=list.txt reference=ref.fa
		grep -o -e '>-orang<' -e '>draft<' results/heatmap.svg | sort -u`)
	if want := "2 3\n>-orang<\n>draft<"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
