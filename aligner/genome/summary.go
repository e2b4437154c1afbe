package genome

import (
	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// Block is a collinear alignment of part of a target contig with part of a
// query contig. No letter of either genome is in two blocks.
type Block struct {
	// Target and Query are indexes into the genomes' Contigs.
	Target, Query int
	// Result has coordinates within those contigs. A match scores 2, a mismatch
	// -4 and a gap of L letters -4-2L. Equalled is true when the block is all repeat, or another
	// piece of the query fits most of its letters of the target about as well.
	aligner.Result
	// Doubts are where the block's variants are not to be trusted. They ascend and do not overlap.
	Doubts []DoubtfulSpan

	// snps counts the mismatches that have no ambiguous letter.
	snps int
	// clusters are those that touch the block, on its target contig.
	clusters []seq.Span
}

// InCluster reports whether a variant, given as for DoubtAt, lies in a cluster of differences far
// denser than the rest of the pair.
func (b *Block) InCluster(start, end int) bool {
	start = max(min(start, end-1), b.TargetStart)
	return len(seq.Span{Start: start, End: max(end, start+1)}.Overlapping(b.clusters)) > 0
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
	// Known is the share of the target's letters at which the query has a base that is not in doubt,
	// and Doubted the share that lies in blocks and is in doubt, but not masked.
	Known, Doubted float64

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
	sum := Comparison{Blocks: make([]Block, len(c.All)), Structural: c.structuralVariants(), Inversions: c.inversions()}
	trusts := make([]trust, len(c.All))
	c.Each(len(c.All), func(w *block.Worker, i int) {
		doubts := c.doubts(w, i)
		trusts[i] = trustIn(c.All[i].Path, doubts)
		sum.Blocks[i] = c.newBlock(i, doubts)
	})
	var total tally
	var known, doubted int
	for i, t := range trusts {
		total.add(&sum.Blocks[i])
		sum.TrustedSNPs, known, doubted = sum.TrustedSNPs+t.snps, known+t.known, doubted+t.doubted
	}
	sum.Known, sum.Doubted = float64(known)/float64(c.Target.Len()), float64(doubted)/float64(c.Target.Len())
	sum.Identity, sum.SNPs, sum.Indels, sum.IndelLetters = total.identity(), total.snps, total.indels, total.indelLetters
	sum.TargetAligned = float64(total.targetLetters) / float64(c.Target.Len())
	sum.QueryAligned = float64(total.queryLetters) / float64(c.Query[seq.Forward].Len())
	return sum
}

// trust counts a path's SNPs and bases that are not in doubt, and its letters that are.
type trust struct{ snps, known, doubted int }

func trustIn(p *block.Path, doubts []DoubtfulSpan) (t trust) {
	for _, d := range doubts {
		if d.Doubt != Masked {
			t.doubted += d.End - d.Start
		}
	}
	for at, op := range p.Steps() {
		if op.Kind() != cigar.Equal && op.Kind() != cigar.Mismatch {
			continue
		}
		on, trusted := seq.Onward.Span(at.Target, op.Len()), op.Len()
		for len(doubts) > 0 && doubts[0].End <= on.Start {
			doubts = doubts[1:]
		}
		for i := 0; i < len(doubts) && doubts[i].Start < on.End; i++ {
			trusted -= on.Within(seq.Span{Start: doubts[i].Start, End: doubts[i].End}).Len()
		}
		if t.known += trusted; op.Kind() == cigar.Mismatch {
			t.snps += trusted
		}
	}
	return t
}

// newBlock takes over the doubts of the path with an index.
func (c caller) newBlock(i int, doubts []DoubtfulSpan) Block {
	p := &c.All[i]
	target, query := regionOf(&c.Target, p.OnTarget(), p.Start.Target), regionOf(&c.Query[p.Strand], p.OnQuery(), p.Start.Query)
	b := Block{Target: target.Contig, Query: query.Contig, Doubts: doubts, Result: aligner.Result{
		Aligned: true, Reverse: p.Strand == seq.Reverse, Alphabet: encode.DNA,
		TargetStart: target.Start, TargetEnd: target.End, QueryStart: query.Start, QueryEnd: query.End,
		Cigar: make(cigar.Cigar, 0, len(p.Ops)), Equalled: isAllRepeat(p) || 2*c.rivalries[i].Letters >= p.OnTarget().Len(),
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
	offset := target.Start - p.Start.Target
	for i := range doubts {
		doubts[i].Start, doubts[i].End = doubts[i].Start+offset, doubts[i].End+offset
	}
	for _, on := range p.OnTarget().Overlapping(c.clusters) {
		b.clusters = append(b.clusters, seq.Span{Start: on.Start + offset, End: on.End + offset})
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
