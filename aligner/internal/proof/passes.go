package proof

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// Prove runs the passes that Plan chose for the same path, and splices in what
// they find. Unless trace is set it keeps only the path's cost up to date. It reports
// false if a pass has used up its share of the plan's budget, which leaves the path unproved.
func (pr *Prover) Prove(p *grid.Pair, path *grid.Path, trace bool) (proved bool) {
	pr.search(p, trace)
	w, changed := p.Walk(path), false
	pr.spliced = pr.spliced[:0]
	for _, s := range pr.open {
		if s.better == nil {
			continue
		}
		path.Cost -= s.cost - s.better.Cost
		if changed = trace; !trace {
			continue
		}
		if s.from.Row == 0 {
			path.Start = s.better.Start
		} else {
			w.ToRow(s.from.Row, &pr.spliced)
		}
		w.ToRow(s.to.Row, nil)
		pr.spliced = grid.Join(pr.spliced, s.better.Ops)
		if s.to.Row == p.Rows() {
			path.End = s.from.Plus(s.better.End)
		}
	}
	if changed {
		w.ToRow(p.Rows(), &pr.spliced)
		path.Ops, pr.spliced = pr.spliced, path.Ops
	}
	return !slices.ContainsFunc(pr.open, func(s segment) bool { return s.outcome == grid.GaveUp })
}

// search runs the passes. Threads share out the segments, except those so large that
// they are better swept by all threads together.
func (pr *Prover) search(p *grid.Pair, trace bool) {
	const worthThreads = 1 << 26
	total := pr.planned()
	pass := func(solver *dp.Solver, s *segment) {
		box := p.Part(s.from, s.to)
		if s.reversed {
			box = box.Reversed()
		}
		// A share that is fixed beforehand does not depend on which thread ends first.
		share := float64(pr.budget) * (float64(s.work+1) / float64(total+len(pr.open)))
		terms := dp.Pass{Bound: s.cost - 1, Trace: trace, Budget: int(min(share, grid.Unbounded)) + 1}
		if s.ceiling != nil {
			terms.Ceiling = s.ceiling
		}
		var better grid.Path
		if s.outcome = solver.Exact(&box, terms, &better); s.outcome == grid.Found {
			if s.better = new(better); s.reversed {
				slices.Reverse(better.Ops)
			}
		}
	}
	var shared []*segment
	for i := range pr.open {
		if s := &pr.open[i]; total < worthThreads || s.work > total/(2*max(pr.Solver.Threads, 1)) {
			pass(pr.Solver, s)
		} else {
			shared = append(shared, s)
		}
	}
	pr.Solver.Share(len(shared), func(i int) int { return shared[i].work }, func(solver *dp.Solver, i int) { pass(solver, shared[i]) })
}
