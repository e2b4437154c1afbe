package dp

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// blocksAtOnce is how many blocks are recorded at a time: few enough to stay in cache.
const blocksAtOnce = 4

// checkpoints says whether a sweep saves its frontier now and then.
type checkpoints struct {
	wanted bool
	// only is set when the sweep is run for its checkpoints alone.
	only bool
}

// spacing returns how many rows should part the checkpoints of a sweep over
// total rows so that they fit a budget of bytes, and that budget.
func (c checkpoints) spacing(e engine.Engine, total, width int) (rows, budget int) {
	rowBytes, budget := e.CheckpointBytes(width, total)
	rows = max(int(float64(rowBytes)*float64(total)/float64(budget)), blocksAtOnce*e.BlockRows())
	if c.only {
		rows = min(rows, c.longestSpacing(e, total))
	}
	return rows, budget
}

// longestSpacing makes sure that each level of the traceback splits its rows.
func (checkpoints) longestSpacing(e engine.Engine, total int) int {
	block := blocksAtOnce * e.BlockRows()
	return max(total/4/block, 1) * block
}

func (s *Solver) goalAt(c *engine.Cursor) engine.Goal {
	return engine.Goal{Row: c.Row, Lo: c.Col, Hi: c.Col, Bound: c.Cost - c.Pending*s.pair.Down()}
}

// discard drops every checkpoint.
func (s *Solver) discard() {
	for len(s.saved) > 0 {
		s.pop()
	}
}

func (s *Solver) pop() (row int) {
	s.engine.Restore()
	row, s.saved = s.saved[len(s.saved)-1], s.saved[:len(s.saved)-1]
	return row
}

// rewind puts the frontier at the last checkpoint above the goal, which it takes
// off the stack, or else at the top row.
func (s *Solver) rewind(g engine.Goal) (row int) {
	for len(s.saved) > 0 {
		if row = s.pop(); row < g.Row {
			return row
		}
	}
	s.begin(g)
	return 0
}

// push saves the frontier again after rewind. The top row needs no checkpoint.
func (s *Solver) push(row int) {
	if row > 0 {
		s.engine.Save(0)
		s.saved = append(s.saved, row)
	}
}

// traceback recovers the path to end. Knowing where the path leaves a stretch of
// rows and at what cost, it recomputes only the cone of cells that can lead
// there: for checkpoints if the stretch is long, and as recorded blocks if short.
func (s *Solver) traceback(end engine.Finish, path *grid.Path) {
	p := &s.pair
	c := &s.cursor
	*c = engine.Cursor{Point: end.Point, Cost: end.Cost - p.Skip*(p.Rows()-end.Row), Ops: path.Ops}
	if c.Col < 0 {
		g := engine.Goal{Row: c.Row, Hi: p.Cols(), Bound: c.Cost}
		row := s.rewind(g)
		s.push(row)
		s.sweep(row, g, nil, checkpoints{})
		c.Col, _ = s.engine.Cheapest(c.Row, 0)
	}
	path.End, c.Ops = c.Point, engine.RoomFor(c.Ops, len(s.speculation.ops)*9/8)
	for c.Row > 0 && !c.Started && s.Meter.Err() == nil {
		if s.speculation.take(c) {
			continue
		}
		g := s.goalAt(c)
		row := s.rewind(g)
		if c.Row-row <= blocksAtOnce*s.engine.BlockRows() {
			blocks, ok := s.recordBlocks(row, g)
			if !ok {
				panic(engine.LostPath)
			}
			s.walkBlocks(blocks, c)
			continue
		}
		s.push(row)
		if !s.sweep(row, g, nil, checkpoints{wanted: true, only: true}) && s.Meter.Err() == nil {
			panic(engine.LostPath)
		}
	}
	s.conclude(c, path)
}

// conclude turns a cursor that has come to the top row, or to a free start, into the path.
func (s *Solver) conclude(c *engine.Cursor, path *grid.Path) {
	if s.pair.Start == grid.Corner {
		c.Back(cigar.Deletion, c.Col)
	}
	slices.Reverse(c.Ops)
	path.Start, path.Ops = c.Point, c.Ops
}

// recordBlocks is like sweep, in blocks that can be walked, and returns their number.
func (s *Solver) recordBlocks(row int, g engine.Goal) (blocks int, ok bool) {
	for ; row < g.Row; blocks++ {
		lo, hi, rows, ok := s.nextStrip(row, g)
		if !ok {
			return 0, false
		}
		rows = min(rows, s.engine.BlockRows())
		lo, hi = s.clip(row, rows, lo, hi, g)
		s.engine.Record(blocks, row, rows, lo, hi)
		s.Meter.Add(rows * (hi - lo + 1))
		row += rows
	}
	return blocks, true
}

func (s *Solver) walkBlocks(blocks int, c *engine.Cursor) {
	for block := blocks - 1; block >= 0 && !c.Started; block-- {
		s.engine.Walk(block, c)
	}
}

// fitsCache reports whether the whole problem is small enough to record at once.
func (s *Solver) fitsCache(g engine.Goal) bool {
	const cacheBytes = 2 << 20
	p, rows := &s.pair, s.engine.BlockRows()
	if g.Clips || p.Rows() > 4096 {
		return false
	}
	lo, hi := p.Diagonals(g.Bound)
	return (p.Rows()+rows-1)/rows*s.engine.BlockBytes(min(hi-lo, p.Cols())) <= cacheBytes
}

// solveRecording is solve in one sweep, with no checkpoints.
func (s *Solver) solveRecording(g engine.Goal, path *grid.Path) bool {
	blocks, ok := s.recordBlocks(0, g)
	if !ok {
		return false
	}
	c := &s.cursor
	*c = engine.Cursor{Point: grid.Point{Row: g.Row}, Ops: path.Ops[:0]}
	if c.Col, c.Cost = s.engine.Cheapest(g.Row, g.Lo); c.Cost > min(g.Bound, grid.Unbounded-1) {
		return false
	}
	path.End, path.Cost = c.Point, c.Cost
	s.walkBlocks(blocks, c)
	s.conclude(c, path)
	return true
}
