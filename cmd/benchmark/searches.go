package main

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/encode"
)

// builtInSearches is described in docs/benchmarks.md.
func builtInSearches() []search {
	minimap2 := searcher{"minimap2 -t 1 -a -x map-ont TARGETS QUERIES", "minimap2", 0, samTarget}
	return []search{
		{
			"search/16s", amplicons(1500), "align --mode infix --pairing best",
			searcher{"vsearch --usearch_global QUERIES --db TARGETS --id 0.8 --threads 1 --quiet --blast6out -", "vsearch", 0, 1},
			countBest(job{Mode: aligner.Infix, Scoring: edit}),
		},
		{
			"search/barcodes", barcoded(96, 1000, 4000), "search -k 4",
			searcher{"ssearch36 -T 1 -n -m 8 -E 0.3 QUERIES TARGETS", "fasta3", 0, 1},
			countBarcodes,
		},
		{
			"search/proteins", proteins(5000, 20), "align --mode local --matrix BLOSUM62 --pairing best --top 10",
			searcher{"ssearch36 -T 1 -s BP62 -m 8 -b 10 -d 10 QUERIES TARGETS", "fasta3", 0, 1},
			countBest(job{Mode: aligner.Local, Scoring: aligner.Scoring{GapOpen: 11, GapExtend: 1}, Matrix: "BLOSUM62"}),
		},
		{"search/reads", coliReads(1000, 10_000, 0.05), "align --mode infix --strand both -x map-ont", minimap2, countPlaced},
		{
			"search/pacbio", func(string) (pairs, error) { return readPacbioSample(300) },
			"align --mode local --strand both -x map-ont", minimap2, countPlaced,
		},
		{
			"search/primer", inColi("GTGYCAGCMGCCGCGGTAA"), "search",
			searcher{"seqkit locate --threads 1 --degenerate --pattern-file QUERIES TARGETS", "seqkit", 1, 0},
			countSites,
		},
	}
}

// readPackaged reads a file of a Debian package.
func readPackaged(debianPackage, path string) ([][]byte, error) {
	if _, err := os.Stat(path); err != nil {
		return nil, missingPackageError(debianPackage)
	}
	return readFolded(path)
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
	return func(string) (p pairs, err error) {
		dir := filepath.Join(debianDocs, "mmseqs2/example-data")
		if p.targets, err = readPackaged("mmseqs2-examples", filepath.Join(dir, "DB.fasta.gz")); err != nil {
			return p, err
		}
		p.queries, err = readPackaged("mmseqs2-examples", filepath.Join(dir, "QUERY.fasta.gz"))
		return pairs{p.targets[:min(targets, len(p.targets))], p.queries[:min(queries, len(p.queries))]}, err
	}
}

func readColi() ([][]byte, error) {
	return readPackaged("ragout-examples", filepath.Join(debianDocs, "ragout/examples/E.Coli/references/MG1655-K12.fasta.gz"))
}

func inColi(query string) source {
	return func(string) (pairs, error) {
		genome, err := readColi()
		return pairs{genome, [][]byte{[]byte(query)}}, err
	}
}

// coliReads draws noisy reads from either strand of the genome of E. coli.
func coliReads(reads, length int, rate float64) source {
	return func(string) (p pairs, err error) {
		if p.targets, err = readColi(); err != nil {
			return p, err
		}
		c, err := newChannel(rate)
		if err != nil {
			return p, err
		}
		p.drawReads(c, reads, length)
		for i, read := range p.queries {
			p.queries[i] = onStrand(read, i%2 == 1)
		}
		return p, nil
	}
}
