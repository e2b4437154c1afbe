// Package dp is the restricted dynamic program. It sweeps strips of rows from
// the top of the grid to the bottom, each over an interval of columns, and
// recovers the path from checkpoints. The strips are an engine's work.
package dp

import (
	"github.com/bandalign/bandalign/aligner/internal/antidiagonal"
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/meter"
)

// Solver keeps the working memory of the dynamic program.
type Solver struct {
	engine.Machine
	Meter meter.Meter

	helpers       []*Solver
	antiDiagonals antidiagonal.Aligner

	pair grid.Pair
	// engine is the one of made that serves the pair.
	engine engine.Engine
	made   [len(engines)]engine.Engine

	// ceiling, diagonals and cellsLeft, if budgeted, limit the sweep but not the traceback.
	ceiling   Ceiling
	diagonals *[2]int
	budgeted  bool
	cellsLeft int
	// strips is the region of a banded run, which the traceback must not leave.
	strips []strip
	// saved holds the row of each checkpoint on the engine's stack.
	saved       []int
	speculation speculation
	// These pass through the engine interface, which would put locals on the heap.
	end    engine.Finish
	cursor engine.Cursor
}

func (s *Solver) attach(p *grid.Pair) {
	s.pair, s.strips = *p, s.strips[:0]
	s.ceiling, s.diagonals, s.budgeted, s.cellsLeft = nil, nil, false, 0
	s.speculation.reset()
	number := engineFor(p)
	if s.made[number] == nil {
		s.made[number] = engines[number].New(&s.Machine)
	}
	s.engine = s.made[number]
}

// Below finds the cheapest path of all, provided that it costs at most bound,
// and otherwise reports false and leaves path alone. It computes only the cells
// whose cost, with the least that the rest of the way can cost, is within bound.
// It also reports false if the meter stopped it, and path is then undefined.
func (s *Solver) Below(p *grid.Pair, bound int, trace bool, path *grid.Path) bool {
	return s.Exact(p, Pass{Bound: bound, Trace: trace}, path) == grid.Found
}

// A Ceiling knows more about the optimal paths than their cost.
type Ceiling interface {
	// Between returns a cost that none exceeds in the rows from top to bottom.
	Between(top, bottom int) int
	// Excess is for unit costs. It is over 0 if none has so high a cost on a diagonal in
	// those rows. It changes by at most 1 with either, and never falls with a deletion.
	Excess(top, bottom, diagonal, cost int) int
}

// Pass holds the terms of an exact pass.
type Pass struct {
	Bound int
	Trace bool
	// Ceiling, unless nil, leaves out the cells above it.
	Ceiling Ceiling
	// Diagonals, unless nil, holds the lowest and the highest that a path within Bound can touch.
	Diagonals *[2]int
	// Budget, unless 0, is the work after which the sweep gives up.
	Budget int
}

// Exact is Below on further terms.
func (s *Solver) Exact(p *grid.Pair, pass Pass, path *grid.Path) grid.Outcome {
	s.attach(p)
	if s.cellsLeft = pass.Budget / Weight(p); pass.Bound < p.LowerBound() {
		return grid.Beyond
	}
	if s.ceiling, s.diagonals = pass.Ceiling, pass.Diagonals; pass.Budget > 0 {
		// Only a pass that could use its budget up is held to strips that every machine counts alike.
		lo, hi := p.Diagonals(pass.Bound)
		if most := min(hi-lo, p.Cols()) * p.Rows(); most <= s.cellsLeft {
			s.cellsLeft -= most
		} else {
			s.budgeted = true
		}
	}
	switch {
	case s.solve(pass.Bound, pass.Trace, path):
		return grid.Found
	case s.Meter.Err() != nil, s.cellsLeft < 0:
		return grid.GaveUp
	}
	return grid.Beyond
}

// Unspent returns what is sure to be left of the last exact pass's budget.
func (s *Solver) Unspent() int { return max(s.cellsLeft, 0) * Weight(&s.pair) }

func (s *Solver) solve(bound int, trace bool, path *grid.Path) bool {
	p := &s.pair
	g := engine.Goal{Row: p.Rows(), Hi: p.Cols(), Bound: bound, Clips: p.End.Clips()}
	if p.End == grid.Corner {
		g.Lo = g.Hi
	}
	s.begin(g)
	if trace && s.ceiling == nil && s.fitsCache(g) {
		return s.solveRecording(g, path)
	}
	end := &s.end
	if *end = (engine.Finish{Cost: grid.Unbounded}); p.End.Clips() {
		*end = s.finishInTopRow()
	}
	defer s.discard()
	if s.sweep(0, g, end, checkpoints{wanted: trace}) {
		col, cost := s.engine.Cheapest(g.Row, g.Lo)
		end.Offer(g.Row, col, cost)
	}
	if end.Cost > min(bound, grid.Unbounded-1) || s.Meter.Err() != nil || s.cellsLeft < 0 {
		return false
	}
	s.ceiling, s.diagonals, s.budgeted = nil, nil, false
	*path = grid.Path{Cost: end.Cost, Ops: path.Ops[:0]}
	if trace {
		s.traceback(*end, path)
	}
	return s.Meter.Err() == nil
}

// finishInTopRow returns the best path that leaves out the whole query.
func (s *Solver) finishInTopRow() engine.Finish {
	p := &s.pair
	end := engine.Finish{Cost: p.Skip * p.Rows()}
	if p.End == grid.AlongEither {
		end.Col = p.Cols()
		if p.Start == grid.Corner {
			end.Cost += p.Deletion(p.Cols())
		}
	}
	return end
}

// begin puts the frontier at the part of the top row that can matter for g.
func (s *Solver) begin(g engine.Goal) {
	p := &s.pair
	reach := min(g.Bound/p.Right(), p.Cols())
	lo, hi := 0, reach
	if p.Start != grid.Corner {
		lo, hi = max(g.Lo-g.Row-reach, 0), g.Hi
	}
	if len(s.strips) > 0 {
		lo, hi = max(lo, s.strips[0].lo), min(hi, s.strips[0].hi)
	}
	s.engine.Begin(p, min(lo, hi), hi)
}
