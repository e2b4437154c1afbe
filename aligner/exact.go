package aligner

import (
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

func (*pipeline) byLengths(p *problem, limit int) finding {
	if limit < grid.Unbounded && limit < p.LowerBound() {
		return exact(nil, limit)
	}
	return finding{}
}

// byLimitedPass runs the exact pass at once if the limit makes it as cheap as a band.
func (pl *pipeline) byLimitedPass(p *problem, limit int) finding {
	switch {
	case limit == grid.Unbounded || !pl.narrow(&p.Pair, limit):
		return finding{}
	case pl.solver.Below(&p.Pair, limit, p.traced, &p.path):
		return exact(&p.path, limit)
	}
	return exact(nil, limit)
}

// narrow reports whether the paths that cost at most bound keep to few diagonals.
func (pl *pipeline) narrow(p *grid.Pair, bound int) bool {
	lo, hi := p.Diagonals(bound)
	return (hi-lo)*dp.Weight(p) <= pl.tuning.directWork
}

func (pl *pipeline) byWholeGrid(p *problem, _ int) finding {
	most := pl.tuning.wholeWork
	if p.Start.Clips() {
		// Proving a path that leaves letters out takes most of the grid anyway.
		most *= 16
	}
	if p.Rows()*p.Cols()/max(p.Rows()+p.Cols(), 1)*dp.Weight(&p.Pair) >= most {
		return finding{}
	}
	p.band.Diagonals(p.Last(), -p.Rows(), p.Cols())
	f := pl.searchBand(p, p.traced)
	f.least = f.cost()
	return f
}
