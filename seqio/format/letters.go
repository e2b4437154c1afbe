package format

import (
	"slices"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

// bamBases lists the letters of SEQ in the order of their codes in BAM.
const bamBases = "=ACMGRSVTWYHKDBN"

// baseCodes holds each byte's code in BAM: that of N unless it is a nucleotide.
var baseCodes = func() (codes [256]byte) {
	var ofFolded [256]byte
	for code := 1; code < len(bamBases); code++ {
		ofFolded[bamBases[code]] = byte(code)
	}
	for i := range codes {
		if codes[i] = ofFolded[encode.DNA.Fold(byte(i))]; codes[i] == 0 {
			codes[i] = unknownBase
		}
	}
	return codes
}()

const unknownBase = 15

// rewriteUnusual passes letters through a table that leaves A, C, G and T alone.
func rewriteUnusual(letters []byte, rewrite *[256]byte) {
	for piece := range slices.Chunk(letters, 512) {
		if !ascii.UpperBases(piece) {
			for i, letter := range piece {
				piece[i] = rewrite[letter]
			}
		}
	}
}

// folds holds encode.Alphabet.Fold as tables, and baseLetters each byte's letter
// in SEQ.
var folds, baseLetters = func() (folds [encode.Protein + 1][256]byte, bases [256]byte) {
	for i := range bases {
		folds[encode.DNA][i], folds[encode.Protein][i] = encode.DNA.Fold(byte(i)), encode.Protein.Fold(byte(i))
		bases[i] = bamBases[baseCodes[i]]
	}
	return folds, bases
}()

// appendFolded appends letters, or their reverse complement, as the alphabet
// reads them: in upper case and with T for U.
func appendFolded(dst, letters []byte, alphabet encode.Alphabet, reverse bool) []byte {
	start := len(dst)
	if reverse {
		dst = encode.AppendReverseComplement(dst, letters)
	} else {
		dst = append(dst, letters...)
	}
	if alphabet == encode.DNA || alphabet == encode.Protein {
		rewriteUnusual(dst[start:], &folds[alphabet])
	}
	return dst
}

// parts holds the aligned letters of both records, folded and along the forward
// target.
type parts struct{ target, query []byte }

func (p *parts) load(a *Alignment) {
	p.target = appendFolded(p.target[:0], a.targetPart(), a.Alphabet, false)
	p.query = appendFolded(p.query[:0], a.queryPart(), a.Alphabet, a.Reverse)
}
