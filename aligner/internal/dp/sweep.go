package dp

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// sweep moves the frontier from row down to the goal's, and reports false if
// it finds on the way that no path can meet the goal.
func (s *Solver) sweep(row int, g engine.Goal, end *engine.Finish, keep checkpoints) bool {
	top, lastSaved := row, row
	for row < g.Row {
		lo, hi, rows, ok := s.nextStrip(row, g)
		if d := s.diagonals; d != nil {
			lo, hi = max(lo, row+d[0]), min(hi, row+d[1])
			ok = ok && lo <= hi
		}
		furthest := hi
		if ok && s.ceiling != nil {
			lo, hi, ok = s.underCeiling(row, min(rows, s.engine.BlockRows()), lo, hi)
		}
		if !ok {
			return false
		}
		if keep.wanted {
			spacing, budget := keep.spacing(s.engine, g.Row-top, hi-lo)
			if row-lastSaved >= spacing {
				s.engine.Save(budget)
				s.saved, lastSaved = append(s.saved, row), row
				if keep.only && g.Row-row <= spacing {
					return true
				}
			}
			if keep.only {
				rows = min(rows, lastSaved+keep.longestSpacing(s.engine, g.Row-top)-row)
			}
		}
		if rows = s.stripRows(rows, hi-lo, g); s.ceiling != nil && rows > s.engine.BlockRows() {
			// The ceiling rises along a taller strip.
			_, hi, _ = s.underCeiling(row, rows, lo, furthest)
		}
		if row, ok = s.descend(row, rows, lo, hi, g, end, keep.wanted); !ok {
			return false
		}
	}
	return true
}

// stripRows returns the height of the next strip, of at most rows.
func (s *Solver) stripRows(rows, width int, g engine.Goal) int {
	switch {
	case s.budgeted:
		return s.engine.FixedRows(rows, width)
	case len(s.strips) > 0 && g.Bound == grid.Unbounded:
		return rows
	}
	return s.engine.QuickestRows(rows, width)
}

// underCeiling narrows the live columns of a strip.
func (s *Solver) underCeiling(row, rows, lo, hi int) (_, _ int, ok bool) {
	p, ceiling := &s.pair, s.ceiling
	if p.Start.Clips() && row*p.Skip <= ceiling.Between(row, row) {
		// A path may yet start below the frontier.
		return lo, hi, true
	}
	// A path can go right within the strip, as far as the ceiling of a later row allows, but not left.
	g := engine.Goal{Row: row, Hi: p.Cols(), Bound: ceiling.Between(row, row+rows)}
	if g.Margin = g.Bound - ceiling.Between(row, row); p.Unit() {
		g.Excess = func(col, cost int) int { return ceiling.Excess(row, row+rows, col-row, cost) }
	}
	left, right, ok := s.engine.Live(row, g)
	lo, hi = max(lo, left), min(hi, right)
	return lo, hi, ok && lo <= hi
}

// descend sweeps one strip of so many rows, whose live diagonals cross row
// between lo and hi, and returns the frontier's new row.
func (s *Solver) descend(row, rows, lo, hi int, g engine.Goal, end *engine.Finish, traced bool) (_ int, ok bool) {
	lo, hi = s.clip(row, rows, lo, hi, g)
	if traced && len(s.strips) > 0 && g.Bound == grid.Unbounded && !g.Clips && !s.pair.Start.Clips() {
		s.advanceSpeculating(row, rows, lo, hi)
	} else {
		s.engine.Advance(row, rows, lo, hi, end)
	}
	cells := rows * (hi - lo + 1)
	if s.budgeted {
		s.cellsLeft -= cells
	}
	return row + rows, s.Meter.Add(cells) && s.cellsLeft >= 0
}

// nextStrip returns the columns of the frontier that matter for g, and the most
// rows that the next strip may have.
func (s *Solver) nextStrip(row int, g engine.Goal) (lo, hi, rows int, ok bool) {
	p := &s.pair
	rows = g.Row - row
	if len(s.strips) > 0 {
		within := s.stripBelow(row)
		rows = min(rows, within.bottom-row)
		if g.Bound == grid.Unbounded {
			return within.lo, within.hi, rows, true
		}
	}
	if lo, hi, ok = s.engine.Live(row, g); !ok {
		lo, hi = math.MaxInt, math.MinInt
	}
	// A path can also start below the frontier, on a diagonal near enough the goal.
	if slack := g.Bound - row*p.Skip; p.Start.Clips() && slack >= 0 {
		left, right := g.Lo-(g.Row-row)-slack/p.Right(), g.Hi-(g.Row-row)+slack/p.Skip
		if p.Start == grid.AlongEither {
			right = min(right, slack/p.Right())
		}
		if p.Start == grid.Anywhere || left <= 0 {
			lo, hi, ok = min(lo, left), max(hi, right), true
		}
	}
	return min(max(lo, 0), g.Hi), min(hi, g.Hi), rows, ok
}

// clip returns the columns of a strip whose live diagonals cross row between lo and hi.
func (s *Solver) clip(row, rows, lo, hi int, g engine.Goal) (int, int) {
	hi = min(hi+rows, g.Hi)
	if len(s.strips) > 0 {
		within := s.stripBelow(row)
		lo, hi = min(max(lo, within.lo), within.hi), min(hi, within.hi)
	}
	return lo, max(lo, hi)
}
