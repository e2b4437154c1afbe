package aligner

import (
	"bytes"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/encode"
)

func TestEqualPlacesAreSeen(t *testing.T) {
	unit := newSource(2).random(200)
	changed := func(at int) []byte {
		return slices.Concat(unit[:at], []byte{"CAAA"[bytes.IndexByte([]byte("ACGT"), unit[at])]}, unit[at+1:])
	}
	reversed, array := encode.AppendReverseComplement(nil, unit), bytes.Repeat(unit[:20], 12)
	for name, c := range map[string]struct {
		read, first, second []byte
		want                bool
	}{
		"one place":        {unit, unit, nil, false},
		"a worse place":    {unit, changed(50), unit, false},
		"a copy":           {unit, unit, unit, true},
		"other mismatches": {unit, changed(50), changed(150), true},
		"the other strand": {unit, changed(50), encode.AppendReverseComplement(nil, changed(90)), true},
		"a palindrome":     {slices.Concat(unit, reversed), slices.Concat(unit, reversed), nil, true},
		"a shifted repeat": {array[:200], array, nil, true},
		"a whole repeat":   {slices.Concat(unit[100:], array), slices.Concat(unit[100:], array), nil, false},
	} {
		for _, options := range []Options{{Mode: Infix}, {Mode: Infix, Scoring: presets["map-ont"]}, {Mode: Local}, {Mode: Overlap}} {
			options.Strand, options.JudgePlacement = Both, true
			a, _ := New(options)
			s := newSource(4)
			for _, apart := range []int{0, 300, 80_000} {
				if options.Mode == Overlap && apart > 300 {
					continue
				}
				first, second := slices.Concat(s.random(100), c.first), slices.Concat(s.random(apart), c.second, s.random(100))
				r, err := a.Align(t.Context(), slices.Concat(first, second), c.read)
				hits, _ := a.AlignRanked(t.Context(), nil, NewTargetSet([][]byte{first, second}), 1, c.read)
				if err != nil || r.Equalled != c.want || r.ByChance || hits[0].Equalled != c.want || hits[0].ByChance {
					t.Errorf("%s, mode %d, %d apart: %+v and %+v: %v", name, options.Mode, apart, r, hits, err)
				}
			}
		}
	}
}

func TestChanceIsToldFromLikeness(t *testing.T) {
	for name, c := range map[string]struct {
		options       Options
		letters       string
		target, query int
		rate          float64
	}{
		"noisy reads":  {Options{Mode: Infix, Strand: Both}, "ACGT", 20_000, 300, 0.2},
		"guides":       {Options{Mode: Infix, Strand: Both}, "ACGT", 100_000, 20, 1e-9},
		"local":        {Options{Mode: Local, Strand: Both}, "ACGT", 3000, 200, 0.15},
		"global pairs": {Options{}, "ACGT", 500, 500, 0.25},
		"proteins":     {Options{Mode: Local, Scoring: Scoring{Matrix: blosum62, GapOpen: 11, GapExtend: 1}}, "ACDEFGHIKLMNPQRSTVWY", 400, 200, 0.4},
		"bits":         {Options{Mode: Infix}, "01", 2000, 300, 0.03},
	} {
		const trials = 40
		s, wrong := newSource(3), map[bool]int{}
		s.letters, c.options.JudgePlacement = c.letters, true
		a, _ := New(c.options)
		target := NewTarget(s.random(c.target))
		for range trials {
			related := s.noisy(target.sequences[0][s.IntN(c.target-c.query+1):][:c.query], c.rate)
			for junk, query := range map[bool][]byte{false: related, true: s.random(c.query)} {
				if r, err := a.AlignTo(t.Context(), target, query); err != nil || r.ByChance != junk {
					wrong[junk]++
				}
			}
		}
		if wrong[false] > 0 || wrong[true] > 1 {
			t.Errorf("%s: of %d, %d related queries and %d unrelated ones are misjudged", name, trials, wrong[false], wrong[true])
		}
	}
}
