package rank

import (
	"cmp"
	"iter"
	"slices"
)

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
	reads [MaxReads]struct {
		aligned bool
		cost    int
		// place holds the path, if paths are kept.
		place *place
	}
}

// ranking keeps the standings of the targets, and tells from them what can still matter.
type ranking struct {
	request
	standings []standing
	// entered lists the targets with a read aligned.
	entered []int
	// leaders has in order the wanted ranks, and one more, which tells of a tie. If all are
	// wanted, it stays empty until close.
	leaders []rank
}

func (r *ranking) reset(q request) {
	for _, target := range r.entered {
		r.standings[target] = standing{}
	}
	if q.targets() > len(r.standings) {
		r.standings = make([]standing, q.targets())
	}
	r.request, r.entered, r.leaders = q, r.entered[:0], r.leaders[:0]
}

// enter records a read's cost with a target. Its score is gain less that.
func (r *ranking) enter(read, target, cost int) {
	s := &r.standings[target]
	if s.aligned == 0 {
		r.entered = append(r.entered, target)
	}
	at, found := slices.BinarySearchFunc(r.leaders, s.rank, rank.compare)
	if found {
		r.leaders = slices.Delete(r.leaders, at, at+1)
	}
	if own := &s.reads[read]; own.aligned {
		s.score, own.cost = s.score+own.cost-cost, cost
	} else {
		s.rank, own.aligned, own.cost = rank{s.aligned + 1, s.score + r.reads[read].gain - cost, target}, true, cost
	}
	if at, _ = slices.BinarySearchFunc(r.leaders, s.rank, rank.compare); at <= r.wanted && !r.all {
		r.leaders = slices.Insert(r.leaders, at, s.rank)
		r.leaders = r.leaders[:min(len(r.leaders), r.wanted+1)]
	}
}

// threshold returns the rank that a target must reach to be among the top so many, and
// the most that its reads can then cost together. There is none until so many have all reads aligned.
func (r *ranking) threshold(top int) (last rank, cost int, ok bool) {
	if len(r.leaders) < top || r.leaders[top-1].aligned < len(r.reads) {
		return rank{}, 0, false
	}
	last = r.leaders[top-1]
	for _, own := range r.standings[last.target].reads {
		cost += own.cost
	}
	return last, cost, true
}

// ceiling returns the most that a read can cost with any of the top targets. The reads
// before it are settled.
func (r *ranking) ceiling(read, top int) int {
	_, cost, ok := r.threshold(top)
	if !ok {
		return r.reads[read].limit
	}
	if read > 0 {
		cheapest := cost
		for _, target := range r.entered {
			if first := r.standings[target].reads[0]; first.aligned {
				cheapest = min(cheapest, first.cost)
			}
		}
		cost -= cheapest
	}
	return min(cost, r.reads[read].limit)
}

// ceilingWith is ceiling for one target. It is negative if the target is out.
func (r *ranking) ceilingWith(read, top, target int) int {
	last, cost, ok := r.threshold(top)
	if !ok {
		return r.reads[read].limit
	}
	if first := r.standings[target].reads[0]; read > 0 && !first.aligned {
		return -1
	} else if read > 0 {
		cost -= first.cost
	}
	// A later target loses a tie, which matters only as the first one to be known with the best.
	if target > last.target && (!r.judges || r.tied() || !last.ties(r.leaders[0])) {
		cost--
	}
	return min(cost, r.reads[read].limit)
}

// bar returns the most that a read's strand can cost in a window of a target and still
// be of use, given that no more than ceiling is.
func (r *ranking) bar(read int, reverse bool, target, ceiling int) int {
	switch own := r.standings[target].reads[read]; {
	case r.reads[read].hasOtherAlphabet(target):
		return -1
	case !own.aligned:
		return ceiling
	case own.place != nil && (own.place.Reverse && !reverse || r.judges && !own.place.equalled):
		return min(ceiling, own.cost)
	default:
		return min(ceiling, own.cost-1)
	}
}

// isFull reports whether as many targets as are wanted have all reads aligned.
func (r *ranking) isFull() bool {
	_, _, ok := r.threshold(r.wanted)
	return ok
}

// tied reports whether the best target is known to have an equal.
func (r *ranking) tied() bool {
	return len(r.leaders) > 1 && r.leaders[0].ties(r.leaders[1])
}

// close ends the entries.
func (r *ranking) close() {
	if r.all {
		for _, target := range r.entered {
			r.leaders = append(r.leaders, r.standings[target].rank)
		}
		slices.SortFunc(r.leaders, rank.compare)
	}
}

// top yields the position and the number of each wanted target. Those without any
// alignment come last, in the order of the set.
func (r *ranking) top() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		unaligned := 0
		for position := range r.wanted {
			target := unaligned
			if position < len(r.leaders) {
				target = r.leaders[position].target
			} else {
				for r.standings[target].aligned > 0 {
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
