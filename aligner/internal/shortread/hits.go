package shortread

import (
	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
)

// try enters the best path through a hit of the seed at a row of a read's strand, if that is of interest and fails
// every done seed. Any other has been found from a done seed's hit.
func (s *Searcher) try(i, strand, row int, hit seedindex.Entry) {
	r := &s.reads[i]
	if s.left.ProofHits--; s.liesInBest(r, strand, row, hit) {
		return
	}
	bound := min(s.bound(i), r.ceiling-1)
	if bound < r.floor || s.lacksSeeds(r, strand, hit.Position()-row, bound) {
		return
	}
	a, ok := s.anchorOf(r, strand, row, hit)
	if !ok || r.holdsDone(s.index.K, strand, a.from, a.to) {
		return
	}
	if known := r.placeAt(a); known != nil && !known.guessed {
		return
	} else if known != nil {
		bound = min(bound, known.Cost)
	}
	terms := s.terms(bound)
	if p := s.extend(r, a, terms, r.toEnd); p.Cost <= bound {
		s.enter(i, p)
	}
}

// liesInBest reports whether a hit is part of the anchor of a read's best place, as most are, and that needs no more work.
func (s *Searcher) liesInBest(r *read, strand, row int, hit seedindex.Entry) bool {
	if r.best < 0 {
		return false
	}
	p := &r.places[r.best]
	return s.index.Starts[p.Contig]+p.Diagonal == hit.Position()-row && p.Strand == strand && p.from <= row && row < p.to && !p.guessed
}

// lacksSeeds reports whether too few of a read's disjoint seeds have a hit near a diagonal of the genome for
// a path within a bound. It spares most hits in repeats a look at their letters.
func (s *Searcher) lacksSeeds(r *read, strand, diagonal, bound int) bool {
	const longestList = 1024
	drift, missing := s.LongestGap(bound), 0
	for n, seed := range r.rarest {
		hits, at := r.disjoint.Hits[seed][strand], diagonal+r.rowOn(strand, r.disjoint.Samples[seed].At, s.index.K)
		if len(hits) > longestList || s.prices.whole[missing+len(r.rarest)-n] <= bound {
			break
		}
		if !seedindex.AnyBetween(hits, at-drift, at+drift+1) {
			if missing++; s.prices.whole[missing] > bound {
				return true
			}
		}
	}
	return false
}

// anchorOf returns the first run of matches that a hit's seed touches.
func (s *Searcher) anchorOf(r *read, strand, row int, hit seedindex.Entry) (anchor, bool) {
	contig := s.index.ContigAt(hit.Position())
	return s.anchorAt(r, anchor{Contig: contig, Strand: strand, Diagonal: hit.Position() - s.index.Starts[contig] - row, from: row, to: row + s.index.K})
}

// anchorAt is anchorOf for the rows of a seed. It reports false if a mismatch comes first, or no match at all.
func (s *Searcher) anchorAt(r *read, seed anchor) (anchor, bool) {
	query, target := r.strands[seed.Strand], s.index.Contigs[seed.Contig]
	onward := extension.Side{Query: query, Target: target}
	for row := seed.from; row < seed.to && row+seed.Diagonal < len(target); row++ {
		col := row + seed.Diagonal
		if n := onward.Matches(row, col); n > 0 {
			back := extension.Side{Query: query[:row], Target: target[:col], Backward: true}
			seed.from, seed.to = row-back.Matches(0, 0), row+n
			return seed, true
		} else if query[row] != extension.Unknown && seedindex.IsBase(target[col]) {
			break
		}
	}
	return seed, false
}

// sides returns what lies before an anchor and after it.
func (s *Searcher) sides(r *read, a *anchor) (before, after extension.Side) {
	query, target := r.strands[a.Strand], s.index.Contigs[a.Contig]
	return extension.Side{Query: query[:a.from], Target: target[:a.from+a.Diagonal], Backward: true},
		extension.Side{Query: query[a.to:], Target: target[a.to+a.Diagonal:]}
}

func (s *Searcher) terms(bound int) extension.Terms {
	return extension.Terms{Bound: bound, Lo: -grid.Unbounded, Hi: grid.Unbounded, Spoil: s.prices.side}
}

// extend returns the best place through an anchor, or one over the bound. Only paths that fail the seeds of
// toEnd are of interest. The terms' diagonals count as they do after the anchor.
func (s *Searcher) extend(r *read, a anchor, terms extension.Terms, toEnd [2][]int) Place {
	before, after := s.sides(r, &a)
	back := terms
	back.Seeds, terms.Seeds, back.Lo, back.Hi = toEnd[1-a.Strand], toEnd[a.Strand], -terms.Hi, -terms.Lo
	if terms.Bound -= back.Owed(a.from); terms.Bound < terms.Owed(r.rows-a.to) {
		return Place{Cost: grid.Unbounded}
	}
	end := s.extender.Extend(&after, &terms)
	if end.Cost > terms.Bound {
		return Place{Cost: grid.Unbounded}
	}
	back.Bound -= end.Cost
	return placeOf(a, s.extender.Extend(&before, &back), end, terms.Drop > 0)
}

// gapless returns a good place on an anchor's diagonal.
func (s *Searcher) gapless(r *read, a anchor) Place {
	before, after := s.sides(r, &a)
	return placeOf(a, before.Gapless(&s.Costs, s.drop()), after.Gapless(&s.Costs, s.drop()), true)
}

// drop is how far the score of a guess may fall.
func (s *Searcher) drop() int { return max(4*s.Mismatch, 2*s.Insertion(1)) }

func placeOf(a anchor, start, end extension.End, guessed bool) Place {
	return Place{
		anchor: a, Cost: start.Cost + end.Cost, guessed: guessed,
		Start: grid.Point{Row: a.from - start.Row, Col: a.from + a.Diagonal - start.Col},
		End:   grid.Point{Row: a.to + end.Row, Col: a.to + a.Diagonal + end.Col},
	}
}
