// Package extension finds the cheapest way from an anchor to one end of a read. It takes paths in order
// of cost, and keeps of each diagonal only the furthest, since costs never fall along one. Its work grows with the
// cost and not with the length, and it reads the genome's letters where they lie.
package extension

import (
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/encode/buffer"
)

// Never is the price of a clip where none is allowed.
const Never = grid.Unbounded

// Costs are those of package grid, but that a clipped end costs Clip besides its letters.
type Costs struct {
	grid.Costs
	Clip int
}

// Clipping returns the cost of leaving out so many letters at one end.
func (c *Costs) Clipping(letters int) int {
	if letters == 0 {
		return 0
	}
	return c.Clip + letters*c.Skip
}

// LongestStep returns the most that a pair of letters, or the first letter of a gap, can cost.
func (c *Costs) LongestStep() int {
	longest := max(c.Mismatch, c.Unknown)
	for _, gap := range c.Gaps {
		longest = max(longest, gap.Open+gap.Extend+c.Skip)
	}
	return longest
}

// Spoil returns the least that a path pays for each disjoint seed of k letters that it fails, if it takes
// so many unknown letters to fail one; and for the seed at either end, which may be clipped in part.
func (c *Costs) Spoil(k, unknowns int) (spoil, clipped int) {
	spoil = min(kmer.Spoil(&grid.Costs{Mismatch: c.Mismatch, Gaps: c.Gaps, Skip: c.Skip}, k, true), unknowns*c.Unknown)
	if c.Clip < Never {
		spoil = min(spoil, k*c.Skip)
	}
	return spoil, min(spoil, c.Clipping(1))
}

// Terms limit an extension.
type Terms struct {
	// Bound is the highest cost of interest.
	Bound int
	// Lo and Hi are the outermost diagonals, counted from the anchor's. A deletion leads to a higher one.
	Lo, Hi int
	// Paths are of interest only if they fail to match some disjoint seeds. Seeds has, in rising
	// order, how many letters from the read's end each begins. Failing n of them costs Spoil[n].
	Seeds, Spoil []int
	// Drop, unless 0, abandons paths that score so far below the best, though they might yet win.
	Drop int
}

// End is where an extension stops, in letters from the anchor, and what it costs with any clip.
type End struct {
	grid.Point
	Cost int
}

// Extender keeps the working memory.
type Extender struct {
	Costs
	// Work counts the steps that have been tried.
	Work int

	// queue has the first step that waits at each cost, modulo its length. Steps count from 1.
	queue []int32
	steps []step
	// furthest has for each diagonal and state the row that has been reached, plus 1. It is clear between calls.
	furthest [][states]int32
	waiting  int
}

// A path ends in a pair of letters, or else in the insertion 1+2p or the deletion 2+2p of piece p.
const paired, states = 0, 5

type step struct{ row, diagonal, state, next int32 }

// Init sets the costs.
func (e *Extender) Init(c Costs) {
	e.Costs, e.queue = c, make([]int32, 1<<bits.Len(uint(c.LongestStep())))
}

// Owed returns what a path of interest still pays with so many letters left.
func (t *Terms) Owed(left int) int {
	n := 0
	for n < len(t.Seeds) && t.Seeds[n] <= left {
		n++
	}
	return t.Spoil[n]
}

