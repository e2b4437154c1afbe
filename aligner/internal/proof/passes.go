package proof

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/encode/buffer"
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
		if pr.spliced = buffer.Grow(pr.spliced, len(path.Ops)+len(s.better.Ops)-len(pr.spliced)); s.from.Row == 0 {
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
	// Shares that are fixed beforehand do not depend on which thread ends first.
	perWork := float64(pr.budget) / float64(total+len(pr.open))
	var shared []*segment
	for i := range pr.open {
		s := &pr.open[i]
		if s.budget = int(min(perWork*float64(s.work+1), grid.Unbounded/float64(2*len(pr.open)))); total < worthThreads || s.work > total/(2*max(pr.Solver.Threads, 1)) {
			s.sweep(pr.Solver, p, trace)
		} else {
			shared = append(shared, s)
		}
	}
	pr.Solver.Share(len(shared), func(i int) int { return shared[i].work }, func(solver *dp.Solver, i int) {
		shared[i].sweep(solver, p, trace)
	})
	pr.mend(p, trace)
}

// mend sweeps again, from the last segment to the first and with all that is left of the
// budget, those that have used up a smaller share or whose start has not held.
func (pr *Prover) mend(p *grid.Pair, trace bool) {
	left := 0
	for _, s := range pr.open {
		left += s.unspent
	}
	again := func(s *segment) {
		s.budget = left
		s.sweep(pr.Solver, p, trace)
		left = s.unspent
	}
	for last := len(pr.open) - 1; last >= 0 && pr.Solver.Meter.Poll(); last-- {
		if s := &pr.open[last]; s.outcome == grid.GaveUp && left > 2*s.budget {
			again(s)
		}
		// A piece is joined with the one before, and then with all.
		for all := false; pr.open[last].refuted; all = true {
			first, d := last-1, pr.open[last].whole
			for all && pr.open[first].entries != nil {
				first--
			}
			pr.open, last = slices.Replace(pr.open, first, last+1, d.piece(pr.open[first].start, pr.open[last].end)), first
			again(&pr.open[last])
		}
	}
}

// sweep runs the exact pass of a segment of a pair.
func (s *segment) sweep(solver *dp.Solver, p *grid.Pair, trace bool) {
	box := p.Part(grid.Point{Row: s.from.Row, Col: s.from.Col - s.entered}, s.to)
	if s.entries != nil {
		box.Start, box.StartCosts, trace = grid.AlongTarget, s.entries, true
	} else if s.reversed {
		box = box.Reversed()
	}
	terms := dp.Pass{Bound: s.cost - 1, Trace: trace, Budget: max(s.budget, 1)}
	if s.ceiling != nil {
		terms.Ceiling = s.ceiling
	}
	if lo, hi, ok := reach(&box, s.cost); ok && box.Unmatched {
		terms.Diagonals = &[2]int{lo, hi}
	}
	var better grid.Path
	s.outcome = solver.Exact(&box, terms, &better)
	if s.unspent = solver.Unspent(); s.outcome != grid.Found {
		return
	}
	if s.refuted = s.entries != nil && better.Start.Col != s.entered; s.refuted {
		return
	}
	if better.End.Col -= s.entered; s.reversed {
		slices.Reverse(better.Ops)
	}
	s.better = new(better)
}
