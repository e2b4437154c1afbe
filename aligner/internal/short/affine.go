package short

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// cell holds the furthest rows that one cost reaches on one diagonal: by any
// path, and by one that ends in an insertion or a deletion of each piece.
type cell struct {
	any                 int32
	insertion, deletion [2]int32
}

var unreachedCell = cell{unreached, [2]int32{unreached, unreached}, [2]int32{unreached, unreached}}

// front is the diagonals lo..hi-1 that one cost reaches, and where their cells start.
type front struct{ lo, hi, first int32 }

func (a *Aligner) front(cost int) (lo int, cells []cell) {
	if cost < 0 {
		return 0, nil
	}
	f := a.fronts[cost]
	return int(f.lo), a.cells[f.first : f.first+f.hi-f.lo]
}

func (a *Aligner) cell(cost, diagonal int) *cell {
	if lo, cells := a.front(cost); uint(diagonal-lo) < uint(len(cells)) {
		return &cells[diagonal-lo]
	}
	return &unreachedCell
}

func (a *Aligner) affineTransition(p *grid.Pair, limit int, path *grid.Path) Outcome {
	rows, cols := p.Rows(), p.Cols()
	query, target := p.Query[:rows+8], p.Padded[grid.Pad:]
	first := unreachedCell
	first.any = int32(slide(query, target, 0, 0, min(rows, cols)))
	a.fronts, a.cells = append(a.fronts[:0], front{0, 1, 0}), append(a.cells[:0], first)
	cost, work, furthest := 0, 0, int(first.any)
	for int(a.cell(cost, cols-rows).any) < rows {
		if cost >= limit {
			return Beyond
		}
		if hopeless(work/2, 4*rows+256, furthest, rows) {
			a.Estimate = cost * rows / (furthest + 1)
			return GaveUp
		}
		cost++
		lo, cells := a.step(p, cost)
		for i := range cells {
			c, diagonal := &cells[i], lo+i
			from, end := int(c.any), min(rows, cols-diagonal)
			if from >= 0 {
				row := slide(query, target, from, from+diagonal, end)
				c.any, furthest, work = int32(row), max(furthest, row), work+(row-from)>>6
			}
		}
		work += len(cells) + 1
	}
	path.Cost = cost
	a.affineTraceback(p, path)
	return Found
}

// step adds the front of a cost, before it slides along matches.
func (a *Aligner) step(p *grid.Pair, cost int) (lo int, cells []cell) {
	rows, cols := p.Rows(), p.Cols()
	lo, hi := cols+1, -rows
	widen := func(from int, left, right int32) {
		if from >= 0 && a.fronts[from].lo < a.fronts[from].hi {
			lo, hi = min(lo, int(a.fronts[from].lo+left)), max(hi, int(a.fronts[from].hi+right))
		}
	}
	widen(cost-p.Mismatch, 0, 0)
	for _, gap := range p.Gaps {
		widen(cost-gap.Open-gap.Extend, 1, 1)
		widen(cost-gap.Open-gap.Extend-p.Skip, -1, -1)
		if cost > gap.Open+gap.Extend {
			widen(cost-gap.Extend, 1, 1)
			widen(cost-gap.Extend-p.Skip, -1, -1)
		}
	}
	start := len(a.cells)
	if lo >= hi {
		a.fronts = append(a.fronts, front{})
		return 0, nil
	}
	a.fronts, a.cells = append(a.fronts, front{int32(lo), int32(hi), int32(start)}), slices.Grow(a.cells, hi-lo)[:start+hi-lo]
	cells = a.cells[start:]
	for i := range cells {
		diagonal, c := lo+i, unreachedCell
		end := int32(min(rows, cols-diagonal))
		within := func(row int32) int32 {
			if row > end {
				return unreached
			}
			return row
		}
		c.any = within(a.cell(cost-p.Mismatch, diagonal).any + 1)
		for piece, gap := range p.Gaps {
			right, down := cost-gap.Extend, cost-gap.Extend-p.Skip
			deletion := within(max(a.cell(right-gap.Open, diagonal-1).any, a.cell(right, diagonal-1).deletion[piece&1]))
			insertion := within(max(a.cell(down-gap.Open, diagonal+1).any, a.cell(down, diagonal+1).insertion[piece&1]) + 1)
			c.any, c.deletion[piece&1], c.insertion[piece&1] = max(c.any, deletion, insertion), deletion, insertion
		}
		cells[i] = c
	}
	return lo, cells
}

func (a *Aligner) affineTraceback(p *grid.Pair, path *grid.Path) {
	at, cost, ops := path.End, path.Cost, path.Ops
	back := func(kind cigar.Kind, n int) { ops, at = ops.Append(kind, n), at.Before(kind, n) }
	for cost > 0 {
		c := a.cell(cost, at.Diagonal())
		kind, gap, from := cigar.Mismatch, grid.Gap{}, a.cell(cost-p.Mismatch, at.Diagonal()).any+1
		if int(from) > at.Row {
			from = unreached
		}
		for piece := range p.Gaps {
			if c.insertion[piece] > from {
				kind, gap, from = cigar.Insertion, p.Gaps[piece], c.insertion[piece]
				gap.Extend += p.Skip
			}
			if c.deletion[piece] > from {
				kind, gap, from = cigar.Deletion, p.Gaps[piece], c.deletion[piece]
			}
		}
		back(cigar.Equal, at.Row-int(from))
		if kind == cigar.Mismatch {
			back(kind, 1)
			cost -= p.Mismatch
			continue
		}
		for opened := false; !opened; {
			back(kind, 1)
			cost -= gap.Extend
			opened = int(a.cell(cost-gap.Open, at.Diagonal()).any) == at.Row
		}
		cost -= gap.Open
	}
	path.Ops = ops.Append(cigar.Equal, at.Row)
	slices.Reverse(path.Ops)
}
