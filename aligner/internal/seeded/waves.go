package seeded

import (
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/grid"
)

const (
	// maxCost limits the number of levels.
	maxCost   = 1 << 12
	unreached = -1 << 30
)

// waves is a diagonal transition with free ends. Costs never fall along a diagonal, so for
// each cost only the furthest row on each diagonal matters.
type waves struct {
	*grid.Pair
	costs grid.Costs
	// levels has one for each cost.
	levels []level
	// fronts holds the fronts end to end, each of width rows: one for each diagonal from first on.
	// The outer two are never reached, nor is any row of the front at 0.
	fronts       []int32
	first, width int
}

// level says where in fronts the furthest rows are: of any path, and of those that end in a gap of each piece.
type level struct {
	any                 int
	insertion, deletion [2]int
}

var noLevel level

func (w *waves) at(cost int) *level {
	if cost < 0 {
		return &noLevel
	}
	return &w.levels[cost]
}

func (w *waves) front(at int) []int32 { return w.fronts[at : at+w.width] }

// newFront returns the place of one that is not yet reached.
func (w *waves) newFront() int {
	w.fronts = append(w.fronts, w.front(0)...)
	return len(w.fronts) - w.width
}

// run seeks the best path within a bound on some diagonals, and takes its work from budget.
// Of equal ends it takes the earliest.
func (w *waves) run(p *grid.Pair, c *grid.Costs, within Diagonals, bound int, budget *int, path *grid.Path) grid.Outcome {
	if within.count() == 0 {
		return grid.Beyond
	} else if within.count()*(bound/c.Typical()+1) > *budget {
		return grid.GaveUp
	}
	w.Pair, w.costs, w.first, w.width = p, *c, within.Lo-1, within.count()+2
	w.levels, w.fronts = w.levels[:0], w.fronts[:0]
	for range w.width {
		w.fronts = append(w.fronts, unreached)
	}
	best, endLevel, end := bound+1, 0, grid.Point{}
	for cost := 0; cost < best; cost++ {
		if !w.advance(cost) {
			continue
		}
		if *budget -= w.width; *budget < 0 {
			return grid.GaveUp
		}
		if point, rest := w.slide(cost); cost+rest < best {
			best, endLevel, end = cost+rest, cost, point
		}
	}
	if best > bound {
		return grid.Beyond
	}
	path.Cost, path.End = best, end
	w.traceback(endLevel, path)
	return grid.Found
}

// advance adds the level of a cost, but for its matches, and reports whether any path may reach it.
func (w *waves) advance(cost int) bool {
	w.levels = append(w.levels, level{})
	l, c := &w.levels[cost], &w.costs
	reach := func() []int32 {
		if l.any == 0 {
			l.any = w.newFront()
		}
		return w.front(l.any)
	}
	for piece, gap := range c.Gaps {
		down := gap.Extend + c.Skip
		if opened, open := w.at(cost-gap.Open-down).any, w.at(cost - down).insertion[piece]; opened|open != 0 {
			l.insertion[piece] = w.newFront()
			furthest := reach()
			insert(furthest, w.front(l.insertion[piece]), w.front(opened), w.front(open), int32(w.Rows()))
		}
		if opened, open := w.at(cost-gap.Open-gap.Extend).any, w.at(cost - gap.Extend).deletion[piece]; opened|open != 0 {
			l.deletion[piece] = w.newFront()
			furthest := reach()
			remove(furthest, w.front(l.deletion[piece]), w.front(opened), w.front(open), w.Cols()-w.first)
		}
	}
	if from := w.at(cost - c.Mismatch).any; from != 0 {
		w.substitute(reach(), from, false)
	}
	if c.Unknowns && w.at(cost-c.Unknown).any != 0 {
		w.substitute(reach(), w.at(cost-c.Unknown).any, true)
	}
	if row, starts := w.starts(cost); starts.count() > 0 {
		furthest := reach()
		for i := starts.Lo - w.first; i <= starts.Hi-w.first; i++ {
			furthest[i] = max(furthest[i], int32(row))
		}
	}
	return l.any != 0
}

func insert(furthest, gap, opened, open []int32, rows int32) {
	for i := 1; i < len(gap)-1; i++ {
		if row := max(opened[i+1], open[i+1]) + 1; row <= rows {
			gap[i], furthest[i] = row, max(furthest[i], row)
		}
	}
}

// remove is given the row at which the first diagonal leaves the grid.
func remove(furthest, gap, opened, open []int32, edge int) {
	for i := 1; i < len(gap)-1; i++ {
		if row := max(opened[i-1], open[i-1]); int(row) <= edge-i {
			gap[i], furthest[i] = row, max(furthest[i], row)
		}
	}
}

// starts returns the row in which a path starts for a cost, and on which diagonals.
func (w *waves) starts(cost int) (row int, on Diagonals) {
	if cost > 0 {
		if !w.Start.Clips() || cost%w.Skip != 0 || cost/w.Skip > w.Rows() {
			return 0, Diagonals{0, -1}
		}
		row = cost / w.Skip
	}
	if on = (Diagonals{-row, w.Cols() - row}); row > 0 && w.Start == grid.AlongEither {
		on.Hi = on.Lo
	}
	return row, Diagonals{max(on.Lo, w.first+1), min(on.Hi, w.first+w.width-2)}
}

// substitute takes the paths of a front over the pairs that stopped them: those with an unknown letter, or the others.
func (w *waves) substitute(furthest []int32, from int, unknown bool) {
	query, target, unknowns := w.Query, w.Target(), w.costs.Unknowns
	for i, row := range w.front(from) {
		col := int(row) + w.first + i
		if uint(row) < uint(len(query)) && uint(col) < uint(len(target)) && (!unknowns || query[row]|target[col] >= grid.Bases == unknown) {
			furthest[i] = max(furthest[i], row+1)
		}
	}
}

// slide follows the matches of a level, and returns its best end and the cost of the letters after that.
func (w *waves) slide(cost int) (end grid.Point, rest int) {
	query, target, furthest := w.Query, w.Target(), w.front(w.levels[cost].any)
	padded := w.PaddedQuery
	end.Row = -1
	for i, reached := range furthest {
		if reached < 0 {
			continue
		}
		row, col := int(reached), int(reached)+w.first+i
		// Most slides end within a word, which may reach into the padding.
		n := bits.TrailingZeros64(word(padded, grid.QueryPad+row)^word(w.Padded, grid.Pad+col)) / 8
		if n = min(n, len(query)-row, len(target)-col); n == wordLetters {
			n = grid.CommonPrefix(query[row:], target[col:])
		}
		row, col = row+n, col+n
		if furthest[i] = int32(row); row > end.Row && (row == len(query) || w.End == grid.Anywhere || w.End == grid.AlongEither && col == len(target)) {
			end = grid.Point{Row: row, Col: col}
		}
	}
	if end.Row < 0 {
		return end, grid.Unbounded
	}
	return end, (len(query) - end.Row) * w.Skip
}
