package aligner

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/proof"
)

// prove returns a finding that settles a problem within limit, if that takes no
// more work than budget, and otherwise one with a path that is no worse.
func (pl *pipeline) prove(p *problem, f finding, limit, budget int) finding {
	if f.path == nil || f.settles(limit) {
		return f
	}
	pair, path, bound := &p.Pair, f.path, min(f.path.Cost-1, limit)
	switch {
	case proof.Settled(pair, bound+1, f.searched, grid.Point{}):
		return exact(path, limit)
	case !pl.proves(), f.overBudget && bound == path.Cost-1:
		return f
	}
	work := pl.prover.Plan(pair, path, f.searched, budget)
	// Where the path is over the limit, a pass bounded by the limit may end sooner.
	if bound < path.Cost-1 {
		if direct := dp.Work(pair, path, bound, nil); direct < work {
			pass := dp.Pass{Bound: bound, Trace: p.traced, Budget: budget}
			if pl.afford(pair, direct, budget) && pl.solver.Exact(pair, pass, path) != grid.GaveUp {
				return exact(path, limit)
			}
			return f
		}
	}
	if !pl.afford(pair, work, budget) {
		return f
	} else if !pl.prover.Prove(pair, path, p.traced) {
		return finding{path: path, overBudget: true}
	}
	return exact(path, grid.Unbounded)
}

func (pl *pipeline) proves() bool { return pl.options.Effort == Budgeted || pl.options.Effort == Exact }

// budget returns the work that the effort allows for the proof of a pair.
func (pl *pipeline) budget(p *grid.Pair) int {
	switch pl.options.Effort {
	case Exact:
		return math.MaxInt
	case Budgeted:
		return pl.tuning.budget
	}
	return pl.tuning.wholeWork * p.Rows()
}

// afford reports whether work is within budget, and if so tells the meter to expect it.
func (pl *pipeline) afford(p *grid.Pair, work, budget int) bool {
	if work <= budget {
		pl.solver.Meter.Plan(work/dp.Weight(p), 1)
	}
	return work <= budget
}
