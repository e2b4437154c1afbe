package aligner

import (
	"bytes"
	"math/rand/v2"
	"slices"

	"github.com/bandalign/bandalign/encode"
)

// source draws pairs made to mislead an aligner.
type source struct {
	*rand.Rand
	letters string
}

func newSource(seed uint64) source { return source{rand.New(rand.NewPCG(seed, 7)), "ACGT"} }

func pick[T any](s source, choices ...T) T { return choices[s.IntN(len(choices))] }

func (s source) random(n int) []byte {
	sequence := make([]byte, n)
	for i := range sequence {
		sequence[i] = s.letters[s.IntN(len(s.letters))]
	}
	return sequence
}

// repetitive returns n letters with tandem repeats, duplications and runs of N.
func (s source) repetitive(n int) []byte {
	var sequence []byte
	for len(sequence) < n {
		length := 1 + s.IntN(n/3+1)
		switch s.IntN(8) {
		case 0, 1:
			unit := s.random(1 + s.IntN(pick(s, 3, 12, 80)))
			sequence = append(sequence, s.noisy(bytes.Repeat(unit, length/len(unit)+1), pick(s, 0, 0.02))...)
		case 2, 3:
			from := s.IntN(len(sequence) + 1)
			sequence = append(sequence, s.noisy(sequence[from:min(from+length, len(sequence))], pick(s, 0, 0.03))...)
		case 4:
			sequence = append(sequence, bytes.Repeat([]byte{pick(s, 'N', s.letters[0], s.letters[0])}, length/4)...)
		default:
			sequence = append(sequence, s.random(length)...)
		}
	}
	return sequence[:n]
}

func (s source) noisy(sequence []byte, rate float64) []byte {
	var out []byte
	for _, letter := range sequence {
		switch roll := s.Float64() / rate; {
		case roll < 0.5:
			out = append(out, s.random(1)...)
		case roll < 0.75:
			out = append(append(out, letter), s.random(1+s.IntN(2))...)
		case roll < 1:
		default:
			out = append(out, letter)
		}
	}
	return out
}

// masked returns a copy with a few runs of unknown letters, or none.
func (s source) masked(sequence []byte) []byte {
	sequence = slices.Clone(sequence)
	for range s.IntN(4) {
		rest := sequence[s.IntN(len(sequence)+1):]
		copy(rest, bytes.Repeat([]byte{pick(s, byte('N'), 'N', 'R')}, 1+s.IntN(2)*s.IntN(len(sequence)/5+1)))
	}
	return sequence
}

// rearranged returns a copy with a long insertion, deletion, duplication or
// inversion, or an insertion that a later deletion cancels.
func (s source) rearranged(sequence []byte) []byte {
	from := s.IntN(len(sequence) + 1)
	to := from + s.IntN(min(len(sequence)-from, len(sequence)/pick(s, 2, 4, 16))+1)
	before, middle, after := sequence[:from], sequence[from:to], sequence[to:]
	switch s.IntN(5) {
	case 0:
		return slices.Concat(before, s.random(len(middle)), middle, after)
	case 1:
		return slices.Concat(before, after)
	case 2:
		return slices.Concat(before, middle, middle, after)
	case 3:
		return slices.Concat(before, encode.AppendReverseComplement(nil, middle), after)
	default:
		n := s.IntN(min(len(after), len(middle)) + 1)
		return slices.Concat(before, s.random(n), middle, after[n:])
	}
}

// pair returns a target of up to about n letters and a query that suits the mode.
func (s source) pair(n int, mode Mode) (target, query []byte) {
	n = n/2 + s.IntN(n/2+1)
	target = pick(s, s.random, s.repetitive)(n)
	query = target
	if mode != Global && s.IntN(4) > 0 {
		from := s.IntN(n+1) * s.IntN(2)
		query = target[from : from+s.IntN((n-from)/pick(s, 1, 1, 4)+1)]
		if mode >= Overlap {
			query = slices.Concat(s.random(s.IntN(n/4+1)*s.IntN(2)), query, s.random(s.IntN(n/4+1)*s.IntN(2)))
		}
	}
	for range pick(s, 0, 0, 1, 1, 3) {
		query = s.rearranged(query)
	}
	if s.IntN(20) == 0 {
		return target, s.random(s.IntN(n + 1))
	}
	return target, s.noisy(query, pick(s, 0.002, 0.01, 0.03, 0.06, 0.15, 0.3))
}

var blosum62, _ = NamedMatrix("BLOSUM62")

// scoring returns edit distance for unit, and otherwise one of every other kind.
func (s source) scoring(unit bool, mode Mode) Scoring {
	if unit {
		return editDistance
	}
	scoring := pick(s,
		Scoring{Mismatch: 4, GapOpen: 6, GapExtend: 2},
		Scoring{Mismatch: 4, GapOpen: 6, GapExtend: 2, LongGapOpen: 26, LongGapExtend: 1},
		Scoring{Mismatch: 3, GapExtend: 2},
		presets["map-ont"], presets["asm5"],
		Scoring{Matrix: blosum62, GapOpen: 11, GapExtend: 1},
		Scoring{Match: 9e5, Mismatch: 1e6, GapOpen: 1e6, GapExtend: 7e5},
		Scoring{
			Match: s.IntN(3), Mismatch: 1 + s.IntN(9), GapOpen: s.IntN(9), GapExtend: 1 + s.IntN(4),
			LongGapOpen: s.IntN(20), LongGapExtend: 1 + s.IntN(4),
		},
		Scoring{Match: 1 + s.IntN(3), Mismatch: s.IntN(3), GapOpen: s.IntN(3), GapExtend: 1 + s.IntN(2)},
	)
	if mode >= Overlap && scoring.bonus() == 0 {
		scoring.Match = 2
	}
	return scoring
}
