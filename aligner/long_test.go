package aligner

import (
	"bytes"
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/myersstrip"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func mustAlign(t *testing.T, target, query []byte, options Options) Result {
	t.Helper()
	result, err := Align(t.Context(), target, query, options)
	if err != nil {
		t.Fatal(err)
	}
	if options, err = options.resolved(); err != nil {
		t.Fatal(err)
	}
	if err := (oracle{options, result.Alphabet}).replay(target, query, result); result.Aligned && err != nil {
		t.Fatal(err)
	}
	return result
}

// These pairs are long enough for the tallest strips, checkpoints of checkpoints, and
// blocks wider than one window.
func TestLongPairsAgreeWithTextbook(t *testing.T) {
	forEachCase(t, 6, func(s source, mode Mode, unit bool) trial {
		c := newTrial(s, 9000, mode, unit)
		c.options.Strand = Forward
		if s.IntN(2) == 0 {
			c.tune = func(solver *pairwise.Solver) {
				solver.DirectWork, solver.SkipShort, solver.Prover.Tuning.BreakEven = 0, true, 0
			}
		}
		return c
	})
}

func TestWideAndInterleavedPairsAgreeWithTextbook(t *testing.T) {
	forEachCase(t, 40, func(s source, mode Mode, unit bool) trial {
		c := newTrial(s, seqtest.Pick(s, 20, 300), mode, unit)
		at := s.IntN(len(c.target) + 1)
		c.target = slices.Concat(c.target[:at], bytes.Repeat(s.Letters(1+s.IntN(3)), 2500), c.target[at:])
		if s.IntN(3) == 0 {
			c.target, c.query = c.query, c.target
		}
		return c
	})
}

func TestLengthsAroundWordAndStripBoundaries(t *testing.T) {
	s := newSource(1)
	for _, boundary := range []int{1, 32, 64, 128, myersstrip.Rows, 2 * myersstrip.Rows, myersstrip.InterleavedRows, 2 * myersstrip.InterleavedRows} {
		for n := boundary - 1; n <= boundary+1; n++ {
			query := s.Letters(n)
			for _, target := range [][]byte{s.Noisy(query, 0.1), s.Letters(n), s.Letters(n + 1), nil} {
				want := textbook.Distance(target, query)
				for _, isa := range kernel.Supported() {
					for _, skipShort := range []bool{false, true} {
						c := trial{tune: func(solver *pairwise.Solver) { solver.SkipShort = skipShort }}
						got, err := c.aligner(t, isa).Align(t.Context(), target, query)
						if err != nil || got.Edits != want || !got.Optimal {
							t.Fatalf("%d against %d letters on %v: %d edits, proved %v, %v; want %d", len(target), n, isa, got.Edits, got.Optimal, err, want)
						}
					}
				}
			}
		}
	}
}

func TestTenLettersAgainstAMillion(t *testing.T) {
	long, ten := newSource(2).Letters(1e6), []byte("ACGTTGCAAC")
	for _, pair := range [][2][]byte{{long, ten}, {ten, long}} {
		if got := mustAlign(t, pair[0], pair[1], Options{}); got.Edits != 1e6-10 || !got.Optimal {
			t.Errorf("%d edits, proved %v", got.Edits, got.Optimal)
		}
	}
}

func TestBudgetLeavesAResultUnproved(t *testing.T) {
	s := newSource(4)
	target, query := s.Letters(30_000), s.Letters(30_000)
	for effort, want := range map[Effort]bool{Budgeted: false, Exact: true, Fast: false} {
		c := trial{options: Options{Effort: effort}, tune: func(solver *pairwise.Solver) { solver.Budget, solver.WidenWork = 1e6, 100 }}
		got, err := c.aligner(t, slices.Max(kernel.Supported())).Distance(t.Context(), target, query)
		if err != nil || !got.Aligned || got.Optimal != want {
			t.Errorf("effort %d: %+v, %v", effort, got, err)
		}
	}
}

func TestProgressAndCancellation(t *testing.T) {
	s := newSource(5)
	target := s.Letters(60_000)
	query := s.Noisy(target, 0.2)
	var reports []float64
	a, _ := New(Options{Progress: func(fraction float64) { reports = append(reports, fraction) }})
	want, err := a.Align(t.Context(), target, query)
	if err != nil || len(reports) < 3 || !slices.IsSorted(reports) || reports[0] < 0 || reports[len(reports)-1] != 1 {
		t.Fatalf("progress %v, %v", reports, err)
	}
	for _, after := range []int{1, 2, len(reports) / 2, len(reports) - 1} {
		ctx, cancel := context.WithCancel(t.Context())
		calls := 0
		a.ranker.Progress = func(float64) {
			if calls++; calls == after {
				cancel()
			}
		}
		if got, err := a.Align(ctx, target, query); !errors.Is(err, context.Canceled) || got.Optimal || calls != after {
			t.Errorf("cancelled at report %d: %d reports, %v", after, calls, err)
		}
		cancel()
	}
	a.ranker.Progress = nil
	if got, err := a.Align(t.Context(), target, query); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("after a cancellation: score %d, %v; want %d", got.Score, err, want.Score)
	}
}

// cellsPerLetter aligns a pair and returns the work that it took.
func cellsPerLetter(t *testing.T, target, query []byte, options Options) (Result, int) {
	t.Helper()
	a, _ := New(options)
	result, err := a.Align(t.Context(), target, query)
	if err != nil {
		t.Fatal(err)
	}
	return result, a.ranker.DP.Meter.Cells / max(len(target), len(query))
}

