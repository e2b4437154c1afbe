package short

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

const (
	// wordRows is the height of the word band, and the highest cost that it proves
	// optimal: a cheaper path keeps to its diagonals.
	wordRows = kernel.WordRows
	// maxWordLetters keeps the record of a word band in cache.
	maxWordLetters = 1 << 14
)

// Word finds a path with few edits in a band of 64 diagonals, unless the last
// Transition expected many. It needs no free ends, and gives the path unit costs
// whatever the pair's. It reports whether it found a path, and whether none has
// fewer edits.
func (a *Aligner) Word(p *grid.Pair, path *grid.Path) (found, fewest bool) {
	last := p.Last().Diagonal()
	if max(p.Rows(), p.Cols()) > maxWordLetters || a.estimate > 2*wordRows && p.Rows() > 8*wordRows || max(last, -last) >= wordRows {
		return false, false
	}
	top := (wordRows - 1 + last) / 2
	a.steps = slices.Grow(a.steps[:0], p.Cols())[:p.Cols()]
	kernel.SweepWord(a.ISA, p.PaddedQuery[kernel.Overrun-top:], p.Target(), top, a.steps)
	a.wordTraceback(p, top, path)
	return true, path.Cost <= wordRows
}

// wordTraceback takes a gap back to the band if a tie leads it over the edge.
func (a *Aligner) wordTraceback(p *grid.Pair, top int, path *grid.Path) {
	query, target, at, ops, cost := p.PaddedQuery, p.Padded[grid.Pad-kernel.Overrun:], p.Last(), path.Ops[:0], 0
	for ; ; cost++ {
		run := kernel.SlideBack(a.ISA, query, target, at.Row, at.Col)
		if at = at.Before(cigar.Equal, run); at.Row == 0 || at.Col == 0 {
			ops = ops.Append(cigar.Equal, run).Append(cigar.Insertion, at.Row).Append(cigar.Deletion, at.Col)
			break
		}
		// The vertical differences are stored already moved for the next column.
		step, bit := &a.steps[at.Col-1], top-at.Diagonal()
		same, above := step[kernel.Same]>>(bit&63)&1, step[kernel.Above]<<1>>(bit&63)&1
		if uint(bit) >= wordRows {
			same, above = 1, uint64(^bit)>>63
		}
		kind, before := at.Undo(same, above)
		ops, at = grid.Extend(ops, run, kind), before
	}
	slices.Reverse(ops)
	*path = grid.Path{End: p.Last(), Ops: ops, Cost: cost + at.Row + at.Col}
}
