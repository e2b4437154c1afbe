// Package chain links exact matches that ascend in two sequences, for genomes and for long reads.
package chain

import (
	"cmp"
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// Anchor is an exact match. Its query position counts along the matching strand.
type Anchor struct {
	seq.Point
	Length int
}

// End returns the point after the last letters.
func (a Anchor) End() seq.Point { return a.Moved(seq.Onward, a.Length, a.Length) }

// OnTarget returns its letters there.
func (a Anchor) OnTarget() seq.Span { return seq.Span{Start: a.Target, End: a.Target + a.Length} }

// OnQuery returns its letters there.
func (a Anchor) OnQuery() seq.Span { return seq.Span{Start: a.Query, End: a.Query + a.Length} }

// from drops the letters of the anchor that come before either position.
func (a Anchor) from(p seq.Point) Anchor {
	cut := min(max(p.Target-a.Target, p.Query-a.Query, 0), a.Length)
	return Anchor{a.Moved(seq.Onward, cut, cut), a.Length - cut}
}

const (
	// MaxLink is the longest stretch without anchors that a chain of genomes crosses. It is
	// longer than a transposon, so that a repeat is paired with the copy that
	// has the same neighbours.
	MaxLink = 10_000
	// An anchor tries this many predecessors that end before it starts, and this
	// many that overlap it. The bounds keep chaining linear in repeats.
	lookBehind, lookOverlapping = 40, 16
	// MinScore is more than a chance match of two genomes scores.
	MinScore = 32
)

// Chain is anchors of one strand that ascend in a contig of each genome and do
// not overlap.
type Chain struct {
	Strand  seq.Strand
	Anchors []Anchor
	Score   int
}

// Linker prices links: one matched letter pays for passing so many letters between two anchors, or for a shift over so many
// diagonals. No link is longer than its reach.
type Linker struct{ letters, diagonals, reach int }

var (
	// Genomes is for assemblies, whose related stretches are dense with anchors.
	Genomes = Linker{32, 2, MaxLink}
	// Reads is for those that are noisy, and drift.
	Reads = Linker{512, 12, 2 * MaxLink}
)

// linkPenalty prices the step between two anchors that do not overlap, in
// matched letters.
func (l Linker) linkPenalty(from, to Anchor) int {
	dt, dq := seq.Between(from.End(), to.Point)
	penalty := 1 + min(dt, dq)/l.letters
	if shift := max(dt, dq) - min(dt, dq); shift > 0 {
		penalty += min(2+shift/l.diagonals, 32+shift/64)
	}
	return penalty
}

// Of links the anchors of one target contig, which it reorders, with a query strand. No two chains share
// an anchor. contigStart returns where the contig starts that holds a position of the query.
func (l Linker) Of(anchors []Anchor, strand seq.Strand, contigStart func(query int) int) (chains []Chain) {
	slices.SortFunc(anchors, func(a, b Anchor) int {
		return cmp.Or(cmp.Compare(a.End().Target, b.End().Target), cmp.Compare(a.Query, b.Query))
	})
	scores, previous := l.link(anchors, contigStart)

	// The best-scoring ends take their paths first.
	var ends []uint64
	for i, score := range scores {
		if score >= MinScore {
			ends = append(ends, uint64(score)<<32|uint64(i))
		}
	}
	slices.Sort(ends)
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
		if score := l.Score(path); score >= MinScore {
			chains = append(chains, Chain{strand, slices.Clone(path), score})
		}
	}
	return chains
}

// link finds for each anchor the best chain that ends with it, and that chain's
// previous anchor or -1. Anchors are in order of their ends in the target.
func (l Linker) link(anchors []Anchor, contigStart func(query int) int) (scores, previous []int32) {
	scores, previous = make([]int32, len(anchors)), make([]int32, len(anchors))
	for i, a := range anchors {
		overlapping := i
		if i > 0 && anchors[i-1].End().Target > a.Target {
			overlapping = sort.Search(i, func(j int) bool { return anchors[j].End().Target > a.Target })
		}
		// A predecessor ends after this point.
		floor := seq.Point{Target: a.Target - l.reach, Query: max(a.Query-l.reach, contigStart(a.Query))}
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
			if score := before + rest.Length - l.linkPenalty(anchors[j], rest); score > best {
				best, from = score, j
			}
		}
		scores[i], previous[i] = int32(best), int32(from)
	}
	return scores, previous
}

// Score returns the score of the best run of consecutive anchors.
func (l Linker) Score(anchors []Anchor) int {
	var best, score int
	for i, a := range anchors {
		if i > 0 {
			score = max(score-l.linkPenalty(anchors[i-1], a), 0)
		}
		score += a.Length
		best = max(best, score)
	}
	return best
}
