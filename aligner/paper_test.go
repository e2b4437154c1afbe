package aligner

import (
	"math"
	"testing"

	"github.com/bandalign/bandalign/aligner/channel"
	"github.com/bandalign/bandalign/aligner/internal/approx"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func channelPair(t *testing.T, letters string, indels float64, n int, seed uint64) (target, query []byte, truth cigar.Cigar) {
	t.Helper()
	c, err := channel.New(channel.Model{
		Substitution: 0.02, Deletion: indels, DeletionExtension: 20 * indels, Insertion: indels, InsertionExtension: 0.2, Letters: letters,
	}, seed)
	if err != nil {
		t.Fatal(err)
	}
	return c.Pair(n)
}

func runPaper(t *testing.T, target, query []byte, options Options) *pairwise.Solver {
	t.Helper()
	options.Effort = Paper
	a, _ := New(options)
	if _, err := a.Distance(t.Context(), target, query); err != nil {
		t.Fatal(err)
	}
	return &a.ranker.Solver
}

func TestPaperGivesTheTextbookDistance(t *testing.T) {
	for seed := range uint64(4) {
		for _, letters := range []string{"01", "ACGT"} {
			target, query, _ := channelPair(t, letters, 0.01, 6000, seed)
			if got, want := mustAlign(t, target, query, Options{Effort: Paper}).Edits, textbook.Distance(target, query); got != want {
				t.Errorf("%s, seed %d: %d edits, want %d", letters, seed, got, want)
			}
		}
	}
}

func TestPaperNeverClaimsAFalseProof(t *testing.T) {
	forEachCase(t, 200, func(s source, _ Mode, unit bool) trial {
		c := newTrial(s, seqtest.Pick(s, 10, 700), Global, unit)
		c.options.Effort, c.options.PaperK, c.options.PaperRadius = Paper, s.IntN(4), s.IntN(3)
		return c
	})
}

func TestApproxAlignStaysNearTheTrueAlignment(t *testing.T) {
	const n = 100_000
	for _, letters := range []string{"01", "ACGT"} {
		for _, indels := range []float64{0, 0.01} {
			target, query, truth := channelPair(t, letters, indels, n, 1)
			trueRow := make([]int, 0, n+1)
			var at grid.Point
			for _, op := range truth {
				for range op.Len() {
					if op.Kind() != cigar.Insertion {
						trueRow = append(trueRow, at.Row)
					}
					at = at.Before(op.Kind(), -1)
				}
			}
			solver := runPaper(t, target, query, Options{})
			if windows := n / (approx.DefaultK * approx.LogLength(n)); len(solver.Track) < windows {
				t.Fatalf("%d of %d windows were placed", len(solver.Track), windows)
			}
			// With substitutions alone, the track is the diagonal.
			allowed := approx.PaperRadius(n, approx.DefaultK)
			if indels == 0 {
				allowed = 0
			}
			for _, point := range solver.Track[:len(solver.Track)-1] {
				if off := point.Row - trueRow[point.Col]; max(off, -off) > allowed {
					t.Fatalf("%s, indels %g: %d letters off at %d", letters, indels, off, point.Col)
				}
			}
		}
	}
}

func TestPaperCellsGrowAsNLogN(t *testing.T) {
	longest := 10_000_000
	if testing.Short() {
		longest = 100_000
	}
	least, most := math.Inf(1), 0.0
	for n := 10_000; n <= longest; n *= 10 {
		target, query, _ := channelPair(t, "ACGT", 0.01, n, 1)
		solver := runPaper(t, target, query, Options{PaperK: 4})
		ratio := float64(solver.DP.Meter.Cells) / (float64(n) * math.Log(float64(n)))
		t.Logf("n = %d: %.0f·n·ln n cells", n, ratio)
		least, most = min(least, ratio), max(most, ratio)
	}
	if most > 1.5*least {
		t.Errorf("cells range from %.0f to %.0f times n·ln n", least, most)
	}
}
