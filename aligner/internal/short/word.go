package short

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

// WordCost is the highest cost that the word band proves optimal: a cheaper path
// keeps to its 64 diagonals.
const WordCost = 64

// Word finds the best path within 64 diagonals, by Hyyrö's form of Myers'
// recurrence, in which the word moves down a row with each column. It needs unit
// costs, four codes at most and no free ends. It reports false if the cost is
// above twice WordCost, where the band is unlikely to hold a good path.
func (a *Aligner) Word(p *grid.Pair, path *grid.Path) bool {
	last := p.Last().Diagonal()
	if max(last, -last) >= WordCost {
		return false
	}
	// In column j, bit b stands for row j-top+b.
	top := (WordCost - 1 + last) / 2

	// A word of padding comes first, for the rows above the grid.
	words := (max(p.Rows(), p.Cols())+63)/64 + 3
	a.planes = slices.Grow(a.planes[:0], words)[:words]
	kernel.BasePlanes(a.ISA, a.planes[1:], p.Query)
	a.steps = slices.Grow(a.steps[:0], p.Cols())[:p.Cols()]

	// Above the grid each row is one less than the last, which gives row 0 its costs.
	state := [2]uint64{^uint64(0) << top, 1<<top - 1}
	for col, target := 0, p.Target(); col < len(target); col += 64 {
		var matches [4][2]uint64
		for half := range 2 {
			near, far := a.planes[col/64+half], a.planes[col/64+half+1]
			low, high := near[0]>>(64-top)|far[0]<<top, near[1]>>(64-top)|far[1]<<top
			matches[0][half], matches[1][half], matches[2][half], matches[3][half] = ^low&^high, low&^high, ^low&high, low&high
		}
		sweepWord(&state, &matches, target[col:], a.steps[col:min(col+64, len(target))])
	}
	a.wordTraceback(p, top, path)
	return path.Cost <= 2*WordCost
}

// sweepWord takes up to 64 columns. matches holds 128 rows for each code,
// starting with the word's first row in the first column.
func sweepWord(state *[2]uint64, matches *[4][2]uint64, target []byte, steps [][2]uint64) {
	pv, mv := state[0], state[1]
	target = target[:len(steps)]
	for j := range steps {
		rows := &matches[target[j]&3]
		x := rows[0]>>(j&63) | rows[1]<<1<<(^j&63) | mv
		sum := x&pv + pv
		same, notPH := sum^pv|x, (pv|x|sum)&^mv
		pv, mv = same&pv|notPH&^(same>>1), same>>1&^notPH
		steps[j] = [2]uint64{kernel.Same: same, kernel.Above: pv}
	}
	state[0], state[1] = pv, mv
}

func (a *Aligner) wordTraceback(p *grid.Pair, top int, path *grid.Path) {
	query, target, at, ops, cost := p.Query, p.Target(), p.Last(), path.Ops[:0], 0
	for ; ; cost++ {
		run := grid.CommonSuffix(query[:at.Row], target[:at.Col])
		if at = at.Before(cigar.Equal, run); at.Row == 0 || at.Col == 0 {
			ops = ops.Append(cigar.Equal, run).Append(cigar.Insertion, at.Row).Append(cigar.Deletion, at.Col)
			break
		}
		// The vertical differences are stored already moved for the next column.
		step, bit := &a.steps[at.Col-1], uint(top-at.Diagonal())%64
		kind, before := at.Undo(step[kernel.Same]>>bit&1, step[kernel.Above]<<1>>bit&1)
		ops, at = grid.Extend(ops, run, kind), before
	}
	slices.Reverse(ops)
	*path = grid.Path{End: p.Last(), Ops: ops, Cost: cost + at.Row + at.Col}
}
