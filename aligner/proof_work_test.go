package aligner

import (
	"bytes"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/encode"
)

func TestProofIsNearLinearAtFifteenPerCent(t *testing.T) {
	s := newSource(12)
	target := s.Letters(200_000)
	query := s.Noisy(target, 0.14)
	for _, mode := range []Mode{Global, Infix, Prefix} {
		// An exact pass over the whole pair would take 15,000 cells a letter.
		if got, cells := cellsPerLetter(t, target, query, Options{Mode: mode}); !got.Optimal || cells > 4000 {
			t.Errorf("mode %d: proved %v in %d cells a letter", mode, got.Optimal, cells)
		}
	}
}

// Inexact seeds earn less than such a pair costs, and would leave a pass of thousands of cells a letter.
func TestShortSeedsKeepAnAffineProofNarrow(t *testing.T) {
	s := newSource(17)
	target := s.Letters(40_000)
	if got, cells := cellsPerLetter(t, target, s.Noisy(target, 0.19), Options{Scoring: affine}); !got.Optimal || cells > 600 {
		t.Errorf("proved %v in %d cells a letter", got.Optimal, cells)
	}
}

// Only inexact seeds cut between these gaps, and each piece is then tilted by its own.
func TestShortSeedsDoNotDisplaceCutsBetweenLongGaps(t *testing.T) {
	const gap, apart = 10_000, 30_000
	s := newSource(18)
	before, between, after := s.Letters(3*apart), s.Letters(apart), s.Letters(3*apart)
	target, query := slices.Concat(before, s.Letters(gap), between, after), s.Noisy(slices.Concat(before, between, s.Letters(gap), after), 0.002)
	if got, cells := cellsPerLetter(t, target, query, Options{Scoring: Scoring{Mismatch: 4, GapOpen: 6, GapExtend: 2, LongGapOpen: 26, LongGapExtend: 1}}); !got.Optimal || cells > 1000 {
		t.Errorf("proved %v in %d cells a letter", got.Optimal, cells)
	}
}

// Seeds pay off a gap in six times its length, and a pass over those rows is a triangle.
func TestProofStartsShortlyBeforeALongGap(t *testing.T) {
	const gap = 30_000
	s := newSource(13)
	target := s.Letters(500_000)
	query := s.Noisy(slices.Concat(target[:250_000], target[250_000+gap:]), 0.01)
	for _, pair := range [][2][]byte{{target, query}, {query, target}} {
		_, band := cellsPerLetter(t, pair[0], pair[1], Options{Effort: Fast})
		if got, cells := cellsPerLetter(t, pair[0], pair[1], Options{}); !got.Optimal || (cells-band)*len(target) > 3*gap*gap {
			t.Errorf("proved %v in %.1f times the gap's square", got.Optimal, float64((cells-band)*len(target))/(gap*gap))
		}
	}
}

func TestRunsOfNCostTheProofLittle(t *testing.T) {
	s := newSource(14)
	genome := s.Letters(300_000)
	sample := s.Noisy(genome, 0.01)
	masked := func(letters []byte) []byte {
		letters = slices.Clone(letters)
		for _, at := range []int{50_000, 130_000, 220_000} {
			copy(letters[at:], bytes.Repeat([]byte("N"), 3000))
		}
		return letters
	}
	for _, options := range []Options{{}, {Scoring: presets["asm20"], Ambiguity: encode.Unknown}} {
		_, plain := cellsPerLetter(t, genome, sample, options)
		for name, pair := range map[string][2][]byte{"query": {genome, masked(sample)}, "target": {masked(genome), sample}} {
			got, cells := cellsPerLetter(t, pair[0], pair[1], options)
			if !got.Optimal || 2*cells > 3*plain {
				t.Errorf("%+v, N in the %s: proved %v in %d cells a letter, against %d without", options.Scoring, name, got.Optimal, cells, plain)
			}
		}
	}
}

// The copies are too alike for any k-mer to be rare.
func TestFastIsCloseInATandemArray(t *testing.T) {
	s := newSource(15)
	left, unit, right := s.Letters(20_000), s.Letters(3000), s.Letters(20_000)
	copies := func(n int) (array []byte) {
		for range n {
			array = append(array, s.Noisy(unit, 0.002)...)
		}
		return slices.Concat(left, array, right)
	}
	for _, counts := range [][2]int{{20, 8}, {6, 15}} {
		target, query := copies(counts[0]), copies(counts[1])
		fast := mustAlign(t, target, query, Options{Scoring: presets["asm5"], Effort: Fast})
		if best := mustAlign(t, target, query, Options{Scoring: presets["asm5"]}); !best.Optimal || best.Score-fast.Score > len(query)/100 {
			t.Errorf("%v copies: the score is %d, and the optimum %d, proved %v", counts, fast.Score, best.Score, best.Optimal)
		}
	}
}

// In a repeat the exact pass takes many times its estimate.
func TestBudgetStopsAPassAlikeEverywhere(t *testing.T) {
	s := newSource(16)
	array := bytes.Repeat([]byte("A"), 40_000)
	target, query := slices.Concat(s.Noisy(array, 0.1), array), slices.Concat(s.Noisy(array, 0.1), array)
	for _, scoring := range []Scoring{editDistance, affine} {
		options, outcomes := Options{Scoring: scoring}, map[bool]bool{}
		if scoring != editDistance {
			target, query = target[:12_000], query[:12_000]
		}
		for budget := 1 << 26; !outcomes[true]; budget += budget / 16 {
			var want Result
			for i, isa := range kernel.Supported()[min(len(kernel.Supported())-1, 1):] {
				options.Threads = 1 + i
				c := trial{options: options, tune: func(solver *pairwise.Solver) {
					solver.Budget, solver.DirectWork, solver.SkipShort, solver.DP.ThreadWidth = budget, 0, true, 100
				}}
				a := c.aligner(t, isa)
				got, err := a.Align(t.Context(), target, query)
				if i == 0 {
					want = got
				}
				if err != nil || !got.Aligned || !reflect.DeepEqual(got, want) {
					t.Fatalf("budget %d, %v: score %d, proved %v, %v; the first kernel has %d, %v", budget, isa, got.Score, got.Optimal, err, want.Score, want.Optimal)
				}
				// The encoder's strand keeps its last finding.
				if strands, _ := a.ranker.Encoder.Encode(nil, target, query); strands[0].Known.OverBudget {
					outcomes[false] = true
				}
			}
			outcomes[true] = want.Optimal
		}
		if !outcomes[false] {
			t.Errorf("%+v: no pass was stopped on its way", scoring)
		}
	}
}
