package dp

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// sweep moves the frontier from row down to the goal's, and reports false if
// it finds on the way that no path can meet the goal.
func (s *Solver) sweep(row int, g goal, end *finish, keep checkpoints) bool {
	top, lastSaved := row, row
	for row < g.row {
		lo, hi, rows, ok := s.nextStrip(row, g)
		if !ok {
			return false
		}
		if keep.wanted {
			spacing, budget := keep.spacing(s.engine, g.row-top, hi-lo)
			if s.hint.isDue(row) {
				s.hint.note(row, &s.unit.frontier)
				spacing = 0
			}
			if row-lastSaved >= spacing {
				s.engine.save(budget)
				s.saved, lastSaved = append(s.saved, row), row
				if keep.only && g.row-row <= spacing {
					return true
				}
			}
			if keep.only {
				rows = min(rows, lastSaved+keep.longestSpacing(s.engine, g.row-top)-row)
			}
		}
		if s.hint.spacing > 0 {
			rows = min(rows, s.hint.spacing-row%s.hint.spacing)
		}
		if row, ok = s.descend(row, rows, lo, hi, g, end, keep.wanted); !ok {
			return false
		}
	}
	return true
}

// descend sweeps one strip of at most so many rows, whose live diagonals cross row
// between lo and hi, and returns the frontier's new row.
func (s *Solver) descend(row, rows, lo, hi int, g goal, end *finish, traced bool) (_ int, ok bool) {
	banded, relayed := len(s.strips) > 0, 0
	if !banded && s.pair.Unit() {
		relayed = s.unit.relayRows(row, rows, hi-lo)
	}
	if relayed > 0 {
		rows = relayed
	} else if g.bound < Unbounded || !banded {
		rows = s.engine.quickestRows(rows, hi-lo)
	}
	if g.ceiling != nil {
		left, right, ok := s.engine.live(row, goal{row: row, hi: g.hi, bound: g.ceiling.Between(row, row+rows)})
		if lo, hi = max(lo, left), min(hi, right); !ok || lo > hi {
			return row, false
		}
	}
	lo, hi = s.clip(row, rows, lo, hi, g)
	cells := rows * (hi - lo + 1)
	switch {
	case relayed > 0:
		cells = s.unit.relay(row, rows, lo, hi, g)
	case traced && banded && g.bound == Unbounded && !g.clips && !s.pair.Start.Clips():
		s.advanceGuessing(row, rows, lo, hi)
	default:
		s.engine.advance(row, rows, lo, hi, end)
	}
	return row + rows, s.Meter.Add(cells)
}

// nextStrip returns the columns of the frontier that matter for g, and the most
// rows that the next strip may have.
func (s *Solver) nextStrip(row int, g goal) (lo, hi, rows int, ok bool) {
	p := &s.pair
	rows = g.row - row
	if len(s.strips) > 0 {
		within := s.stripBelow(row)
		rows = min(rows, within.bottom-row)
		if g.bound == Unbounded {
			return within.lo, within.hi, rows, true
		}
	}
	if lo, hi, ok = s.engine.live(row, g); !ok {
		lo, hi = math.MaxInt, math.MinInt
	}
	// A path can also start below the frontier, on a diagonal near enough the goal.
	if slack := g.bound - row*p.Skip; p.Start.Clips() && slack >= 0 {
		left, right := g.lo-(g.row-row)-slack/p.Right(), g.hi-(g.row-row)+slack/p.Skip
		if p.Start == grid.AlongEither {
			right = min(right, slack/p.Right())
		}
		if p.Start == grid.Anywhere || left <= 0 {
			lo, hi, ok = min(lo, left), max(hi, right), true
		}
	}
	return min(max(lo, 0), g.hi), min(hi, g.hi), rows, ok
}

// clip returns the columns of a strip whose live diagonals cross row between lo and hi.
func (s *Solver) clip(row, rows, lo, hi int, g goal) (int, int) {
	hi = min(hi+rows, g.hi)
	if len(s.strips) > 0 {
		within := s.stripBelow(row)
		lo, hi = min(max(lo, within.lo), within.hi), min(hi, within.hi)
	}
	return lo, max(lo, hi)
}
