package aligner

import (
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// Result is the outcome of aligning one pair.
type Result struct {
	// Aligned is false when no alignment within Options.MaxCost was found. Only
	// Optimal and Alphabet are then set.
	Aligned bool
	// Optimal is true when it is proved that no alignment scores higher or,
	// when Aligned is false, that none is within Options.MaxCost.
	Optimal bool
	// Reverse is true when the query's reverse complement was aligned.
	Reverse bool
	// Alphabet is the one that the pair was read in; never encode.Auto.
	Alphabet encode.Alphabet

	// Score is the match bonuses less the penalties: with no bonus, minus the cost.
	Score int
	// Edits counts mismatched, inserted and deleted letters.
	Edits int

	// The aligned parts, 0-based and half-open. Those of the query count along
	// the query as given, also when Reverse is true. Distance leaves them zero.
	TargetStart, TargetEnd int
	QueryStart, QueryEnd   int

	// Cigar aligns those parts with =, X, I and D, gaps leftmost, and belongs to
	// the caller unless Options.BorrowCigar is set. It is empty when both parts are,
	// as in a Local alignment of sequences with nothing in common. Distance leaves it nil.
	Cigar cigar.Cigar

	// Only Options.JudgePlacement sets the rest.

	// Equalled is true when the other strand, another place or, in a ranking, another target
	// scores as high, or comes close and was not ruled out. ByChance is true when the
	// alignment is no better than unrelated sequences give.
	Equalled, ByChance bool
	// Presumed is true when no other place was seen to come close, but the effort did not
	// allow ruling them all out. Without it or Equalled, it is proved that none scores as high.
	Presumed bool
}
