package genome

import (
	"container/heap"
	"context"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// maxBridge is the longest stretch between two anchors that is aligned whole.
// A longer one is left to the extension of its two sides.
const maxBridge = 1000

// bridgeable reports whether two anchors of a chain may lie in one block.
func bridgeable(from, to anchor) bool {
	dt, dq := to.target-from.targetEnd(), to.query-from.queryEnd()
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
func (c *Comparer) placeChains(ctx context.Context, chains bestFirst) ([]path, error) {
	var paths []path
	heap.Init(&chains)
	for len(chains) > 0 {
		next := heap.Pop(&chains).(chain)
		next.anchors = c.freeParts(next)
		score := chainScore(next.anchors)
		switch {
		case score < minChainScore:
		case score < next.score-next.score/8:
			// It waits for its new turn. Only a clear loss counts, which bounds
			// how often a chain comes round.
			next.score = score
			heap.Push(&chains, next)
		default:
			var err error
			if paths, err = c.place(ctx, paths, next); err != nil {
				return nil, err
			}
		}
	}
	return paths, nil
}

// freeParts returns what is unclaimed of a chain's anchors.
func (c *Comparer) freeParts(ch chain) []anchor {
	queryClaims := c.strands[ch.strand].claims
	var parts []anchor
	for _, a := range ch.anchors {
		t, q, left := int(a.target), int(a.query), int(a.length)
		for left > 0 {
			n := queryClaims.freeAfter(q, c.target.claims.freeAfter(t, left))
			if n >= min(seedLength, int(a.length)) {
				parts = append(parts, anchor{int32(t), int32(q), int32(n)})
			}
			if n == 0 {
				n = max(c.target.claims.claimedAfter(t, left), queryClaims.claimedAfter(q, left))
			}
			t, q, left = t+n, q+n, left-n
		}
	}
	return parts
}

// place aligns a chain of free anchors, claims its related parts and appends them.
func (c *Comparer) place(ctx context.Context, paths []path, ch chain) ([]path, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	queryClaims := c.strands[ch.strand].claims
	for anchors := ch.anchors; len(anchors) > 0; {
		last := anchors[0]
		whole := path{strand: ch.strand, target: int(last.target), query: int(last.query)}
		whole.ops = c.ops[:0].Append(cigar.Equal, int(last.length))
		for anchors = anchors[1:]; len(anchors) > 0 && bridgeable(last, anchors[0]); anchors = anchors[1:] {
			next := anchors[0]
			t, dt := int(last.targetEnd()), int(next.target-last.targetEnd())
			q, dq := int(last.queryEnd()), int(next.query-last.queryEnd())
			if c.target.claims.freeAfter(t, dt) < dt || queryClaims.freeAfter(q, dq) < dq {
				break
			}
			ops, err := c.align(ctx, ch.strand, span{t, t + dt}, span{q, q + dq})
			if err != nil {
				return nil, err
			}
			whole.ops = grid.Join(whole.ops, ops).Append(cigar.Equal, int(next.length))
			last = next
		}
		c.ops = whole.ops
		for part := range whole.relatedParts() {
			c.claim(part)
			paths = append(paths, part)
		}
	}
	return paths, nil
}

// align aligns a stretch of the target with one of a query strand, end to end.
func (c *Comparer) align(ctx context.Context, s strand, target, query span) (cigar.Cigar, error) {
	result, err := c.aligner.Align(ctx, c.target.text[target.start:target.end], c.strands[s].text[query.start:query.end])
	return result.Cigar, err
}

func (c *Comparer) claim(p path) {
	dt, dq := p.ops.Lengths()
	c.target.claims.claim(span{p.target, p.target + dt})
	c.claimQuery(p.strand, span{p.query, p.query + dq})
}

// claimQuery claims a span of one strand and its mirror on the other.
func (c *Comparer) claimQuery(s strand, on span) {
	c.strands[s].claims.claim(on)
	c.strands[s^1].claims.claim(c.mirror(on))
}

// mirror returns where a span of one query strand lies on the other.
func (c *Comparer) mirror(s span) span {
	length := len(c.strands[forward].text)
	return span{length - s.end, length - s.start}
}
