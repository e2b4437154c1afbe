package aligner

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/myersstrip"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// wideGenomes returns a pair whose exact pass is wide enough for threads.
func wideGenomes() (target, query []byte) {
	s := newSource(3)
	target = s.Letters(150_000)
	return target, s.Noisy(slices.Concat(target[:40_000], s.Letters(20_000), target[70_000:]), 0.2)
}

func TestThreadsChangeNothing(t *testing.T) {
	if testing.Short() && len(kernel.Supported()) == 1 {
		t.Skip("slow without a vector kernel")
	}
	target, query := wideGenomes()
	var want Result
	for threads := 1; threads <= 3; threads++ {
		// A starved band makes the exact pass find the path, not just confirm it.
		c := trial{options: Options{Threads: threads}, tune: func(solver *pairwise.Solver) { solver.Radius, solver.WidenWork = 0, 0 }}
		got, err := c.aligner(t, slices.Max(kernel.Supported())).Align(t.Context(), target, query)
		if threads == 1 {
			want = got
		}
		if err != nil || !got.Optimal || !reflect.DeepEqual(got, want) {
			t.Errorf("%d threads: score %d, proved %v, %v; one thread scored %d", threads, got.Score, got.Optimal, err, want.Score)
		}
	}
}

func TestThreadsChangeNoCertificate(t *testing.T) {
	s := newSource(11)
	target := s.Letters(300_000)
	query := s.Noisy(target, 0.03)
	var works [2]int
	for i, threads := range []int{1, 3} {
		a, _ := New(Options{Threads: threads, Effort: Fast})
		strands, _ := a.ranker.Encoder.Encode(nil, target, query)
		if err := a.ranker.Solve(t.Context(), strands, true, new(pairwise.Result)); err != nil {
			t.Fatal(err)
		}
		works[i] = a.ranker.Prover.Plan(&strands[0].Pair, &strands[0].Path, nil, math.MaxInt)
	}
	if works[0] != works[1] || works[0] == 0 || works[0] > 100*len(query) {
		t.Errorf("one thread and three planned work of %v", works)
	}
}

// A band that is starved of width and pinched often is wrong here and there, so the
// exact passes mend its path. Long insertions lie across the borders of strips.
func TestMendedPathIsOptimalAndTheSameEverywhere(t *testing.T) {
	for seed := range seeds(3) {
		s := newSource(seed)
		target := s.Letters(14_000)
		query := s.Noisy(target, 0.2)
		for range 3 {
			at := 1000 + s.IntN(len(query)-3000)
			query = slices.Concat(query[:at], s.Letters(300), query[at:at+700], query[at+1000:])
		}
		for _, mark := range []int{myersstrip.BitSlicedRows, 2 * myersstrip.BitSlicedRows} {
			query = slices.Concat(query[:mark-1-s.IntN(20)], s.Letters(40), query[mark:])
		}
		query[s.IntN(len(query))] = seqtest.Pick(s, byte('A'), 'N')
		var want Result
		for i, isa := range kernel.Supported() {
			c := trial{options: Options{Threads: 1 + i%2*2}, tune: func(solver *pairwise.Solver) {
				solver.Tuning = pairwise.Tuning{Budget: pairwise.DefaultTuning.Budget, PieceRows: 3000, SkipShort: true}
			}}
			got, err := c.aligner(t, isa).Align(t.Context(), target, query)
			if i == 0 {
				want = got
				want.Edits = textbook.Distance(target, query)
			}
			if err != nil || !got.Optimal || !reflect.DeepEqual(got, want) || got.Cigar.Stats().Edits() != want.Edits || got.Cigar.Verify(target, query, nil) != nil {
				t.Fatalf("seed %d, %v: %d edits, %d in the CIGAR, proved %v, %v; want %d and the first kernel's CIGAR", seed, isa, got.Edits, got.Cigar.Stats().Edits(), got.Optimal, err, want.Edits)
			}
		}
	}
}

// The limits leave the sweep no slack, and
// the rearrangements give a row several stretches that are worth following.
func TestPipelineOfThreadsFindsWhatOneThreadDoes(t *testing.T) {
	for seed := range seeds(24) {
		s := newSource(seed)
		s.Alphabet = seqtest.Pick(s, "ACGT", "ACGT", "AC")
		target := seqtest.Pick(s, s.Letters, s.Repetitive)(30_000 + s.IntN(30_000))
		query := s.Noisy(s.Rearranged(s.Rearranged(target)), seqtest.Pick(s, 0.02, 0.1, 0.25))
		if seed%3 == 0 {
			// The best path has no edit to spare, and so runs along the edge of the live cells.
			shift := 2000 + s.IntN(2000)
			if query = slices.Concat(target[shift:], bytes.Repeat([]byte("G"), shift)); s.IntN(2) == 0 {
				target, query = query, target
			}
		}
		options := Options{Effort: Exact, Mode: seqtest.Pick(s, Global, Global, Infix, Prefix)}
		var want Result
		for i, threads := range []int{1, 2, 3, 5} {
			if options.Threads = threads; i > 1 {
				options.MaxCost = new(want.Edits + 2 - i)
			}
			c := trial{options: options, tune: func(solver *pairwise.Solver) {
				if i > 1 {
					// The limit alone then bounds the sweep.
					solver.DirectWork, solver.SkipShort, solver.DP.ThreadWidth = 1<<30, true, 100
					return
				}
				solver.SkipShort, solver.DirectWork, solver.WidenWork, solver.DP.ThreadWidth = true, 0, 0, 100
			}}
			got, err := c.aligner(t, slices.Max(kernel.Supported())).Align(t.Context(), target, query)
			if i == 0 {
				want = got
			}
			if err != nil || !got.Optimal || got.Aligned != (i < 3) || i == 1 && !reflect.DeepEqual(got, want) || i == 2 && got.Edits != want.Edits {
				t.Fatalf("seed %d, %d threads: %d edits, found %v, proved %v, %v; one thread has %d", seed, threads, got.Edits, got.Aligned, got.Optimal, err, want.Edits)
			}
		}
	}
}
