package shortread

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/seedindex"
)

// Margin is how much more than the best choice those cost that have a read in another place: one that
// touches none of its alignment's diagonals.
type Margin struct {
	// Seen is that of the known choices, and at most Config.Margin. Rivals counts the known places that come so close.
	Seen, Rivals int
	// Proved is a margin that none is below. It is negative if the best is not proved.
	Proved int
	// Support counts the disjoint seeds of the place, if Proved is below Seen, that no unknown copy of it can have.
	Support int
}

// MarginOf returns that of a read whose place the last search found, given its alignment's outermost diagonals.
func (s *Searcher) MarginOf(i, lo, hi int) Margin {
	r := &s.reads[i]
	next := min(s.horizon, r.costOf(-1)+s.apart(i))
	own := r.places[s.best.places[i]]
	s.candidates = s.candidates[:0]
	for j := range r.places {
		p := r.places[j]
		near := p.Contig == own.Contig && p.Strand == own.Strand
		if near && lo <= p.Diagonal && p.Diagonal <= hi || p.Cost > next {
			continue
		}
		mate := min(s.apart(i), s.cheapestMate(i, &p, next))
		if drift := s.LongestGap(p.Cost); near && p.Cost+mate <= next && p.Diagonal+drift >= lo && p.Diagonal-drift <= hi {
			p.Cost = s.costBeside(r, &p, lo, hi, min(next-mate, r.limit))
		}
		if p.Cost += mate; p.Cost < next {
			next, s.candidates = p.Cost, s.candidates[:0]
		}
		isSame := func(q Place) bool { return q.Contig == p.Contig && q.Strand == p.Strand && q.Diagonal == p.Diagonal }
		if p.Cost == next && !slices.ContainsFunc(s.candidates, isSame) {
			s.candidates = append(s.candidates, p)
		}
	}
	m := Margin{Seen: max(next-s.best.cost, 0), Rivals: len(s.candidates), Proved: min(next, s.floor()) - s.best.cost}
	if m.Proved < m.Seen {
		if m.Support = s.support(i); s.best.proper {
			m.Support += s.support(1 - i)
		}
	}
	return m
}

// costBeside returns the least cost of the paths through a place's anchor that keep to one side of some diagonals.
func (s *Searcher) costBeside(r *read, p *Place, lo, hi, bound int) int {
	terms := s.terms(bound)
	if p.Diagonal < lo {
		terms.Hi = lo - 1 - p.Diagonal
	} else {
		terms.Lo = hi + 1 - p.Diagonal
	}
	// No margin is proved beyond the floor.
	if p.guessed && p.Cost >= r.floor {
		terms.Drop = s.drop()
	}
	if cost := s.extend(r, p.anchor, terms, [2][]int{}).Cost; cost <= bound {
		return cost
	}
	return s.horizon + 1
}

// support counts the disjoint seeds with a hit in a read's place, and with no hit that was passed over.
func (s *Searcher) support(i int) (count int) {
	r := &s.reads[i]
	p, free := &r.places[s.best.places[i]], 0
	r.lookUpAll(s)
	for j, sample := range r.all.Samples {
		hits, start := &r.all.Hits[j], s.index.Starts[p.Contig]
		if sample.At >= free && (hits.Count() == 1 || r.isDone(sample.At)) && seedindex.AnyBetween(hits[p.Strand], start+p.Start.Col, start+p.End.Col) {
			count, free = count+1, sample.At+s.index.K
		}
	}
	return count
}