func TestFastIsNearLinearAndGoodOnHardInput(t *testing.T) {
	if testing.Short() {
		t.Skip("long")
	}
	s := newSource(6)
	genome, satellite := s.Letters(300_000), bytes.Repeat(s.Letters(171), 1500)
	for name, c := range map[string]struct {
		target, query []byte
		// most is the cost of the alignment that the pair was made with.
		most int
	}{
		"long indels": {genome, slices.Concat(genome[:50_000], s.Letters(9000), genome[50_000:200_000], genome[215_000:]), 24_000},
		"N run":       {genome, slices.Concat(genome[:90_000], bytes.Repeat([]byte("N"), 20_000), genome[110_000:]), 20_000},
		"repeats":     {slices.Concat(genome[:9000], satellite), slices.Concat(genome[:9000], satellite[171*10:]), 1710},
		"unequal":     {genome, genome[100_000:130_000], 270_000},
		"unrelated":   {genome, s.Letters(300_000), 160_000},
	} {
		if got, cells := cellsPerLetter(t, c.target, c.query, Options{Effort: Fast}); got.Edits > c.most || cells > 25_000 {
			t.Errorf("%s: %d edits, want at most %d; %d cells a letter", name, got.Edits, c.most, cells)
		}
	}
}

func TestProofIsNearLinearOnSimilarGenomes(t *testing.T) {
	s := newSource(7)
	target := s.Letters(400_000)
	query := s.Noisy(slices.Concat(target[:200_000], target[203_000:]), 0.04)
	for _, scoring := range []Scoring{editDistance, presets["asm20"]} {
		// An exact pass over the whole pair would take over 8,000 cells a letter.
		if got, cells := cellsPerLetter(t, target, query, Options{Scoring: scoring}); !got.Optimal || cells > 3000 {
			t.Errorf("%+v: proved %v in %d cells a letter", scoring, got.Optimal, cells)
		}
	}
}

func TestLimitEndsEarly(t *testing.T) {
	s := newSource(8)
	got, cells := cellsPerLetter(t, s.Letters(1e6), s.Letters(1e6), Options{MaxCost: new(500)})
	if got.Aligned || !got.Optimal || cells > 5 {
		t.Errorf("%+v in %d cells a letter", got, cells)
	}
}

func TestReadIsPlacedWithoutScanningTheTarget(t *testing.T) {
	s := newSource(9)
	genome := s.Letters(1e6)
	// A second, slightly worse copy comes first.
	read := s.Noisy(genome[700_000:710_000], 0.03)
	copy(genome[200_000:], s.Noisy(genome[700_000:710_000], 0.001))
	for _, reverse := range []bool{false, true} {
		if reverse {
			read = encode.AppendReverseComplement(nil, read)
		}
		got, cells := cellsPerLetter(t, genome, read, Options{Mode: Infix, Strand: Both})
		if !got.Optimal || got.Reverse != reverse || got.TargetStart/10 != 70_000 || cells > len(read)/20 {
			t.Errorf("at %d, reverse %v, proved %v, in %d cells a target letter", got.TargetStart, got.Reverse, got.Optimal, cells)
		}
	}
}

// Bursts of inserted letters make a read dearer than its start suggests.
func TestNoisyReadsWithBurstsAgreeWithTextbook(t *testing.T) {
	withBursts := func(s source, scoring Scoring, length int) trial {
		c := trial{options: Options{Scoring: scoring}, target: s.Letters(length)}
		c.query = s.Noisy(c.target, 0.15)
		for range 1 + s.IntN(2) {
			at := s.IntN(len(c.query))
			c.query = slices.Concat(c.query[:at], s.Letters(s.IntN(2)*s.IntN(150)), c.query[min(at+s.IntN(80), len(c.query)):])
		}
		return c
	}
	forEachCase(t, 10, func(s source, _ Mode, _ bool) trial { return withBursts(s, editDistance, 4500+s.IntN(2500)) })
	forEachCase(t, 6, func(s source, _ Mode, _ bool) trial { return withBursts(s, affine, 2500+s.IntN(1000)) })
}

// A long gap in a tandem repeat belongs further left than a narrow band reaches.
func TestGapsAreLeftmostInNoisyRepeats(t *testing.T) {
	for seed := range seeds(200) {
		s := newSource(seed)
		target := slices.Concat(s.Letters(300), bytes.Repeat(s.Letters(1+s.IntN(3)), 80), s.Letters(300))
		query := s.Noisy(target, 0.25)
		at := 280 + s.IntN(100)
		query = slices.Concat(query[:at], query[at+s.IntN(60):])
		mustAlign(t, target, query, Options{})
		mustAlign(t, query, target, Options{})
	}
}

// The path has crossed the long gap in its first row, but the exact pass must also
// follow those that have not.
func TestBudgetCountsAGapThatComesFirst(t *testing.T) {
	s := newSource(10)
	target := s.Letters(100_000)
	query := slices.Concat(target[98_000:98_100], s.Noisy(target[98_100:], 0.2))
	c := trial{options: Options{Scoring: affine}, tune: func(solver *pairwise.Solver) { solver.Budget = 2e8 }}
	a := c.aligner(t, slices.Max(kernel.Supported()))
	got, err := a.Align(t.Context(), target, query)
	if err != nil || got.Optimal {
		t.Errorf("proved %v in %d cells, %v", got.Optimal, a.ranker.DP.Meter.Cells, err)
	}
}
