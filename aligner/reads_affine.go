package aligner

import (
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// boundedByEdits takes the path with fewest edits as the bound for an exact pass,
// provided that this makes the pass as cheap as a band.
func (pl *pipeline) boundedByEdits(p *problem, limit int) finding {
	pair, path := &p.Pair, &p.path
	if !pl.isRead(p) || p.Unit() {
		return finding{}
	}
	// With more edits than these the pass would, as a rule, be too wide.
	most := pl.tuning.directWork / dp.Weight(pair) * p.Right() / max(p.Typical(), p.Right())
	if pl.fewestEdits(pair, most, true, path) != grid.Found {
		return finding{}
	}
	path.Cost = p.Tally(path)
	if bound := min(path.Cost-1, limit); bound >= p.LowerBound() {
		if !pl.narrow(pair, bound) {
			return finding{}
		}
		if pl.short.Below(pair, bound, path) == grid.GaveUp {
			pl.solver.Below(pair, bound, p.traced, path)
		}
	}
	return exact(path, limit)
}
