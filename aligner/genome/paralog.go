package genome

// dropParalogs takes from each chain, in their order, what pairs a repeat with a
// worse copy than better chains offer. Such a chain could still find both its sides
// free, when the best copy has gone to another, and the differences between the
// copies would then pass for variants.
func (c *Comparer) dropParalogs(chains []chain) []chain {
	c.resetClaims()
	kept := chains[:0]
	for _, ch := range chains {
		query := &c.query[ch.strand]
		if !matchedBetter(ch.anchors, anchor.onTarget, &c.target) && !matchedBetter(ch.anchors, anchor.onQuery, query) {
			kept = append(kept, ch)
		} else if own := c.freeParts(ch); own.score >= minChainScore {
			// An inversion between long inverted repeats is the small part of such a chain.
			kept = append(kept, own)
		}
		// A dropped chain counts too: it may still be the best for its other side.
		for _, a := range ch.anchors {
			c.claim(ch.strand, a.point, a.end())
		}
	}
	return kept
}

// matchedBetter reports whether, on one side, other anchors have matched nearly
// all the letters of these, and go on through at least half of their ends.
func matchedBetter(anchors []anchor, on func(anchor) span, matched *side) bool {
	var letters, matchedLetters, passedEnds int
	for _, a := range anchors {
		s := on(a)
		letters += s.len()
		matchedLetters += matched.claimedIn(s)
		for _, end := range [...]int{s.start, s.end} {
			if matched.claimedIn(span{end, end}.widened(passing).within(span{0, matched.positions})) == 2*passing {
				passedEnds++
			}
		}
	}
	return passedEnds >= len(anchors) && 10*matchedLetters >= 9*letters
}

// passing is how far a match must go on, so that it is not by chance.
const passing = 8
