package shortread

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/encode/buffer"
)

// planner finds, for each number of disjoint seeds, those of a read with the fewest hits still to try.
type planner struct {
	// fewest has that number for n seeds among the samples from j on, at j*width+n.
	fewest []int
	width  int
	// weights has each sample's, and after the first sample that does not overlap it.
	weights, after []int
}

func (r *read) planSeeds(s *Searcher) {
	r.lookUpAll(s)
	samples, count := r.all.Samples, len(r.all.Samples)
	r.width = len(r.rarest) + 1
	r.fewest, r.weights, r.after = buffer.Resized(r.fewest, (count+1)*r.width), buffer.Resized(r.weights, count), buffer.Resized(r.after, count)
	last := r.fewest[count*r.width:]
	for n := range last {
		last[n] = min(n, 1) * grid.Unbounded
	}
	for j, after, done := count-1, count, len(r.done)-1; j >= 0; j-- {
		for samples[after-1].At >= samples[j].At+s.index.K {
			after--
		}
		// A seed without hits still takes a turn.
		if r.weights[j], r.after[j] = r.all.Hits[j].Count()+1, after; done >= 0 && r.done[done] == samples[j].At {
			r.weights[j], done = 0, done-1
		}
		row, skipped, taken := r.fewest[j*r.width:][:r.width], r.fewest[(j+1)*r.width:][:r.width], r.fewest[after*r.width:][:r.width]
		row[0] = 0
		for n := 1; n < len(row); n++ {
			row[n] = min(skipped[n], r.weights[j]+taken[n-1])
		}
	}
}

// rarestOf returns the rarest sample that is not done among the best n, or -1.
func (r *read) rarestOf(n int) int {
	rarest := -1
	for j := 0; n > 0; {
		if r.fewest[j*r.width+n] == r.fewest[(j+1)*r.width+n] {
			j++
			continue
		}
		if r.weights[j] > 0 && (rarest < 0 || r.weights[j] < r.weights[rarest]) {
			rarest = j
		}
		j, n = r.after[j], n-1
	}
	return rarest
}

// plan returns the next seed to search, as a read and one of all its samples. Of the sets of seeds that
// the budget allows it takes the one with the highest floor, up to the horizon, and then with the fewest hits.
func (s *Searcher) plan() (read, seed int, ok bool) {
	first, second := &s.reads[0], &s.reads[len(s.reads)-1]
	if first.floor == first.ceiling && second.floor == second.ceiling {
		return 0, 0, false
	}
	for i := range s.reads {
		s.reads[i].planSeeds(s)
	}
	each := func(visit func(counts [2]int, hits, floor int)) {
		for m := len(first.toEnd[0]); m < first.width; m++ {
			if len(s.reads) == 1 {
				visit([2]int{m}, first.fewest[m], first.floorOf(s, m))
				continue
			}
			for n := len(second.toEnd[0]); n < second.width; n++ {
				visit([2]int{m, n}, first.fewest[m]+second.fewest[n], s.floorGiven(first.floorOf(s, m), second.floorOf(s, n)))
			}
		}
	}
	proof := grid.Unbounded
	each(func(_ [2]int, hits, floor int) {
		if floor >= min(s.best.cost+1, s.horizon) {
			proof = min(proof, hits)
		}
	})
	allowed := max(s.left.SpareHits, 0)
	if proof <= s.left.ProofHits {
		allowed = max(allowed, proof)
	}
	chosen, highest, fewest := [2]int{}, -1, 0
	each(func(counts [2]int, hits, floor int) {
		if floor = min(floor, s.horizon); hits <= allowed && (floor > highest || floor == highest && hits < fewest) {
			chosen, highest, fewest = counts, floor, hits
		}
	})
	for i := range s.reads {
		r := &s.reads[i]
		if j := r.rarestOf(chosen[i]); j >= 0 && (!ok || r.weights[j] < s.reads[read].weights[seed]) {
			read, seed, ok = i, j, true
		}
	}
	return read, seed, ok
}
