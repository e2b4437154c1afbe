package genome

import (
	"cmp"
	"slices"
	"sort"
)

const (
	// maxLink is the longest stretch without anchors that a chain crosses. It is
	// longer than a transposon, so that a repeat is paired with the copy that
	// has the same neighbours.
	maxLink = 10_000
	// An anchor tries this many predecessors that end before it starts, and this
	// many that overlap it. The bounds keep chaining linear in repeats.
	lookBehind, lookOverlapping = 40, 16
	// minChainScore is more than a chance match of two genomes scores.
	minChainScore = 32
)

// chain is anchors of one strand that ascend in a contig of each genome and do
// not overlap.
type chain struct {
	strand  strand
	anchors []anchor
	score   int32
}

// linkPenalty prices the step between two anchors that do not overlap, in
// matched letters.
func linkPenalty(from, to anchor) int32 {
	dt, dq := to.target-from.targetEnd(), to.query-from.queryEnd()
	penalty := 1 + min(dt, dq)/32
	if shift := max(dt, dq) - min(dt, dq); shift > 0 {
		penalty += min(2+shift/2, 32+shift/64)
	}
	return penalty
}

// appendChains links the anchors of a strand, which it reorders, into chains
// that share none.
func (c *Comparer) appendChains(chains []chain, anchors []anchor, s strand) []chain {
	slices.SortFunc(anchors, func(a, b anchor) int {
		return cmp.Or(cmp.Compare(a.targetEnd(), b.targetEnd()), cmp.Compare(a.query, b.query))
	})
	scores, previous := link(anchors, c.target.places, c.strands[s].places)

	// The best-scoring ends take their paths first.
	var ends []uint64
	for i, score := range scores {
		if score >= minChainScore {
			ends = append(ends, uint64(score)<<32|uint64(i))
		}
	}
	ends, _ = sortByHighHalf(ends, nil)
	used := make([]bool, len(anchors))
	var path []anchor
	for _, end := range slices.Backward(ends) {
		path = path[:0]
		for i := int32(uint32(end)); i >= 0 && !used[i]; i = previous[i] {
			used[i] = true
			path = append(path, anchors[i])
		}
		slices.Reverse(path)
		for i := len(path) - 1; i > 0; i-- {
			path[i] = path[i].from(path[i-1].targetEnd(), path[i-1].queryEnd())
		}
		if score := chainScore(path); score >= minChainScore {
			chains = append(chains, chain{s, slices.Clone(path), score})
		}
	}
	return chains
}

// link finds for each anchor the best chain that ends with it, and that chain's
// previous anchor or -1. Anchors are in order of their ends in the target.
func link(anchors []anchor, target, query places) (scores, previous []int32) {
	scores, previous = make([]int32, len(anchors)), make([]int32, len(anchors))
	for i, a := range anchors {
		overlapping := sort.Search(i, func(j int) bool { return anchors[j].targetEnd() > a.target })
		// A predecessor ends after these positions.
		targetFloor := max(a.target-maxLink, int32(target.around(int(a.target)).start))
		queryFloor := max(a.query-maxLink, int32(query.around(int(a.query)).start))
		best, from := a.length, -1
		for j := min(overlapping+lookOverlapping, i) - 1; j >= max(overlapping-lookBehind, 0); j-- {
			p := anchors[j]
			if p.targetEnd() <= targetFloor {
				break
			}
			if scores[j] <= best-a.length || p.queryEnd() <= queryFloor {
				continue
			}
			rest := a.from(p.targetEnd(), p.queryEnd())
			if rest.length == 0 {
				continue
			}
			if score := scores[j] + rest.length - linkPenalty(p, rest); score > best {
				best, from = score, j
			}
		}
		scores[i], previous[i] = best, int32(from)
	}
	return scores, previous
}

// chainScore returns the score of the best run of consecutive anchors.
func chainScore(anchors []anchor) int32 {
	var best, score int32
	for i, a := range anchors {
		if i > 0 {
			score = max(score-linkPenalty(anchors[i-1], a), 0)
		}
		score += a.length
		best = max(best, score)
	}
	return best
}
