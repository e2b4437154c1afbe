package aligner

import (
	"slices"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

// source also draws pairs and scorings.
type source struct{ seqtest.Source }

func newSource(seed uint64) source { return source{seqtest.New(seed)} }

// pair returns a target of up to about n letters and a query that suits the mode.
func (s source) pair(n int, mode Mode) (target, query []byte) {
	n = n/2 + s.IntN(n/2+1)
	target = seqtest.Pick(s, s.Letters, s.Repetitive)(n)
	query = target
	if mode != Global && s.IntN(4) > 0 {
		from := s.IntN(n+1) * s.IntN(2)
		query = target[from : from+s.IntN((n-from)/seqtest.Pick(s, 1, 1, 4)+1)]
		if mode >= Overlap {
			query = slices.Concat(s.Letters(s.IntN(n/4+1)*s.IntN(2)), query, s.Letters(s.IntN(n/4+1)*s.IntN(2)))
		}
	}
	for range seqtest.Pick(s, 0, 0, 1, 1, 3) {
		query = s.Rearranged(query)
	}
	if s.IntN(20) == 0 {
		return target, s.Letters(s.IntN(n + 1))
	}
	return target, s.Noisy(query, seqtest.Pick(s, 0.002, 0.01, 0.03, 0.06, 0.15, 0.3))
}

var blosum62, _ = NamedMatrix("BLOSUM62")

// scoring returns edit distance for unit, and otherwise one of every other kind.
func (s source) scoring(unit bool, mode Mode) Scoring {
	if unit {
		return editDistance
	}
	scoring := seqtest.Pick(s,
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
