package proof

import "github.com/bandalign/bandalign/aligner/internal/grid"

// Codes from grid.Bases up are special in two cases. Under a relation they may match
// other codes, which seeds do not show. Where they match nothing they may be cheaper
// than a mismatch, but every path must pay for them, so a long run of N is no debt.

func hasUnknown(c *grid.Costs) bool { return c.Unmatched || c.Relation != nil }

// basesMatchOnlyEquals reports whether seeds of the codes below grid.Bases mean anything.
func basesMatchOnlyEquals(c *grid.Costs) bool {
	for q := range byte(min(grid.Bases, c.Symbols)) {
		for t := range byte(min(grid.Bases, c.Symbols)) {
			if q != t && c.Matches(q, t) {
				return false
			}
		}
	}
	return true
}

// unknownPair returns the least cost of a pair of letters of which one is unknown.
func unknownPair(c *grid.Costs) int {
	if !c.Unmatched {
		return 0
	}
	return c.Substitution(grid.Bases, 0)
}

// unknownRow returns the least that an unknown letter of the query costs.
func unknownRow(p *grid.Pair) int {
	if p.Start.Clips() || p.End.Clips() {
		return min(unknownPair(p.Costs), p.Skip)
	}
	return min(unknownPair(p.Costs), p.Down())
}

// unknownColumn returns the least that an unknown letter of the target costs. A free
// end lets a path leave it out.
func unknownColumn(p *grid.Pair) int {
	if p.Start != grid.Corner || p.End != grid.Corner {
		return 0
	}
	return min(unknownPair(p.Costs), p.Right())
}

// reach is Pair.Diagonals for the paths that cost less than cost, and knows that between
// fixed ends these pay for every unknown letter of either sequence, unless it is in a gap.
// It reports false if there is no such path.
func reach(p *grid.Pair, cost int) (lo, hi int, ok bool) {
	if cost <= p.LowerBound() {
		return 0, 0, false
	}
	if lo, hi = p.Diagonals(cost - 1); !p.Unmatched || p.Start != grid.Corner || p.End != grid.Corner {
		return lo, hi, true
	}
	// Each diagonal beyond those of the corners takes an insertion and a deletion, and spares one such letter.
	net, price := p.Last().Diagonal(), min(unknownPair(p.Costs), p.Right()+p.Down()-1)
	paired := max(grid.CountBeyondBases(p.Query)-max(-net, 0), grid.CountBeyondBases(p.Target())-max(net, 0))
	spare := cost - 1 - p.LowerBound() - paired*price
	stray := spare / (p.Right() + p.Down() - price)
	return max(lo, min(net, 0)-stray), min(hi, max(net, 0)+stray), spare >= 0
}

func (l *ledger) writeOffUnknown(p *grid.Pair) {
	if !hasUnknown(p.Costs) {
		return
	}
	for from, to := range grid.BeyondBases(p.Query) {
		for i := from / l.k; i*l.k < to && i < l.whole(); i++ {
			l.seeds[i].hits = writtenOff
			l.seeds[i].unknown += uint8(min(to, (i+1)*l.k) - max(from, i*l.k))
		}
	}
}

// run is a stretch of unknown letters.
type run struct{ from, to int }

func unknownRuns(c *grid.Costs, codes []byte) (runs []run) {
	if hasUnknown(c) {
		for from, to := range grid.BeyondBases(codes) {
			runs = append(runs, run{from, to})
		}
	}
	return runs
}

// rowCredits tells, from top to bottom, what the query's unknown letters are sure to cost:
// apart, or facing where one of the target's runs is in reach and takes its rebate.
type rowCredits struct {
	runs                  []run
	apart, facing, lo, hi int
}

func (l *ledger) rowCredits(p *grid.Pair, runs []run, rebate int) rowCredits {
	return rowCredits{runs, unknownRow(p), min(unknownRow(p), unknownPair(p.Costs)-rebate), l.lo, l.hi + l.k}
}

// cost returns that of each unknown letter of the seed that starts at a row.
func (u *rowCredits) cost(s *seed, row int) int {
	if s.unknown == 0 {
		return 0
	}
	for len(u.runs) > 0 && u.runs[0].to < row+u.lo {
		u.runs = u.runs[1:]
	}
	if len(u.runs) > 0 && u.runs[0].from < row+u.hi {
		return u.facing
	}
	return u.apart
}

// columnCharges adds up, from left to right, what the target's unknown letters add to
// the known path's cost: an allowance for the seeds that a break can lay on them, less
// a rebate that all paths get alike.
//
// Such a seed either holds the first or the last letter of a run, which are charged
// edge, or lies within it over at least period letters, one of which is charged inner.
type columnCharges struct {
	runs                        []run
	edge, inner, period, rebate int
	// passed is the charge for the runs that have been taken off runs.
	passed int
}

func (l *ledger) columnCharges(c *grid.Costs, runs []run, rebate int) columnCharges {
	if rebate == 0 && c.Unmatched && unknownPair(c) >= c.Mismatch {
		return columnCharges{}
	}
	period := max(l.k-1, 1)
	return columnCharges{runs: runs, edge: l.worth, inner: max(l.worth-period*(unknownPair(c)-rebate), 0), period: period, rebate: rebate}
}

// before returns the charge for the letters before a column.
func (u *columnCharges) before(col int) int {
	for ; len(u.runs) > 0 && u.runs[0].from < col; u.runs = u.runs[1:] {
		r := u.runs[0]
		letters := min(col, r.to) - r.from
		charge := u.edge + letters/u.period*u.inner - letters*u.rebate
		if col < r.to {
			return u.passed + charge
		}
		u.passed += charge + u.edge*min(letters-1, 1)
	}
	return u.passed
}
