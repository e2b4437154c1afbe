// Package short aligns short or very similar pairs from corner to corner, with
// no set-up. Its diagonal transition, Ukkonen's and Myers' method, follows each
// diagonal as far as each cost allows, and is exact; it gives up as soon as it
// looks dearer than a band. Its word band is a band of one machine word.
package short

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// Outcome is how a diagonal transition ended.
type Outcome uint8

const (
	// GaveUp means that nothing is known.
	GaveUp Outcome = iota
	// Found means that the path is optimal.
	Found
	// Beyond means that every path costs more than the limit.
	Beyond
)

// unreached is a row above the grid that stays so after any number of steps.
const unreached = math.MinInt32 / 2

// maxLetters keeps rows, and unreached plus a row, apart in 32 bits.
const maxLetters = 1 << 29

// Aligner keeps the working memory of this package.
type Aligner struct {
	// Estimate is what a diagonal transition that gave up expected the cost to be.
	Estimate int

	rows   []int32
	fronts []front
	cells  []cell
	planes [][2]uint64
	steps  [][2]uint64
}

// Transition seeks the optimal path of a pair with plain costs and no free ends,
// if that costs at most limit. Unless trace is set it may give only the cost.
func (a *Aligner) Transition(p *grid.Pair, limit int, trace bool, path *grid.Path) Outcome {
	if a.Estimate = limit; p.Rows()+p.Cols() > maxLetters {
		return GaveUp
	}
	path.Start, path.End, path.Ops = grid.Point{}, p.Last(), path.Ops[:0]
	if p.Unit() {
		return a.editTransition(p, limit, trace, path)
	}
	return a.affineTransition(p, limit, path)
}

// hopeless reports whether work, which grows with the square of the cost, is on
// course to pass budget, now that the furthest diagonal has come to row of rows.
func hopeless(work, budget, row, rows int) bool {
	const probe = 24
	return work > probe && work > probe+min(budget, 1<<20)*row/(rows+1)*row/(rows+1)
}

// slide returns the row at which a diagonal's run of matches ends, at most end.
// Both sequences are readable for a word past that.
func slide(query, target []byte, row, col, end int) int {
	for {
		differ := binary.LittleEndian.Uint64(query[row:]) ^ binary.LittleEndian.Uint64(target[col:])
		if differ != 0 || row+8 >= end {
			return min(row+bits.TrailingZeros64(differ)/8, end)
		}
		row, col = row+8, col+8
	}
}

// editFront returns where diagonal 0 of the front of a cost is kept. Each front
// has two unreached diagonals on either side.
func editFront(cost int) int { return cost*cost + 5*cost + 2 }

func (a *Aligner) editTransition(p *grid.Pair, limit int, trace bool, path *grid.Path) Outcome {
	rows, cols := p.Rows(), p.Cols()
	query, target, last := p.Query[:rows+8], p.Padded[grid.Pad:], cols-rows
	a.rows = append(a.rows[:0], unreached, unreached, int32(slide(query, target, 0, 0, min(rows, cols))), unreached, unreached)
	cost, work, furthest := 0, 0, int(a.rows[2])
	for ; cost < max(last, -last) || int(a.rows[editFront(cost)+last]) < rows; cost++ {
		if cost >= limit {
			return Beyond
		}
		if hopeless(work, rows, furthest, rows) {
			a.Estimate = cost * rows / (furthest + 1)
			return GaveUp
		}
		before := len(a.rows)
		a.rows = slices.Grow(a.rows, 2*cost+7)[:before+2*cost+7]
		old, next := a.rows[before-2*cost-5:before], a.rows[before:]
		next[0], next[1], next[2*cost+5], next[2*cost+6] = unreached, unreached, unreached, unreached
		for i := range len(old) - 2 {
			diagonal := i - cost - 1
			end := min(rows, cols-diagonal)
			from := min(int(max(old[i], old[i+1]+1, old[i+2]+1)), end)
			row := unreached
			if from >= 0 && from+diagonal >= 0 {
				row = slide(query, target, from, from+diagonal, end)
				work += (row - from) >> 6
			}
			next[i+2], furthest = int32(row), max(furthest, row)
		}
		work += 2*cost + 3
	}
	if path.Cost = cost; trace {
		a.editTraceback(p, path)
	}
	return Found
}

// editTraceback makes the same choices as the band's traceback: a point costs at
// most c if the front of c has passed it.
func (a *Aligner) editTraceback(p *grid.Pair, path *grid.Path) {
	query, target, at, ops := p.Query, p.Target(), path.End, path.Ops
	for cost := path.Cost - 1; cost >= 0; cost-- {
		run := grid.CommonSuffix(query[:at.Row], target[:at.Col])
		ops, at = ops.Append(cigar.Equal, run), grid.Point{Row: at.Row - run, Col: at.Col - run}
		kind, here := cigar.Deletion, editFront(cost)+at.Diagonal()
		switch {
		case at.Row > 0 && at.Col > 0 && int(a.rows[here]) >= at.Row-1:
			kind = cigar.Mismatch
		case at.Row > 0 && int(a.rows[here+1]) >= at.Row-1:
			kind = cigar.Insertion
		}
		ops, at = ops.Append(kind, 1), at.Before(kind, 1)
	}
	path.Ops = ops.Append(cigar.Equal, at.Row)
	slices.Reverse(path.Ops)
}
