package pairwise

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// Proves reports whether the effort plans proofs.
func (s *Solver) Proves() bool { return s.Effort == Budgeted || s.Effort == Exact }

// PairBudget returns the work that the effort allows for the proof of a pair.
func (s *Solver) PairBudget(p *grid.Pair) int {
	switch s.Effort {
	case Exact:
		return math.MaxInt
	case Budgeted:
		return s.Budget
	}
	return s.WholeWork * p.Rows()
}

// afford reports whether work is within budget, and if so tells the meter to expect it.
func (s *Solver) afford(p *grid.Pair, work, budget int) bool {
	if work <= budget {
		s.DP.Meter.Plan(work/dp.Weight(p), 1)
	}
	return work <= budget
}

// ReadBudget returns the work that the effort allows for ruling out the other places of a read.
func (s *Solver) ReadBudget(rows int) int {
	// A short read may take as much as one of this length, which is some milliseconds' worth.
	const shortest = 256
	switch s.Effort {
	case Exact:
		return math.MaxInt
	case Budgeted:
		return min(max(rows, shortest)*(s.Budget>>21), s.Budget)
	}
	return max(rows, shortest) * s.DirectWork
}

// ColumnWork estimates the work of an exact pass for each column of a window that holds
// nothing like the query. Unrelated letters use up the bound at a third of an edit each.
func ColumnWork(p *grid.Pair, bound int) int {
	rows := min(bound, p.Rows()*p.Down()) * 3 / min(p.Typical(), p.Down())
	if p.Start.Clips() {
		rows = max(rows, bound/p.Skip)
	}
	return (min(rows, p.Rows()) + 32) * dp.Weight(p)
}
