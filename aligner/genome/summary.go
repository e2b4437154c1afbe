package genome

import (
	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// Comparison is what two genomes share. It is zero for unrelated ones.
type Comparison struct {
	// Blocks are in the order of the target, and belong to the caller.
	Blocks []Block

	// Identity is the share of the blocks' columns that match, from 0 to 1. Each
	// letter of a gap is a column; a mismatch with an ambiguous letter is none.
	Identity float64
	// TargetAligned and QueryAligned are the shares of each genome's letters that
	// lie in blocks.
	TargetAligned, QueryAligned float64

	// SNPs counts the columns that hold two different plain bases.
	SNPs int
	// Indels counts the gaps within blocks, and IndelLetters their letters.
	Indels, IndelLetters int
	// Inversions counts the runs of blocks that lie on the other strand from
	// their neighbours, along each pair of contigs read as circles.
	Inversions int
}

// summarise turns paths, in the order of the target, into blocks and counts.
func (c *Comparer) summarise(paths []path, target, query *Genome) Comparison {
	var sum Comparison
	if len(paths) == 0 {
		return sum
	}
	var matches, targetLetters, queryLetters int
	for _, p := range paths {
		block := Block{Result: aligner.Result{
			Aligned: true, Reverse: p.strand == reverse, Alphabet: encode.DNA, Score: totalScore(p.ops), Cigar: p.ops,
		}}
		t, q := p.target, p.query
		for _, op := range p.ops {
			n := op.Len()
			switch op.Kind() {
			case cigar.Equal:
				matches += n
			case cigar.Mismatch:
				sum.SNPs += plainColumns(c.target.text[t:t+n], c.strands[p.strand].text[q:q+n])
				block.Edits += n
			default:
				sum.Indels++
				sum.IndelLetters += n
				block.Edits += n
			}
			if op.Kind().ConsumesTarget() {
				t += n
			}
			if op.Kind().ConsumesQuery() {
				q += n
			}
		}
		onQuery := span{p.query, q}
		if block.Reverse {
			onQuery = c.mirror(onQuery)
		}
		block.Target, block.TargetStart = target.places.locate(p.target)
		block.Query, block.QueryStart = query.places.locate(onQuery.start)
		block.TargetEnd, block.QueryEnd = block.TargetStart+t-p.target, block.QueryStart+q-p.query
		targetLetters, queryLetters = targetLetters+t-p.target, queryLetters+q-p.query
		sum.Blocks = append(sum.Blocks, block)
	}
	sum.Identity = float64(matches) / float64(matches+sum.SNPs+sum.IndelLetters)
	sum.TargetAligned = float64(targetLetters) / float64(target.Len())
	sum.QueryAligned = float64(queryLetters) / float64(query.Len())
	sum.Inversions = inversions(sum.Blocks)
	return sum
}

// plainColumns counts the columns in which neither letter is ambiguous.
func plainColumns(target, query []byte) int {
	n := 0
	for i := range target {
		if isBase(target[i]) && isBase(query[i]) {
			n++
		}
	}
	return n
}

// minInversion keeps stray short matches from counting as inversions.
const minInversion = 200

// inversions counts every second change of strand between a pair of contigs.
func inversions(blocks []Block) int {
	type strands struct{ first, last bool }
	seen := map[[2]int]strands{}
	n := 0
	for _, block := range blocks {
		if block.TargetEnd-block.TargetStart < minInversion {
			continue
		}
		contigs := [2]int{block.Target, block.Query}
		s, ok := seen[contigs]
		if !ok {
			s.first = block.Reverse
		} else if s.last == s.first && block.Reverse != s.first {
			n++
		}
		s.last = block.Reverse
		seen[contigs] = s
	}
	return n
}
