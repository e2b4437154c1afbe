package anchor

import (
	"cmp"
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner/genome/internal/seq"
)

const (
	// MaxLink is the longest stretch without anchors that a chain crosses. It is
	// longer than a transposon, so that a repeat is paired with the copy that
	// has the same neighbours.
	MaxLink = 10_000
	// An anchor tries this many predecessors that end before it starts, and this
	// many that overlap it. The bounds keep chaining linear in repeats.
	lookBehind, lookOverlapping = 40, 16
	// MinChainScore is more than a chance match of two genomes scores.
	MinChainScore = 32
)

// Chain is anchors of one strand that ascend in a contig of each genome and do
// not overlap.
type Chain struct {
	Strand  seq.Strand
	Anchors []Anchor
	Score   int
}

// linkPenalty prices the step between two anchors that do not overlap, in
// matched letters.
func linkPenalty(from, to Anchor) int {
	dt, dq := seq.Between(from.End(), to.Point)
	penalty := 1 + min(dt, dq)/32
	if shift := max(dt, dq) - min(dt, dq); shift > 0 {
		penalty += min(2+shift/2, 32+shift/64)
	}
	return penalty
}

// findChains uses up the anchors of each strand, and returns chains that share no anchor, the best first.
func (c *Finder) findChains(found [2][]Anchor) []Chain {
	var groups []Chain
	for s, anchors := range found {
		for len(anchors) > 0 {
			end := c.Target.ContigAt(anchors[0].Target).End
			n := sort.Search(len(anchors), func(i int) bool { return anchors[i].Target > end })
			groups, anchors = append(groups, Chain{Strand: seq.Strand(s), Anchors: anchors[:n]}), anchors[n:]
		}
	}
	byGroup := make([][]Chain, len(groups))
	c.each(len(groups), func(_ *hitWorker, i int) { byGroup[i] = chainsOf(groups[i].Anchors, &c.Query[groups[i].Strand]) })
	chains := slices.Concat(byGroup...)
	slices.SortStableFunc(chains, func(a, b Chain) int { return cmp.Compare(b.Score, a.Score) })
	return chains
}

// chainsOf links the anchors of one target contig, which it reorders, with a query strand.
func chainsOf(anchors []Anchor, query *Side) (chains []Chain) {
	slices.SortFunc(anchors, func(a, b Anchor) int {
		return cmp.Or(cmp.Compare(a.End().Target, b.End().Target), cmp.Compare(a.Query, b.Query))
	})
	scores, previous := link(anchors, query)

	// The best-scoring ends take their paths first.
	var ends []uint64
	for i, score := range scores {
		if score >= MinChainScore {
			ends = append(ends, uint64(score)<<32|uint64(i))
		}
	}
	sortByTopBits(ends, 32, new([]uint64))
	used := make([]bool, len(anchors))
	var path []Anchor
	for _, end := range slices.Backward(ends) {
		path = path[:0]
		for i := int32(uint32(end)); i >= 0 && !used[i]; i = previous[i] {
			used[i] = true
			path = append(path, anchors[i])
		}
		slices.Reverse(path)
		for i := len(path) - 1; i > 0; i-- {
			path[i] = path[i].from(path[i-1].End())
		}
		if score := ChainScore(path); score >= MinChainScore {
			chains = append(chains, Chain{query.Strand, slices.Clone(path), score})
		}
	}
	return chains
}

// link finds for each anchor the best chain that ends with it, and that chain's
// previous anchor or -1. Anchors are in order of their ends in the target.
func link(anchors []Anchor, query *Side) (scores, previous []int32) {
	scores, previous = make([]int32, len(anchors)), make([]int32, len(anchors))
	for i, a := range anchors {
		overlapping := sort.Search(i, func(j int) bool { return anchors[j].End().Target > a.Target })
		// A predecessor ends after this point.
		floor := seq.Point{Target: a.Target - MaxLink, Query: max(a.Query-MaxLink, query.ContigAt(a.Query).Start)}
		best, from := a.Length, -1
		for j := min(overlapping+lookOverlapping, i) - 1; j >= max(overlapping-lookBehind, 0); j-- {
			end, before := anchors[j].End(), int(scores[j])
			if end.Target <= floor.Target {
				break
			}
			if before <= best-a.Length || end.Query <= floor.Query {
				continue
			}
			rest := a.from(end)
			if rest.Length == 0 {
				continue
			}
			if score := before + rest.Length - linkPenalty(anchors[j], rest); score > best {
				best, from = score, j
			}
		}
		scores[i], previous[i] = int32(best), int32(from)
	}
	return scores, previous
}

// ChainScore returns the score of the best run of consecutive anchors.
func ChainScore(anchors []Anchor) int {
	var best, score int
	for i, a := range anchors {
		if i > 0 {
			score = max(score-linkPenalty(anchors[i-1], a), 0)
		}
		score += a.Length
		best = max(best, score)
	}
	return best
}
