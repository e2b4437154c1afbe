package aligner

import (
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/place"
	"github.com/bandalign/bandalign/aligner/internal/proof"
	"github.com/bandalign/bandalign/aligner/internal/short"
	"github.com/bandalign/bandalign/aligner/internal/stair"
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
	// widenWork is the work per letter that widening a band may cost; dearer cells get six times that.
	widenWork int
	// radius is how far a unit-cost band reaches either side of the track.
	radius int
	// pieceRows is the least spacing of the pinches in a band.
	pieceRows int
	// skipShort leaves even the shortest pairs to the band.
	skipShort bool
}

var defaultTuning = tuning{budget: 2e12, wholeWork: 1000, directWork: 8000, widenWork: 4500, radius: 96, pieceRows: 1 << 14}

// attempt is the work on one strand.
type attempt struct {
	pair    grid.Pair
	target  *encodedTarget
	reverse bool

	// path is the best so far, if found. It may be over the limit.
	path  grid.Path
	found bool
	// proved is true if no path is both cheaper than path and within the limit.
	proved bool
	// polished is true if path came from a unit-cost traceback over whole diagonals,
	// which puts gaps leftmost.
	polished bool
	// within is nil, or a band in which path is the best.
	within *band.Band
	band   band.Band
	// placed is true if the query was placed by its hits in the target.
	placed bool
	hits   place.Hits
	// searched is a window, perhaps empty, known to hold no better path.
	searched place.Window
}

// cost returns that of the path, or more than any limit if there is none.
func (at *attempt) cost() int {
	if !at.found {
		return dp.Unbounded + 1
	}
	return at.path.Cost
}

// pipeline takes attempts through the stages, whose working memory it keeps.
type pipeline struct {
	options *Options
	tuning  tuning
	// traced is true if the current pair's path is wanted, and not just its cost.
	traced bool

	short   short.Aligner
	stair   stair.Aligner
	chainer chain.Chainer
	track   band.Track
	solver  dp.Solver
	prover  proof.Prover
	windows []place.Window
}

func (pl *pipeline) init(options *Options, isa kernel.ISA) {
	pl.options, pl.tuning = options, defaultTuning
	pl.short.ISA, pl.stair.ISA = isa, isa
	pl.chainer = chain.Chainer{ISA: isa, Threads: options.Threads}
	pl.solver = dp.Solver{ISA: isa, Threads: options.Threads}
	pl.prover = proof.Prover{Solver: &pl.solver, Tuning: proof.DefaultTuning}
}

func (pl *pipeline) proves() bool { return pl.options.Effort == Budgeted || pl.options.Effort == Exact }

// solve returns the attempt with the best path within limit, or nil, and whether
// that outcome is proved. Every strand is approximated before any is proved, so
// that the wrong strand need only be shown to be worse than the right one.
func (pl *pipeline) solve(strands []attempt, limit int, traced bool) (best *attempt, proved bool) {
	pl.traced = traced
	first := &strands[0]
	pl.approximate(first, limit)
	if len(strands) == 1 {
		pl.prove(first, limit)
		best, proved = first, first.proved
	} else {
		// The first strand wins a tie.
		second := &strands[1]
		pl.approximate(second, min(limit, first.cost()-1))
		if second.cost() < first.cost() {
			pl.prove(second, limit)
		}
		pl.prove(first, min(limit, second.cost()))
		pl.prove(second, min(limit, first.cost()-1))
		if best, proved = first, first.proved && second.proved; second.cost() < first.cost() {
			best = second
		}
	}
	if best.cost() > limit {
		best = nil
	}
	return best, proved
}
