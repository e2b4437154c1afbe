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
		if !matchedBetter(ch.anchors, onTarget, c.target.claims) && !matchedBetter(ch.anchors, onQuery, c.strands[ch.strand].claims) {
			kept = append(kept, ch)
		}
		// A dropped chain counts too: it may still be the best for its other side.
		for _, a := range ch.anchors {
			c.target.claims.claim(onTarget(a))
			c.claimQuery(ch.strand, onQuery(a))
		}
	}
	return kept
}

// matchedBetter reports whether, on one side, other anchors have matched nearly
// all the letters of these, and go on through at least half of their ends.
func matchedBetter(anchors []anchor, side func(anchor) span, matched claims) bool {
	var letters, matchedLetters, passedEnds int
	for _, a := range anchors {
		s := side(a)
		letters += s.end - s.start
		matchedLetters += matched.countIn(s)
		for _, end := range [...]int{s.start, s.end} {
			if matched.countIn(span{max(end-passing, 0), min(end+passing, 64*len(matched))}) == 2*passing {
				passedEnds++
			}
		}
	}
	return passedEnds >= len(anchors) && 10*matchedLetters >= 9*letters
}

// passing is how far a match must go on, so that it is not by chance.
const passing = 8
