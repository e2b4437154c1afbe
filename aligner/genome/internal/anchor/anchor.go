package anchor

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// findAnchors uses up the hits. It returns the anchors of each strand, by contig of the target.
func (c *Finder) findAnchors(found []hits) (anchors [2][]chain.Anchor) {
	byChunk := make([][2][]chain.Anchor, chunksOf(c.Target.Assembly))
	c.each(len(byChunk), func(w *hitWorker, chunk int) {
		count := 0
		for _, part := range found {
			count += len(part[chunk])
		}
		w.hits = slices.Grow(w.hits[:0], count)
		for _, part := range found {
			w.hits, part[chunk] = append(w.hits, part[chunk]...), nil
		}
		// Two anchors of one diagonal lie further apart than the low bits tell.
		sortByTopBits(w.hits, 1+chunkBits-3, &w.spareHits)
		firstReverse, _ := slices.BinarySearch(w.hits, 1<<63)
		byChunk[chunk] = [2][]chain.Anchor{c.growHits(w, chunk, w.hits[:firstReverse]), c.growHits(w, chunk, w.hits[firstReverse:])}
	})
	for s := range anchors {
		parts := make([][]chain.Anchor, len(byChunk))
		for chunk := range byChunk {
			parts[chunk], byChunk[chunk][s] = byChunk[chunk][s], nil
		}
		anchors[s] = slices.Concat(parts...)
	}
	return anchors
}

// growHits grows sorted hits of one strand into exact matches, each once. They are
// maximal within the chunk.
func (c *Finder) growHits(w *hitWorker, chunk int, hits []hit) []chain.Anchor {
	w.anchors = w.anchors[:0]
	bounds := chunkOf(c.Target.Assembly, chunk)
	// reached holds, for each diagonal, the target position where its last anchor ends.
	reached := map[int]int{}
	var diagonal, end int
	for _, h := range hits {
		at := h.point(chunk)
		if at.Target-at.Query != diagonal {
			diagonal, end = at.Target-at.Query, reached[at.Target-at.Query]
		}
		if at.Target < end {
			continue
		}
		contigs := c.ContigsAt(h.strand(), at)
		ahead := contigs.Matches(at, seq.Onward, max(bounds.End-at.Target, c.Target.Length), &w.Buffers)
		if ahead < c.Target.Length {
			continue // the hashes collided
		}
		behind := contigs.Matches(at, seq.Backward, at.Target-bounds.Start, &w.Buffers)
		w.anchors = append(w.anchors, chain.Anchor{Point: at.Moved(seq.Backward, behind, behind), Length: behind + ahead})
		end = at.Target + ahead
		reached[diagonal] = end
	}
	return slices.Clone(w.anchors)
}
