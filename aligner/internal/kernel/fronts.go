package kernel

import (
	"math"
	"slices"
)

// Unreached is a row above the grid that stays so after any number of steps.
const Unreached = math.MinInt32 / 2

// Fronts is a diagonal transition with unit costs: for each cost so far, the furthest
// row that it reaches on each diagonal.
type Fronts struct {
	// rows holds the fronts end to end, each with two unreached diagonals on either
	// side. It starts with a front from which one edit leads to the corner.
	rows []int32
	// Cost is that of the last front, and Furthest the greatest row in any.
	Cost, Furthest int
}

// frontAt returns where diagonal 0 of the front of a cost is kept.
func frontAt(cost int) int { return cost*cost + 5*cost + 5 }

// Reset forgets every front.
func (f *Fronts) Reset() {
	f.rows, f.Cost, f.Furthest = append(f.rows[:0], Unreached, -1, Unreached), -1, 0
}

// Advance adds fronts up to that of a higher cost, and reports true as soon as one
// reaches the far corner. Both sequences need Overrun bytes of spare capacity.
func (f *Fronts) Advance(isa ISA, query, target []byte, until int) (arrived bool) {
	rows, cols, size := len(query), len(target), frontAt(until)+until+3
	f.rows = slices.Grow(f.rows, size-len(f.rows))[:size]
	if last := cols - rows; isa >= AVX2 {
		f.Cost, f.Furthest = frontsVector(&query[:rows+Overrun][0], &target[:cols+Overrun][0], &f.rows[frontAt(f.Cost)-f.Cost-2], rows, cols, f.Cost, until, f.Furthest)
		return max(last, -last) <= f.Cost && int(f.rows[frontAt(f.Cost)+last]) == rows
	}
	for !arrived && f.Cost < until {
		old := f.rows[frontAt(f.Cost)-f.Cost-2:]
		f.Cost++
		next := f.rows[frontAt(f.Cost)-f.Cost-2:][:2*f.Cost+5]
		next[0], next[1], next[len(next)-2], next[len(next)-1] = Unreached, Unreached, Unreached, Unreached
		next = next[2 : len(next)-2]
		// A step past the grid's edge stops at the edge, a neighbour of the point that it came from.
		for i := range next {
			next[i] = min(max(old[i], max(old[i+1], old[i+2])+1), int32(rows), int32(cols+f.Cost-i))
		}
		f.Furthest = max(f.Furthest, Slide(Go, query, target, next, -f.Cost))
		home := cols - rows + f.Cost
		arrived = home >= 0 && home < len(next) && int(next[home]) == rows
	}
	return arrived
}
