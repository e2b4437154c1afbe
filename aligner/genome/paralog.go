package genome

import (
	"cmp"
	"slices"
)

// dropParalogs sorts the chains, best first, and drops each that pairs a repeat
// with a worse copy than better chains offer. Such a chain could still find both
// its sides free, when the best copy has gone to another, and the differences
// between the copies would then pass for variants.
func (c *Comparer) dropParalogs(chains []chain) []chain {
	slices.SortStableFunc(chains, func(a, b chain) int { return cmp.Compare(b.score, a.score) })
	c.resetClaims()
	onTarget := func(a anchor) span { return span{int(a.target), int(a.targetEnd())} }
	onQuery := func(a anchor) span { return span{int(a.query), int(a.queryEnd())} }
	kept := chains[:0]
	for _, ch := range chains {
		if matchedBetter(ch.anchors, onTarget, c.targetClaims) || matchedBetter(ch.anchors, onQuery, c.strands[ch.strand].claims) {
			continue
		}
		for _, a := range ch.anchors {
			c.targetClaims.claim(onTarget(a))
			c.claimQuery(ch.strand, onQuery(a))
		}
		kept = append(kept, ch)
	}
	return kept
}

// matchedBetter reports whether, on one side, other anchors have matched nearly
// all the letters of these, and run straight through most of the breaks between
// them.
func matchedBetter(anchors []anchor, side func(anchor) span, matched claims) bool {
	var letters, matchedLetters, mended int
	for i, a := range anchors {
		s := side(a)
		letters += s.end - s.start
		matchedLetters += matched.countIn(s)
		if i > 0 {
			// The letter on either side lets an empty break count too.
			start := max(side(anchors[i-1]).end, s.start-seedLength) - 1
			if n := s.start + 1 - start; matched.claimedAfter(start, n) == n {
				mended++
			}
		}
	}
	return 2*mended >= len(anchors) && 10*matchedLetters >= 9*letters
}
