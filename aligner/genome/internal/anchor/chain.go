package anchor

import (
	"cmp"
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// findChains uses up the anchors of each strand, and returns chains that share no anchor, the best first.
func (c *Finder) findChains(found [2][]chain.Anchor) []chain.Chain {
	var groups []chain.Chain
	for s, anchors := range found {
		for len(anchors) > 0 {
			end := c.Target.ContigAt(anchors[0].Target).End
			n := sort.Search(len(anchors), func(i int) bool { return anchors[i].Target > end })
			groups, anchors = append(groups, chain.Chain{Strand: seq.Strand(s), Anchors: anchors[:n]}), anchors[n:]
		}
	}
	byGroup := make([][]chain.Chain, len(groups))
	c.each(len(groups), func(_ *hitWorker, i int) {
		query := &c.Query[groups[i].Strand]
		byGroup[i] = chain.Genomes.Of(groups[i].Anchors, query.Strand, func(at int) int { return query.ContigAt(at).Start })
	})
	chains := slices.Concat(byGroup...)
	slices.SortStableFunc(chains, func(a, b chain.Chain) int { return cmp.Compare(b.Score, a.Score) })
	return chains
}
