package match

import (
	"context"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/format"
)

// shortest is the length below which chance decides too much.
const shortest = 40

// LooksUnrelated reports whether a global alignment of nucleotides, with its
// CIGAR, is hardly better than random sequences of its lengths would give.
func LooksUnrelated(a *format.Alignment) bool {
	target, query := len(a.Target.Letters), len(a.Query.Letters)
	if !a.Aligned || a.Secondary || a.Alphabet != encode.DNA || min(target, query) < shortest || !costsLikeChance(a.Edits, target, query) {
		return false
	}
	// A part found whole between two long gaps costs as much, but is a real match.
	return a.Cigar.Stats().GapCompressedIdentity() < 0.8
}

// LooksMispaired reports whether a query has little to do with its target, judging
// by the score and the edits alone.
func LooksMispaired(a *format.Alignment, options *aligner.Options) bool {
	target, query := len(a.Target.Letters), len(a.Query.Letters)
	switch {
	case !a.Aligned || a.Alphabet != encode.DNA || min(target, query) < shortest:
		return false
	case options.Mode == aligner.Global:
		return costsLikeChance(a.Edits, target, query)
	case options.Mode == aligner.Overlap || options.Mode == aligner.Local:
		// Unrelated sequences share a stretch of some twenty letters at most.
		return a.Score < shortest*3/5*options.Scoring.Match
	}
	return 3*a.Edits > query
}

// costsLikeChance compares edits with the distance of random DNA, which is the
// difference in length until the shorter is about 0.38 of the longer, and beyond
// that grows to 0.52 of the length when they are equal.
func costsLikeChance(edits, target, query int) bool {
	if 4*edits < min(target, query) { // Nearly all pairs are so, and are spared a division.
		return false
	}
	short, long := float64(min(target, query)), float64(max(target, query))
	beyondDifference := short * max(0.84*(short/long-0.38), 0)
	return float64(edits) >= long-short+0.8*beyondDifference
}

// Advice says what to try for a pair that looks unrelated when aligned globally
// on the given strands. It may align the other strand, in near-linear time.
func Advice(ctx context.Context, target, query []byte, strand aligner.Strand) string {
	const genome = 100_000
	switch {
	case 2*len(query) <= len(target):
		return "to place a short query within a longer target, use --mode infix"
	case 2*len(target) <= len(query):
		return "the target comes first: swap the files, and use --mode infix to place the short one within the long one"
	case strand != aligner.Both && otherStrandFits(ctx, target, query, strand):
		if len(query) >= genome {
			return "the query's other strand fits better: use --strand both, or bandalign compare if it is also rotated or rearranged"
		}
		return "the query's other strand fits: use --strand both"
	case len(query) >= genome:
		return "for genomes that may be rotated, inverted or rearranged, use bandalign compare"
	}
	return "they may be unrelated; --mode infix or local finds a shared part, and bandalign compare rearranged ones"
}

func otherStrandFits(ctx context.Context, target, query []byte, tried aligner.Strand) bool {
	options := aligner.Options{Effort: aligner.Fast, Strand: aligner.Reverse, Alphabet: encode.DNA}
	if tried == aligner.Reverse {
		options.Strand = aligner.Forward
	}
	result, err := aligner.Distance(ctx, target, query, options)
	return err == nil && !costsLikeChance(result.Edits, len(target), len(query))
}
