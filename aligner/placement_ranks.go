package aligner

import (
	"cmp"
	"iter"
	"slices"
)

// maxReads is how many reads are ranked together: two mates.
const maxReads = 2

// rank is what targets are ordered by.
type rank struct{ aligned, score, target int }

// compare is negative if a ranks above b.
func (a rank) compare(b rank) int {
	return cmp.Or(b.aligned-a.aligned, cmp.Compare(b.score, a.score), a.target-b.target)
}

func (a rank) ties(b rank) bool { return a.aligned == b.aligned && a.score == b.score }

// standing is the best that has been found with one target.
type standing struct {
	rank
	reads [maxReads]struct {
		aligned bool
		cost    int
		// site holds the path, if the placer keeps paths.
		site *site
	}
}

// ranking keeps the standings of the targets, and tells from them what can still matter.
type ranking struct {
	// wanted is the number of top targets, and all is true if their order is not at issue.
	wanted    int
	all       bool
	standings []standing
	// entered lists the targets with a read aligned.
	entered []int
	// leaders has in order the wanted ranks, and one more, which tells of a tie. It stays
	// empty if all is true.
	leaders []rank
}

// reset starts the ranking of the top so many targets, or of all if top is 0.
func (r *ranking) reset(targets, top int) {
	for _, target := range r.entered {
		r.standings[target] = standing{}
	}
	if targets > len(r.standings) {
		r.standings = make([]standing, targets)
	}
	r.wanted, r.all = min(cmp.Or(top, targets), targets), top == 0
	r.entered, r.leaders = r.entered[:0], r.leaders[:0]
}

// enter records a read's cost with a target. Its score is gain less that.
func (p *placer) enter(read, target, cost int) {
	s := &p.standings[target]
	if s.aligned == 0 {
		p.entered = append(p.entered, target)
	}
	at, found := slices.BinarySearchFunc(p.leaders, s.rank, rank.compare)
	if found {
		p.leaders = slices.Delete(p.leaders, at, at+1)
	}
	if own := &s.reads[read]; own.aligned {
		s.score, own.cost = s.score+own.cost-cost, cost
	} else {
		s.rank, own.aligned, own.cost = rank{s.aligned + 1, s.score + p.reads[read].gain - cost, target}, true, cost
	}
	if at, _ = slices.BinarySearchFunc(p.leaders, s.rank, rank.compare); at <= p.wanted && !p.all {
		p.leaders = slices.Insert(p.leaders, at, s.rank)
		p.leaders = p.leaders[:min(len(p.leaders), p.wanted+1)]
	}
}

// threshold returns the rank that a target must reach to be among the top so many, and
// the most that its reads can then cost together. There is none until so many have all reads aligned.
func (p *placer) threshold(top int) (last rank, cost int, ok bool) {
	if len(p.leaders) < top || p.leaders[top-1].aligned < len(p.reads) {
		return rank{}, 0, false
	}
	last = p.leaders[top-1]
	for _, own := range p.standings[last.target].reads {
		cost += own.cost
	}
	return last, cost, true
}

// ceiling returns the most that a read can cost with any of the top targets. The reads
// before it are settled.
func (p *placer) ceiling(read, top int) int {
	_, cost, ok := p.threshold(top)
	if !ok {
		return p.reads[read].limit
	}
	if read > 0 {
		cheapest := cost
		for _, target := range p.entered {
			if first := p.standings[target].reads[0]; first.aligned {
				cheapest = min(cheapest, first.cost)
			}
		}
		cost -= cheapest
	}
	return min(cost, p.reads[read].limit)
}

// ceilingWith is ceiling for one target. It is negative if the target is out.
func (p *placer) ceilingWith(read, top, target int) int {
	last, cost, ok := p.threshold(top)
	if !ok {
		return p.reads[read].limit
	}
	if first := p.standings[target].reads[0]; read > 0 && !first.aligned {
		return -1
	} else if read > 0 {
		cost -= first.cost
	}
	// A later target loses a tie, which matters only as the first one to be known with the best.
	if target > last.target && (!p.judges || p.tied() || !last.ties(p.leaders[0])) {
		cost--
	}
	return min(cost, p.reads[read].limit)
}

// tied reports whether the best target is known to have an equal.
func (p *placer) tied() bool {
	return len(p.leaders) > 1 && p.leaders[0].ties(p.leaders[1])
}

// top yields the position and the number of each wanted target. Those without any
// alignment come last, in the order of the set.
func (p *placer) top() iter.Seq2[int, int] {
	if p.all {
		for _, target := range p.entered {
			p.leaders = append(p.leaders, p.standings[target].rank)
		}
		slices.SortFunc(p.leaders, rank.compare)
	}
	return func(yield func(int, int) bool) {
		unaligned := 0
		for position := range p.wanted {
			target := unaligned
			if position < len(p.leaders) {
				target = p.leaders[position].target
			} else {
				for p.standings[target].aligned > 0 {
					target++
				}
				unaligned = target + 1
			}
			if !yield(position, target) {
				return
			}
		}
	}
}
