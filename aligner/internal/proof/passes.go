package proof

import (
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// Prove runs the passes that Plan chose for the same path, and splices in what
// they find. Unless trace is set it keeps only the path's cost up to date.
func (pr *Prover) Prove(p *grid.Pair, path *grid.Path, trace bool) {
	if trace {
		pr.locate(p, path)
	}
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
}

// locate finds the path in each segment that is long enough for the traceback to keep parts of it.
func (pr *Prover) locate(p *grid.Pair, path *grid.Path) {
	w := p.Walk(path)
	for i := range pr.open {
		if s := &pr.open[i]; s.to.Row-s.from.Row > dp.LeastKnownRows && len(path.Ops) > 0 {
			if s.from.Row > 0 {
				w.ToRow(s.from.Row, nil)
			}
			s.known = new(w)
		}
	}
}

// search runs the passes. Threads share out the segments, except those so large that
// they are better swept by all threads together.
func (pr *Prover) search(p *grid.Pair, trace bool) {
	const worthThreads = 1 << 26
	pass := func(solver *dp.Solver, s *segment) {
		box := p.Part(s.from, s.to)
		var better grid.Path
		if solver.BelowKnown(&box, s.cost-1, s.ceiling, s.known, trace, &better) {
			s.better = new(better)
		}
	}
	total := pr.planned()
	var shared []*segment
	for i := range pr.open {
		if s := &pr.open[i]; total < worthThreads || p.Unit() && s.work > total/(2*max(pr.Solver.Threads, 1)) {
			pass(pr.Solver, s)
		} else {
			shared = append(shared, s)
		}
	}
	pr.Solver.Share(len(shared), func(i int) int { return shared[i].work }, func(solver *dp.Solver, i int) { pass(solver, shared[i]) })
}
