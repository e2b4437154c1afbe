package myers

import (
	"math/bits"
	"sort"

	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// frontier is a row of the grid: the cost at column lo and the
// differences from there to column hi. Beyond hi, each column adds a deletion.
type frontier struct {
	lo, hi, cost int
	// offset is how many bits of deltas come before that of column lo+1.
	offset int
	deltas []kernel.Deltas
}

// after returns the 64 differences that follow a column.
func (r *frontier) after(col int) kernel.Deltas {
	if col >= r.hi {
		return kernel.Deltas{^uint64(0), 0}
	}
	bit := uint(col - r.lo + r.offset)
	first, second, shift := r.deltas[bit/64], r.deltas[min(int(bit/64)+1, len(r.deltas)-1)], bit%64
	beyond := ^uint64(0) >> uint(r.hi-col)
	return kernel.Deltas{
		first[kernel.Plus]<<shift | second[kernel.Plus]>>(64-shift) | beyond,
		(first[kernel.Minus]<<shift | second[kernel.Minus]>>(64-shift)) &^ beyond,
	}
}

// rise returns the cost at column to less that at column from.
func (r *frontier) rise(from, to int) int {
	sum := max(to-max(from, r.hi), 0)
	if to = min(to, r.hi); from >= to {
		return sum
	}
	first, last := uint(from-r.lo+r.offset), uint(to-1-r.lo+r.offset)
	count := func(d kernel.Deltas, mask uint64) int {
		return bits.OnesCount64(d[kernel.Plus]&mask) - bits.OnesCount64(d[kernel.Minus]&mask)
	}
	mask := ^uint64(0) >> (first % 64)
	for _, d := range r.deltas[first/64 : last/64] {
		sum, mask = sum+count(d, mask), ^uint64(0)
	}
	return sum + count(r.deltas[last/64], mask&(^uint64(0)<<(63-last%64)))
}

// slice makes part the stretch of r from lo to hi, with room for lag more steps.
func (r *frontier) slice(lo, hi, lag int, part *frontier) {
	words := (hi - lo + lag + 63) / 64
	*part = frontier{lo: lo, hi: hi, cost: r.cost + r.rise(r.lo, lo), deltas: engine.Resized(part.deltas, words)}
	bit := uint(lo - r.lo + r.offset)
	inner, shift := min(max(r.hi-lo-64, 0)/64, words), bit%64
	for b := range inner {
		pair := r.deltas[int(bit/64)+b:][:2]
		part.deltas[b] = kernel.Deltas{pair[0][0]<<shift | pair[1][0]>>1>>(63-shift), pair[0][1]<<shift | pair[1][1]>>1>>(63-shift)}
	}
	for b := inner; b < words; b++ {
		part.deltas[b] = r.after(lo + 64*b)
	}
}

// live is the engine's method. Both the cost and the distance to the goal change
// by at most 1 a column, so a column that misses by e rules out the next e/2.
// One that misses narrowly is kept: stepping on costs more than sweeping it.
func (r *frontier) live(row int, g engine.Goal) (lo, hi int, ok bool) {
	const narrowly = 8
	excess := func(col, cost int) int { return cost + max(g.Lo-(g.Row-row)-col, col-(g.Hi-(g.Row-row)), 0) - g.Bound }
	if g.Excess != nil {
		excess = g.Excess
	}
	lo, cost := r.lo, r.cost
	for e := excess(lo, cost); e > narrowly; e = excess(lo, cost) {
		next := lo + (e+1)/2
		if next > r.hi {
			return 0, 0, false
		}
		lo, cost = next, cost+r.rise(lo, next)
	}
	hi, cost = r.hi, cost+r.rise(lo, r.hi)
	if excess(hi, cost) <= 0 {
		reach := engine.Reach(hi, g.Hi-(g.Row-row), g.Bound-cost, 1, 1)
		if g.Excess != nil {
			reach = hi + sort.Search(reach-hi, func(n int) bool { return excess(hi+n+1, cost+n+1) > 0 })
		}
		return lo, reach, true
	}
	for e := excess(hi, cost); e > narrowly; e = excess(hi, cost) {
		next := max(hi-(e+1)/2, lo)
		hi, cost = next, cost-r.rise(next, hi)
	}
	return lo, hi, true
}

// cheapest is the engine's method. A new least cost can only follow a fall.
func (r *frontier) cheapest(lo int) (bestCol, best int) {
	bestCol = max(lo, r.lo)
	best = r.cost + r.rise(r.lo, bestCol)
	for col, cost := bestCol, best; col < r.hi; col += 64 {
		d := r.after(col)
		rises, falls := d[kernel.Plus], d[kernel.Minus]
		if cost-bits.OnesCount64(falls) < best {
			for n, left := 1, falls; left != 0; n++ {
				at := bits.LeadingZeros64(left)
				left &^= 1 << 63 >> at
				if here := cost + bits.OnesCount64(rises>>(63-at)) - n; here < best {
					bestCol, best = col+at+1, here
				}
			}
		}
		cost += bits.OnesCount64(rises) - bits.OnesCount64(falls)
	}
	return bestCol, best
}
