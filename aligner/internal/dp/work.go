package dp

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// Work estimates the work of an exact pass with a bound and a ceiling, which may
// be nil. The cells worth computing narrow as the cost of the best path uses the
// bound up, and path, which may lack its operations, tells how fast that goes.
// It takes the letters off the path to be unrelated, so it is low on repeats.
func Work(p *grid.Pair, path *grid.Path, bound int, ceiling Ceiling) int {
	if bound < p.LowerBound() {
		return 0
	}
	const samples = 32
	lo, hi := p.Diagonals(bound)
	widest, cells := min(hi-lo, p.Cols())+1, 0
	w, step := p.Walk(path), p.Rows()/samples+1
	for row := 0; row < p.Rows(); row += step {
		spent := path.Cost / samples * (row / step)
		if len(path.Ops) > 0 {
			w.ToRow(row, nil)
			spent = w.CostAt(row)
		}
		width := min(2*max(bound-spent, 0)/(p.Right()+p.Down()), widest)
		// Free ends keep more cells in play: all of them, until even unrelated
		// letters, at no less than a third of an edit each, have used up the bound.
		switch {
		case p.Start != grid.Corner && row*min(p.Typical(), p.Down()) <= 3*bound, p.Start.Clips() && row*p.Skip <= bound:
			width = widest
		case p.End != grid.Corner:
			width = min(2*width, widest)
		}
		if ceiling != nil && p.Start == grid.Corner {
			spare := max(ceiling.Between(row, row)-spent, 0)
			width = min(width, spare/p.Right()+spare/p.Down())
		}
		// Every path pays for a net deletion, so one that has put it off is not yet behind.
		if p.Start == grid.Corner && p.End == grid.Corner && row*min(p.Typical(), p.Down()) <= 3*(bound-p.LowerBound()) {
			width = max(width, min(w.At.Diagonal(), p.Last().Diagonal()))
		}
		cells += width * min(step, p.Rows()-row)
	}
	return min(cells, 1<<54) * Weight(p)
}
