package anchor

import (
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

const (
	// At 80% identity one dense seed in 350 letters is shared, which may leave none in a genome of
	// up to maxShort letters. Its words are then sought in a partner of up to maxScanned.
	maxShort, maxScanned = 1 << 12, 1 << 20
	// A word of the shorter genome that has more copies is left to the seeds.
	maxWordCopies = 2
)

// needsWords reports whether a pair is small, and its chains span less than half of the shorter genome.
func (c *Finder) needsWords(chains []chain.Chain) bool {
	target, query := c.Target.Len(), c.Query[seq.Forward].Len()
	spanned := 0
	for _, ch := range chains {
		spanned += ch.Anchors[len(ch.Anchors)-1].End().Target - ch.Anchors[0].Target
	}
	return min(target, query) <= maxShort && max(target, query) <= maxScanned && 2*spanned < min(target, query)
}

// wordAnchors returns the exact matches of each strand, in the order of the target's contigs, that are
// so long that about a hundred come by chance.
func (c *Finder) wordAnchors() (anchors [2][]chain.Anchor) {
	length := max(9, (bits.Len(uint(c.Target.Len()*c.Query[seq.Forward].Len()))-6)/2)
	w := &c.workers[0]
	for s := range anchors {
		short, long, queryIsShort := &c.Target, &c.Query[s], c.Query[s].Len() < c.Target.Len()
		if queryIsShort {
			short, long = long, short
		}
		starts := map[uint64][]int{}
		eachWord(short, length, w, func(word uint64, start int) { starts[word] = append(starts[word], start) })
		eachWord(long, length, w, func(word uint64, start int) {
			if len(starts[word]) > maxWordCopies {
				return
			}
			for _, other := range starts[word] {
				at := seq.Point{Target: other, Query: start}
				if queryIsShort {
					at = seq.Point{Target: start, Query: other}
				}
				if contigs := c.ContigsAt(seq.Strand(s), at); contigs.Matches(at, seq.Backward, 1, &w.Buffers) == 0 {
					anchors[s] = append(anchors[s], chain.Anchor{Point: at, Length: contigs.Matches(at, seq.Onward, maxShort, &w.Buffers)})
				}
			}
		})
		slices.SortStableFunc(anchors[s], func(a, b chain.Anchor) int { return a.Target - b.Target })
	}
	return anchors
}

// eachWord passes on the codes of each word of plain bases along a strand, and where it starts.
func eachWord(s *Side, length int, w *hitWorker, use func(word uint64, start int)) {
	for _, on := range s.Spans {
		if on = s.Mirror(on); on.Len() == 0 {
			continue
		}
		contig, word, run := s.ContigAt(on.Start), uint64(0), 0
		for i, letter := range contig.Letters(on, &w.strand) {
			if word, run = word<<2|seq.CodeOf(letter), run+1; !seq.IsBase(letter) {
				run = 0
			} else if run >= length {
				use(word&(1<<(2*length)-1), on.Start+i+1-length)
			}
		}
	}
}
