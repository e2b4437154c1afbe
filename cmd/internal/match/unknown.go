package match

import (
	"bytes"

	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/format"
)

// GapsUnknownLetters reports whether an alignment of nucleotides has a long gap that is mostly N.
func GapsUnknownLetters(a *format.Alignment) bool {
	const long = 10
	if a.Alphabet != encode.DNA || a.Edits < long {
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
