package shortread

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
)

const (
	// A guess looks along the diagonals of guessedHits hits, and extends the best guessedPlaces with gaps.
	guessedHits, guessedPlaces = 128, 4
	// mateSeed is the length of the seeds with which a noisy mate is sought beside its partner.
	mateSeed = 8
)

// guess seeks good places for reads that may have better ones than their seeds have found.
func (s *Searcher) guess() {
	for i := range s.reads {
		if r := &s.reads[i]; r.costOf(r.best) > r.floor {
			s.guessFromSamples(i)
		}
	}
	for i := 0; len(s.reads) == 2 && i < 2 && !s.best.proper; i++ {
		if r := &s.reads[i]; r.best >= 0 && s.Strands[1-r.places[r.best].Strand] {
			s.guessBeside(i, r.places[r.best].anchor)
		}
	}
	s.rescue()
}

// guessFromSamples takes every sample, disjoint or not, and of a common one its share of the hits.
func (s *Searcher) guessFromSamples(i int) {
	r := &s.reads[i]
	r.lookUpAll(s)
	listed := 0
	for j := range r.all.Hits {
		listed += min(r.all.Hits[j].Count(), 1)
	}
	s.candidates = s.candidates[:0]
	for j, sample := range r.all.Samples {
		left := max(guessedHits/max(listed, 1), 2)
		for strand, hit := range s.inTurn(&r.all.Hits[j]) {
			if a, ok := s.anchorOf(r, strand, r.rowOn(strand, sample.At, s.index.K), hit); ok {
				s.consider(r, a)
			}
			if left--; left == 0 {
				break
			}
		}
	}
	s.extendCandidates(i)
}

func (s *Searcher) guessBeside(i int, a anchor) {
	mate := &s.reads[1-i]
	lo, hi := s.mateDiagonals(i, &a, 0)
	s.candidates = s.candidates[:0]
	s.scan(mate, anchor{Contig: a.Contig, Strand: 1 - a.Strand}, lo, hi+mate.rows, mateSeed, false, func(a anchor) { s.consider(mate, a) })
	s.extendCandidates(1 - i)
}

// consider lists the gapless place through an anchor, unless one of the last few passes that.
func (s *Searcher) consider(r *read, a anchor) {
	const recent = 16
	for j := len(s.candidates) - 1; j >= max(len(s.candidates)-recent, 0); j-- {
		if p := &s.candidates[j]; p.Diagonal == a.Diagonal && p.Contig == a.Contig && p.Strand == a.Strand && p.Start.Row <= a.from && a.to <= p.End.Row {
			return
		}
	}
	s.candidates = append(s.candidates, s.gapless(r, a))
}

// extendCandidates enters the best few, with any gaps that they gain by.
func (s *Searcher) extendCandidates(i int) {
	r := &s.reads[i]
	slices.SortStableFunc(s.candidates, func(a, b Place) int { return cmp.Compare(a.Cost, b.Cost) })
	worst := r.rows*s.Skip + 2*min(s.Clip, s.drop())
	for _, p := range s.candidates[:min(len(s.candidates), guessedPlaces)] {
		// Gaps seldom make up for half of the score.
		if 2*(worst-p.Cost) < worst-min(s.candidates[0].Cost, r.limit) {
			break
		}
		terms := s.terms(min(s.bound(i), p.Cost))
		terms.Drop = s.drop()
		if p = s.extend(r, p.anchor, terms, [2][]int{}); p.Cost <= terms.Bound {
			s.enter(i, p)
		}
	}
}

// scan shows to visit the anchors of a read's disjoint seeds of k letters between two columns, on the strand and
// contig of another. If lenient, an unknown letter matches any.
func (s *Searcher) scan(r *read, on anchor, from, to, k int, lenient bool, visit func(anchor)) {
	query, target := r.strands[on.Strand], s.index.Contigs[on.Contig]
	from, to = max(from, 0), min(to, len(target))
	for row := 0; row+k <= r.rows; row += k {
		seed := query[row : row+k]
		for col := from; col+k <= to; col++ {
			n := 0
			for n < k && (seed[n] == target[col+n]&^0x20 || lenient && (seed[n] == extension.Unknown || !seedindex.IsBase(target[col+n]))) {
				n++
			}
			if on.Diagonal, on.from, on.to = col-row, row, row+k; n == k {
				if a, ok := s.anchorAt(r, on); ok {
					visit(a)
				}
			}
		}
	}
}
