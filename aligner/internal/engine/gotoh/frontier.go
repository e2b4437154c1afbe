package gotoh

import (
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/difference"
)

// ends is what a frontier knows besides its differences.
type ends struct {
	lo, hi int
	// cost is that of column lo.
	cost int
	// deletion is, for each piece, the best score of going on to column hi+1 by a deletion,
	// less the score of column hi.
	deletion [2]int
}

// frontier is a row of the grid, with column c at index c-base. No cell is worse than a
// deletion from another, which is what bounds the differences in the rows below. Across
// is 0 at lo.
type frontier[T difference.Lane] struct {
	ends
	base int
	isa  kernel.ISA
	difference.Row[T]
}

func (f *frontier[T]) fields() [3]*[]T { return [...]*[]T{&f.Across, &f.Insertion[0], &f.Insertion[1]} }

// columns returns the entries of a field from one column up to another.
func (f *frontier[T]) columns(field *[]T, lo, hi int) []T { return (*field)[lo-f.base : hi+1-f.base] }

// reset makes room for the columns from lo to hi, and loses their content.
func (f *frontier[T]) reset(lo, hi int) {
	f.base = lo - difference.Margin
	if need := hi + 1 + difference.Margin - f.base; need > len(f.Across) {
		for _, field := range f.fields() {
			*field = engine.Resized[T](nil, need*3/2+4096)
		}
	}
}

// reserve makes room for the columns up to hi.
func (f *frontier[T]) reserve(hi int) {
	if hi+1+difference.Margin-f.base > len(f.Across) {
		old := *f
		f.reset(f.lo, hi+(hi-f.lo)/8)
		f.copyColumns(&old, len(f.fields()), f.lo, f.hi)
	}
}

func (f *frontier[T]) copyColumns(from *frontier[T], fields, lo, hi int) {
	for i := range fields {
		copy(f.columns(f.fields()[i], lo, hi), from.columns(from.fields()[i], lo, hi))
	}
}

// rise returns the score of column hi less that of column lo.
func (f *frontier[T]) rise(lo, hi int) int {
	return difference.Sum(f.isa, f.columns(&f.Across, lo+1, hi))
}

func (f *frontier[T]) costAt(s *scoring, col int) int {
	return f.cost + s.cost(0, col-f.lo, f.rise(f.lo, col))
}

// level makes Across 0 in a column, as if its left neighbour were equal, and returns what it was.
func (f *frontier[T]) level(col int) int {
	i := col - f.base
	across := f.Across[i]
	f.Across[i], f.Insertion[0][i], f.Insertion[1][i] = 0, f.Insertion[0][i]-across, f.Insertion[1][i]-across
	return int(across)
}

// cut drops the columns before lo.
func (f *frontier[T]) cut(s *scoring, lo int) {
	f.cost, f.lo = f.costAt(s, lo), lo
	f.level(lo)
}

// fill sets some columns to a difference, with no insertion open.
func (f *frontier[T]) fill(s *scoring, lo, hi, across int) {
	repeat(f.columns(&f.Across, lo, hi), T(across))
	for piece := range s.pieces {
		repeat(f.columns(&f.Insertion[piece], lo, hi), T(across-s.opening(piece)))
	}
}

func repeat[T any](values []T, value T) {
	done := min(len(values), 16)
	for i := range values[:done] {
		values[i] = value
	}
	for done < len(values) {
		done += copy(values[done:], values[:done])
	}
}

// extend adds the columns up to hi. They are reached by deletions or, at a cost of fresh,
// by starting there.
func (f *frontier[T]) extend(s *scoring, hi, fresh int) {
	f.reserve(hi)
	// lead is how much cheaper than a fresh start the last column is.
	lead := fresh
	if fresh < grid.Unbounded {
		lead -= f.costAt(s, f.hi)
	}
	for f.hi < hi {
		before, across := f.deletion, max(f.deletion[0], f.deletion[1], s.tilt-lead)
		for piece, gap := range &s.gaps {
			f.deletion[piece] = max(before[piece]-across, -gap.Open) - gap.Extend
		}
		if f.deletion == before && (fresh == grid.Unbounded || across == s.tilt) {
			f.fill(s, f.hi+1, hi, across)
			f.hi = hi
			return
		}
		f.hi, lead = f.hi+1, lead+across-s.tilt
		i := f.hi - f.base
		f.Across[i], f.Insertion[0][i], f.Insertion[1][i] = T(across), T(across-s.opening(0)), T(across-s.opening(1))
	}
}

