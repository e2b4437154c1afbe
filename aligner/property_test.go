package aligner

import (
	"bytes"
	"flag"
	"fmt"
	"iter"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/proof"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

var (
	scale     = flag.Int("scale", 1, "multiply the number of cases in each property test")
	firstSeed = flag.Uint64("seed", 0, "seed of the first case in each property test")
)

// trial is one random case.
type trial struct {
	options       Options
	target, query []byte
	// tune, unless nil, changes the thresholds.
	tune func(*pairwise.Solver)
}

func newTrial(s source, n int, mode Mode, unit bool) trial {
	s.Alphabet = seqtest.Pick(s, "ACGT", "ACGT", "ACGT", "ACGT", "AC", "01", "ACGTacguNRY", "ACDEFGHIKLMNPQRSTVWYXB")
	c := trial{options: Options{
		Mode: mode, Scoring: s.scoring(unit, mode), Effort: seqtest.Pick(s, Exact, Exact, Budgeted, Fast),
		Strand: seqtest.Pick(s, Forward, Forward, Forward, Both), UnknownPenalty: seqtest.Pick(s, nil, nil, new(0), new(s.IntN(12))),
		Ambiguity: seqtest.Pick(s, encode.Literal, encode.Literal, encode.IUPAC, encode.Mismatch, encode.Unknown, encode.Unknown, encode.Query),
	}}
	c.target, c.query = s.pair(n, mode)
	if s.Alphabet == "ACGT" && s.IntN(4) == 0 {
		c.target, c.query = s.Masked(c.target), s.Masked(c.query)
	}
	if c.options.Strand == Both && s.IntN(2) == 0 {
		c.query = encode.AppendReverseComplement(nil, c.query)
	}
	return c
}

// tinyBlocks forces short seeds, or inexact ones of few letters in blocks and windows of any small size.
func tinyBlocks(s source) proof.Tuning {
	return proof.Tuning{
		CutSpacing: seqtest.Pick(s, 1, 1, 1, 60), Short: s.IntN(4) == 0,
		K: seqtest.Pick(s, 2, 4, 6, 6, 8, 8, 10), BlockSeeds: 1 + s.IntN(6), WindowBits: s.IntN(5),
	}
}

// starve forces bands too narrow to hold the best path, and seeds of few letters.
func (c *trial) starve(s source) {
	thresholds := pairwise.Tuning{Budget: pairwise.DefaultTuning.Budget, Radius: s.IntN(4), WidenWork: s.IntN(2), PieceRows: seqtest.Pick(s, 30, 100, 1000), SkipShort: true}
	certificate := proof.Tuning{CutSpacing: seqtest.Pick(s, 1, 1, 16), K: s.IntN(9)}
	if s.IntN(2) == 0 {
		certificate = tinyBlocks(s)
	}
	c.tune = func(solver *pairwise.Solver) { solver.Tuning, solver.Prover.Tuning = thresholds, certificate }
}

func (c *trial) aligner(t *testing.T, isa kernel.ISA) *Aligner {
	t.Helper()
	options, err := c.options.resolved()
	if err != nil {
		t.Fatal(err)
	}
	a := new(Aligner)
	a.ranker.Init(options.config(isa))
	if c.tune != nil {
		c.tune(&a.ranker.Solver)
	}
	return a
}

// check holds a trial against the textbook, with and without a limit near the
// optimum, and one other kernel against the first.
func (c *trial) check(t *testing.T, s source) error {
	t.Helper()
	kernels := kernel.Supported()
	a := c.aligner(t, kernels[len(kernels)-1])
	result, err := a.Align(t.Context(), c.target, c.query)
	if err != nil {
		return err
	}
	o := oracle{c.options, result.Alphabet}
	optimum, reverse := o.best(c.target, c.query)
	verify := func(call string, r Result, err error) error {
		if err == nil {
			err = o.judge(r, optimum, reverse)
		}
		if err == nil && r.Aligned && call == "Align" {
			err = o.replay(c.target, c.query, r)
		}
		if err != nil {
			return fmt.Errorf("%s gave %+v: %w", call, r, err)
		}
		return nil
	}
	if err := verify("Align", result, nil); err != nil {
		return err
	}
	distance, err := a.Distance(t.Context(), c.target, c.query)
	if err := verify("Distance", distance, err); err != nil {
		return err
	}
	isa := seqtest.Pick(s, kernels...)
	if twin, _ := c.aligner(t, isa).AlignTo(t.Context(), NewTarget(c.target), c.query); !reflect.DeepEqual(twin, result) {
		return fmt.Errorf("Align gave %+v, but AlignTo on %v gave %+v", result, isa, twin)
	}
	o.MaxCost = new(-optimum + seqtest.Pick(s, -1, -1, 0, 0, 1, s.IntN(40)-20, -max(optimum, -optimum)/2))
	a.ranker.MaxCost = o.MaxCost
	result, err = a.Align(t.Context(), c.target, c.query)
	if err := verify("Align", result, err); err != nil {
		return fmt.Errorf("limit %d: %w", *o.MaxCost, err)
	}
	return nil
}

// seeds yields the seeds of a property test that has so many cases by default.
func seeds(cases int) iter.Seq[uint64] {
	if testing.Short() {
		cases = cases/10 + 1
	}
	return func(yield func(uint64) bool) {
		for i := 0; i < cases**scale && yield(*firstSeed+uint64(i)); {
			i++
		}
	}
}

// forEachCase runs so many seeded trials in every mode with unit and with other costs.
func forEachCase(t *testing.T, cases int, draw func(s source, mode Mode, unit bool) trial) {
	t.Helper()
	for seed := range seeds(cases) {
		s := newSource(seed)
		mode := seqtest.Pick(s, Global, Global, Global, Infix, Infix, Prefix, Overlap, Local)
		c := draw(s, mode, mode < Overlap && s.IntN(2) == 0)
		finished := false
		func() {
			defer func() {
				if !finished {
					t.Logf("-seed %d: %+v\ntarget %.400s (%d)\nquery  %.400s (%d)", seed, c.options, c.target, len(c.target), c.query, len(c.query))
				}
			}()
			if err := c.check(t, s); err != nil {
				t.Fatalf("%.1500v", err)
			}
			finished = true
		}()
	}
}

func TestTinyPairsAgreeWithTextbook(t *testing.T) {
	forEachCase(t, 8000, func(s source, mode Mode, unit bool) trial {
		return newTrial(s, seqtest.Pick(s, 3, 8, 30, 140), mode, unit)
	})
}

func TestLongerPairsAgreeWithTextbook(t *testing.T) {
	forEachCase(t, 120, func(s source, mode Mode, unit bool) trial {
		return newTrial(s, seqtest.Pick(s, 600, 1200, 2600), mode, unit)
	})
}

// Reads with few edits are settled by their seeds, and noisier ones in pieces of the target.
func TestShortReadsInTheirTargetsAgreeWithTextbook(t *testing.T) {
	forEachCase(t, 1200, func(s source, _ Mode, unit bool) trial {
		mode := seqtest.Pick(s, Infix, Infix, Overlap, Local, Local)
		c := newTrial(s, 0, mode, unit && mode == Infix)
		s.Alphabet = seqtest.Pick(s, "ACGT", "ACGT", "ACGT", "AC")
		rows := 8 + s.IntN(90)
		c.target = seqtest.Pick(s, s.Letters, s.Letters, s.Repetitive)(rows + s.IntN(seqtest.Pick(s, 20, 300, 1500)))
		at := seqtest.Pick(s, 0, len(c.target)-rows, s.IntN(len(c.target)-rows+1))
		c.query = slices.Concat(s.Letters(s.IntN(9)*s.IntN(2)), s.Noisy(c.target[at:at+rows], seqtest.Pick(s, 0, 0.02, 0.05, 0.2)), s.Letters(s.IntN(9)*s.IntN(2)))
		if s.IntN(4) == 0 {
			c.target = slices.Concat(c.target, s.Noisy(c.query, 0.04), s.Letters(s.IntN(30)))
		}
		for range s.IntN(4) * s.IntN(2) {
			c.target[at+s.IntN(rows)], c.query[s.IntN(len(c.query))] = 'N', seqtest.Pick(s, byte('N'), 'A')
		}
		if c.options.Strand == Both && s.IntN(2) == 0 {
			c.query = encode.AppendReverseComplement(nil, c.query)
		}
		return c
	})
}

func TestNoFalseProofFromStarvedBands(t *testing.T) {
	forEachCase(t, 1500, func(s source, mode Mode, unit bool) trial {
		c := newTrial(s, seqtest.Pick(s, 100, 300, 300, 700), mode, unit)
		c.starve(s)
		return c
	})
}

// The word band takes such reads in lanes, which a repeat keeps from agreeing, and proves those with up to 96 edits.
func TestReadsOfAboutAWordOfEditsAgreeWithTextbook(t *testing.T) {
	forEachCase(t, 60, func(s source, _ Mode, _ bool) trial {
		c := trial{options: Options{Scoring: editDistance}, target: seqtest.Pick(s, s.Letters, s.Repetitive)(400 + s.IntN(600))}
		c.query = s.Noisy(c.target, float64(30+s.IntN(90))/float64(len(c.target)))
		return c
	})
}

// The best path runs just outside the word band, and costs about what one inside does.
func TestNoFalseProofAtTheEdgeOfTheWordBand(t *testing.T) {
	forEachCase(t, 400, func(s source, _ Mode, _ bool) trial {
		shared, shift := bytes.Repeat([]byte("A"), 330), 31+s.IntN(3)
		for range 42 + s.IntN(12) {
			shared[shift+s.IntN(len(shared)-2*shift)] = seqtest.Pick(s, byte('C'), 'G', 'T')
		}
		padding := bytes.Repeat([]byte("A"), shift)
		c := trial{options: Options{Scoring: editDistance}, target: slices.Concat(shared, padding), query: slices.Concat(padding, shared)}
		if s.IntN(2) == 0 {
			c.target, c.query = c.query, c.target
		}
		return c
	})
}
