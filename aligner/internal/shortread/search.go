package shortread

import (
	"context"
	"iter"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
)

// easyHits is how many a seed may have for no rarer one to be sought.
const easyHits = 12

// inTurn yields the strand and the entry of each hit. The salt says where to begin, so that a search which ends early favours no copy.
func (s *Searcher) inTurn(hits *seedindex.Hits) iter.Seq2[int, seedindex.Entry] {
	return func(yield func(int, seedindex.Entry) bool) {
		count := hits.Count()
		for n, at := 0, int(s.salt>>32*uint64(count)>>32); n < count; n, at = n+1, at+1 {
			if at == count {
				at = 0
			}
			strand, index := 0, at
			if at >= len(hits[0]) {
				strand, index = 1, at-len(hits[0])
			}
			if !yield(strand, hits[strand][index]) {
				return
			}
		}
	}
}

// prime gives each read a first place, whose cost bounds the work on all others.
func (s *Searcher) prime() {
	for i := range s.reads {
		r, best, tries := &s.reads[i], Place{Cost: grid.Unbounded}, easyHits
		for _, seed := range r.rarest {
			for strand, hit := range s.inTurn(&r.disjoint.Hits[seed]) {
				if a, ok := s.anchorOf(r, strand, r.rowOn(strand, r.disjoint.Samples[seed].At, s.index.K), hit); ok && a != best.anchor {
					if p := s.gapless(r, a); p.Cost < best.Cost {
						best = p
					}
				}
				if tries--; tries == 0 || best.Cost == 0 {
					break
				}
			}
			if tries == 0 || best.Cost <= 3*s.Mismatch {
				break
			}
		}
		if best.Cost <= r.limit {
			best.guessed = best.Cost > min(s.Deletion(1), s.drop())
			s.enter(i, best)
		}
	}
}

// searchSeed tries every hit of a seed, unless the search is over before that.
func (s *Searcher) searchSeed(i, row int, hits *seedindex.Hits) {
	r, horizon := &s.reads[i], s.horizon
	for strand, hit := range s.inTurn(hits) {
		s.try(i, strand, r.rowOn(strand, row, s.index.K), hit)
		if s.horizon < horizon && s.seedFloor() >= s.horizon || s.isSpent() {
			return
		}
	}
	r.markDone(s, row)
}

func (s *Searcher) isSpent() bool { return s.extender.Work > s.Steps }

// isOver rescues the places that await it, and reports whether every choice of interest is known, or no more can be.
func (s *Searcher) isOver() bool {
	s.rescue()
	return s.seedFloor() >= s.horizon || s.isSpent()
}

// searchEasySeeds takes the disjoint seeds that have few hits, the rarest first. For most reads that is all.
func (s *Searcher) searchEasySeeds() {
	for next := [2]int{}; !s.isOver(); {
		chosen, fewest := -1, min(easyHits, s.ProofHits)+1
		for i := range s.reads {
			r := &s.reads[i]
			for next[i] < len(r.rarest) && r.disjoint.Hits[r.rarest[next[i]]].Count() == 0 {
				next[i]++
			}
			if next[i] < len(r.rarest) && s.bound(i) >= r.floor {
				if count := r.disjoint.Hits[r.rarest[next[i]]].Count(); count < fewest || count == fewest && chosen >= 0 && r.floor < s.reads[chosen].floor {
					chosen, fewest = i, count
				}
			}
		}
		if chosen < 0 {
			return
		}
		r := &s.reads[chosen]
		seed := r.rarest[next[chosen]]
		s.searchSeed(chosen, r.disjoint.Samples[seed].At, &r.disjoint.Hits[seed])
		next[chosen]++
	}
}

// searchRarestSeeds goes on with the seeds of a plan, and plans anew after each.
func (s *Searcher) searchRarestSeeds(ctx context.Context) {
	for !s.isOver() && ctx.Err() == nil {
		i, seed, ok := s.plan()
		if !ok {
			return
		}
		r := &s.reads[i]
		s.left.SpareHits -= r.all.Hits[seed].Count()
		s.searchSeed(i, r.all.Samples[seed].At, &r.all.Hits[seed])
	}
}

// rescue seeks a mate beside each new place. That takes only the hits in a window, however many a seed has elsewhere.
func (s *Searcher) rescue() {
	for again := len(s.reads) == 2; again; {
		again = false
		for i := range s.reads {
			for j := range s.reads[i].places {
				if p := &s.reads[i].places[j]; !p.rescued {
					p.rescued, again = true, true
					s.rescueBeside(i, p.anchor, p.Cost)
				}
			}
		}
	}
}

func (s *Searcher) rescueBeside(i int, a anchor, cost int) {
	mate, strand, start := &s.reads[1-i], 1-a.Strand, s.index.Starts[a.Contig]
	floor := mate.floor
	for n, seed := range mate.rarest {
		if cost+floor >= s.horizon || s.isSpent() {
			break
		}
		if at := mate.disjoint.Samples[seed].At; !mate.isDone(at) {
			lo, hi := s.mateDiagonals(i, &a, s.horizon-1)
			row := mate.rowOn(strand, at, s.index.K)
			for _, hit := range seedindex.Between(mate.disjoint.Hits[seed][strand], start+lo+row, start+hi+row+1) {
				s.try(1-i, strand, row, hit)
			}
		}
		floor = max(floor, mate.floorOf(s, n+1))
	}
	s.unrescued = min(s.unrescued, cost+floor)
}
