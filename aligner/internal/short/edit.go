// Package short aligns short or very similar pairs from corner to corner, with
// no set-up. Its diagonal transition, Ukkonen's and Myers' method, follows each
// diagonal as far as each cost allows, and is exact; it gives up as soon as it
// looks dearer than a band. Its word band is a band of one machine word.
package short

import (
	"math"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

// unreached is a row above the grid that stays so after any number of steps.
const unreached = math.MinInt32 / 2

// maxLetters bounds the work on a repeat, where every diagonal slides far.
const maxLetters = 1 << 18

// Aligner keeps the working memory of this package.
type Aligner struct {
	ISA kernel.ISA
	// estimate is how many edits a diagonal transition that gave up expected.
	estimate int

	rows  []int32
	waves waves
	steps [][2]uint64
	walk  kernel.Walk
}

// Transition seeks the optimal path of a pair with plain costs and no free ends,
// if that costs at most limit. Unless trace is set it may give only the cost.
func (a *Aligner) Transition(p *grid.Pair, limit int, trace bool, path *grid.Path) grid.Outcome {
	if a.estimate = math.MaxInt; p.Rows()+p.Cols() > maxLetters {
		return grid.GaveUp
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
	return (work-probe)*(rows+1)*(rows+1) > budget*row*row
}

// editFront returns where diagonal 0 of the front of a cost is kept. Each front
// has two unreached diagonals on either side.
func editFront(cost int) int { return cost*cost + 5*cost + 2 }

func (a *Aligner) editTransition(p *grid.Pair, limit int, trace bool, path *grid.Path) grid.Outcome {
	query, target := p.Query, p.Target()
	rows, cols := len(query), len(target)
	a.rows = append(a.rows[:0], unreached, unreached, 0, unreached, unreached)
	fronts, cost, last := a.rows, 0, cols-rows
	for {
		a.rows = fronts
		old := fronts[len(fronts)-2*cost-5:]
		furthest := kernel.Slide(a.ISA, query, target, old[2:len(old)-2], -cost)
		switch {
		case uint(last+cost) <= uint(2*cost) && int(old[2+cost+last]) == rows:
			if path.Cost = cost; trace {
				a.editTraceback(p, path)
			}
			return grid.Found
		case cost >= limit:
			return grid.Beyond
		case hopeless(cost*cost, rows, furthest, rows):
			a.estimate = cost * rows / (furthest + 1)
			return grid.GaveUp
		}
		cost++
		before := len(fronts)
		fronts = slices.Grow(fronts, 2*cost+5)[:before+2*cost+5]
		next := fronts[before:]
		next[0], next[1], next[len(next)-2], next[len(next)-1] = unreached, unreached, unreached, unreached
		stepEdits(next[2:len(next)-2], old, int32(rows), int32(cols+cost))
	}
}

// stepEdits takes every diagonal one edit further. room is the last row of the
// first diagonal. A step past the grid's edge stops at the edge, a neighbour of the
// point that it came from.
func stepEdits(next, old []int32, rows, room int32) {
	left, own := old[0], old[1]
	for i, right := range old[2:][:len(next)] {
		next[i] = min(max(left, max(own, right)+1), rows, room)
		left, own, room = own, right, room-1
	}
}

// editTraceback makes the same choices as the band's traceback: a point costs at
// most c if the front of c has passed it.
func (a *Aligner) editTraceback(p *grid.Pair, path *grid.Path) {
	query, target, at, ops := p.PaddedQuery, p.Padded[grid.Pad-kernel.Overrun:], path.End, path.Ops
	for cost := path.Cost - 1; cost >= 0; cost-- {
		run := kernel.SlideBack(a.ISA, query, target, at.Row, at.Col)
		if at = at.Before(cigar.Equal, run); at.Row == 0 || at.Col == 0 {
			ops, at = ops.Append(cigar.Equal, run).Append(cigar.Insertion, at.Row).Append(cigar.Deletion, at.Col), grid.Point{}
			break
		}
		rows := a.rows[editFront(cost)+at.Diagonal():][:2]
		short := func(row int32) uint64 { return uint64(int(row)-at.Row+1) >> 63 }
		kind, before := at.Undo(short(rows[0]), 1-short(rows[1]))
		ops, at = grid.Extend(ops, run, kind), before
	}
	path.Ops = ops.Append(cigar.Equal, at.Row)
	slices.Reverse(path.Ops)
}
