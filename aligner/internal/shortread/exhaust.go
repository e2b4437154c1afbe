package shortread

import (
	"cmp"
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/lanes"
	"github.com/bandalign/bandalign/encode/buffer"
)

// piece is some columns of a contig, and a cost that no path within them is below.
type piece struct{ contig, from, to, floor int }

var codes = func() (table [256]byte) {
	for letter := range table {
		table[letter] = grid.Bases
	}
	for code, letter := range []byte("ACGT") {
		table[letter], table[letter|0x20] = byte(code), byte(code)
	}
	return table
}()

// exhaust finds every place of interest, however dear. It fills the grid of the whole genome for a bound
// that ignores the price of clips, and scans the pieces which that leaves with seeds as short as it takes.
func (s *Searcher) exhaust(ctx context.Context) {
	const step, batch = 512, 4096
	for i := range s.reads {
		r := &s.reads[i]
		overlap, pieces := r.rows+s.LongestGap(s.bound(i)), []piece(nil)
		for contig, letters := range s.index.Contigs {
			for from := 0; from < len(letters) && s.bound(i) >= r.floor && ctx.Err() == nil; from += step {
				if pieces = append(pieces, piece{contig: contig, from: from, to: min(from+step+overlap, len(letters))}); len(pieces) == batch {
					s.searchPieces(ctx, i, pieces)
					pieces = pieces[:0]
				}
			}
		}
		s.searchPieces(ctx, i, pieces)
		r.floor = max(r.floor, s.bound(i)+1)
	}
	for i := range s.reads {
		s.reads[i].floor = grid.Unbounded
	}
	s.unrescued = grid.Unbounded
}

func (s *Searcher) searchPieces(ctx context.Context, i int, pieces []piece) {
	r, costs := &s.reads[i], s.Costs.Costs
	costs.Symbols, costs.Unknowns = grid.Bases+1, true
	problem := lanes.Problem{Costs: &costs, Start: grid.Anywhere, End: grid.Anywhere, Codes: &codes}
	if s.Clip == extension.Never {
		problem.Start, problem.End = grid.AlongTarget, grid.AlongTarget
	}
	targets, results := make([][]byte, len(pieces)), make([]lanes.Result, len(pieces))
	for strand, letters := range r.strands {
		problem.Query = buffer.Resized(problem.Query, len(letters))
		for row, letter := range letters {
			problem.Query[row] = codes[letter]
		}
		for j, p := range pieces {
			targets[j] = s.index.Contigs[p.contig][p.from:p.to]
		}
		if !s.Strands[strand] || s.scorer.Score(ctx, &problem, targets, results) != nil {
			continue
		}
		for j, result := range results {
			if pieces[j].floor = 0; result.Scored {
				pieces[j].floor = r.rows*s.Skip - result.Score
			}
		}
		slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.floor, b.floor) })
		for _, p := range pieces {
			if p.floor > s.bound(i) || ctx.Err() != nil {
				break
			}
			s.searchPiece(i, strand, p)
		}
	}
}

func (s *Searcher) searchPiece(i, strand int, p piece) {
	r, k, tried := &s.reads[i], s.index.K+1, map[anchor]bool{}
	// A seed of one letter serves any path that has a match.
	for shorter := (prices{}); k > 1; {
		k--
		if shorter.set(&s.Costs, k, k); shorter.whole[r.rows/k] > s.bound(i) {
			break
		}
	}
	s.scan(r, anchor{Contig: p.contig, Strand: strand}, p.from, p.to, k, true, func(a anchor) {
		if bound := s.bound(i); !tried[a] {
			tried[a] = true
			if found := s.extend(r, a, s.terms(bound), [2][]int{}); found.Cost <= bound {
				s.enter(i, found)
			}
		}
	})
}
