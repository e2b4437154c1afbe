package pairwise

import (
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

func (*Solver) byLengths(p *Problem, limit int) Finding {
	if limit < grid.Unbounded && limit < p.LowerBound() {
		return Settled(nil, limit)
	}
	return Finding{}
}

// byLimitedPass runs the exact pass at once if the limit makes it as cheap as a band.
func (s *Solver) byLimitedPass(p *Problem, limit int) Finding {
	switch {
	case limit == grid.Unbounded || !s.narrow(&p.Pair, limit):
		return Finding{}
	case s.DP.Below(&p.Pair, limit, p.Traced, &p.Path):
		return Settled(&p.Path, limit)
	}
	return Settled(nil, limit)
}

// narrow reports whether the paths that cost at most bound keep to few diagonals.
func (s *Solver) narrow(p *grid.Pair, bound int) bool {
	lo, hi := p.Diagonals(bound)
	return (hi-lo)*dp.Weight(p) <= s.DirectWork
}

func (s *Solver) byWholeGrid(p *Problem, _ int) Finding {
	most := s.WholeWork
	if p.Start.Clips() {
		// Proving a path that leaves letters out takes most of the grid anyway.
		most *= 16
	}
	if p.Rows()*p.Cols()/max(p.Rows()+p.Cols(), 1)*dp.Weight(&p.Pair) >= most {
		return Finding{}
	}
	p.band.Diagonals(p.Last(), -p.Rows(), p.Cols())
	f := s.searchBand(p, p.Traced)
	f.least = f.Cost()
	return f
}
