package shortread

import (
	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// choice is a place for each read, or -1, and what they cost together.
type choice struct {
	places [2]int
	cost   int
	proper bool
}

// standings is what the known places come to.
type standings struct {
	best choice
	// proper lists the proper pairs that were of interest when they were found.
	proper []choice
	// horizon is the cost from which choices are of no interest. It never rises.
	horizon int
	// unrescued is a cost that no proper pair of a known place and an unknown one is below.
	unrescued int
}

func (s *Searcher) begin() {
	s.proper, s.horizon, s.unrescued = s.proper[:0], grid.Unbounded, grid.Unbounded
	s.rank()
}

// enter adds a place of a read, in place of any guess at the same anchor.
func (s *Searcher) enter(i int, p Place) {
	r := &s.reads[i]
	p.lot = (uint64(s.index.Starts[p.Contig]+p.Diagonal)<<1 | uint64(p.Strand) + s.salt) * 0x9E3779B97F4A7C15
	p.lot = (p.lot ^ p.lot>>32) * 0xD6E8FEB86659FD93
	if known := r.placeAt(p.anchor); known != nil && known.Cost <= p.Cost {
		known.guessed = known.guessed && p.guessed
		return
	}
	r.places = append(r.places, p)
	own := len(r.places) - 1
	if r.best < 0 || p.Cost < r.costOf(r.best) || p.Cost == r.costOf(r.best) && p.lot < r.places[r.best].lot {
		r.best = own
	}
	for j := 0; len(s.reads) == 2 && j < len(s.reads[1-i].places); j++ {
		if mate := &s.reads[1-i].places[j]; p.Cost+mate.Cost < s.horizon && s.isProper(&p, mate) {
			c := choice{cost: p.Cost + mate.Cost, proper: true}
			c.places[i], c.places[1-i] = own, j
			s.proper = append(s.proper, c)
		}
	}
	s.rank()
}

// placeAt returns the latest place with an anchor, if that is recent.
func (r *read) placeAt(a anchor) *Place {
	const recent = 32
	for i := len(r.places) - 1; i >= max(len(r.places)-recent, 0); i-- {
		if r.places[i].anchor == a {
			return &r.places[i]
		}
	}
	return nil
}

// rank finds the best choice, and lowers the horizon.
func (s *Searcher) rank() {
	s.best = choice{places: [2]int{s.reads[0].best, -1}, cost: s.reads[0].costOf(s.reads[0].best) + s.apart(0)}
	if len(s.reads) == 2 {
		s.best.places[1] = s.reads[1].best
	}
	lot := func(c *choice) uint64 {
		return s.reads[0].places[c.places[0]].lot ^ s.reads[1].places[c.places[1]].lot>>1
	}
	for i := range s.proper {
		if c := &s.proper[i]; c.cost < s.best.cost || c.cost == s.best.cost && (!s.best.proper || lot(c) < lot(&s.best)) {
			s.best = *c
		}
	}
	next := 0
	for i := range s.reads {
		next = max(next, s.nextElsewhere(i))
	}
	s.horizon = min(s.horizon, next)
}

// apart returns the least that a read's mate is known to add to a place that it is not properly paired with.
func (s *Searcher) apart(i int) int {
	if len(s.reads) == 1 {
		return 0
	}
	return s.reads[1-i].costOf(s.reads[1-i].best) + s.Unpaired
}

// nextElsewhere returns the cost of the best choice with a read far from its place, or that of the margin.
func (s *Searcher) nextElsewhere(i int) int {
	r, next := &s.reads[i], s.best.cost+s.Margin
	if s.ListsAll || s.best.places[i] < 0 || len(r.places) < 2 {
		return next
	}
	own, apart := &r.places[s.best.places[i]], s.apart(i)
	for j := range r.places {
		if p := &r.places[j]; p.Cost+apart < next && s.areFar(own, p) {
			next = p.Cost + apart
		}
	}
	for _, c := range s.proper {
		if c.cost < next && s.areFar(own, &r.places[c.places[i]]) {
			next = c.cost
		}
	}
	return next
}

// areFar reports whether two places cannot touch the same diagonal.
func (s *Searcher) areFar(a, b *Place) bool {
	return a.Contig != b.Contig || a.Strand != b.Strand || max(a.Diagonal-b.Diagonal, b.Diagonal-a.Diagonal) > s.LongestGap(a.Cost)+s.LongestGap(b.Cost)
}

// isProper reports whether two places face each other within the limit, from one 5' end to the other.
func (s *Searcher) isProper(a, b *Place) bool {
	if a.Strand == 1 {
		a, b = b, a
	}
	length := b.End.Col - a.Start.Col
	return a.Contig == b.Contig && a.Strand != b.Strand && length > 0 && length <= s.MaxInsert
}

// mateDiagonals returns those of the anchors through which a mate's alignment could make a proper pair with
// some alignment through an anchor of a read, if the two cost at most so much.
func (s *Searcher) mateDiagonals(i int, a *anchor, cost int) (lo, hi int) {
	rows, mateRows := s.reads[i].rows, s.reads[1-i].rows
	slack := s.LongestGap(cost)
	if s.Clip < extension.Never {
		slack += min(max(cost-s.Clip, 0)/s.Skip, rows+mateRows)
	}
	if a.Strand == 0 {
		return a.Diagonal - mateRows - slack, a.Diagonal - mateRows + s.MaxInsert + slack
	}
	return a.Diagonal + rows - s.MaxInsert - slack, a.Diagonal + rows + slack
}

// cheapestMate returns the least cost of the known places of a mate that may pair with a place within a cost.
func (s *Searcher) cheapestMate(i int, p *Place, cost int) int {
	least := grid.Unbounded
	if len(s.reads) == 2 {
		lo, hi := s.mateDiagonals(i, &p.anchor, cost)
		for j := range s.reads[1-i].places {
			if mate := &s.reads[1-i].places[j]; mate.Cost < least && mate.Contig == p.Contig && mate.Strand != p.Strand && lo <= mate.Diagonal && mate.Diagonal <= hi {
				least = mate.Cost
			}
		}
	}
	return least
}

// mayPairCheaper reports whether two places are so near to proper that other alignments there might beat the best choice.
func (s *Searcher) mayPairCheaper() bool {
	for j := range s.reads[0].places {
		if p := &s.reads[0].places[j]; p.Cost < s.best.cost && p.Cost+s.cheapestMate(0, p, s.best.cost-1) < s.best.cost {
			return true
		}
	}
	return false
}

// least returns a cost that a read's places are not below, given its floor.
func (r *read) least(floor int) int { return min(floor, r.costOf(r.best)) }

// floor returns a cost that no choice with an unknown place is below.
func (s *Searcher) floor() int {
	return min(s.seedFloor(), s.unrescued)
}

// seedFloor is floor, were every known place rescued in full.
func (s *Searcher) seedFloor() int {
	return s.floorGiven(s.reads[0].floor, s.reads[len(s.reads)-1].floor)
}

// floorGiven is seedFloor for other floors of the reads.
func (s *Searcher) floorGiven(first, second int) int {
	if len(s.reads) == 1 {
		return first
	}
	return min(first+second, first+s.reads[1].least(second)+s.Unpaired, second+s.reads[0].least(first)+s.Unpaired)
}

// bound returns the highest cost of interest for a place of a read.
func (s *Searcher) bound(i int) int {
	r, bound := &s.reads[i], s.horizon-1
	if len(s.reads) == 2 {
		mate := &s.reads[1-i]
		bound = min(bound-mate.least(mate.floor), r.costOf(r.best)+s.Unpaired+s.Margin-1)
	}
	return min(bound, r.limit)
}
