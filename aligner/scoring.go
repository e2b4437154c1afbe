package aligner

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Scoring prices an alignment as minimap2 does. Match is a bonus and the rest
// are penalties; none is negative or above a million. A gap of L letters costs
// GapOpen + L·GapExtend or, with a second piece, the lesser of that and
// LongGapOpen + L·LongGapExtend.
type Scoring struct {
	Match, Mismatch    int
	GapOpen, GapExtend int
	// LongGapOpen and LongGapExtend are both zero when there is one piece.
	LongGapOpen, LongGapExtend int
	// Matrix, unless nil, scores each pair of letters in place of Match and
	// Mismatch, which must then be zero.
	Matrix *Matrix
}

// maxPenalty keeps every cost of two sequences of MaxLength far inside 64 bits.
const maxPenalty = 1_000_000

var editDistance = Scoring{Mismatch: 1, GapExtend: 1}

var presets = map[string]Scoring{
	"map-ont":  {Match: 2, Mismatch: 4, GapOpen: 4, GapExtend: 2, LongGapOpen: 24, LongGapExtend: 1},
	"map-hifi": {Match: 1, Mismatch: 4, GapOpen: 6, GapExtend: 2, LongGapOpen: 26, LongGapExtend: 1},
	"asm5":     {Match: 1, Mismatch: 19, GapOpen: 39, GapExtend: 3, LongGapOpen: 81, LongGapExtend: 1},
	"asm10":    {Match: 1, Mismatch: 9, GapOpen: 16, GapExtend: 2, LongGapOpen: 41, LongGapExtend: 1},
	"asm20":    {Match: 1, Mismatch: 4, GapOpen: 6, GapExtend: 2, LongGapOpen: 26, LongGapExtend: 1},
}

// Preset returns minimap2's scoring of a name: map-ont, map-hifi, asm5, asm10
// or asm20.
func Preset(name string) (Scoring, error) {
	scoring, ok := presets[name]
	if !ok {
		names := slices.Sorted(maps.Keys(presets))
		return Scoring{}, fmt.Errorf("unknown preset %q: choose from %s", name, strings.Join(names, ", "))
	}
	return scoring, nil
}

// bonus returns the most that a pair of letters can score, and at least 0.
func (s *Scoring) bonus() int {
	if s.Matrix != nil {
		return max(s.Matrix.highest(), 0)
	}
	return s.Match
}

func (s *Scoring) validate() error {
	for _, field := range []struct {
		name  string
		value int
	}{
		{"match bonus", s.Match},
		{"mismatch penalty", s.Mismatch},
		{"gap open penalty", s.GapOpen},
		{"gap extension penalty", s.GapExtend},
		{"second gap open penalty", s.LongGapOpen},
		{"second gap extension penalty", s.LongGapExtend},
	} {
		if field.value < 0 || field.value > maxPenalty {
			return fmt.Errorf("the %s must be from 0 to %d, not %d", field.name, maxPenalty, field.value)
		}
	}
	switch {
	case s.GapExtend == 0:
		return errors.New("the gap extension penalty must be at least 1")
	case s.LongGapOpen != 0 && s.LongGapExtend == 0:
		return errors.New("the second gap extension penalty must be at least 1")
	case s.Matrix != nil && (s.Match != 0 || s.Mismatch != 0):
		return errors.New("a matrix replaces the match bonus and the mismatch penalty: give one or the other")
	case s.Matrix == nil && s.Match+s.Mismatch == 0:
		return errors.New("the mismatch penalty must be at least 1 when there is no match bonus")
	}
	return nil
}
