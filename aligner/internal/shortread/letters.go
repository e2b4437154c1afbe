package shortread

import (
	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/cigar"
)

// Letters returns those that a read's place aligns, along the forward strand of the genome.
func (s *Searcher) Letters(i int, p *Place) (target, query []byte) {
	return s.index.Contigs[p.Contig][p.Start.Col:p.End.Col], s.reads[i].strands[p.Strand][p.Start.Row:p.End.Row]
}

// AppendGapless appends the alignment of a read's place, or reports false if that needs a gap.
func (s *Searcher) AppendGapless(ops cigar.Cigar, i int, p *Place) (_ cigar.Cigar, ok bool) {
	var side extension.Side
	if side.Target, side.Query = s.Letters(i, p); len(side.Target) != len(side.Query) {
		return ops, false
	}
	cost := s.Clipping(p.Start.Row) + s.Clipping(s.reads[i].rows-p.End.Row)
	for row := 0; ; row++ {
		n := side.Matches(row, row)
		if ops, row = ops.Append(cigar.Equal, n), row+n; row == len(side.Query) {
			return ops, cost == p.Cost
		}
		ops, cost = ops.Append(cigar.Mismatch, 1), cost+side.Price(&s.Costs, row, row)
	}
}
