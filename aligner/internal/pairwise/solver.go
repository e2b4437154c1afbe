package pairwise

import (
	"context"

	"github.com/bandalign/bandalign/aligner/internal/antidiagonal"
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/polish"
	"github.com/bandalign/bandalign/aligner/internal/proof"
	"github.com/bandalign/bandalign/aligner/internal/seeded"
	"github.com/bandalign/bandalign/aligner/internal/short"
	"github.com/bandalign/bandalign/aligner/internal/sparsedp"
	"github.com/bandalign/bandalign/cigar"
)

// Solver takes problems through the methods and the proof, whose working memory it keeps.
type Solver struct {
	Config
	DP     dp.Solver
	Prover proof.Prover
	Track  band.Track

	short         short.Aligner
	seeded        seeded.Aligner
	antiDiagonals antidiagonal.Aligner
	chainer       sparsedp.Chainer
	polisher      polish.Polisher
	// rival is where a tie is sought.
	rival Problem
	// slab is what short CIGARs are cut from, to spare each an allocation.
	slab cigar.Cigar
}

// Init readies the Solver, which must not move afterwards.
func (s *Solver) Init(c Config) {
	s.Config, s.short.ISA, s.antiDiagonals.ISA = c, c.ISA, c.ISA
	s.chainer = sparsedp.Chainer{ISA: c.ISA, Threads: c.Threads}
	s.DP = dp.Solver{Machine: engine.Machine{ISA: c.ISA, Threads: c.Threads}}
	s.Prover = proof.Prover{Solver: &s.DP, Tuning: proof.DefaultTuning}
}

// Strand is the problem of one strand of a query, and what is known of it.
type Strand struct {
	Problem
	Reverse bool
	Known   Finding
}

// Solve aligns the strands of a pair, each with the whole target, and fills in an empty result. Unless it is
// to be detailed, that has neither coordinates nor CIGAR. Its alphabet is left to the caller.
func (s *Solver) Solve(ctx context.Context, strands []Strand, detailed bool, result *Result) error {
	// With other costs than edit distance, only the path tells the number of edits.
	for i := range strands {
		strands[i].Traced = detailed || !strands[i].Unit()
	}
	meter, judges := &s.DP.Meter, detailed && s.JudgePlacement
	meter.Start(ctx, s.Progress)
	best, proved := s.bestStrand(strands, s.Limit(&strands[0].Pair), judges)
	if result.Optimal = proved; best != nil && meter.Err() == nil {
		if s.Describe(best, detailed, result); judges {
			s.tieOf(best, strands).Note(result)
		}
	}
	return meter.Finish()
}

// bestStrand returns the strand with the best path within limit, or nil, and whether
// that outcome is proved. Every strand has a finding before any is proved, so
// that the wrong strand need only be shown to be worse than the right one. If ties
// matter, a second strand that is as good has its path found too.
func (s *Solver) bestStrand(strands []Strand, limit int, tiesMatter bool) (best *Strand, proved bool) {
	prove := func(one *Strand, limit int) bool {
		if !one.Known.Settles(limit) {
			one.Known = s.Prove(&one.Problem, one.Known, limit, s.PairBudget(&one.Pair))
		}
		return one.Known.Settles(limit)
	}
	best = &strands[0]
	if best.Known = s.Find(&best.Problem, limit); len(strands) == 1 {
		proved = prove(best, limit)
	} else {
		// The first strand wins a tie.
		first, second := best, &strands[1]
		margin := 1
		if tiesMatter {
			margin = 0
		}
		if second.Known = s.Find(&second.Problem, min(limit, first.Known.Cost()-margin)); second.Known.Cost() < first.Known.Cost() {
			prove(second, limit)
		}
		proved = prove(first, min(limit, second.Known.Cost()))
		prove(second, min(limit, first.Known.Cost()-margin))
		if proved = proved && second.Known.Settles(min(limit, first.Known.Cost()-1)); second.Known.Cost() < first.Known.Cost() {
			best = second
		}
	}
	if best.Known.Cost() > limit {
		best = nil
	}
	return best, proved
}
