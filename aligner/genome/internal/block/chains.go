package block

import (
	"container/heap"
	"slices"

	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// maxBridge is the longest stretch between two anchors that is aligned whole.
// A longer one is left to the extension of its two sides.
const maxBridge = 1000

// bridgeable reports whether the letters between two points may lie in one block.
func bridgeable(from, to seq.Point) bool {
	dt, dq := seq.Between(from, to)
	return max(dt, dq) <= maxBridge && max(dt, dq)-min(dt, dq) <= MaxIndel
}

// bestFirst is a heap of chains.
type bestFirst []chain.Chain

func (h *bestFirst) Len() int           { return len(*h) }
func (h *bestFirst) Less(i, j int) bool { return (*h)[i].Score > (*h)[j].Score }
func (h *bestFirst) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *bestFirst) Push(x any)         { *h = append(*h, x.(chain.Chain)) }
func (h *bestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// alignChains aligns the chains, best first, each within the letters that are
// still free in both genomes.
func (c *Builder) alignChains(chains []chain.Chain) []Path {
	pieces, losers := c.claimChains(chains)
	paths := c.alignPieces(pieces)
	// Letters that were claimed between two anchors may have proved unrelated.
	pieces, _ = c.claimChains(losers)
	return append(paths, c.alignPieces(pieces)...)
}

// claimChains claims the chains' free pieces, within which anchors are bridgeable. It also
// returns the chains that found some of their letters taken.
func (c *Builder) claimChains(chains bestFirst) (pieces, losers []chain.Chain) {
	heap.Init(&chains)
	for len(chains) > 0 {
		whole := heap.Pop(&chains).(chain.Chain)
		free := c.freeParts(whole)
		if free.Score >= chain.MinScore && free.Score < whole.Score-whole.Score/8 {
			// It waits for its new turn. Only a clear loss counts, which bounds
			// how often a chain comes round.
			whole.Score = free.Score
			heap.Push(&chains, whole)
			continue
		}
		if !slices.Equal(free.Anchors, whole.Anchors) {
			losers = append(losers, whole)
		}
		for anchors := free.Anchors; free.Score >= chain.MinScore && len(anchors) > 0; {
			n := 1
			for n < len(anchors) && c.canBridge(free.Strand, anchors[n-1].End(), anchors[n].Point) {
				n++
			}
			c.claim(free.Strand, anchors[0].Point, anchors[n-1].End())
			pieces, anchors = append(pieces, chain.Chain{Strand: free.Strand, Anchors: anchors[:n]}), anchors[n:]
		}
	}
	return pieces, losers
}

// canBridge leaves a tandem repeat that could hide two long gaps to the junction of its sides.
func (c *Builder) canBridge(s seq.Strand, from, to seq.Point) bool {
	onTarget := seq.Span{Start: from.Target, End: to.Target}
	return bridgeable(from, to) && c.isFree(s, from, to) && (onTarget.Len() <= 2*MaxIndel || c.target.Tandem.CountIn(onTarget) <= 2*MaxIndel)
}

// freeParts returns what is unclaimed of a chain's anchors.
func (c *Builder) freeParts(ch chain.Chain) chain.Chain {
	if !slices.ContainsFunc(ch.Anchors, func(a chain.Anchor) bool { return !c.isFree(ch.Strand, a.Point, a.End()) }) {
		return chain.Chain{Strand: ch.Strand, Anchors: ch.Anchors, Score: chain.Genomes.Score(ch.Anchors)}
	}
	query := &c.query[ch.Strand]
	var parts []chain.Anchor
	for _, a := range ch.Anchors {
		for at, left := a.Point, a.Length; left > 0; {
			n := query.free(at.Query, seq.Onward, c.target.free(at.Target, seq.Onward, left))
			if n >= min(anchor.Samplings[anchor.Dense].Length, a.Length) {
				parts = append(parts, chain.Anchor{Point: at, Length: n})
			}
			if n == 0 {
				n = max(c.target.claimed(at.Target, seq.Onward, left), query.claimed(at.Query, seq.Onward, left))
			}
			at, left = at.Moved(seq.Onward, n, n), left-n
		}
	}
	return chain.Chain{Strand: ch.Strand, Anchors: parts, Score: chain.Genomes.Score(parts)}
}

// alignPieces aligns claimed pieces, and keeps the claims of only their related parts.
func (c *Builder) alignPieces(pieces []chain.Chain) []Path {
	const anchorsPerJob = 1024
	type job struct{ piece, first int }
	var jobs []job
	firstJobs := make([]int, len(pieces)+1)
	for i, piece := range pieces {
		for first := 0; first < len(piece.Anchors); first += anchorsPerJob {
			jobs = append(jobs, job{i, first})
		}
		firstJobs[i+1] = len(jobs)
	}
	aligned := make([]cigar.Cigar, len(jobs))
	c.Each(len(jobs), func(w *Worker, i int) {
		piece := pieces[jobs[i].piece]
		anchors := piece.Anchors[jobs[i].first:]
		contigs := c.ContigsAt(piece.Strand, anchors[0].Point)
		aligned[i] = w.appendAnchored(nil, &contigs, anchors, anchorsPerJob)
	})
	parts := make([][]Path, len(pieces))
	c.Each(len(pieces), func(_ *Worker, i int) {
		var ops cigar.Cigar
		for j := firstJobs[i]; j < firstJobs[i+1]; j++ {
			ops, aligned[j] = join(ops, aligned[j]), nil
		}
		whole := newPath(pieces[i].Strand, pieces[i].Anchors[0].Point, ops)
		contigs := c.ContigsOf(&whole)
		parts[i] = whole.relatedParts(&contigs)
	})
	for _, piece := range pieces {
		c.release(piece.Strand, piece.Anchors[0].Point, piece.Anchors[len(piece.Anchors)-1].End())
	}
	paths := slices.Concat(parts...)
	for _, p := range paths {
		c.claim(p.Strand, p.Start, p.End)
	}
	return paths
}

// releaseOffBackbone frees the paths that are off the backbone or all repeat. The others are returned
// with the most unique letters first.
func (c *Builder) releaseOffBackbone(paths []Path) (kept, others []Path) {
	sortByTarget(paths)
	all := c.FindBackbone(paths).All
	slices.SortStableFunc(all, func(a, b Node) int { return b.Unique - a.Unique })
	for _, p := range all {
		if p.OnBackbone && !p.AllRepeat {
			kept = append(kept, *p.Path)
		} else {
			c.release(p.Strand, p.Start, p.End)
			others = append(others, *p.Path)
		}
	}
	return kept, others
}

// reclaim claims what is still free of some paths.
func (c *Builder) reclaim(paths []Path) (placed []Path) {
	var broken []chain.Chain
	for _, p := range paths {
		if c.isFree(p.Strand, p.Start, p.End) {
			c.claim(p.Strand, p.Start, p.End)
			placed = append(placed, p)
			continue
		}
		var anchors []chain.Anchor
		for at, op := range p.Steps() {
			if op.Kind() == cigar.Equal && op.Len() >= MinEndMatches {
				anchors = append(anchors, chain.Anchor{Point: at, Length: op.Len()})
			}
		}
		broken = append(broken, chain.Chain{Strand: p.Strand, Anchors: anchors, Score: chain.Genomes.Score(anchors)})
	}
	return append(placed, c.alignChains(broken)...)
}

// alignRepeats aligns what is left of repeats, which no trusted anchor has led into. Their
// anchors wander between the copies, so each is extended as far as it goes before the next is used.
func (c *Builder) alignRepeats(chains []chain.Chain, rate float64) (paths []Path) {
	for _, ch := range chains {
		for _, a := range ch.Anchors {
			free := c.freeParts(chain.Chain{Strand: ch.Strand, Anchors: []chain.Anchor{a}})
			if len(free.Anchors) == 0 || c.Failure() != nil {
				continue
			}
			a = slices.MaxFunc(free.Anchors, func(a, b chain.Anchor) int { return a.Length - b.Length })
			p := newPath(ch.Strand, a.Point, cigar.Cigar(nil).Append(cigar.Equal, a.Length))
			for _, d := range seq.Directions {
				c.adopt(&p, d, c.extension(&c.workers[0], &p, d))
			}
			c.claim(p.Strand, p.Start, p.End)
			paths = append(paths, p)
		}
	}
	// Spare copies that differ more than the genomes do are paralogs, unless they are all there is.
	return c.drop(paths, func(p Path) bool {
		contigs, letters := c.ContigsOf(&p), p.OnTarget().Len()
		spare := letters < maxInsertedCopy && 2*letters < min(contigs.Target.Len(), contigs.Query.Len())
		return isWeak(p) || spare && countDifferences(p.Ops) > plausibleDifferences(rate, letters)
	})
}
