package pairwise

import (
	"github.com/bandalign/bandalign/aligner/internal/antidiagonal"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// isRead reports whether the methods for reads may try a problem. They match letters by equality.
func (s *Solver) isRead(p *Problem) bool {
	return p.Start == grid.Corner && p.End == grid.Corner && p.Relation == nil && p.Table == nil && !s.SkipShort
}

func (p *Problem) findingOf(outcome grid.Outcome, limit int) Finding {
	switch outcome {
	case grid.Found:
		return Finding{Path: &p.Path, least: p.Path.Cost, notes: notes{leftmost: p.Unit()}}
	case grid.Beyond:
		return Settled(nil, limit)
	}
	return Finding{}
}

func (s *Solver) byWavefronts(p *Problem, limit int) Finding {
	if !s.isRead(p) {
		return Finding{}
	}
	return p.findingOf(s.short.Transition(&p.Pair, limit, p.Traced, &p.Path), limit)
}

func (s *Solver) byFewestEdits(p *Problem, limit int) Finding {
	if !s.isRead(p) || !p.Unit() {
		return Finding{}
	}
	return p.findingOf(s.fewestEdits(&p.Pair, limit, p.Traced, &p.Path), limit)
}

// fewestEdits seeks the best path of a read under unit costs, whatever the pair's.
func (s *Solver) fewestEdits(p *grid.Pair, limit int, trace bool, path *grid.Path) grid.Outcome {
	switch found, proved := s.short.Word(p, limit, path); {
	case proved != grid.GaveUp:
		return proved
	case !found:
		return s.antiDiagonals.Align(p, antidiagonal.Unknown, limit, trace, path)
	case trace && path.Cost <= limit && s.antiDiagonals.Align(p, path.Cost, path.Cost-1, false, path) == grid.Beyond:
		// As a rule no path is cheaper, and showing that takes no second traceback.
		return grid.Found
	}
	return s.antiDiagonals.Align(p, path.Cost, limit, trace, path)
}

// boundedByEdits takes the path with fewest edits as the bound for an exact pass,
// provided that this makes the pass as cheap as a band.
func (s *Solver) boundedByEdits(p *Problem, limit int) Finding {
	pair, path := &p.Pair, &p.Path
	if !s.isRead(p) || p.Unit() {
		return Finding{}
	}
	// With more edits than these the pass would, as a rule, be too wide.
	most := s.DirectWork / dp.Weight(pair) * p.Right() / max(p.Typical(), p.Right())
	if s.fewestEdits(pair, most, true, path) != grid.Found {
		return Finding{}
	}
	path.Cost = p.Tally(path)
	if bound := min(path.Cost-1, limit); bound >= p.LowerBound() {
		if !s.narrow(pair, bound) {
			return Finding{}
		}
		if s.short.Below(pair, bound, path) == grid.GaveUp {
			s.DP.Below(pair, bound, p.Traced, path)
		}
	}
	return Settled(path, limit)
}
