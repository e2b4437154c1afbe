package gotoh

import (
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/difference"
	"github.com/bandalign/bandalign/cigar"
)

const (
	// windowLength is how many steps of a block are recorded at a time, and windowOverlap
	// how many more, so that looking up a column and coming back never needs two windows.
	windowLength  = 2048
	windowOverlap = 2 * difference.Rows
)

// block records each cell's score, less that of the top row's first and modulo the size
// of a lane. That tells any cell from a known neighbour. The walk finds a gap by looking
// for the cell that it starts from.
type block[T difference.Lane] struct {
	row, rows int
	// above is the frontier as it entered.
	above   frontier[T]
	windows []window[T]
	// trace holds the cells before step first, and then after each.
	trace []difference.Step[T]
	first int
}

// window is a stage at the start of a window.
type window[T difference.Lane] struct {
	state   difference.State[T]
	offsets [difference.Rows]int
	cells   difference.Step[T]
}

func (*sweeper[T]) BlockRows() int { return difference.Rows }

func (*sweeper[T]) BlockBytes(width int) int {
	return (width + 2*difference.Rows) * difference.Rows * difference.Size[T]()
}

func (e *sweeper[T]) Record(number, row, rows, lo, hi int) {
	e.open(row, lo, hi)
	b, f, s := engine.Pooled(&e.blocks, number), &e.frontier, e.stage(0, row, rows)
	b.row, b.rows, b.above.isa, b.above.ends, b.windows = row, rows, f.isa, f.ends, b.windows[:0]
	b.above.reset(f.lo, f.hi)
	b.above.copyColumns(f, 1+e.pieces, f.lo, f.hi+difference.Rows)
	s.start(f.cost)
	var cells difference.Step[T]
	for z := range cells {
		cells[z] = T(s.edge.scores[z])
	}
	for s.steps()-s.step > windowLength+windowOverlap {
		b.windows = append(b.windows, window[T]{s.strip.State, s.offsets, cells})
		b.record(s, f, &cells, s.step+windowLength)
		cells = b.trace[windowLength]
	}
	b.record(s, f, &cells, s.steps())
	s.settle(f)
	s.close(f)
}

func (b *block[T]) record(s *stage[T], f *frontier[T], cells *difference.Step[T], to int) {
	b.first, b.trace = s.step, engine.Resized(b.trace, 1+to-s.step)
	b.trace[0] = *cells
	s.run(f, to, b.trace)
}

// replay records the window that holds a step.
func (e *sweeper[T]) replay(b *block[T], step int) {
	s, w, lo, hi := e.stage(0, b.row, b.rows), &b.windows[step/windowLength], b.above.lo, b.above.hi
	from := step - step%windowLength
	to := from + windowLength + windowOverlap
	e.coverKeys(lo, hi)
	s.lo, s.hi = lo, hi
	s.start(b.above.cost)
	s.step, s.strip.State, s.offsets = from, w.state, w.offsets
	e.spare.reset(lo+from, lo+to)
	e.spare.copyColumns(&b.above, 1+e.pieces, lo+from, lo+to-1)
	b.record(s, &e.spare, &w.cells, to)
}

// walker takes a cursor through a block. Its rows count from the block's top row, its
// columns from the block's first, and its scores from that corner's.
type walker[T difference.Lane] struct {
	*sweeper[T]
	*block[T]
	cursor *engine.Cursor
}

// near returns the score of a cell, given one that differs from it by no more than a lane holds.
func (w *walker[T]) near(score, row, col int) int {
	if row == 0 {
		return w.above.rise(w.above.lo, w.above.lo+col)
	}
	step := col + row - 1
	if step < w.first {
		w.replay(w.block, step)
	}
	return score + int(w.trace[step-w.first+1][difference.Slot(row-1)]-T(score))
}

// exactly returns the score of a cell, by way of those above it.
func (w *walker[T]) exactly(row, col int) (score int) {
	for i := range row + 1 {
		score = w.near(score, i, col)
	}
	return score
}

