package main

import (
	"math/rand/v2"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/encode"
)

// builtInSearches is described in docs/benchmarks.md.
func builtInSearches() []search {
	table := func(needs missingError, command string) searcher {
		return searcher{command: command, needs: needs, targetColumn: 1}
	}
	sassy := func(flags string) searcher {
		return table("the Rust crate sassy", "sassy search --threads 1 "+flags+" --pattern-fasta QUERIES TARGETS")
	}
	return append([]search{
		{
			"search/16s", amplicons(1500), "align --mode infix --pairing best",
			[]searcher{table(debian("vsearch"), "vsearch --usearch_global QUERIES --db TARGETS --id 0.8 --threads 1 --quiet --blast6out -")},
			countBest(job{Mode: aligner.Infix, Scoring: edit}),
		},
		{
			"search/proteins", proteins(5000, 20), "align --mode local --matrix BLOSUM62 --pairing best --top 10",
			[]searcher{table(debian("fasta3"), "ssearch36 -T 1 -s BP62 -m 8 -b 10 -d 10 QUERIES TARGETS")},
			countBest(job{Mode: aligner.Local, Scoring: aligner.Scoring{GapOpen: 11, GapExtend: 1}, Matrix: "BLOSUM62"}),
		},
		{"search/barcodes", barcoded(96, 1000, 4000), "search -k 4", []searcher{sassy("--v2 -k 4")}, countBarcodes},
		{"search/guides", guides(1000), "search -k 3", []searcher{sassy("--v2 -k 3")}, countSites},
		{
			"search/primer", inColi("GTGYCAGCMGCCGCGGTAA"), "search",
			[]searcher{sassy("-k 0"), {command: "seqkit locate --threads 1 --degenerate --pattern-file QUERIES TARGETS", needs: debian("seqkit"), queryColumn: 1}},
			countSites,
		},
	}, builtInMappings()...)
}

// amplicons holds back a quarter of some 16S genes, and draws reads of about their V4 region.
// The other genes are the targets, so that a read's own is not among them.
func amplicons(reads int) source {
	const start, end, rate = 500, 750, 0.005
	return func(string) (p pairs, _ error) {
		genes, err := readPackaged("microbiomeutil-data", "/usr/share/microbiomeutil-data/RESOURCES/rRNA16S.gold.fasta")
		if err != nil {
			return p, err
		}
		c, err := newChannel(rate)
		if err != nil {
			return p, err
		}
		var heldBack [][]byte
		for i, gene := range genes {
			if i%4 == 0 && len(gene) >= end {
				heldBack = append(heldBack, gene)
			} else {
				p.targets = append(p.targets, gene)
			}
		}
		for i := range reads {
			read, _ := c.Transmit(heldBack[i%len(heldBack)][start:end])
			p.queries = append(p.queries, read)
		}
		return p, nil
	}
}

func barcodeOf(read, barcodes int) int { return read % barcodes }

// barcoded draws barcodes as the queries, and as the targets noisy reads from either strand,
// each with a barcode near one end.
func barcoded(barcodes, reads, readLength int) source {
	const barcodeLength, offset, rate = 24, 30, 0.06
	return func(string) (p pairs, _ error) {
		c, err := newChannel(rate)
		if err != nil {
			return p, err
		}
		for range barcodes {
			barcode, _, _ := c.Pair(barcodeLength)
			p.queries = append(p.queries, barcode)
		}
		for i := range reads {
			insert, _, _ := c.Pair(readLength)
			read, _ := c.Transmit(slices.Insert(insert, offset, p.queries[barcodeOf(i, barcodes)]...))
			p.targets = append(p.targets, onStrand(read, i/barcodes%2 == 1))
		}
		return p, nil
	}
}

func onStrand(letters []byte, reverse bool) []byte {
	if reverse {
		return encode.AppendReverseComplement(nil, letters)
	}
	return letters
}

// proteins takes the first of MMseqs2's example database and queries.
func proteins(targets, queries int) source {
	database := example{"mmseqs2-examples", "mmseqs2/example-data/DB.fasta.gz"}
	return func(dir string) (pairs, error) {
		p, err := readsIn(database, example{database.debianPackage, "mmseqs2/example-data/QUERY.fasta.gz"})(dir)
		return pairs{targets: p.targets[:min(targets, len(p.targets))], queries: p.queries[:min(queries, len(p.queries))]}, err
	}
}

func inColi(query string) source {
	return func(string) (pairs, error) {
		genome, err := coli.read()
		return pairs{targets: genome, queries: [][]byte{[]byte(query)}}, err
	}
}

// guides draws 20 letters of E. coli for each, and adds the PAM of Cas9.
func guides(count int) source {
	return func(string) (p pairs, err error) {
		if p.targets, err = coli.read(); err != nil {
			return p, err
		}
		random := rand.New(rand.NewPCG(seed, seed))
		for range count {
			_, spacer := p.drawFragment(random, 20)
			p.queries = append(p.queries, slices.Concat(spacer, []byte("NGG")))
		}
		return p, nil
	}
}