// outlook judges the columns of a frontier against a goal. From the columns left to
// home, the goal needs no gap.
type outlook struct{ left, home, right, down, bound int }

// dead reports whether a cost is too high in every column from lo to hi.
func (o *outlook) dead(cost, lo, hi int) bool {
	return cost+max((o.left-hi)*o.right, (lo-o.home)*o.down, 0) > o.bound
}

func (e *sweeper[T]) Live(row int, g engine.Goal) (lo, hi int, ok bool) {
	p, f := e.pair, &e.frontier
	o := outlook{g.Lo - (g.Row - row), g.Hi - (g.Row - row), p.Right(), p.Down(), g.Bound}
	if g.Clips {
		o.down = p.Skip
	}
	// No column is cheaper than one to its right less the deletion between them, which
	// rules out a stride at a time.
	const stride = 32
	tilt, deletion, across := e.tilt, p.Deletion(stride), f.Across
	lo, cost := f.lo, f.cost
	o.bound -= g.Margin
	for o.dead(cost, lo, lo) {
		if lo == f.hi {
			return 0, 0, false
		}
		to := min(lo+stride, f.hi)
		if next := cost + (to-lo)*tilt - f.rise(lo, to); o.dead(next-deletion, lo, to) {
			lo, cost = to, next
		}
		for ; lo < to && o.dead(cost, lo, lo); lo++ {
			cost += tilt - int(across[lo+1-f.base])
		}
	}
	o.bound = g.Bound
	hi, cost = f.hi, cost+(f.hi-lo)*tilt-f.rise(lo, f.hi)
	if !o.dead(cost, hi, hi) {
		return lo, engine.Reach(hi, o.home, o.bound-cost, o.right, o.down), true
	}
	for o.dead(cost, hi, hi) {
		to := max(hi-stride, lo)
		if o.dead(cost-deletion, to, hi) {
			hi, cost = to, cost-(hi-to)*tilt+f.rise(to, hi)
		}
		for ; hi > to && o.dead(cost, hi, hi); hi-- {
			cost -= tilt - int(across[hi-f.base])
		}
	}
	return lo, hi, true
}

func (e *sweeper[T]) Cheapest(_, lo int) (bestCol, best int) {
	f := &e.frontier
	if lo = max(lo, f.lo); lo > f.hi {
		return 0, grid.Unbounded
	}
	cost := f.costAt(&e.scoring, lo)
	bestCol, best = lo, cost
	for i, across := range f.columns(&f.Across, lo+1, f.hi) {
		if cost += e.tilt - int(across); cost < best {
			bestCol, best = lo+1+i, cost
		}
	}
	return bestCol, best
}

// CheckpointBytes is generous to wide sweeps, whose cells are dear to recompute.
func (e *sweeper[T]) CheckpointBytes(width, rows int) (each, budget int) {
	return difference.Size[T]()*(1+e.pieces)*(width+1) + 40, 2<<20 + rows/4 + min(width*rows/1024, 32<<20)
}

func (e *sweeper[T]) Save(budget int) {
	f := &e.frontier
	e.savedEnds = append(e.savedEnds, f.ends)
	for i := range 1 + e.pieces {
		e.savedFields.Push(f.columns(f.fields()[i], f.lo, f.hi), budget/difference.Size[T]())
	}
}

func (e *sweeper[T]) Restore() {
	f, last := &e.frontier, len(e.savedEnds)-1
	f.ends, e.savedEnds = e.savedEnds[last], e.savedEnds[:last]
	f.reset(f.lo, f.hi)
	for i := e.pieces; i >= 0; i-- {
		copy(f.columns(f.fields()[i], f.lo, f.hi), e.savedFields.Pop(f.hi-f.lo+1))
	}
}