// Extend returns the best end within the terms, or one that is over their bound. The anchor's matches are behind
// the side's start. A path that is of no interest may be missed or found.
func (e *Extender) Extend(s *Side, t *Terms) End {
	rows := len(s.Query)
	best := End{Cost: min(e.Clipping(rows), t.Bound+1)}
	if rows == 0 || best.Cost <= 0 {
		return best
	}
	if size := rows + min(t.Hi, e.LongestGap(best.Cost), len(s.Target)) + 2; len(e.furthest) < size {
		e.furthest = buffer.Make[[states]int32](2*size, 2*size)
	}
	e.steps, e.waiting = append(e.steps[:0], step{}), 0
	e.wait(0, 0, 0, paired)
	lo, hi, deficit := 0, 0, 0
	for cost := 0; e.waiting > 0 && cost < best.Cost; {
		first := &e.queue[cost&(len(e.queue)-1)]
		if *first == 0 {
			cost++
			continue
		}
		next := e.steps[*first]
		*first, e.waiting = next.next, e.waiting-1
		row, diagonal := int(next.row), int(next.diagonal)
		reached := &e.furthest[rows+diagonal]
		if reached[next.state] > next.row {
			continue
		}
		lo, hi = min(lo, diagonal), max(hi, diagonal)
		pairs := reached[paired] <= next.row
		if reached[next.state] = next.row + 1; pairs {
			slid := row + s.Matches(row, row+diagonal)
			reached[paired], deficit = int32(slid+1), min(deficit, cost-slid*e.Skip)
			if total := cost + e.Clipping(rows-slid); total < best.Cost {
				best = End{grid.Point{Row: slid, Col: slid + diagonal}, total}
			}
			e.branch(s, t, slid, diagonal, cost, t.ceiling(best.Cost, deficit+slid*e.Skip))
		}
		if next.state != paired {
			gap := e.Gaps[(next.state-1)/2]
			e.lengthen(s, t, row, diagonal, int(next.state), cost+gap.Extend, t.ceiling(best.Cost, deficit+row*e.Skip))
		}
	}
	if e.Work += len(e.steps); e.waiting > 0 {
		clear(e.queue)
	}
	clear(e.furthest[rows+lo : rows+hi+1])
	return best
}

// ceiling returns the cost from which a path is given up: that of the best end, or Drop more than a cost that is par for its row.
func (t *Terms) ceiling(best, par int) int {
	if t.Drop > 0 {
		return min(best, par+t.Drop)
	}
	return best
}

// branch queues the ways on from a pair that does not match.
func (e *Extender) branch(s *Side, t *Terms, row, diagonal, cost, ceiling int) {
	left := len(s.Query) - row
	if left == 0 {
		return
	}
	if row+diagonal < len(s.Target) {
		if after := cost + s.Price(&e.Costs, row, row+diagonal); after+t.Owed(left-1) < ceiling {
			e.wait(after, row+1, diagonal, paired)
		}
	}
	for piece, gap := range e.Gaps {
		if after := cost + gap.Open + gap.Extend; after < ceiling {
			e.lengthen(s, t, row, diagonal, 1+2*piece, after, ceiling)
			e.lengthen(s, t, row, diagonal, 2+2*piece, after, ceiling)
		}
	}
}

// lengthen queues one more letter of a gap. Its cost lacks what an inserted letter adds.
func (e *Extender) lengthen(s *Side, t *Terms, row, diagonal, state, cost, ceiling int) {
	var owed int
	left := len(s.Query) - row
	if state%2 == 1 {
		row, diagonal, cost, owed = row+1, diagonal-1, cost+e.Skip, t.owedInInsertion(left-1)
	} else {
		diagonal, owed = diagonal+1, t.Owed(left)
	}
	if cost+owed < ceiling && row <= len(s.Query) && row+diagonal <= len(s.Target) && t.Lo <= diagonal && diagonal <= t.Hi &&
		int(e.furthest[len(s.Query)+diagonal][state]) <= row {
		e.wait(cost, row, diagonal, state)
	}
}

// owedInInsertion is Owed less one seed, which the insertion may go on to spoil for little.
func (t *Terms) owedInInsertion(left int) int {
	n := 1
	for n < len(t.Seeds) && t.Seeds[n] <= left {
		n++
	}
	return t.Spoil[n-1]
}

func (e *Extender) wait(cost, row, diagonal, state int) {
	first := &e.queue[cost&(len(e.queue)-1)]
	e.steps = append(e.steps, step{int32(row), int32(diagonal), int32(state), *first})
	*first, e.waiting = int32(len(e.steps)-1), e.waiting+1
}
