// Package seqtest draws the random sequences of all tests, some made to mislead an aligner.
package seqtest

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/bandalign/bandalign/encode"
)

// Source is seeded, and draws the letters of its Alphabet.
type Source struct {
	*rand.Rand
	Alphabet string
}

// New returns a Source of DNA.
func New(seed uint64) Source { return Source{rand.New(rand.NewPCG(seed, 7)), "ACGT"} }

// Pick returns one of the choices.
func Pick[T any](s interface{ IntN(n int) int }, choices ...T) T {
	return choices[s.IntN(len(choices))]
}

// OtherStrand returns the reverse complement.
func OtherStrand(letters []byte) []byte { return encode.AppendReverseComplement(nil, letters) }

// Codes returns n codes below symbols.
func (s Source) Codes(n, symbols int) []byte {
	codes := make([]byte, n)
	for i := range codes {
		codes[i] = byte(s.IntN(symbols))
	}
	return codes
}

// Letters returns n letters.
func (s Source) Letters(n int) []byte {
	letters := s.Codes(n, len(s.Alphabet))
	for i, code := range letters {
		letters[i] = s.Alphabet[code]
	}
	return letters
}

// Other returns a letter that differs from one.
func (s Source) Other(letter byte) byte {
	return s.Alphabet[(strings.IndexByte(s.Alphabet, letter)+1+s.IntN(len(s.Alphabet)-1))%len(s.Alphabet)]
}

// Substituted changes each letter of a copy with a chance, and counts the changes.
func (s Source) Substituted(letters []byte, chance float64) (changed []byte, n int) {
	changed = slices.Clone(letters)
	for i := range changed {
		if s.Float64() < chance {
			changed[i] = s.Other(changed[i])
			n++
		}
	}
	return changed, n
}

// Repetitive returns n letters with tandem repeats, duplications and runs of N.
func (s Source) Repetitive(n int) []byte {
	var sequence []byte
	for len(sequence) < n {
		length := 1 + s.IntN(n/3+1)
		switch s.IntN(8) {
		case 0, 1:
			unit := s.Letters(1 + s.IntN(Pick(s, 3, 12, 80)))
			sequence = append(sequence, s.Noisy(bytes.Repeat(unit, length/len(unit)+1), Pick(s, 0, 0.02))...)
		case 2, 3:
			from := s.IntN(len(sequence) + 1)
			sequence = append(sequence, s.Noisy(sequence[from:min(from+length, len(sequence))], Pick(s, 0, 0.03))...)
		case 4:
			sequence = append(sequence, bytes.Repeat([]byte{Pick(s, 'N', s.Alphabet[0], s.Alphabet[0])}, length/4)...)
		default:
			sequence = append(sequence, s.Letters(length)...)
		}
	}
	return sequence[:n]
}

// Noisy returns a copy with substitutions, insertions and deletions at a rate.
func (s Source) Noisy(sequence []byte, rate float64) []byte {
	var out []byte
	for _, letter := range sequence {
		switch roll := s.Float64() / rate; {
		case roll < 0.5:
			out = append(out, s.Letters(1)...)
		case roll < 0.75:
			out = append(append(out, letter), s.Letters(1+s.IntN(2))...)
		case roll < 1:
		default:
			out = append(out, letter)
		}
	}
	return out
}

// Masked returns a copy with a few runs of unknown letters, or none.
func (s Source) Masked(sequence []byte) []byte {
	sequence = slices.Clone(sequence)
	for range s.IntN(4) {
		rest := sequence[s.IntN(len(sequence)+1):]
		copy(rest, bytes.Repeat([]byte{Pick(s, byte('N'), 'N', 'R')}, 1+s.IntN(2)*s.IntN(len(sequence)/5+1)))
	}
	return sequence
}

// Rearranged returns a copy with a long insertion, deletion, duplication or
// inversion, or an insertion that a later deletion cancels.
func (s Source) Rearranged(sequence []byte) []byte {
	from := s.IntN(len(sequence) + 1)
	to := from + s.IntN(min(len(sequence)-from, len(sequence)/Pick(s, 2, 4, 16))+1)
	before, middle, after := sequence[:from], sequence[from:to], sequence[to:]
	switch s.IntN(5) {
	case 0:
		return slices.Concat(before, s.Letters(len(middle)), middle, after)
	case 1:
		return slices.Concat(before, after)
	case 2:
		return slices.Concat(before, middle, middle, after)
	case 3:
		return slices.Concat(before, OtherStrand(middle), after)
	default:
		n := s.IntN(min(len(after), len(middle)) + 1)
		return slices.Concat(before, s.Letters(n), middle, after[n:])
	}
}
