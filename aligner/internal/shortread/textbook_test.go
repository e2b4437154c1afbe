package shortread

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

const never = 1 << 40

// byEnd fills the whole grid, and returns for each column the least cost of the paths that end there and keep between two diagonals.
func byEnd(c *extension.Costs, query, target []byte, lo, hi int) []int {
	ends := slices.Repeat([]int{never}, len(target)+1)
	above, insertions := slices.Clone(ends), [2][]int{slices.Clone(ends), slices.Clone(ends)}
	for row := range len(query) + 1 {
		here, deletions := slices.Repeat([]int{never}, len(ends)), [2]int{never, never}
		for col := max(row+lo, 0); col <= min(row+hi, len(target)); col++ {
			cost := min(c.Clipping(row), never)
			if row > 0 && col > 0 {
				switch q, t := query[row-1], target[col-1]&^0x20; {
				case !seedindex.IsBase(q) || !seedindex.IsBase(t):
					cost = min(cost, above[col-1]+c.Unknown)
				case q != t:
					cost = min(cost, above[col-1]+c.Mismatch)
				default:
					cost = min(cost, above[col-1])
				}
			}
			for piece, gap := range c.Gaps {
				if col > 0 {
					deletions[piece] = min(deletions[piece], here[col-1]+gap.Open) + gap.Extend
				}
				insertions[piece][col] = min(insertions[piece][col], above[col]+gap.Open) + gap.Extend + c.Skip
				cost = min(cost, deletions[piece], insertions[piece][col])
			}
			here[col], ends[col] = cost, min(ends[col], cost+c.Clipping(len(query)-row))
		}
		above = here
	}
	return ends
}

// byFivePrime is byEnd for the column of a read's 5' end, on one of its strands.
func byFivePrime(c *extension.Costs, read, target []byte, strand, lo, hi int) []int {
	if strand == 1 {
		return byEnd(c, seqtest.OtherStrand(read), target, lo, hi)
	}
	reversed := func(letters []byte) []byte {
		letters = slices.Clone(letters)
		slices.Reverse(letters)
		return letters
	}
	last := len(target) - len(read)
	costs := byEnd(c, reversed(read), reversed(target), last-hi, last-lo)
	slices.Reverse(costs)
	return costs
}

// table has a read's costs by contig, strand and the column of its 5' end.
type table [][2][]int

func (s *Searcher) tableOf(read []byte) (t table) {
	for _, target := range s.index.Contigs {
		var strands [2][]int
		for strand, searched := range s.Strands {
			if strands[strand] = slices.Repeat([]int{never}, len(target)+1); searched {
				strands[strand] = byFivePrime(&s.Costs, read, target, strand, -never, never)
			}
		}
		t = append(t, strands)
	}
	return t
}

// without returns the table of the paths that touch none of some diagonals of a place's contig and strand.
func (s *Searcher) without(t table, read []byte, p *Place, lo, hi int) table {
	target := s.index.Contigs[p.Contig]
	costs := byFivePrime(&s.Costs, read, target, p.Strand, -never, lo-1)
	for col, cost := range byFivePrime(&s.Costs, read, target, p.Strand, hi+1, never) {
		costs[col] = min(costs[col], cost)
	}
	t = slices.Clone(t)
	t[p.Contig][p.Strand] = costs
	return t
}

// optimum tries every place of a read, or every pair of places.
func (s *Searcher) optimum(reads []Read, tables []table) (least int) {
	for i, t := range tables {
		cost := reads[i].Limit + 1
		for _, strands := range t {
			cost = min(cost, slices.Min(strands[0]), slices.Min(strands[1]))
		}
		least += cost + i*s.Unpaired
	}
	for contig := 0; len(reads) == 2 && contig < len(tables[0]); contig++ {
		for i := range reads {
			ends := tables[1-i][contig][1]
			for start, cost := range tables[i][contig][0] {
				for end := start + 1; cost <= reads[i].Limit && end <= min(start+s.MaxInsert, len(ends)-1); end++ {
					if ends[end] <= reads[1-i].Limit {
						least = min(least, cost+ends[end])
					}
				}
			}
		}
	}
	return least
}
