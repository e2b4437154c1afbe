// Package wavefront is diagonal transition with unit costs.
package wavefront

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

//go:generate go -C ../gen run ./wavefront

// Wavefronts is a diagonal transition with unit costs: for each cost so far, the furthest
// row that it reaches on each diagonal.
type Wavefronts struct {
	// Rows holds the wavefronts end to end, each with two unreached diagonals on either
	// side. It starts with a wavefront from which one edit leads to the corner.
	Rows []int32
	// Cost is that of the last wavefront, and Furthest the greatest row in any.
	Cost, Furthest int
}

// At returns where diagonal 0 of the wavefront of a cost is kept.
func At(cost int) int { return cost*cost + 5*cost + 5 }

// Reset forgets every wavefront.
func (f *Wavefronts) Reset() {
	f.Rows, f.Cost, f.Furthest = append(f.Rows[:0], kernel.Unreached, -1, kernel.Unreached), -1, 0
}

// QuickestCost is the highest cost that the quickest routine computes, for a pair of
// four codes with up to firstWavefrontsRows rows.
const QuickestCost, firstWavefrontsRows = 7, 512

// Advance adds wavefronts up to that of a higher cost, and reports true as soon as one
// reaches the far corner. The rest of that one, which no traceback reads, may be left out.
func (f *Wavefronts) Advance(isa kernel.ISA, p *grid.Pair, until int) (arrived bool) {
	query, target := p.Query, p.Target()
	rows, cols, size := len(query), len(target), At(max(until, QuickestCost))+max(until, QuickestCost)+3
	f.Rows = slices.Grow(f.Rows, size-len(f.Rows))[:size]
	if isa >= kernel.AVX2 {
		q, t := &p.PaddedQuery[:rows+2*kernel.Overrun][kernel.Overrun], &p.Padded[grid.Pad]
		if isa == kernel.AVX512 && f.Cost < 0 && until <= QuickestCost && rows <= firstWavefrontsRows && p.Symbols <= 4 {
			f.Cost, f.Furthest = firstWavefrontsAVX512(q, t, &f.Rows[0], rows, cols, until)
		} else {
			f.Cost, f.Furthest = wavefrontsAVX2(q, t, &f.Rows[At(f.Cost)-f.Cost-2], rows, cols, f.Cost, until, f.Furthest)
		}
		return f.reaches(rows, cols)
	}
	for !arrived && f.Cost < until {
		old := f.Rows[At(f.Cost)-f.Cost-2:]
		f.Cost++
		next := f.Rows[At(f.Cost)-f.Cost-2:][:2*f.Cost+5]
		next[0], next[1], next[len(next)-2], next[len(next)-1] = kernel.Unreached, kernel.Unreached, kernel.Unreached, kernel.Unreached
		next = next[2 : len(next)-2]
		// A step past the grid's edge stops at the edge, a neighbour of the point that it came from.
		for i := range next {
			next[i] = min(max(old[i], max(old[i+1], old[i+2])+1), int32(rows), int32(cols+f.Cost-i))
		}
		f.Furthest = max(f.Furthest, Slide(kernel.Go, query, target, next, -f.Cost))
		arrived = f.reaches(rows, cols)
	}
	return arrived
}

// reaches reports whether the last wavefront has come to a point.
func (f *Wavefronts) reaches(row, col int) bool {
	return max(col-row, row-col) <= f.Cost && int(f.Rows[At(f.Cost)+col-row]) == row
}
