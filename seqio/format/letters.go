package format

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/bandalign/bandalign/encode"
)

const (
	eachByte  = 0x0101010101010101
	lowerCase = eachByte * ('a' - 'A')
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

// plain reports whether letters are all A, C, G and T once the bits of ignored
// are cleared. It tests eight at once, and is false of fewer than that.
func plain(letters []byte, ignored uint64) bool {
	if len(letters) < 8 {
		return len(letters) == 0
	}
	// On a long stretch, four vector passes are quicker still.
	count := func(letter byte) int { return bytes.Count(letters, []byte{letter}) }
	if len(letters) >= 256 && letters[0] <= 'Z' && count('A')+count('C')+count('G')+count('T') == len(letters) {
		return true
	}
	// Bits 1 and 2 tell the four letters apart, and so predict the other bits.
	surprise := func(eight []byte) uint64 {
		word := binary.LittleEndian.Uint64(eight)
		isT := word >> 2 &^ (word >> 1) & eachByte
		return word ^ isT*('T'^'E') ^ eachByte*'A'
	}
	wrong := surprise(letters[len(letters)-8:])
	for ; len(letters) > 16; letters = letters[16:] {
		wrong |= surprise(letters) | surprise(letters[8:])
	}
	if len(letters) > 8 {
		wrong |= surprise(letters)
	}
	return wrong&^(eachByte*6|ignored) == 0
}

// allPlain is true only of letters that are all A, C, G and T in either case.
func allPlain(letters []byte) bool { return plain(letters, lowerCase) }

// rewriteUnusual passes letters through a table that leaves A, C, G and T alone.
func rewriteUnusual(letters []byte, rewrite *[256]byte) {
	for piece := range slices.Chunk(letters, 512) {
		if !plain(piece, 0) {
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
