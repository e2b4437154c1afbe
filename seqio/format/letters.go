package format

import (
	"encoding/binary"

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

// plainPrefix returns the length of a start of letters that is all A, C, G and
// T once the bits of ignored are cleared. It is the longest but for up to seven.
func plainPrefix(letters []byte, ignored uint64) int {
	// Bits 1 and 2 tell the four letters apart, and so predict the other bits.
	plain := func(eight []byte) bool {
		word := binary.LittleEndian.Uint64(eight) &^ ignored
		isT := word >> 2 &^ (word >> 1) & eachByte
		return word == (eachByte*'A'|word&(eachByte*6))^isT*0x11
	}
	rest := letters
	for len(rest) >= 8 && plain(rest) {
		rest = rest[8:]
	}
	if len(rest) < 8 && len(letters) >= 8 && plain(letters[len(letters)-8:]) {
		return len(letters)
	}
	return len(letters) - len(rest)
}

// allPlain is true only of letters that are all A, C, G and T in either case.
func allPlain(letters []byte) bool { return plainPrefix(letters, lowerCase) == len(letters) }

// rewriteUnusual calls rewrite on each letter that may not be an upper-case A, C,
// G or T, and stores the result.
func rewriteUnusual(letters []byte, rewrite func(byte) byte) {
	for len(letters) > 0 {
		letters = letters[plainPrefix(letters, 0):]
		unusual := letters[:min(len(letters), 32)]
		for i, letter := range unusual {
			unusual[i] = rewrite(letter)
		}
		letters = letters[len(unusual):]
	}
}

// appendFolded appends letters, or their reverse complement, as the alphabet
// reads them: in upper case and with T for U.
func appendFolded(dst, letters []byte, alphabet encode.Alphabet, reverse bool) []byte {
	start := len(dst)
	if reverse {
		dst = encode.AppendReverseComplement(dst, letters)
	} else {
		dst = append(dst, letters...)
	}
	rewriteUnusual(dst[start:], alphabet.Fold)
	return dst
}

// parts holds the aligned letters of both records, folded and along the forward
// target.
type parts struct{ target, query []byte }

func (p *parts) load(a *Alignment) {
	p.target = appendFolded(p.target[:0], a.targetPart(), a.Alphabet, false)
	p.query = appendFolded(p.query[:0], a.queryPart(), a.Alphabet, a.Reverse)
}
