package aligner

import (
	"github.com/bandalign/bandalign/aligner/internal/antidiagonal"
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/proof"
	"github.com/bandalign/bandalign/aligner/internal/short"
)

// tuning holds the thresholds between strategies. None affects whether a proof
// is true, which the tests show by setting them to extremes. Work is counted in
// unit-cost cells, so that every machine takes the same decisions.
type tuning struct {
	// budget is the most work that the Budgeted effort spends on a proof.
	budget int
	// wholeWork is the work per letter up to which the whole grid is computed, and
	// directWork that up to which the band is made wide enough to be its own proof.
	wholeWork, directWork int
	// widenWork is the work per letter that widening a band may cost; dearer cells get up to 18 times that.
	widenWork int
	// radius is how far a unit-cost band reaches either side of the track.
	radius int
	// pieceRows is the least spacing of the pinches in a band.
	pieceRows int
	// genomeLetters is the length above which a target is taken for a genome, or a part of one.
	genomeLetters int
	// skipShort leaves even the shortest pairs to the band.
	skipShort bool
}

var defaultTuning = tuning{
	budget: 2e12, wholeWork: 1000, directWork: 8000, widenWork: 1500, radius: 96, pieceRows: 1 << 14, genomeLetters: 1 << 16,
}

// pipeline takes problems through the methods and the proof, whose working memory it keeps.
type pipeline struct {
	options *Options
	tuning  tuning

	short         short.Aligner
	antiDiagonals antidiagonal.Aligner
	chainer       chain.Chainer
	track         band.Track
	solver        dp.Solver
	prover        proof.Prover
	// rival is where a tie is sought.
	rival problem
}

func (pl *pipeline) init(options *Options, isa kernel.ISA) {
	pl.options, pl.tuning = options, defaultTuning
	pl.short.ISA, pl.antiDiagonals.ISA = isa, isa
	pl.chainer = chain.Chainer{ISA: isa, Threads: options.Threads}
	pl.solver = dp.Solver{Machine: engine.Machine{ISA: isa, Threads: options.Threads}}
	pl.prover = proof.Prover{Solver: &pl.solver, Tuning: proof.DefaultTuning}
}

// strand is the problem of one strand of a query, and what is known of it.
type strand struct {
	problem
	reverse bool
	known   finding
}

// solve returns the strand with the best path within limit, or nil, and whether
// that outcome is proved. Every strand has a finding before any is proved, so
// that the wrong strand need only be shown to be worse than the right one. If ties
// matter, a second strand that is as good has its path found too.
func (pl *pipeline) solve(strands []strand, limit int, tiesMatter bool) (best *strand, proved bool) {
	prove := func(s *strand, limit int) bool {
		if !s.known.settles(limit) {
			s.known = pl.prove(&s.problem, s.known, limit, pl.budget(&s.Pair))
		}
		return s.known.settles(limit)
	}
	best = &strands[0]
	if best.known = pl.find(&best.problem, limit); len(strands) == 1 {
		proved = prove(best, limit)
	} else {
		// The first strand wins a tie.
		first, second := best, &strands[1]
		margin := 1
		if tiesMatter {
			margin = 0
		}
		if second.known = pl.find(&second.problem, min(limit, first.known.cost()-margin)); second.known.cost() < first.known.cost() {
			prove(second, limit)
		}
		proved = prove(first, min(limit, second.known.cost()))
		prove(second, min(limit, first.known.cost()-margin))
		if proved = proved && second.known.settles(min(limit, first.known.cost()-1)); second.known.cost() < first.known.cost() {
			best = second
		}
	}
	if best.known.cost() > limit {
		best = nil
	}
	return best, proved
}
