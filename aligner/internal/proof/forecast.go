package proof

import (
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// forecast tells, from a few points of the path, what work a rule would leave.
type forecast struct {
	dp.Profile
	// avoidable is Costs without what any path pays for unknown letters.
	avoidable [dp.Samples + 1]int
}

func (f *forecast) discountUnknown(p *grid.Pair, columns []run) {
	down := columnCharges{runs: unknownRuns(p.Costs, p.Query), period: 1, rebate: unknownRow(p)}
	right := columnCharges{runs: columns, period: 1, rebate: unknownPair(p.Costs) * min(unknownColumn(p), 1)}
	for i, cost := range f.Costs {
		f.avoidable[i] = cost + down.before(i*f.Step) + right.before(f.Cols[i])
	}
}

// under returns the work of the exact pass under a ceiling, which may be nil.
func (f *forecast) under(p *grid.Pair, cost int, c *ceiling) int {
	if c == nil {
		return f.Work(p, cost-1, nil)
	}
	return f.Work(p, cost-1, func(row int) int { return c.Between(row, row) })
}

// turn has a segment swept from its end if its ceiling is clearly lower that way. Each
// long indel widens the rows before it, so it matters where the indels lie.
func (f *forecast) turn(p *grid.Pair, s *segment) {
	if s.ceiling == nil || p.Start != grid.Corner || p.End != grid.Corner {
		return
	}
	reversed := s.ceiling.reversed(cut{Point: p.Last(), cost: s.cost})
	var forward, backward int
	for i, row := 0, 0; row < p.Rows(); i, row = i+1, row+f.Step {
		spent, left := f.Costs[i], s.cost-f.Costs[i]
		forward += min(s.ceiling.Between(row, row)-spent, left/2)
		backward += min(reversed.Between(p.Rows()-row, p.Rows()-row)-left, spent/2)
	}
	if 8*backward < 7*forward {
		s.ceiling, s.reversed, s.work = reversed, true, s.work/64*(64*max(backward, 0)/max(forward, 1)+1)
	}
}

// with returns the work of the exact pass if 1,024 letters earn credit, and whether most
// rows then have no debt to pay off.
func (f *forecast) with(p *grid.Pair, cost, credit int) (work int, mostlyClear bool) {
	var debts [dp.Samples + 1]int
	clearSamples := 0
	for i := dp.Samples - 1; i >= 0; i-- {
		earned := max(min(f.Step, p.Rows()-i*f.Step), 0) * credit / 1024
		if debts[i] = max(debts[i+1]+f.avoidable[i+1]-f.avoidable[i]-earned, 0); debts[i] == 0 {
			clearSamples++
		}
	}
	ceiling := func(row int) int { i := row / f.Step; return f.Costs[i] + (debts[i]+debts[i+1])/2 }
	return f.Work(p, cost-1, ceiling), clearSamples > dp.Samples/2
}

// mostlyOver reports whether most rows cost more than they earn, if 1,024 letters earn credit.
func (f *forecast) mostlyOver(credit int) bool {
	over := 0
	for i := range dp.Samples {
		if 1024*(f.avoidable[i+1]-f.avoidable[i]) > f.Step*credit {
			over++
		}
	}
	return over > dp.Samples/2
}
