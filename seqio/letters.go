package seqio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

// appendSequenceLine appends a line to the sequence that starts at text[first].
func (r *Reader) appendSequenceLine(text []byte, first int) ([]byte, error) {
	text, err := r.lines.appendNext(text, first, r.maxLetters)
	switch {
	case err == nil, errors.Is(err, io.EOF):
		return text, err
	case errors.Is(err, errTooLong):
		err = fmt.Errorf("the sequence that starts at line %d is longer than the limit of %d letters", r.recordLine, r.maxLetters)
	}
	return text, r.errorAt(r.lines.number, err)
}

func isResidue(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' || b == '*' }
func isDigit(b byte) bool   { return '0' <= b && b <= '9' }
func isGap(b byte) bool     { return b == '-' || b == '.' }
func isSpace(b byte) bool   { return b == ' ' || '\t' <= b && b <= '\r' }

func isSpaceOrDigit(b byte) bool { return isSpace(b) || isDigit(b) }

// findings notes what a record's lines hold besides letters. What that means
// depends on the whole record: digits are positions among nucleotides, but
// letters in a bit string.
type findings struct {
	irregular bool
	gapLine   int
	// stray is the first byte that is no residue, gap or part of a number that
	// stands alone, and symbol the first of those that is no digit either.
	stray, symbol sighting
}

type sighting struct {
	value byte
	line  int // 0 when there was none
}

func (s *sighting) note(value byte, line int) {
	if s.line == 0 {
		*s = sighting{value, line}
	}
}

// inspect notes what is in the line at text[start:], and rewrites it as words
// with a space on either side of each.
func (f *findings) inspect(text []byte, start, line int, alphabet encode.Alphabet) []byte {
	f.irregular = true
	if alphabet == encode.Bytes {
		return text
	}
	text = append(slices.Insert(text, start, ' '), ' ')
	words := text[start:]
	for i := 1; i < len(words); i++ {
		switch b := words[i]; {
		case isResidue(b):
		case isGap(b):
			if f.gapLine == 0 {
				f.gapLine = line
			}
		case isDigit(b):
			first := i
			for isDigit(words[i+1]) {
				i++
			}
			if words[first-1] != ' ' || blankSize(words[i+1:]) == 0 {
				f.stray.note(b, line)
			}
		default:
			size := blankSize(words[i:])
			if size == 0 {
				f.stray.note(b, line)
				f.symbol.note(b, line)
			}
			copy(words[i:i+size], "    ")
		}
	}
	return text
}

// blankSize returns the size of the blank that text starts with, or 0.
func blankSize(text []byte) int {
	if c, size := utf8.DecodeRune(text); isBlank(c) {
		return size
	}
	return 0
}

// clean reduces inspected lines to their letters and gaps, in place, and reports
// whether those are nucleotides or protein.
func (r *Reader) clean(words []byte, found *findings) (letters []byte, residues bool, err error) {
	alphabet := r.options.Alphabet
	switch symbol := found.symbol; {
	case alphabet == encode.Bytes:
	case found.stray.line == 0:
		if alphabet != encode.Auto || slices.ContainsFunc(words, isResidue) || !slices.ContainsFunc(words, isDigit) {
			return slices.DeleteFunc(words, isSpaceOrDigit), true, nil
		}
	case symbol.value == '>', symbol.value == '@':
		return nil, false, r.strayError(symbol, "a header must start its line, and a file holds one format")
	case symbol.line != 0 && symbol.value < ' ':
		return nil, false, r.strayError(symbol, "the file may be damaged")
	case alphabet != encode.Auto || r.holdsBases || isMeantAsSequence(words):
		return nil, false, r.strayError(found.stray, "it is no nucleotide or amino acid")
	}
	return slices.DeleteFunc(words, isSpace), false, nil
}

// isMeantAsSequence judges inspected lines that hold stray signs. Text has neither so many
// bases, nor so long a word in one case.
func isMeantAsSequence(words []byte) bool {
	const longWord = 40
	var letters []byte
	for word := range bytes.FieldsSeq(words) {
		if len(word) >= longWord && (ascii.Upper.Holds(word) || ascii.Lower.Holds(word)) {
			return true
		}
		if !ascii.Digits.Holds(word) {
			letters = append(letters, word...)
		}
	}
	letters = slices.DeleteFunc(letters, isGap)
	bases, inARow := countBases(letters)
	return encode.Detect(letters) == encode.DNA || bases >= fewestBases && 2*bases > len(letters) || inARow >= fewestBases && 4*inARow > len(letters)
}

// fewestBases is the length from which letters are hardly bases by chance.
const fewestBases = 8

// countBases also returns the most that stand in a row.
func countBases(letters []byte) (bases, inARow int) {
	run := 0
	for _, letter := range letters {
		if run++; strings.IndexByte("acgtun", letter|0x20) < 0 {
			run = 0
		}
		bases, inARow = bases+min(run, 1), max(inARow, run)
	}
	return bases, inARow
}

// startsWithBases reports whether a record's first letters are nucleotides beyond doubt.
func startsWithBases(letters []byte) bool {
	letters = letters[:min(len(letters), 100)]
	bases, _ := countBases(letters)
	return bases >= fewestBases && encode.Detect(letters) == encode.DNA
}

func (r *Reader) strayError(stray sighting, cause string) error {
	return r.malformed(stray.line, "unexpected %s in a sequence: %s (the alphabet \"bytes\" takes any letter)", quoteByte(stray.value), cause)
}

func quoteByte(b byte) string {
	if b >= ' ' && b <= '~' {
		return fmt.Sprintf("%q", b)
	}
	return fmt.Sprintf("byte 0x%02x", b)
}

// dropGaps removes gaps, and their qualities if there are any, in place.
func (r *Reader) dropGaps(letters, quality []byte, found *findings) (keptLetters, keptQuality []byte) {
	if found.gapLine == 0 {
		return letters, quality
	}
	if !r.gapsTold && r.options.GapsDropped != nil {
		r.gapsTold = true
		r.options.GapsDropped(r.name, found.gapLine)
	}
	keptQuality = quality[:0]
	for i, q := range quality {
		if !isGap(letters[i]) {
			keptQuality = append(keptQuality, q)
		}
	}
	return slices.DeleteFunc(letters, isGap), keptQuality
}
