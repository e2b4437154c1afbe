package aligner

import (
	"bytes"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestEqualPlacesAreSeen(t *testing.T) {
	unit := newSource(2).Letters(200)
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
				first, second := slices.Concat(s.Letters(100), c.first), slices.Concat(s.Letters(apart), c.second, s.Letters(100))
				r, err := a.Align(t.Context(), slices.Concat(first, second), c.read)
				hits, _ := a.AlignRanked(t.Context(), nil, NewTargetSet([][]byte{first, second}), 1, c.read)
				if err != nil || r.Equalled != c.want || r.ByChance || hits[0].Equalled != c.want || hits[0].ByChance {
					t.Errorf("%s, mode %d, %d apart: %+v and %+v: %v", name, options.Mode, apart, r, hits, err)
				}
			}
		}
	}
}

// hasRival reports whether the textbook finds another place as good as a hit: in another target, on
// the other strand, or on one side of its middle.
func (o oracle) hasRival(targets [][]byte, read []byte, hit Hit) bool {
	for i, target := range targets {
		if o.alphabet = max(hit.Alphabet, encode.Detect(target)); i != hit.Target {
			if score, _ := o.best(target, read); score >= hit.Score {
				return true
			}
		}
	}
	target, own, other := targets[hit.Target], read, encode.AppendReverseComplement(nil, read)
	if o.alphabet = hit.Alphabet; hit.Reverse {
		own, other = other, own
	}
	middle := (hit.TargetStart + hit.TargetEnd) / 2
	return o.Strand == Both && o.alphabet == encode.DNA && o.optimum(target, other) >= hit.Score || o.Mode != Global && o.Mode != Prefix &&
		max(o.optimumBetween(target, own, 0, middle), o.optimumBetween(target, own, middle, len(target))) >= hit.Score
}

func TestNoTieHidesBehindAClaimOfNone(t *testing.T) {
	var alone, presumed, equalled int
	for seed := range seeds(700) {
		s := newSource(seed)
		c := rankingTrial(s, seqtest.Pick(s, Global, Infix, Infix, Infix, Overlap, Local, Local))
		contigs, reads := s.genome(c.options.Mode)
		if contigs = slices.DeleteFunc(contigs, func(contig []byte) bool { return encode.Detect(contig) != encode.DNA }); s.IntN(2) == 0 {
			contigs = [][]byte{slices.Concat(contigs...)}
		}
		// Halves that are swapped tie in different rows.
		read := s.Noisy(reads[0], seqtest.Pick(s, 0, 0.15))
		if half := len(read) / 2; len(contigs) > 0 && s.IntN(4) == 0 {
			contigs[0] = slices.Concat(read[len(read)-half:], s.Letters(s.IntN(200)), read[:half], contigs[0][:len(contigs[0])*s.IntN(2)])
		}
		c.options.JudgePlacement, c.options.Effort = true, seqtest.Pick(s, Exact, Budgeted, Budgeted, Fast)
		thresholds := pairwise.Tuning{
			Budget: 1 << (10 + s.IntN(28)), WholeWork: seqtest.Pick(s, 0, 1000), DirectWork: seqtest.Pick(s, 0, 8000),
			Radius: s.IntN(4), PieceRows: 100, GenomeLetters: s.IntN(2) << 16,
		}
		c.tune = func(solver *pairwise.Solver) { solver.Tuning = thresholds }
		hits, err := c.aligner(t, seqtest.Pick(s, kernel.Supported()...)).AlignRanked(t.Context(), nil, NewTargetSet(contigs), seqtest.Pick(s, 0, 1, 1, 2), read)
		if err != nil {
			t.Fatal(err)
		}
		if len(hits) == 0 || hits[0].TargetEnd-hits[0].TargetStart < 2 {
			continue
		}
		hit := hits[0]
		own := contigs[hit.Target][hit.TargetStart:hit.TargetEnd]
		recurs := bytes.Index(contigs[hit.Target], own) != bytes.LastIndex(contigs[hit.Target], own)
		switch rival := (oracle{Options: c.options}).hasRival(contigs, read, hit); {
		case rival && !hit.Equalled && !hit.Presumed, c.options.Effort == Exact && (hit.Presumed || hit.Equalled && !rival && !recurs):
			t.Fatalf("-seed %d: %+v: %+v, but a rival: %v", seed, c.options, hit, rival)
		case hit.Equalled:
			equalled++
		case hit.Presumed:
			presumed++
		default:
			alone++
		}
	}
	if min(alone, presumed, equalled) == 0 {
		t.Errorf("%d alone, %d presumed so and %d equalled", alone, presumed, equalled)
	}
}

func TestNoisyReadsOfAnExactDuplicateAreEqualled(t *testing.T) {
	s := newSource(5)
	twin, single := s.Letters(3000), s.Letters(3000)
	for _, flank := range []int{3000, 300_000} {
		target := NewTarget(slices.Concat(s.Letters(flank), twin, s.Letters(2001), twin, single, s.Letters(flank)))
		for _, options := range []Options{{Mode: Infix}, {Mode: Infix, Effort: Fast}, {Mode: Local}} {
			options.Scoring, options.JudgePlacement = presets["map-ont"], true
			a, _ := New(options)
			for _, n := range []int{150, 150, 150, 150, 150, 150, 400, 400, 2500} {
				from := s.IntN(len(twin) - n)
				if r, err := a.AlignTo(t.Context(), target, s.Noisy(twin[from:][:n], 0.15)); err != nil || !r.Equalled {
					t.Errorf("%d letters, flanks of %d, %+v: %+v: %v", n, flank, options, r, err)
				}
			}
			if r, err := a.AlignTo(t.Context(), target, s.Noisy(single, 0.15)); err != nil || r.Equalled {
				t.Errorf("a read with one place, flanks of %d, %+v: %+v: %v", flank, options, r, err)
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
		s.Alphabet, c.options.JudgePlacement = c.letters, true
		a, _ := New(c.options)
		target := NewTarget(s.Letters(c.target))
		for range trials {
			related := s.Noisy(target.shared.Sequences[0][s.IntN(c.target-c.query+1):][:c.query], c.rate)
			for junk, query := range map[bool][]byte{false: related, true: s.Letters(c.query)} {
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
