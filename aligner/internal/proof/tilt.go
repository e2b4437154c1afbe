package proof

import "github.com/bandalign/bandalign/aligner/internal/grid"

// A long gap lifts the path's balance by more than the seeds around it can pay
// for. But all paths between two points cross the same number of diagonals, so a
// rebate for each diagonal crossed in the gap's direction, with an equal charge
// for the other direction, leaves the best path the best. It makes the long gap
// all but free, while a gap's opening cost still spoils a seed.

// canTilt reports whether the pair's net gap is a large part of cost, and opening a gap is not free.
func canTilt(p *grid.Pair, cost int) bool {
	return p.Start == grid.Corner && p.End == grid.Corner && p.Table == nil && p.Gaps[0].Open > 0 && 4*p.LowerBound() >= cost
}

// rebateFor returns the rebate for each diagonal crossed rightwards, in parts of which the
// seeds' length makes a unit of cost. It is 0 where none would help.
func rebateFor(p *grid.Pair, cost int, r rule, unknownRuns bool) int {
	// A deletion spans no seeds. An insertion must still pay for those it spans.
	forInsertions := r.worth(p) - r.k*p.Down()
	switch {
	case canTilt(p, cost) && p.Last().Diagonal() >= 0:
		return r.k * p.Right()
	case canTilt(p, cost):
		return forInsertions
	case unknownRuns && unknownColumn(p) > 0:
		// Deleting an unknown letter is made to cost as much as pairing it.
		return max(r.k*min(p.Right()-unknownPair(p.Costs), 0), forInsertions)
	}
	return 0
}

// tilted returns costs, multiplied by scale, with a rebate.
func tilted(c *grid.Costs, scale, rebate int) *grid.Costs {
	costs := *c
	costs.Mismatch, costs.Unknown, costs.Skip, costs.Gaps = scale*c.Mismatch, scale*c.Unknown, scale*c.Skip+2*rebate, nil
	for _, gap := range c.Gaps {
		costs.Gaps = append(costs.Gaps, grid.Gap{Open: scale * gap.Open, Extend: scale*gap.Extend - rebate})
	}
	return &costs
}
