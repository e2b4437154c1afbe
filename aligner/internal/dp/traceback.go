package dp

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// blockTiles is how many tiles are recorded at a time: few enough to stay in cache.
const blockTiles = 4

// checkpoints says whether a sweep saves its frontier now and then.
type checkpoints struct {
	wanted bool
	// only is set when the sweep is run for its checkpoints alone.
	only bool
}

// spacing returns how many rows should part the checkpoints of a sweep over
// total rows so that they fit a budget of bytes, and that budget.
func (c checkpoints) spacing(e engine, total, width int) (rows, budget int) {
	rowBytes, budget := e.checkpointBytes(width, total)
	rows = max(int(float64(rowBytes)*float64(total)/float64(budget)), blockTiles*e.tileRows())
	if c.only {
		rows = min(rows, c.longestSpacing(e, total))
	}
	return rows, budget
}

// longestSpacing makes sure that each level of the traceback splits its rows.
func (checkpoints) longestSpacing(e engine, total int) int {
	block := blockTiles * e.tileRows()
	return max(total/4/block, 1) * block
}

// cursor is the head of a path that grows backwards.
type cursor struct {
	grid.Point
	// cost is that of the way to the cursor, and on through the pending letters.
	cost int
	// pending is the length so far of an insertion that ends below the cursor and
	// goes on above it.
	pending int
	// started is set once the cursor is at the path's start.
	started bool
	ops     cigar.Cigar
}

// back steps over n operations of a kind.
func (c *cursor) back(kind cigar.Kind, n int) {
	c.ops, c.Point = c.ops.Append(kind, n), c.Before(kind, n)
}

func (s *Solver) goalAt(c *cursor) goal {
	return goal{row: c.Row, lo: c.Col, hi: c.Col, bound: c.cost - c.pending*s.pair.Down()}
}

// discard drops every checkpoint.
func (s *Solver) discard() {
	for len(s.saved) > 0 {
		s.pop()
	}
}

func (s *Solver) pop() (row int) {
	s.engine.restore()
	row, s.saved = s.saved[len(s.saved)-1], s.saved[:len(s.saved)-1]
	return row
}

// rewind puts the frontier at the last checkpoint above the goal, which it takes
// off the stack, or else at the top row.
func (s *Solver) rewind(g goal) (row int) {
	for len(s.saved) > 0 {
		if row = s.pop(); row < g.row {
			return row
		}
	}
	s.begin(g)
	return 0
}

// push saves the frontier again after rewind. The top row needs no checkpoint.
func (s *Solver) push(row int) {
	if row > 0 {
		s.engine.save(0)
		s.saved = append(s.saved, row)
	}
}

// traceback recovers the path to end. Knowing where the path leaves a stretch of
// rows and at what cost, it recomputes only the cone of cells that can lead
// there: for checkpoints if the stretch is long, and as recorded tiles if short.
func (s *Solver) traceback(end finish, path *grid.Path) {
	p := &s.pair
	c := &s.cursor
	*c = cursor{Point: end.Point, cost: end.cost - p.Skip*(p.Rows()-end.Row), ops: path.Ops}
	if c.Col < 0 {
		g := goal{row: c.Row, hi: p.Cols(), bound: c.cost}
		row := s.rewind(g)
		s.push(row)
		s.sweep(row, g, nil, checkpoints{})
		c.Col, _ = s.engine.cheapest(c.Row, 0)
	}
	path.End, c.ops = c.Point, roomFor(c.ops, len(s.guesses.ops)*9/8)
	for c.Row > 0 && !c.started && s.Meter.Err() == nil {
		if s.guesses.take(c) || s.hint.follow(c, p.Rows()) {
			continue
		}
		g := s.goalAt(c)
		row := s.rewind(g)
		if c.Row-row <= blockTiles*s.engine.tileRows() {
			tiles, ok := s.recordTiles(row, g)
			if !ok {
				panic(lostPath)
			}
			s.walkTiles(tiles, c)
			continue
		}
		s.push(row)
		if !s.sweep(row, g, nil, checkpoints{wanted: true, only: true}) && s.Meter.Err() == nil {
			panic(lostPath)
		}
	}
	s.conclude(c, path)
}

const lostPath = "dp: the traceback lost the path that the sweep found"

// conclude turns a cursor that has come to the top row, or to a free start, into the path.
func (s *Solver) conclude(c *cursor, path *grid.Path) {
	if s.pair.Start == grid.Corner {
		c.back(cigar.Deletion, c.Col)
	}
	slices.Reverse(c.ops)
	path.Start, path.Ops = c.Point, c.ops
}

// recordTiles is like sweep, in tiles that can be walked, and returns their number.
func (s *Solver) recordTiles(row int, g goal) (tiles int, ok bool) {
	for ; row < g.row; tiles++ {
		lo, hi, rows, ok := s.nextStrip(row, g)
		if !ok {
			return 0, false
		}
		rows = min(rows, s.engine.tileRows())
		lo, hi = s.clip(row, rows, lo, hi, g)
		s.engine.record(tiles, row, rows, lo, hi)
		s.Meter.Add(rows * (hi - lo + 1))
		row += rows
	}
	return tiles, true
}

func (s *Solver) walkTiles(tiles int, c *cursor) {
	for tile := tiles - 1; tile >= 0 && !c.started; tile-- {
		s.engine.walk(tile, c)
	}
}

// fitsCache reports whether the whole problem is small enough to record at once.
func (s *Solver) fitsCache(g goal) bool {
	const cacheBytes = 2 << 20
	p, rows := &s.pair, s.engine.tileRows()
	if g.clips || p.Rows() > 4096 {
		return false
	}
	lo, hi := p.Diagonals(g.bound)
	return (p.Rows()+rows-1)/rows*s.engine.tileBytes(min(hi-lo, p.Cols())) <= cacheBytes
}

// solveRecording is solve in one sweep, with no checkpoints.
func (s *Solver) solveRecording(g goal, path *grid.Path) bool {
	tiles, ok := s.recordTiles(0, g)
	if !ok {
		return false
	}
	c := &s.cursor
	*c = cursor{Point: grid.Point{Row: g.row}, ops: path.Ops[:0]}
	if c.Col, c.cost = s.engine.cheapest(g.row, g.lo); c.cost > min(g.bound, Unbounded-1) {
		return false
	}
	path.End, path.Cost = c.Point, c.cost
	s.walkTiles(tiles, c)
	s.conclude(c, path)
	return true
}
