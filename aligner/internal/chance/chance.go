// Package chance tells alignments that unrelated sequences could give from those of relatives.
package chance

import (
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// evidence prices columns in sixteenths of a bit: the logarithm of how much likelier each is
// between related sequences than between unrelated ones.
type evidence struct{ match, mismatch, gapOpen, gapExtend int }

// evidenceFor returns the prices for close, for noisy and for distant relatives, where
// unrelated letters are equal by a chance.
func evidenceFor(chance float64) (models [3]evidence) {
	for i, share := range [...]struct{ match, mismatch, gap float64 }{{0.97, 0.02, 0.005}, {0.8, 0.08, 0.06}, {0.45, 0.51, 0.02}} {
		models[i] = evidence{sixteenths(share.match / chance), sixteenths(share.mismatch / (1 - chance)), sixteenths(share.gap), sixteenths(0.4)}
	}
	return models
}

// sixteenths returns 16·log₂ x, rounded down, by steps that every CPU rounds alike.
func sixteenths(x float64) (log int) {
	const step = 1.0442737824274138
	for ; x >= step; x /= step {
		log++
	}
	for ; x < 1; x *= step {
		log--
	}
	return log
}

var (
	evidenceOfBases    = evidenceFor(0.25)
	evidenceOfResidues = evidenceFor(0.06)
)

// Explains reports whether unrelated sequences with so many pairs of positions could well give an
// alignment of a query: they reach b bits in some stretch about once in 2^b pairs.
func Explains(ops cigar.Cigar, alphabet encode.Alphabet, query []byte, pairs int) bool {
	// The margin leaves about one unrelated read in a hundred.
	const marginBits = 5
	needed := 16 * (bits.Len(uint(pairs)) + marginBits)
	var models *[3]evidence
	switch alphabet {
	case encode.DNA:
		models = &evidenceOfBases
	case encode.Protein:
		models = &evidenceOfResidues
	default:
		models = new(evidenceFor(kmer.Chance(query)))
	}
	for i := range models {
		if models[i].reaches(ops, needed) {
			return false
		}
	}
	return true
}

// reaches reports whether some stretch of an alignment has the evidence needed.
func (e *evidence) reaches(ops cigar.Cigar, needed int) bool {
	sum := 0
	for _, op := range ops {
		switch op.Kind() {
		case cigar.Equal:
			sum += op.Len() * e.match
		case cigar.Mismatch:
			sum += op.Len() * e.mismatch
		default:
			sum += e.gapOpen + (op.Len()-1)*e.gapExtend
		}
		if sum = max(sum, 0); sum >= needed {
			return true
		}
	}
	return false
}
