package match

import (
	"bytes"
	"math"

	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/format"
)

// GapsUnknownLetters reports whether an alignment of nucleotides has a long gap that is mostly N.
func GapsUnknownLetters(a *format.Alignment) bool {
	const long = 10
	if a.Alphabet != encode.DNA || a.Edits < long || longestGap(a.Cigar) < long {
		return false
	}
	target, query := a.TargetStart, 0
	for _, op := range a.Cigar {
		n, kind := op.Len(), op.Kind()
		if n >= long && kind.IsGap() {
			var letters []byte
			switch {
			case kind == cigar.Deletion:
				letters = a.Target.Letters[target:][:n]
			case a.Reverse:
				letters = a.Query.Letters[a.QueryEnd-query-n:][:n]
			default:
				letters = a.Query.Letters[a.QueryStart+query:][:n]
			}
			if 2*(bytes.Count(letters, []byte("N"))+bytes.Count(letters, []byte("n"))) > n {
				return true
			}
		}
		if kind != cigar.Insertion {
			target += n
		}
		if kind != cigar.Deletion {
			query += n
		}
	}
	return false
}

// longestGap is quicker than a walk, as it takes no branch on the kinds, which come at random.
func longestGap(ops cigar.Cigar) int {
	masks, longest := [16]cigar.Op{cigar.Insertion: math.MaxUint32, cigar.Deletion: math.MaxUint32}, cigar.Op(0)
	for _, op := range ops {
		longest = max(longest, op&masks[op.Kind()])
	}
	return longest.Len()
}
