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
	score   int
}

// between returns the letters of each genome from one point to a later one.
func between(from, to point) (target, query int) {
	return to.target - from.target, to.query - from.query
}

// linkPenalty prices the step between two anchors that do not overlap, in
// matched letters.
func linkPenalty(from, to anchor) int {
	dt, dq := between(from.end(), to.point)
	penalty := 1 + min(dt, dq)/32
	if shift := max(dt, dq) - min(dt, dq); shift > 0 {
		penalty += min(2+shift/2, 32+shift/64)
	}
	return penalty
}

// findChains uses up the hits, and returns chains that share no anchor, the best first.
func (c *Comparer) findChains(found []hits) []chain {
	var groups []chain
	for s, anchors := range c.findAnchors(found) {
		for len(anchors) > 0 {
			end := c.target.contigAt(anchors[0].target).end
			n := sort.Search(len(anchors), func(i int) bool { return anchors[i].target > end })
			groups, anchors = append(groups, chain{strand: strand(s), anchors: anchors[:n]}), anchors[n:]
		}
	}
	byGroup := make([][]chain, len(groups))
	c.each(len(groups), func(_ *worker, i int) { byGroup[i] = chainsOf(groups[i].anchors, &c.query[groups[i].strand]) })
	chains := slices.Concat(byGroup...)
	slices.SortStableFunc(chains, func(a, b chain) int { return cmp.Compare(b.score, a.score) })
	return chains
}

// chainsOf links the anchors of one target contig, which it reorders, with a query strand.
func chainsOf(anchors []anchor, query *side) (chains []chain) {
	slices.SortFunc(anchors, func(a, b anchor) int {
		return cmp.Or(cmp.Compare(a.end().target, b.end().target), cmp.Compare(a.query, b.query))
	})
	scores, previous := link(anchors, query)

	// The best-scoring ends take their paths first.
	var ends []uint64
	for i, score := range scores {
		if score >= minChainScore {
			ends = append(ends, uint64(score)<<32|uint64(i))
		}
	}
	sortByTopBits(ends, 32, new([]uint64))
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
			path[i] = path[i].from(path[i-1].end())
		}
		if score := chainScore(path); score >= minChainScore {
			chains = append(chains, chain{query.strand, slices.Clone(path), score})
		}
	}
	return chains
}

// link finds for each anchor the best chain that ends with it, and that chain's
// previous anchor or -1. Anchors are in order of their ends in the target.
func link(anchors []anchor, query *side) (scores, previous []int32) {
	scores, previous = make([]int32, len(anchors)), make([]int32, len(anchors))
	for i, a := range anchors {
		overlapping := sort.Search(i, func(j int) bool { return anchors[j].end().target > a.target })
		// A predecessor ends after this point.
		floor := point{a.target - maxLink, max(a.query-maxLink, query.contigAt(a.query).start)}
		best, from := a.length, -1
		for j := min(overlapping+lookOverlapping, i) - 1; j >= max(overlapping-lookBehind, 0); j-- {
			end, before := anchors[j].end(), int(scores[j])
			if end.target <= floor.target {
				break
			}
			if before <= best-a.length || end.query <= floor.query {
				continue
			}
			rest := a.from(end)
			if rest.length == 0 {
				continue
			}
			if score := before + rest.length - linkPenalty(anchors[j], rest); score > best {
				best, from = score, j
			}
		}
		scores[i], previous[i] = int32(best), int32(from)
	}
	return scores, previous
}

// chainScore returns the score of the best run of consecutive anchors.
func chainScore(anchors []anchor) int {
	var best, score int
	for i, a := range anchors {
		if i > 0 {
			score = max(score-linkPenalty(anchors[i-1], a), 0)
		}
		score += a.length
		best = max(best, score)
	}
	return best
}
