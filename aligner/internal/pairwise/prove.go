package pairwise

import (
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/proof"
)

// Prove returns a finding that settles a problem within limit, if that takes no
// more work than budget, and otherwise one with a path that is no worse.
func (s *Solver) Prove(p *Problem, f Finding, limit, budget int) Finding {
	if f.Path == nil || f.Settles(limit) {
		return f
	}
	pair, path, bound := &p.Pair, f.Path, min(f.Path.Cost-1, limit)
	switch {
	case proof.Settled(pair, bound+1, f.searched, grid.Point{}):
		return Settled(path, limit)
	case !s.Proves(), f.OverBudget && bound == path.Cost-1:
		return f
	}
	work := s.Prover.Plan(pair, path, f.searched, budget)
	// Where the path is over the limit, a pass bounded by the limit may end sooner.
	if bound < path.Cost-1 {
		if direct := dp.Work(pair, path, bound, nil); direct < work {
			pass := dp.Pass{Bound: bound, Trace: p.Traced, Budget: budget}
			if s.afford(pair, direct, budget) && s.DP.Exact(pair, pass, path) != grid.GaveUp {
				return Settled(path, limit)
			}
			return f
		}
	}
	if !s.afford(pair, work, budget) {
		return f
	} else if !s.Prover.Prove(pair, path, p.Traced) {
		return Finding{Path: path, notes: notes{OverBudget: true}}
	}
	return Settled(path, grid.Unbounded)
}
