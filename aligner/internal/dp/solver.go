// Package dp is the restricted dynamic program. It sweeps strips of rows from
// the top of the grid to the bottom, each over an interval of columns, and
// recovers the path from checkpoints. An engine for each family of costs turns
// strips into calls of a kernel.
package dp

import (
	"cmp"
	"math"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/stair"
)

// Unbounded is a bound that no path exceeds.
const Unbounded = math.MaxInt64 / 4

// An engine holds one row of the grid, the frontier, and moves it down. Every
// value in it is the cost of a real path, and the least cost among the paths
// that stay within the strips swept so far.
type engine interface {
	// begin puts the frontier at the top row, between columns lo and hi.
	begin(p *grid.Pair, lo, hi int)
	// bandRows and quickestRows return how many rows to sweep at once, of at most
	// rows. The shape of a band's strips can change its best path, so bandRows is
	// the same on every machine. That of a bounded sweep cannot.
	bandRows(rows, width int) int
	quickestRows(rows, width int) int
	// advance sweeps down from row over columns lo to hi, where lo is within the
	// frontier unless paths can start below it. If finish is not nil it is offered
	// the paths that end early, where the pair lets them.
	advance(row, rows, lo, hi int, finish *finish)
	// live returns the first and last column from which a path through the
	// frontier, extended to the right by deletions, may meet the goal.
	live(row int, g goal) (lo, hi int, ok bool)
	// cheapest returns the first column from lo on with the least cost.
	cheapest(row, lo int) (col, cost int)

	// save pushes the frontier on a stack; restore pops the top one.
	save(budget int)
	restore()
	// checkpointBytes returns the size of a saved frontier, and how much memory is
	// worth spending on those of a sweep over so many rows.
	checkpointBytes(width, rows int) (each, budget int)

	// tileRows returns the height of a tile, which record sweeps like advance while
	// keeping what walk needs to take a cursor up through it.
	tileRows() int
	tileBytes(width int) int
	record(tile, row, rows, lo, hi int)
	walk(tile int, c *cursor)
}

// goal is met by a path that reaches row between columns lo and hi, or stops
// short of it if clips, at a cost of at most bound.
type goal struct {
	row, lo, hi, bound int
	clips              bool
	ceiling            Ceiling
}

// finish is the best end of a path so far. Its column is negative while only the row is known.
type finish struct {
	grid.Point
	cost int
}

func (f *finish) offer(row, col, cost int) {
	if cost < f.cost {
		*f = finish{grid.Point{Row: row, Col: col}, cost}
	}
}

// Solver keeps the working memory of the dynamic program.
type Solver struct {
	ISA kernel.ISA
	// Threads is how many goroutines independent jobs, or one wide unit-cost sweep, may use.
	Threads int
	// ThreadWidth, unless 0, replaces the width of band that keeps one more thread busy.
	ThreadWidth int
	Meter       Meter

	helpers []*Solver
	stairs  stair.Aligner

	pair   grid.Pair
	engine engine
	unit   *unitEngine
	narrow *affineEngine[int32]
	wide   *affineEngine[int64]

	// strips is the region of a banded run, which the traceback must not leave.
	strips []strip
	// saved holds the row of each checkpoint on the engine's stack.
	saved   []int
	guesses guesses
	hint    hint
	// These pass through the engine interface, which would put locals on the heap.
	end    finish
	cursor cursor
}

func (s *Solver) attach(p *grid.Pair) {
	s.pair, s.strips = *p, s.strips[:0]
	s.guesses.reset()
	s.hint.spacing = 0
	switch {
	case p.Unit():
		if s.unit == nil {
			s.unit = &unitEngine{isa: s.ISA}
		}
		s.engine, s.unit.threads, s.unit.threadWidth = s.unit, s.Threads, cmp.Or(s.ThreadWidth, threadWidth)
	case fitsInt32(p):
		if s.narrow == nil {
			s.narrow = newAffineEngine[int32](s.ISA, 1<<30)
		}
		s.engine = s.narrow
	default:
		if s.wide == nil {
			s.wide = newAffineEngine[int64](s.ISA, 1<<62)
		}
		s.engine = s.wide
	}
}

// Below finds the cheapest path of all, provided that it costs at most bound,
// and otherwise reports false and leaves path alone. It computes only the cells
// whose cost, with the least that the rest of the way can cost, is within bound.
// It also reports false if the meter stopped it, and path is then undefined.
func (s *Solver) Below(p *grid.Pair, bound int, trace bool, path *grid.Path) bool {
	return s.BelowKnown(p, bound, nil, nil, trace, path)
}

// A Ceiling knows more about the optimal paths than their cost.
type Ceiling interface {
	// Between returns a cost that none exceeds in the rows from top to bottom.
	Between(top, bottom int) int
}

// BelowKnown is Below that also leaves out the cells above a ceiling, and keeps what
// it can of a known path, whose walker stands at the pair's corner. Either may be nil.
func (s *Solver) BelowKnown(p *grid.Pair, bound int, ceiling Ceiling, known *grid.Walker, trace bool, path *grid.Path) bool {
	if s.attach(p); trace {
		s.hint.begin(p, bound, known)
	}
	return bound >= p.LowerBound() && s.solve(bound, ceiling, trace, path)
}

func (s *Solver) solve(bound int, ceiling Ceiling, trace bool, path *grid.Path) bool {
	p := &s.pair
	g := goal{row: p.Rows(), hi: p.Cols(), bound: bound, clips: p.End.Clips()}
	if !p.Start.Clips() {
		g.ceiling = ceiling
	}
	if p.End == grid.Corner {
		g.lo = g.hi
	}
	s.begin(g)
	if trace && s.fitsCache(g) {
		return s.solveRecording(g, path)
	}
	end := &s.end
	if *end = (finish{cost: Unbounded}); p.End.Clips() {
		*end = s.finishInTopRow()
	}
	defer s.discard()
	if s.sweep(0, g, end, checkpoints{wanted: trace}) {
		col, cost := s.engine.cheapest(g.row, g.lo)
		end.offer(g.row, col, cost)
	}
	if end.cost > min(bound, Unbounded-1) || s.Meter.Err() != nil {
		return false
	}
	*path = grid.Path{Cost: end.cost, Ops: path.Ops[:0]}
	if trace {
		s.traceback(*end, path)
	}
	return s.Meter.Err() == nil
}

// finishInTopRow returns the best path that leaves out the whole query.
func (s *Solver) finishInTopRow() finish {
	p := &s.pair
	end := finish{cost: p.Skip * p.Rows()}
	if p.End == grid.AlongEither {
		end.Col = p.Cols()
		if p.Start == grid.Corner {
			end.cost += p.Deletion(p.Cols())
		}
	}
	return end
}

// begin puts the frontier at the part of the top row that can matter for g.
func (s *Solver) begin(g goal) {
	p := &s.pair
	reach := min(g.bound/p.Right(), p.Cols())
	lo, hi := 0, reach
	if p.Start != grid.Corner {
		lo, hi = max(g.lo-g.row-reach, 0), g.hi
	}
	if len(s.strips) > 0 {
		lo, hi = max(lo, s.strips[0].lo), min(hi, s.strips[0].hi)
	}
	s.engine.begin(p, min(lo, hi), hi)
}
