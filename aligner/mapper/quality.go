package mapper

import (
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/longread"
	"github.com/bandalign/bandalign/aligner/internal/shortread"
)

const (
	// A margin of fullMargin mismatches earns maxQuality, and a smaller one its share.
	maxQuality, fullMargin = 60, 3
	// A margin that is seen but not proved earns presumedQuality at most: perSeed for each seed that rules out copies of the place.
	presumedQuality, perSeed = 30, 10
)

func earned(margin, mismatch int) int {
	return (maxQuality*margin + fullMargin*mismatch - 1) / (fullMargin * mismatch)
}

// qualityOf returns a short read's, given the cost of a mismatch.
func qualityOf(m shortread.Margin, mismatch int) int {
	seen := earned(m.Seen, mismatch)
	if m.Seen < fullMargin*mismatch && m.Rivals > 1 {
		// Twice the rivals are twice as likely to hold the true place.
		seen = max(seen-3*(bits.Len(uint(m.Rivals))-1), min(seen, 1))
	}
	return max(min(seen, max(earned(m.Proved, mismatch), min(perSeed*m.Support, presumedQuality))), 0)
}

// qualityOfPart returns that of a long read's part. Without a proof it goes by how many more letters its own chain has seeded than any other.
func qualityOfPart(p *longread.Part, mismatch int) int {
	// So large a lead, or a quarter of a long chain's letters, is hardly chance.
	const sureLead = 60
	quality := earned(p.Margin, mismatch)
	if p.Proved {
		return quality
	}
	return min(quality, max(presumedQuality*(p.Seeded-p.Rival)/max(sureLead, p.Seeded/4), 0), presumedQuality)
}
