package dp

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// sweep moves the frontier from row down to the goal's, and reports false if
// it finds on the way that no path can meet the goal.
func (s *Solver) sweep(row int, g engine.Goal, ceiling Ceiling, end *engine.Finish, keep checkpoints) bool {
	top, lastSaved := row, row
	for row < g.Row {
		lo, hi, rows, ok := s.nextStrip(row, g)
		if !ok {
			return false
		}
		if keep.wanted {
			spacing, budget := keep.spacing(s.engine, g.Row-top, hi-lo)
			if s.known.isDue(row) {
				s.known.note(row, s.engine.(costTeller))
				spacing = 0
			}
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
		if s.known.spacing > 0 {
			rows = min(rows, s.known.spacing-row%s.known.spacing)
		}
		if row, ok = s.descend(row, rows, lo, hi, g, ceiling, end, keep.wanted); !ok {
			return false
		}
	}
	return true
}

// descend sweeps one strip of at most so many rows, whose live diagonals cross row
// between lo and hi, and returns the frontier's new row.
func (s *Solver) descend(row, rows, lo, hi int, g engine.Goal, ceiling Ceiling, end *engine.Finish, traced bool) (_ int, ok bool) {
	banded := len(s.strips) > 0
	if g.Bound < grid.Unbounded || !banded {
		rows = s.engine.QuickestRows(rows, hi-lo)
	}
	if ceiling != nil {
		left, right, ok := s.engine.Live(row, engine.Goal{Row: row, Hi: g.Hi, Bound: ceiling.Between(row, row+rows)})
		if lo, hi = max(lo, left), min(hi, right); !ok || lo > hi {
			return row, false
		}
	}
	lo, hi = s.clip(row, rows, lo, hi, g)
	if traced && banded && g.Bound == grid.Unbounded && !g.Clips && !s.pair.Start.Clips() {
		s.advanceSpeculating(row, rows, lo, hi)
	} else {
		s.engine.Advance(row, rows, lo, hi, end)
	}
	return row + rows, s.Meter.Add(rows * (hi - lo + 1))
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
