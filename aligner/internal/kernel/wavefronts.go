package kernel

import (
	"math"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// Unreached is a row above the grid that stays so after any number of steps.
const Unreached = math.MinInt32 / 2

// Wavefronts is a diagonal transition with unit costs: for each cost so far, the furthest
// row that it reaches on each diagonal.
type Wavefronts struct {
	// rows holds the wavefronts end to end, each with two unreached diagonals on either
	// side. It starts with a wavefront from which one edit leads to the corner.
	rows []int32
	// Cost is that of the last wavefront, and Furthest the greatest row in any.
	Cost, Furthest int
}

// wavefrontAt returns where diagonal 0 of the wavefront of a cost is kept.
func wavefrontAt(cost int) int { return cost*cost + 5*cost + 5 }

// Reset forgets every wavefront.
func (f *Wavefronts) Reset() {
	f.rows, f.Cost, f.Furthest = append(f.rows[:0], Unreached, -1, Unreached), -1, 0
}

// FirstWavefronts is the highest cost that the quickest routine computes, for a pair of
// four codes with up to firstWavefrontsRows rows.
const FirstWavefronts, firstWavefrontsRows = 7, 512

// Advance adds wavefronts up to that of a higher cost, and reports true as soon as one
// reaches the far corner.
func (f *Wavefronts) Advance(isa ISA, p *grid.Pair, until int) (arrived bool) {
	query, target := p.Query, p.Target()
	rows, cols, size := len(query), len(target), wavefrontAt(max(until, FirstWavefronts))+max(until, FirstWavefronts)+3
	f.rows = slices.Grow(f.rows, size-len(f.rows))[:size]
	if isa >= AVX2 {
		q, t := &query[:rows+Overrun][0], &target[:cols+Overrun][0]
		if isa == AVX512 && f.Cost < 0 && until <= FirstWavefronts && rows <= firstWavefrontsRows && p.Symbols <= 4 {
			f.Cost, f.Furthest = firstWavefrontsVector(q, t, &f.rows[0], rows, cols, until)
		} else {
			f.Cost, f.Furthest = wavefrontsVector(q, t, &f.rows[wavefrontAt(f.Cost)-f.Cost-2], rows, cols, f.Cost, until, f.Furthest)
		}
		return f.reaches(rows, cols)
	}
	for !arrived && f.Cost < until {
		old := f.rows[wavefrontAt(f.Cost)-f.Cost-2:]
		f.Cost++
		next := f.rows[wavefrontAt(f.Cost)-f.Cost-2:][:2*f.Cost+5]
		next[0], next[1], next[len(next)-2], next[len(next)-1] = Unreached, Unreached, Unreached, Unreached
		next = next[2 : len(next)-2]
		// A step past the grid's edge stops at the edge, a neighbour of the point that it came from.
		for i := range next {
			next[i] = min(max(old[i], max(old[i+1], old[i+2])+1), int32(rows), int32(cols+f.Cost-i))
		}
		f.Furthest = max(f.Furthest, Slide(Go, query, target, next, -f.Cost))
		arrived = f.reaches(rows, cols)
	}
	return arrived
}

// reaches reports whether the last wavefront has come to a point.
func (f *Wavefronts) reaches(row, col int) bool {
	return max(col-row, row-col) <= f.Cost && int(f.rows[wavefrontAt(f.Cost)+col-row]) == row
}
