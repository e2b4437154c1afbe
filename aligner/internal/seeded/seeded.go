// Package seeded aligns a short query that may start anywhere along its target, with no index
// of the target. One scan finds the query's seeds. Every cheap path matches most of them, so it
// keeps to a few diagonals, and a diagonal transition on those is exact. docs/internals/placing.md gives the bound.
package seeded

import "github.com/bandalign/bandalign/aligner/internal/grid"

// MaxRows is the length of the longest query.
const MaxRows = 1024

// Aligner keeps the working memory of this package.
type Aligner struct {
	hits  hits
	waves waves
}

// Diagonals is a range of them, both ends included.
type Diagonals struct{ Lo, Hi int }

func (d Diagonals) count() int { return max(d.Hi-d.Lo+1, 0) }

// Align seeks the optimal path within limit, and returns the diagonals that hold every path as cheap. It gives
// up where seeds vouch for too little, or after about budget cells.
func (a *Aligner) Align(p *grid.Pair, limit, budget int, path *grid.Path) (grid.Outcome, Diagonals) {
	if !suits(p) {
		return grid.GaveUp, Diagonals{}
	}
	costs := *p.Costs
	costs.Unknowns = costs.Unknowns && grid.CountBeyondBases(p.Query)+grid.CountBeyondBases(p.Target()) > 0
	step := 1
	if p.Cols() > 4*p.Rows()+512 {
		step = wordLetters
	}
	// Long seeds are found in fewer steps, and short ones vouch for more.
	for least := 0; step > 0; step /= wordLetters {
		h := &a.hits
		if !h.find(p, &costs, step) {
			break
		}
		most := min(limit, h.vouched(), maxCost)
		for bound := max(h.likelyCost(), least); least <= most; bound += bound/2 + 2*h.spoil {
			bound = min(bound, most)
			within := h.diagonals(bound)
			switch a.waves.run(p, &costs, within, bound, &budget, path) {
			case grid.Found:
				return grid.Found, h.diagonals(path.Cost)
			case grid.GaveUp:
				return grid.GaveUp, Diagonals{}
			}
			least = bound + 1
		}
		if least > limit {
			return grid.Beyond, Diagonals{}
		}
	}
	return grid.GaveUp, Diagonals{}
}

// suits reports whether equal codes match and no others, and whether every step but a match has a cost.
func suits(p *grid.Pair) bool {
	return p.Start != grid.Corner && p.End != grid.Corner && p.StartCosts == nil && p.Rows() <= MaxRows &&
		p.Relation == nil && p.Table == nil && p.Mismatch > 0 && (!p.Unknowns || p.Unknown > 0) &&
		(p.Skip > 0 || !p.Start.Clips() && !p.End.Clips())
}
