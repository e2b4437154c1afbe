package block

import (
	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// dropParalogs takes from each chain, in their order, what pairs a repeat with a
// worse copy than better chains offer. Such a chain could still find both its sides
// free, when the best copy has gone to another, and the differences between the
// copies would then pass for variants.
func (c *Builder) dropParalogs(chains []chain.Chain) []chain.Chain {
	c.resetClaims()
	kept := chains[:0]
	for _, ch := range chains {
		query := &c.query[ch.Strand]
		if !matchedBetter(ch.Anchors, chain.Anchor.OnTarget, &c.target) && !matchedBetter(ch.Anchors, chain.Anchor.OnQuery, query) {
			kept = append(kept, ch)
		} else if own := c.freeParts(ch); own.Score >= chain.MinScore {
			// An inversion between long inverted repeats is the small part of such a chain.
			kept = append(kept, own)
		}
		// A dropped chain counts too: it may still be the best for its other side.
		for _, a := range ch.Anchors {
			c.claim(ch.Strand, a.Point, a.End())
		}
	}
	return kept
}

// matchedBetter reports whether, on one side, other anchors have matched nearly
// all the letters of these, and go on through at least half of their ends.
func matchedBetter(anchors []chain.Anchor, on func(chain.Anchor) seq.Span, matched *claimedSide) bool {
	var letters, matchedLetters, passedEnds int
	for _, a := range anchors {
		s := on(a)
		letters += s.Len()
		matchedLetters += matched.claimedIn(s)
		for _, end := range [...]int{s.Start, s.End} {
			if matched.claimedIn(seq.Span{Start: end, End: end}.Widened(passing).Within(seq.Span{Start: 0, End: matched.Positions})) == 2*passing {
				passedEnds++
			}
		}
	}
	return passedEnds >= len(anchors) && 10*matchedLetters >= 9*letters
}

// passing is how far a match must go on, so that it is not by chance.
const passing = 8
