package dp

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// Samples is how many stretches of a path the estimates of work go by.
const Samples = 64

// Profile holds a path's column and cost every Step rows, and after its last.
type Profile struct {
	Step        int
	Cols, Costs [Samples + 1]int
}

// Sample takes the profile of a path. One that lacks its operations is taken to be even.
func (f *Profile) Sample(p *grid.Pair, path *grid.Path) {
	w := p.Walk(path)
	f.Step = p.Rows()/Samples + 1
	for i := range f.Costs {
		row := min(i*f.Step, p.Rows())
		if f.Cols[i], f.Costs[i] = row, path.Cost/Samples*i; len(path.Ops) > 0 {
			w.ToRow(row, nil)
			f.Cols[i], f.Costs[i] = w.At.Col, w.CostAt(row)
		}
	}
}

// Work estimates the work of an exact pass with a bound and a ceiling, which may be nil.
func Work(p *grid.Pair, path *grid.Path, bound int, ceiling func(row int) int) int {
	var f Profile
	f.Sample(p, path)
	return f.Work(p, bound, ceiling)
}

// Work is the function of that name for the path of the profile. The cells worth computing
// narrow as the cost of the best path uses the bound up. It takes the letters off the path
// to be unrelated, so it is low on repeats.
func (f *Profile) Work(p *grid.Pair, bound int, ceiling func(row int) int) int {
	if bound < p.LowerBound() {
		return 0
	}
	lo, hi := p.Diagonals(bound)
	widest, cells, unrelated := min(hi-lo, p.Cols())+1, 0, min(p.Typical(), p.Down())
	for i, row := 0, 0; row < p.Rows(); i, row = i+1, row+f.Step {
		spent, allowed := f.Costs[i], bound
		if ceiling != nil {
			allowed = min(ceiling(row), bound)
		}
		spare := max(allowed-spent, 0)
		width := 2 * max(bound-spent, 0) / (p.Right() + p.Down())
		if p.End != grid.Corner {
			width *= 2
		}
		width = min(width, spare/p.Right()+spare/p.Down(), widest)
		switch {
		case p.Start != grid.Corner && row*unrelated <= 3*allowed, p.Start.Clips() && row*p.Skip <= allowed:
			// A free start keeps all cells in play until even unrelated letters, at no less
			// than a third of an edit each, cost more than is allowed.
			width = widest
		case p.Start == grid.Corner && p.End == grid.Corner && row*unrelated <= 3*min(bound-p.LowerBound(), spare):
			// Every path pays for a net deletion, so one that has put it off is not yet behind.
			width = max(width, min(f.Cols[i]-row, p.Last().Diagonal()))
		}
		cells += width * min(f.Step, p.Rows()-row)
	}
	return min(cells, 1<<54) * Weight(p)
}
