package mapper

import (
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/shortread"
)

const (
	// A margin of fullMargin mismatches earns maxQuality, and a smaller one its share.
	maxQuality, fullMargin = 60, 3
	// A margin that is seen but not proved earns presumedQuality at most: perSeed for each seed that rules out copies of the place.
	presumedQuality, perSeed = 30, 10
)

// qualityOf returns a short read's, given the cost of a mismatch.
func qualityOf(m shortread.Margin, mismatch int) int {
	earned := func(margin int) int { return (maxQuality*margin + fullMargin*mismatch - 1) / (fullMargin * mismatch) }
	seen := earned(m.Seen)
	if m.Seen < fullMargin*mismatch && m.Rivals > 1 {
		// Twice the rivals are twice as likely to hold the true place.
		seen = max(seen-3*(bits.Len(uint(m.Rivals))-1), min(seen, 1))
	}
	return max(min(seen, max(earned(m.Proved), min(perSeed*m.Support, presumedQuality))), 0)
}
