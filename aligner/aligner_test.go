package aligner

import (
	"bytes"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

var (
	affine   = Scoring{Mismatch: 4, GapOpen: 6, GapExtend: 2}
	twoPiece = Scoring{Mismatch: 4, GapOpen: 6, GapExtend: 2, LongGapOpen: 26, LongGapExtend: 1}
)

func TestKnownAlignments(t *testing.T) {
	for _, c := range []struct {
		target, query string
		options       Options
		cigar         string
		start, score  int
	}{
		{"", "", Options{}, "*", 0, 0},
		{"ACG", "", Options{}, "3D", 0, -3},
		{"", "ACG", Options{Scoring: affine}, "3I", 0, -12},
		{"A", "C", Options{}, "1X", 0, -1},
		{"acgu", "ACGT", Options{}, "4=", 0, 0},
		{"acgt", "ACGT", Options{Alphabet: encode.Bytes}, "4X", 0, -4},
		{"GCAAAAT", "GCAAAT", Options{}, "2=1D4=", 0, -1},
		{"GTCACACAT", "GTCACACACAT", Options{Scoring: affine}, "2=2I7=", 0, -10},
		{"ACNT", "ACNT", Options{}, "4=", 0, 0},
		{"ACNT", "ACNT", Options{Ambiguity: encode.Mismatch}, "2=1X1=", 0, -1},
		{"ARNT", "AGCT", Options{Ambiguity: encode.IUPAC}, "4=", 0, 0},
		{"ARNT", "RGNN", Options{Ambiguity: encode.Query}, "1=2X1=", 0, -2},
		{"ACNT", "ACNT", Options{Ambiguity: encode.Unknown, Scoring: affine}, "2=1X1=", 0, -1},
		{"ACGT", "ANNT", Options{Ambiguity: encode.Unknown, UnknownPenalty: new(0)}, "1=2X1=", 0, 0},
		{"GATTACAGATTACA", "GATTANNNNTTACA", Options{Mode: Overlap}, "5=4X5=", 0, 16},
		{"TTTTACGACGTTTT", "ACGACGA", Options{Mode: Infix}, "6=1X", 4, -1},
		{"TTTTAACGACGTTTT", "AAACGACG", Options{Mode: Infix}, "1X7=", 3, -1},
		{"ACGACGTTTT", "ACGACGAA", Options{Mode: Prefix}, "6=2X", 0, -2},
		{"TTTTACGCAG", "ACGCAGCCCC", Options{Mode: Overlap}, "6=", 4, 12},
		{"TTTTACGCAGTT", "GGACGCAGCC", Options{Mode: Local}, "6=", 4, 12},
		{"AAAA", "CCCC", Options{Mode: Local}, "*", 0, 0},
		{"HEAGAWGHEE", "HEAGAWGHEE", Options{Scoring: Scoring{Matrix: blosum62, GapOpen: 11, GapExtend: 1}}, "10=", 0, 62},
	} {
		got := mustAlign(t, []byte(c.target), []byte(c.query), c.options)
		if got.Cigar.String() != c.cigar || got.TargetStart != c.start || got.Score != c.score || !got.Optimal {
			t.Errorf("%s with %s: %+v; want %s at %d scoring %d", c.target, c.query, got, c.cigar, c.start, c.score)
		}
	}
}

// These are kinds of input that have broken other aligners.
func TestAwkwardInputInEveryModeAndScoring(t *testing.T) {
	s := newSource(1)
	sixty, read, repeat := s.Letters(60), s.Letters(500), bytes.Repeat([]byte("AC"), 20_000)
	pairs := map[string][2][]byte{
		"nothing in common": {bytes.Repeat([]byte("AC"), 40), bytes.Repeat([]byte("GT"), 30)},
		"all N":             {bytes.Repeat([]byte("N"), 300), sixty},
		"130 inserted":      {sixty, slices.Concat(sixty[:30], s.Letters(130), sixty[30:])},
		"long repeat":       {repeat, []byte("ACACACGTACACACACACA")},
		"inversion":         {read, slices.Concat(read[:150], encode.AppendReverseComplement(nil, read[150:350]), read[350:])},
	}
	for at := range 5 {
		pairs["early deletion "+string(rune('0'+at))] = [2][]byte{sixty, slices.Concat(sixty[:at], sixty[at+1:])}
		pairs["early mismatch "+string(rune('0'+at))] = [2][]byte{sixty, slices.Concat(sixty[:at], []byte("N"), sixty[at+1:])}
	}
	for _, target := range []string{"", "A", "AC", "CAC", "GATTACA"} {
		for _, query := range []string{"", "A", "G", "CA", "ACC"} {
			pairs[target+" with "+query] = [2][]byte{[]byte(target), []byte(query)}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(pairs)) {
		pair := pairs[name]
		for mode := Global; mode <= Local; mode++ {
			for _, scoring := range []Scoring{editDistance, affine, twoPiece, presets["map-ont"]} {
				c := trial{options: Options{Mode: mode, Scoring: scoring, Effort: Exact}, target: pair[0], query: pair[1]}
				if mode >= Overlap && scoring.Match == 0 {
					continue
				}
				if err := c.check(t, s); err != nil {
					t.Errorf("%s, %+v: %v", name, c.options, err)
				}
			}
		}
	}
}

func TestScoresPast16And32Bits(t *testing.T) {
	target := newSource(2).Letters(40_000)
	query := slices.Concat(target[:20_000], target[20_010:])
	for _, unit := range []int{1, 100_000} {
		got := mustAlign(t, target, query, Options{Scoring: Scoring{Match: 2 * unit, Mismatch: 4 * unit, GapOpen: 4 * unit, GapExtend: 2 * unit}})
		if want := (2*39_990 - 24) * unit; got.Score != want || !got.Optimal {
			t.Errorf("score %d, proved %v; want %d", got.Score, got.Optimal, want)
		}
	}
}

func TestAll256Bytes(t *testing.T) {
	s := newSource(3)
	var letters []byte
	for letter := range 256 {
		letters = append(letters, byte(letter))
	}
	s.Alphabet = string(letters)
	target := append(s.Letters(2500), letters...)
	for _, scoring := range []Scoring{editDistance, affine} {
		c := trial{options: Options{Scoring: scoring, Effort: Exact}, target: target, query: s.Noisy(s.Rearranged(target), 0.3)}
		if err := c.check(t, s); err != nil {
			t.Error(err)
		}
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for want, options := range map[string]Options{
		"unknown mode":      {Mode: 9},
		"global mode only":  {Effort: Paper, Mode: Infix},
		"match bonus":       {Mode: Local, Scoring: affine},
		"gap extension":     {Scoring: Scoring{Mismatch: 1}},
		"gap open penalty":  {Scoring: Scoring{Mismatch: 1, GapExtend: 1, GapOpen: -1}},
		"mismatch penalty":  {Scoring: Scoring{Mismatch: 2e6, GapExtend: 1}},
		"unknown letter":    {UnknownPenalty: new(-1)},
		"matrix replaces":   {Scoring: Scoring{Matrix: blosum62, Match: 1, GapExtend: 1}},
		"no reverse strand": {Strand: Reverse, Alphabet: encode.Protein},
	} {
		if _, err := New(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gave %v; want an error about %q", options, err, want)
		}
	}
	if _, err := Align(t.Context(), []byte("HELP"), []byte("HELP"), Options{Strand: Reverse}); err == nil {
		t.Error("a protein was given a reverse strand")
	}
}

func TestShortPairsDoNotAllocate(t *testing.T) {
	s := newSource(4)
	for _, scoring := range []Scoring{editDistance, affine} {
		for _, n := range []int{150, 1000} {
			a, _ := New(Options{Scoring: scoring})
			target := s.Letters(n)
			query := s.Noisy(target, 0.04)
			if allocations := testing.AllocsPerRun(100, func() { _, _ = a.Align(t.Context(), target, query) }); allocations != 0 {
				t.Errorf("%d letters, %+v: %v allocations a pair", n, scoring, allocations)
			}
		}
	}
}

// Output must not depend on which worker gets a pair, nor on what it had before.
func TestReuseAndSharingChangeNothing(t *testing.T) {
	s := newSource(5)
	for mode := Global; mode <= Local; mode++ {
		for _, scoring := range []Scoring{{}, presets["asm20"]} {
			options := Options{Mode: mode, Scoring: scoring, Strand: Both, Effort: seqtest.Pick(s, Budgeted, Fast)}
			target := s.Repetitive(1500)
			shared := NewTarget(target)
			var workers sync.WaitGroup
			for worker := range uint64(2) {
				workers.Go(func() {
					s := newSource(worker)
					a, _ := New(options)
					for range 25 {
						s.Alphabet = seqtest.Pick(s, "ACGT", "ACGT", "ACGTN", "ACDEFGHIKL")
						query := s.Noisy(s.Rearranged(target[s.IntN(1500)*s.IntN(2):]), seqtest.Pick(s, 0.001, 0.03, 0.2))
						got, _ := a.AlignTo(t.Context(), shared, query)
						if want, err := Align(t.Context(), target, query, options); err != nil || !reflect.DeepEqual(got, want) {
							t.Errorf("%+v: a used Aligner gave %+v, a fresh one %+v, %v", options, got, want, err)
						}
					}
				})
			}
			workers.Wait()
		}
	}
}

func TestBorrowedCigarIsTheSameAndNotCopied(t *testing.T) {
	s := newSource(9)
	target := s.Letters(3000)
	query := s.Noisy(target, 0.4)
	want := mustAlign(t, target, query, Options{Strand: Both})
	a, _ := New(Options{Strand: Both, BorrowCigar: true})
	first, _ := a.Align(t.Context(), target, query)
	if second, err := a.Align(t.Context(), target, query); err != nil || !reflect.DeepEqual(second, want) || &second.Cigar[0] != &first.Cigar[0] {
		t.Errorf("got %+v, %v; want %+v in the memory of the call before", second, err, want)
	}
}
