package genome

import (
	"container/heap"
	"slices"

	"github.com/bandalign/bandalign/cigar"
)

// maxBridge is the longest stretch between two anchors that is aligned whole.
// A longer one is left to the extension of its two sides.
const maxBridge = 1000

// bridgeable reports whether the letters between two points may lie in one block.
func bridgeable(from, to point) bool {
	dt, dq := between(from, to)
	return max(dt, dq) <= maxBridge && max(dt, dq)-min(dt, dq) <= maxIndel
}

// bestFirst is a heap of chains.
type bestFirst []chain

func (h *bestFirst) Len() int           { return len(*h) }
func (h *bestFirst) Less(i, j int) bool { return (*h)[i].score > (*h)[j].score }
func (h *bestFirst) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *bestFirst) Push(x any)         { *h = append(*h, x.(chain)) }
func (h *bestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// placeChains aligns the chains, best first, each within the letters that are
// still free in both genomes.
func (c *Comparer) placeChains(chains []chain) []path {
	pieces, losers := c.claimChains(chains)
	paths := c.alignPieces(pieces)
	// Letters that were claimed between two anchors may have proved unrelated.
	pieces, _ = c.claimChains(losers)
	return append(paths, c.alignPieces(pieces)...)
}

// claimChains claims the chains' free pieces, within which anchors are bridgeable. It also
// returns the chains that found some of their letters taken.
func (c *Comparer) claimChains(chains bestFirst) (pieces, losers []chain) {
	heap.Init(&chains)
	for len(chains) > 0 {
		whole := heap.Pop(&chains).(chain)
		free := c.freeParts(whole)
		if free.score >= minChainScore && free.score < whole.score-whole.score/8 {
			// It waits for its new turn. Only a clear loss counts, which bounds
			// how often a chain comes round.
			whole.score = free.score
			heap.Push(&chains, whole)
			continue
		}
		if !slices.Equal(free.anchors, whole.anchors) {
			losers = append(losers, whole)
		}
		for anchors := free.anchors; free.score >= minChainScore && len(anchors) > 0; {
			n := 1
			for n < len(anchors) && c.canBridge(free.strand, anchors[n-1].end(), anchors[n].point) {
				n++
			}
			c.claim(free.strand, anchors[0].point, anchors[n-1].end())
			pieces, anchors = append(pieces, chain{strand: free.strand, anchors: anchors[:n]}), anchors[n:]
		}
	}
	return pieces, losers
}

// canBridge leaves a tandem repeat that could hide two long gaps to the junction of its sides.
func (c *Comparer) canBridge(s strand, from, to point) bool {
	onTarget := span{from.target, to.target}
	return bridgeable(from, to) && c.isFree(s, from, to) && (onTarget.len() <= 2*maxIndel || c.target.tandem.countIn(onTarget) <= 2*maxIndel)
}

// freeParts returns what is unclaimed of a chain's anchors.
func (c *Comparer) freeParts(ch chain) chain {
	if !slices.ContainsFunc(ch.anchors, func(a anchor) bool { return !c.isFree(ch.strand, a.point, a.end()) }) {
		return chain{ch.strand, ch.anchors, chainScore(ch.anchors)}
	}
	query := &c.query[ch.strand]
	var parts []anchor
	for _, a := range ch.anchors {
		for at, left := a.point, a.length; left > 0; {
			n := query.free(at.query, onward, c.target.free(at.target, onward, left))
			if n >= min(samplings[dense].length, a.length) {
				parts = append(parts, anchor{at, n})
			}
			if n == 0 {
				n = max(c.target.claimed(at.target, onward, left), query.claimed(at.query, onward, left))
			}
			at, left = at.moved(onward, n, n), left-n
		}
	}
	return chain{ch.strand, parts, chainScore(parts)}
}

// alignPieces aligns claimed pieces, and keeps the claims of only their related parts.
func (c *Comparer) alignPieces(pieces []chain) []path {
	const anchorsPerJob = 1024
	type job struct{ piece, first int }
	var jobs []job
	firstJobs := make([]int, len(pieces)+1)
	for i, piece := range pieces {
		for first := 0; first < len(piece.anchors); first += anchorsPerJob {
			jobs = append(jobs, job{i, first})
		}
		firstJobs[i+1] = len(jobs)
	}
	aligned := make([]cigar.Cigar, len(jobs))
	c.each(len(jobs), func(w *worker, i int) {
		piece := pieces[jobs[i].piece]
		anchors := piece.anchors[jobs[i].first:]
		contigs := c.contigsAt(piece.strand, anchors[0].point)
		for j, a := range anchors[:min(len(anchors), anchorsPerJob)] {
			if aligned[i] = aligned[i].Append(cigar.Equal, a.length); j+1 < len(anchors) {
				aligned[i] = w.appendBetween(aligned[i], bridging, &contigs, a.end(), anchors[j+1].point)
			}
		}
	})
	parts := make([][]path, len(pieces))
	c.each(len(pieces), func(_ *worker, i int) {
		var ops cigar.Cigar
		for j := firstJobs[i]; j < firstJobs[i+1]; j++ {
			ops, aligned[j] = join(ops, aligned[j]), nil
		}
		whole := newPath(pieces[i].strand, pieces[i].anchors[0].point, ops)
		contigs := c.contigsOf(&whole)
		parts[i] = whole.relatedParts(&contigs)
	})
	for _, piece := range pieces {
		c.release(piece.strand, piece.anchors[0].point, piece.anchors[len(piece.anchors)-1].end())
	}
	paths := slices.Concat(parts...)
	for _, p := range paths {
		c.claim(p.strand, p.start, p.end)
	}
	return paths
}

// releaseStrays frees the paths that are off the route or all repeat. The others are returned
// with the most unique letters first.
func (c *Comparer) releaseStrays(paths []path) (kept, strays []path) {
	sortByTarget(paths)
	route, all := c.findRoute(paths)
	for _, s := range route.segments {
		s.findCores(&c.target)
	}
	slices.SortStableFunc(all, func(a, b routed) int { return b.unique - a.unique })
	for _, p := range all {
		if p.onRoute && !p.adrift {
			kept = append(kept, *p.path)
		} else {
			c.release(p.strand, p.start, p.end)
			strays = append(strays, *p.path)
		}
	}
	return kept, strays
}

// placeAgain claims what is still free of some paths.
func (c *Comparer) placeAgain(paths []path) (placed []path) {
	var broken []chain
	for _, p := range paths {
		if c.isFree(p.strand, p.start, p.end) {
			c.claim(p.strand, p.start, p.end)
			placed = append(placed, p)
			continue
		}
		var anchors []anchor
		for at, op := range p.steps() {
			if op.Kind() == cigar.Equal && op.Len() >= minEndMatches {
				anchors = append(anchors, anchor{at, op.Len()})
			}
		}
		broken = append(broken, chain{p.strand, anchors, chainScore(anchors)})
	}
	return append(placed, c.placeChains(broken)...)
}

// placeRepeats aligns what is left of repeats, which no trusted anchor has led into. Their
// anchors wander between the copies, so each is extended as far as it goes before the next is used.
func (c *Comparer) placeRepeats(chains []chain, rate float64) (paths []path) {
	for _, ch := range chains {
		for _, a := range ch.anchors {
			free := c.freeParts(chain{strand: ch.strand, anchors: []anchor{a}})
			if len(free.anchors) == 0 || c.failure() != nil {
				continue
			}
			a = slices.MaxFunc(free.anchors, func(a, b anchor) int { return a.length - b.length })
			p := newPath(ch.strand, a.point, cigar.Cigar(nil).Append(cigar.Equal, a.length))
			for _, d := range directions {
				c.adopt(&p, d, c.extension(&c.workers[0], &p, d))
			}
			c.claim(p.strand, p.start, p.end)
			paths = append(paths, p)
		}
	}
	// Spare copies that differ more than the genomes do are paralogs, unless they are all there is.
	return c.drop(paths, func(p path) bool {
		contigs, letters := c.contigsOf(&p), p.onTarget().len()
		spare := letters < maxPassenger && 2*letters < min(contigs.target.len(), contigs.query.len())
		return isWeak(p) || spare && countDifferences(p.ops) > plausibleDifferences(rate, letters)
	})
}
