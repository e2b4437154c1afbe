package cohort

import (
	"cmp"
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// Sample is how one genome differs from the reference. Everywhere else it is known to be the same.
type Sample struct {
	Name string
	// Each list ascends. Gaps do not overlap, and hold no SNP.
	snps       []snp
	gaps       []gap
	insertions []insertion
}

// snp packs a position above the sample's base.
type snp int64

func newSNP(position int, base byte) snp { return snp(position)<<8 | snp(base) }
func (s snp) position() int              { return int(s >> 8) }
func (s snp) base() byte                 { return byte(s) }

// gap is letters of the reference for which a sample has no base.
type gap struct {
	start, end int
	kind       gapKind
}

// gapKind is the gap's mark in the text of a sample.
type gapKind byte

const (
	unknown gapKind = '?' // unaligned, ambiguous or in doubt
	deleted gapKind = '-' // within a block
	lost    gapKind = '~' // by a structural deletion
)

type insertion struct {
	after   int
	letters string
}

// Call reduces the comparison of the reference with a query to a sample. What is in doubt
// becomes unknown, unless keepDoubtful is set and it is not masked. It is safe for concurrent use.
func (c *Cohort) Call(name string, query *genome.Genome, comparison *genome.Comparison, keepDoubtful bool) *Sample {
	s := &Sample{Name: name}
	var deletions []gap
	for _, v := range comparison.Structural {
		// Letters that others replace are not known to be gone.
		if start := c.starts[v.Target.Contig]; v.Kind == genome.Deletion && v.Doubt == genome.Trusted && 10*(v.Query.End-v.Query.Start) <= v.Length {
			deletions = append(deletions, gap{start + v.Target.Start, start + v.Target.End, lost})
		}
	}
	done := 0
	skipTo := func(end int) {
		for len(deletions) > 0 && deletions[0].end <= done {
			deletions = deletions[1:]
		}
		kind := unknown
		if len(deletions) > 0 && deletions[0].start <= done && end <= deletions[0].end {
			kind = lost
		}
		s.gaps = append(s.gaps, gap{done, end, kind})
	}
	var otherStrand []byte
	for _, block := range comparison.Blocks {
		letters := query.Contigs()[block.Query].Letters[block.QueryStart:block.QueryEnd]
		if block.Reverse {
			otherStrand = encode.AppendReverseComplement(otherStrand[:0], letters)
			letters = otherStrand
		}
		if keepDoubtful {
			block.Doubts = slices.DeleteFunc(slices.Clone(block.Doubts), func(d genome.DoubtfulSpan) bool { return d.Doubt != genome.Masked })
		}
		start := c.starts[block.Target]
		skipTo(start + block.TargetStart)
		s.addBlock(&block, start, c.reference.Contigs()[block.Target].Letters, letters)
		done = start + block.TargetEnd
	}
	skipTo(c.reference.Len())
	s.snps, s.gaps = slices.Clone(s.snps), joinGaps(s.gaps)
	return s
}

// addBlock takes the whole target contig, which starts at offset, and the query's aligned letters.
func (s *Sample) addBlock(block *genome.Block, offset int, target, query []byte) {
	for _, doubt := range block.Doubts {
		s.gaps = append(s.gaps, gap{offset + doubt.Start, offset + doubt.End, unknown})
	}
	t := block.TargetStart
	for _, op := range block.Cigar {
		n := op.Len()
		switch op.Kind() {
		case cigar.Mismatch:
			for i, base := range query[:n] {
				if at := offset + t + i; plain[base] == 'N' || plain[target[t+i]] == 'N' {
					s.gaps = append(s.gaps, gap{at, at + 1, unknown})
				} else if block.DoubtAt(t+i, t+i+1) == genome.Trusted {
					s.snps = append(s.snps, newSNP(at, base))
				}
			}
		case cigar.Deletion:
			kind := deleted
			if block.DoubtAt(t, t+n) != genome.Trusted {
				kind = unknown
			}
			s.gaps = append(s.gaps, gap{offset + t, offset + t + n, kind})
		case cigar.Insertion:
			if block.DoubtAt(t, t) == genome.Trusted {
				s.insertions = append(s.insertions, insertion{offset + t - 1, string(appendPlain(nil, query[:n]))})
			}
		}
		if op.Kind().ConsumesTarget() {
			t += n
		}
		if op.Kind().ConsumesQuery() {
			query = query[n:]
		}
	}
}

// joinGaps sorts gaps, of which only those of one kind may overlap, and joins those that touch.
func joinGaps(gaps []gap) []gap {
	slices.SortFunc(gaps, func(a, b gap) int { return cmp.Compare(a.start, b.start) })
	joined := gaps[:0]
	for _, g := range gaps {
		if last := len(joined) - 1; last >= 0 && g.start <= joined[last].end && g.kind == joined[last].kind {
			joined[last].end = max(joined[last].end, g.end)
		} else if g.start < g.end {
			joined = append(joined, g)
		}
	}
	return slices.Clone(joined)
}

// gapsFrom returns the gaps that end after a position.
func (s *Sample) gapsFrom(position int) []gap {
	return s.gaps[sort.Search(len(s.gaps), func(i int) bool { return s.gaps[i].end > position }):]
}
