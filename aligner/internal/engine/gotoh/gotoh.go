// Package gotoh is the engine for any costs, by Gotoh's recurrence on absolute values.
package gotoh

import (
	"slices"
	"unsafe"

	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// Kind32 and Kind64 are this engine with cells of so many bits.
var (
	Kind32 = engine.Kind{Serves: fitsInt32, Weight: weight, New: newSweeper[int32]}
	Kind64 = engine.Kind{Serves: func(*grid.Pair) bool { return true }, Weight: weight, New: newSweeper[int64]}
)

func weight(c *grid.Costs) int {
	switch {
	case !c.Plain():
		return 100
	case len(c.Gaps) == 2:
		return 36
	}
	return 24
}

// In a sweeper, a cell holds its cost less that
// of extending a gap of the first piece over its row and its column, so that in
// the kernel such an extension is free.
type sweeper[T kernel.Score] struct {
	pair   *grid.Pair
	kernel *kernel.Gotoh[T]
	shape  kernel.GotohShape[T]
	// infinity marks a cell that no path reaches. It drifts, but stays above half itself.
	infinity T
	table    []T
	// perRow and perCol are what extending a gap of the first piece costs.
	perRow, perCol int
	// infinities and strangers repeat infinity and a code that matches nothing.
	infinities, strangers kernel.Lanes[T]

	frontier, spare frontier[T]
	savedRows       [][2]int
	savedCells      engine.Stack[T]

	blocks []*recorded[T]
	edge   []kernel.Lanes[T]
}

func newSweeper[T kernel.Score](m *engine.Machine) engine.Engine {
	infinity := T(1) << (8*unsafe.Sizeof(T(0)) - 2)
	e := &sweeper[T]{kernel: new(kernel.Gotoh[T]), shape: kernel.GotohShape[T]{ISA: m.ISA}, infinity: infinity}
	repeat(&e.infinities, infinity)
	return e
}

// fitsInt32 reports whether every cell of p, and the drift of infinity, is below
// 2²⁸ in size. A staircase of gaps, two a strip, leads to any cell.
func fitsInt32(p *grid.Pair) bool {
	first, last := p.Gaps[0], p.Gaps[len(p.Gaps)-1]
	letters := p.Rows() + p.Cols() + 4*kernel.GotohRows
	extend, open := max(first.Extend, last.Extend)+p.Skip, max(first.Open, last.Open)
	return letters*extend+(2*p.Rows()/kernel.GotohRows+4)*open < 1<<28
}

// lead is how many columns left of a strip its skewed lanes start.
const lead = kernel.GotohRows - 1

// frontier is a row of the grid: column c is at index c-lo+lead of its slices.
type frontier[T kernel.Score] struct {
	lo, hi int
	kernel.GotohRow[T]
	// coded is true if Codes is filled in.
	coded bool
}

func (r *frontier[T]) index(col int) int { return col - r.lo + lead }

// resize makes room for the columns from lo to hi and the lanes' run on either side.
func (r *frontier[T]) resize(lo, hi int) {
	r.lo, r.hi, r.coded = lo, hi, false
	n := hi - lo + 1 + 2*lead
	for _, values := range [...]*[]T{&r.Codes, &r.H, &r.F[0], &r.F[1]} {
		*values = engine.Resized(*values, n)
	}
}

// fill sets values to the value that pattern repeats.
func fill[T kernel.Score](values []T, pattern *kernel.Lanes[T]) {
	for len(values) > 0 {
		values = values[copy(values, pattern[:]):]
	}
}

func repeat[T kernel.Score](lanes *kernel.Lanes[T], value T) {
	for z := range lanes {
		lanes[z] = value
	}
}

// shift returns what the cell at a point holds less than its cost.
func (e *sweeper[T]) shift(row, col int) int { return row*e.perRow + col*e.perCol }

// cost turns a cell into its cost.
func (e *sweeper[T]) cost(cell T, row, col int) int {
	if cell > e.infinity/2 {
		return grid.Unbounded
	}
	return int(cell) + e.shift(row, col)
}

// fresh returns the cell of a path that starts at a point.
func (e *sweeper[T]) fresh(row, col int) T { return T(row*e.pair.Skip - e.shift(row, col)) }

func (e *sweeper[T]) Begin(p *grid.Pair, lo, hi int) {
	e.pair = p
	e.loadCosts()
	r := &e.frontier
	r.resize(lo, hi)
	fill(r.F[0], &e.infinities)
	fill(r.F[1], &e.infinities)
	for col := lo; col <= hi; col++ {
		r.H[r.index(col)] = e.fresh(0, col)
		if p.Start == grid.Corner {
			r.H[r.index(col)] += T(p.Deletion(col))
		}
	}
}

func (e *sweeper[T]) loadCosts() {
	p, k := e.pair, e.kernel
	first, last := p.Gaps[0], p.Gaps[len(p.Gaps)-1]
	e.perRow, e.perCol = first.Extend+p.Skip, first.Extend
	diagonal := e.shift(1, 1)
	gate := e.infinity
	if p.Start == grid.Anywhere {
		gate = 0
	}
	for z := range kernel.GotohRows {
		k.Match[z], k.Mismatch[z] = T(-diagonal), T(p.Mismatch-diagonal)
		k.Open[0][z], k.Open[1][z], k.LongExtend[z] = T(first.Open), T(last.Open), T(last.Extend-first.Extend)
		k.FloorStep[z], k.Gate[z], e.strangers[z] = T(-first.Extend), gate, T(p.Symbols)
	}
	e.shape.TwoPiece, e.shape.Local, e.shape.Table = len(p.Gaps) == 2, max(p.Start, p.End) == grid.Anywhere, nil
	if p.Plain() {
		return
	}
	e.table = e.table[:0]
	for q := range p.Symbols {
		for t := range p.Symbols {
			e.table = append(e.table, T(p.Substitution(byte(q), byte(t))-diagonal))
		}
		e.table = append(e.table, T(p.Skip+1-diagonal))
	}
	e.shape.Table = e.table
}

func (*sweeper[T]) BlockRows() int { return kernel.GotohRows }

func (*sweeper[T]) BlockBytes(width int) int {
	return (width + 2*kernel.GotohRows) * 4 * kernel.GotohRows
}

func (*sweeper[T]) FixedRows(rows, _ int) int { return min(rows, kernel.GotohRows) }

func (*sweeper[T]) QuickestRows(rows, _ int) int { return min(rows, kernel.GotohRows) }

// open cuts the frontier to the columns of a strip, loads the kernel with its
// rows and returns how many steps it takes. Outside the strip no path comes from
// above, and the code is one that matches nothing, so that a path gains nothing there.
func (e *sweeper[T]) open(row, rows, lo, hi int) (steps int) {
	p, k := e.pair, e.kernel
	e.frontier, e.spare = e.spare, e.frontier
	r, old := &e.frontier, &e.spare
	r.resize(lo, hi)
	from := min(max(lo, old.lo), hi+1)
	to := max(min(hi, old.hi)+1, from)
	kept := func(values, before []T, pattern *kernel.Lanes[T], from, to int) {
		fill(values[:r.index(from)], pattern)
		if from < to {
			copy(values[r.index(from):r.index(to)], before[old.index(from):])
		}
		fill(values[r.index(to):], pattern)
	}
	kept(r.H, old.H, &e.infinities, from, to)
	for piece := range p.Gaps {
		kept(r.F[piece], old.F[piece], &e.infinities, from, to)
	}
	if !old.coded || lo < old.lo || to <= lo {
		to = lo + 1
	}
	kept(r.Codes, old.Codes, &e.strangers, lo+1, to)
	codes := r.Codes[r.index(to):][:hi+1-to]
	for i, code := range p.Target()[to-1 : hi] {
		codes[i] = T(code)
	}
	r.coded = true

	k.H, k.Diagonal, k.E[0], k.F[0] = e.infinities, e.infinities, e.infinities, e.infinities
	if e.shape.TwoPiece {
		k.E[1], k.F[1] = e.infinities, e.infinities
	}
	if e.shape.Local {
		k.Best = e.infinities
		repeat(&k.Floor, e.fresh(row, lo))
	}
	scale := T(1)
	if e.shape.Table != nil {
		scale = T(p.Symbols + 1)
		clear(k.Query[:])
	}
	for i, code := range p.Query[row : row+rows] {
		k.Query[lead-i] = T(code) * scale
	}
	e.shape.Rows = rows
	return hi - lo + rows
}

// sweep takes steps from..to-1 of the strip below row. Where paths may start in
// the first column, it stops to put each start in as its lane gets there.
func (e *sweeper[T]) sweep(r *frontier[T], row, from, to int, trace []kernel.Lanes[T]) {
	for ; e.pair.Start == grid.AlongEither && r.lo == 0 && from < min(to, e.shape.Rows); from++ {
		e.kernel.Sweep(&e.shape, &r.GotohRow, from, from+1, trace)
		start := e.fresh(row+from+1, 0)
		e.kernel.H[lead-from], r.H[lead] = start, start
		if trace != nil {
			trace[0][lead-from], trace = start, trace[1:]
		}
	}
	e.kernel.Sweep(&e.shape, &r.GotohRow, from, to, trace)
}

func (e *sweeper[T]) Advance(row, rows, lo, hi int, end *engine.Finish) {
	p, steps := e.pair, e.open(row, rows, lo, hi)
	if end != nil && p.End == grid.AlongEither && hi == p.Cols() {
		e.edge = engine.Resized(e.edge, rows)
		e.sweep(&e.frontier, row, 0, steps-rows, nil)
		e.sweep(&e.frontier, row, steps-rows, steps, e.edge)
		for i := range rows {
			end.Offer(row+i+1, hi, e.cost(e.edge[i][lead-i], row+i+1, hi)+p.Skip*(p.Rows()-row-i-1))
		}
		return
	}
	e.sweep(&e.frontier, row, 0, steps, nil)
	if end != nil && p.End == grid.Anywhere {
		for i := range rows {
			if best := e.kernel.Best[lead-i]; best < e.infinity/2 {
				end.Offer(row+i+1, -1, int(best)+p.Skip*p.Rows())
			}
		}
	}
}

func (e *sweeper[T]) Live(row int, g engine.Goal) (lo, hi int, ok bool) {
	p, r := e.pair, &e.frontier
	left, home, right, down := g.Lo-(g.Row-row), g.Hi-(g.Row-row), p.Right(), p.Down()
	if g.Clips {
		down = p.Skip
	}
	cells, reached := r.H[lead:r.index(r.hi+1)], e.infinity/2
	allowed, perCol := g.Bound-e.shift(row, r.lo), e.perCol
	left, home = left-r.lo, home-r.lo
	dead := func(i int) bool {
		return cells[i] > reached || int(cells[i])+i*perCol+max((left-i)*right, (i-home)*down, 0) > allowed
	}
	for lo < len(cells) && dead(lo) {
		lo++
	}
	if lo == len(cells) {
		return 0, 0, false
	}
	for hi = len(cells) - 1; dead(hi); {
		hi--
	}
	if hi == len(cells)-1 {
		hi = engine.Reach(hi, home, allowed-int(cells[hi])-hi*perCol, right, down)
	}
	return r.lo + lo, r.lo + hi, true
}

func (e *sweeper[T]) Cheapest(row, lo int) (bestCol, best int) {
	r := &e.frontier
	best = grid.Unbounded
	for col := max(lo, r.lo); col <= r.hi; col++ {
		if cost := e.cost(r.H[r.index(col)], row, col); cost < best {
			bestCol, best = col, cost
		}
	}
	return bestCol, best
}

// CheckpointBytes is generous to wide sweeps, whose cells are dear to recompute.
func (e *sweeper[T]) CheckpointBytes(width, rows int) (each, budget int) {
	return 4*(1+len(e.pair.Gaps))*(width+1) + 16, 2<<20 + rows/4 + min(width*rows/128, 48<<20)
}

func (e *sweeper[T]) Save(budget int) {
	r := &e.frontier
	e.savedRows = append(e.savedRows, [2]int{r.lo, r.hi})
	for piece := range e.pair.Gaps {
		e.savedCells.Push(r.F[piece][lead:r.index(r.hi+1)], budget/4)
	}
	e.savedCells.Push(r.H[lead:r.index(r.hi+1)], budget/4)
}

func (e *sweeper[T]) Restore() {
	r, last := &e.frontier, len(e.savedRows)-1
	r.resize(e.savedRows[last][0], e.savedRows[last][1])
	e.savedRows = e.savedRows[:last]
	copy(r.H[lead:], e.savedCells.Pop(r.hi-r.lo+1))
	for piece := range slices.Backward(e.pair.Gaps) {
		copy(r.F[piece][lead:], e.savedCells.Pop(r.hi-r.lo+1))
	}
}
