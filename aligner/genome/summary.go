package genome

import (
	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/genome/internal/seq"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// Block is a collinear alignment of part of a target contig with part of a
// query contig. No letter of either genome is in two blocks.
type Block struct {
	// Target and Query are indexes into the genomes' Contigs.
	Target, Query int
	// Result has coordinates within those contigs. A match scores 2, a mismatch
	// -4 and a gap of L letters -4-2L.
	aligner.Result
	// Doubts are where the block's variants are not to be trusted. They ascend and do not overlap.
	Doubts []DoubtfulSpan

	// snps counts the mismatches that have no ambiguous letter.
	snps int
}

// Comparison is what two genomes share. It is zero for unrelated ones.
type Comparison struct {
	// Blocks are in the order of the target, and belong to the caller.
	Blocks []Block
	// Structural is in the order of the target too.
	Structural []StructuralVariant

	// Identity is the share of the blocks' columns that match, from 0 to 1. Each
	// letter of a gap is a column; a mismatch with an ambiguous letter is none.
	Identity float64
	// TargetAligned and QueryAligned are the shares of each genome's letters that
	// lie in blocks.
	TargetAligned, QueryAligned float64

	// SNPs counts the columns that hold two different plain bases, and TrustedSNPs
	// those of them that are not in doubt.
	SNPs, TrustedSNPs int
	// Indels counts the gaps within blocks, and IndelLetters their letters.
	Indels, IndelLetters int
	// Inversions counts the runs of blocks that lie on the other strand from their
	// neighbours, along each pair of contigs read as circles. Blocks off the backbone do not count.
	Inversions int
}

// summarise turns the paths into blocks and counts.
func (c caller) summarise() Comparison {
	paths, doubts := c.All, c.doubts()
	sum := Comparison{Blocks: make([]Block, len(paths)), Structural: c.structuralVariants(), Inversions: c.inversions()}
	trusted := make([]int, len(paths))
	c.Each(len(paths), func(_ *block.Worker, i int) {
		sum.Blocks[i] = c.newBlock(paths[i].Path, doubts[i])
		trusted[i] = sum.Blocks[i].countTrustedSNPs(paths[i].Path)
	})
	var total tally
	for i := range sum.Blocks {
		total.add(&sum.Blocks[i])
		sum.TrustedSNPs += trusted[i]
	}
	sum.Identity, sum.SNPs, sum.Indels, sum.IndelLetters = total.identity(), total.snps, total.indels, total.indelLetters
	sum.TargetAligned = float64(total.targetLetters) / float64(c.Target.Len())
	sum.QueryAligned = float64(total.queryLetters) / float64(c.Query[seq.Forward].Len())
	return sum
}

func (c caller) newBlock(p *block.Path, doubts []DoubtfulSpan) Block {
	target, query := regionOf(&c.Target, p.OnTarget(), p.Start.Target), regionOf(&c.Query[p.Strand], p.OnQuery(), p.Start.Query)
	b := Block{Target: target.Contig, Query: query.Contig, Doubts: doubts, Result: aligner.Result{
		Aligned: true, Reverse: p.Strand == seq.Reverse, Alphabet: encode.DNA,
		TargetStart: target.Start, TargetEnd: target.End, QueryStart: query.Start, QueryEnd: query.End,
		Cigar: make(cigar.Cigar, 0, len(p.Ops)),
	}}
	for _, op := range p.Ops {
		kind := op.Kind()
		switch kind {
		case cigar.Mismatch:
			b.snps += op.Len()
		case seq.UnknownColumn:
			kind = cigar.Mismatch
		}
		b.Cigar = b.Cigar.Append(kind, op.Len())
	}
	b.Score, b.Edits = block.TotalScore(b.Cigar), b.Cigar.Stats().Edits()
	for i := range doubts {
		doubts[i].Start, doubts[i].End = doubts[i].Start-p.Start.Target+target.Start, doubts[i].End-p.Start.Target+target.Start
	}
	return b
}

// tally sums up blocks.
type tally struct{ matches, snps, indels, indelLetters, targetLetters, queryLetters int }

func (t *tally) add(b *Block) {
	stats := b.Cigar.Stats()
	t.matches, t.snps = t.matches+stats.Matches, t.snps+b.snps
	t.indels, t.indelLetters = t.indels+stats.Gaps, t.indelLetters+stats.Inserted+stats.Deleted
	t.targetLetters, t.queryLetters = t.targetLetters+b.TargetEnd-b.TargetStart, t.queryLetters+b.QueryEnd-b.QueryStart
}

func (t *tally) identity() float64 {
	return float64(t.matches) / float64(max(t.matches+t.snps+t.indelLetters, 1))
}

// ContigSummary is how one contig fares in a comparison.
type ContigSummary struct {
	// Aligned is the share of its letters that lie in blocks, and Identity that of the
	// blocks' columns that match.
	Aligned, Identity float64
	// Partner is the other genome's contig that aligns with most of its letters, or -1.
	Partner int
}

// ByContig sums up each contig of the genomes that were compared.
func (c *Comparison) ByContig(target, query *Genome) (targets, queries []ContigSummary) {
	return c.byContig(target, func(b *Block) (int, int, int) { return b.Target, b.Query, b.TargetEnd - b.TargetStart }),
		c.byContig(query, func(b *Block) (int, int, int) { return b.Query, b.Target, b.QueryEnd - b.QueryStart })
}

func (c *Comparison) byContig(g *Genome, sideOf func(*Block) (own, partner, letters int)) []ContigSummary {
	summaries := make([]ContigSummary, len(g.contigs))
	for i := range summaries {
		summaries[i].Partner = -1
	}
	tallies, aligned, shared := make([]tally, len(summaries)), make([]int, len(summaries)), map[[2]int]int{}
	for i := range c.Blocks {
		own, partner, letters := sideOf(&c.Blocks[i])
		tallies[own].add(&c.Blocks[i])
		aligned[own] += letters
		shared[[2]int{own, partner}] += letters
		s := &summaries[own]
		if shared[[2]int{own, partner}] > shared[[2]int{own, s.Partner}] {
			s.Partner = partner
		}
		s.Aligned, s.Identity = float64(aligned[own])/float64(g.indexed.Spans[own].Len()), tallies[own].identity()
	}
	return summaries
}
