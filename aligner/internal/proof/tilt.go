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

// tilted returns costs, scaled by the seeds' length to stay whole, with such a rebate.
func tilted(p *grid.Pair, r rule) (_ *grid.Costs, rebate int) {
	k, shift := r.k, p.Last().Diagonal()
	// A deletion spans no seeds. An insertion must still pay for those it spans.
	if rebate = k * p.Right(); shift < 0 {
		rebate = r.worth(p) - k*p.Down()
	}
	costs := *p.Costs
	costs.Mismatch, costs.Unknown, costs.Skip, costs.Gaps = k*p.Mismatch, k*p.Unknown, k*p.Skip+2*rebate, nil
	for _, gap := range p.Gaps {
		costs.Gaps = append(costs.Gaps, grid.Gap{Open: k * gap.Open, Extend: k*gap.Extend - rebate})
	}
	return &costs, rebate
}