// back steps over operations with a total cost.
func (w *walker[T]) back(kind cigar.Kind, n, cost int) {
	w.cursor.Back(kind, n)
	w.cursor.Cost -= cost
}

// Walk prefers the diagonal, and then the shortest gap.
func (e *sweeper[T]) Walk(number int, c *engine.Cursor) {
	w, p := walker[T]{e, e.blocks[number], c}, e.pair
	lo, byEquality := w.above.lo, p.Relation == nil && p.Table == nil
	query, target := p.Query[w.row:], p.Target()[lo:w.above.hi]
	if c.Pending > 0 {
		w.followInsertion()
	}
	for c.Row > w.row {
		row, col := c.Row-w.row, c.Col-lo
		if p.Start.Clips() && c.Cost == c.Row*p.Skip && (p.Start == grid.Anywhere || c.Col == 0) {
			c.Started = true
			return
		}
		score := e.cost(row, col, c.Cost-w.above.cost)
		if col > 0 && col <= len(target) {
			// Costs never fall along a diagonal, so a pair that is free is always best.
			q, t := query[row-1], target[col-1]
			if byEquality && q == t {
				c.Back(cigar.Equal, grid.CommonSuffix(query[:row], target[:col]))
				continue
			}
			if cost := p.Substitution(q, t); cost == 0 || w.near(score, row-1, col-1) == score-e.match()+cost {
				w.back(p.Pairing(q, t), 1, cost)
				continue
			}
		}
		if col > len(target) {
			w.leaveExtension(score, row, col)
		} else {
			w.overGap(score, row, col)
		}
	}
}

// overGap steps over the gap that ends at the cursor, or as much of it as is in the block.
func (w *walker[T]) overGap(score, row, col int) {
	above, left := score, score
	for n := 1; n <= max(row, col); n++ {
		start := score + w.gap(n)
		if n <= row {
			if above = w.near(above, row-n, col); above == start {
				w.back(cigar.Insertion, n, w.pair.Insertion(n))
				return
			}
		}
		if n <= col {
			if left = w.near(left, row, col-n); left == start {
				w.back(cigar.Deletion, n, w.pair.Deletion(n))
				return
			}
		}
		if n == row && w.insertionEnters(score-above, row, col) {
			w.back(cigar.Insertion, n, 0)
			w.cursor.Pending = n
			return
		}
	}
	panic(engine.LostPath)
}

// leaveExtension steps over a deletion in the last row that ends right of the block.
func (w *walker[T]) leaveExtension(score, row, col int) {
	last := w.above.hi - w.above.lo
	for from, left := last, w.exactly(row, last); from >= 0; from-- {
		if left = w.near(left, row, from); left == score+w.gap(col-from) {
			w.back(cigar.Deletion, col-from, w.pair.Deletion(col-from))
			return
		}
	}
	panic(engine.LostPath)
}

// insertionEnters reports whether an insertion that is open in the top row rises by so
// much from there to a cell.
func (w *walker[T]) insertionEnters(rise, row, col int) bool {
	i := w.above.lo + col - w.above.base
	for piece, gap := range w.gaps[:w.pieces] {
		if int(w.above.Insertion[piece][i])-int(w.above.Across[i])-(row-1)*gap.Extend == rise {
			return true
		}
	}
	return false
}

// followInsertion follows a pending insertion up to its start or the top row.
func (w *walker[T]) followInsertion() {
	c := w.cursor
	col := c.Col - w.above.lo
	for score := w.exactly(c.Row-w.row, col); c.Row > w.row && c.Pending > 0; {
		c.Back(cigar.Insertion, 1)
		c.Pending++
		score = w.near(score, c.Row-w.row, col)
		if before := c.Cost - w.pair.Insertion(c.Pending); before == w.above.cost+w.cost(c.Row-w.row, col, score) {
			c.Cost, c.Pending = before, 0
		}
	}
}
