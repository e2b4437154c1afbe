package short

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/wordband"
)

const (
	// wordRows is the height of the word band, and the highest cost that it proves
	// optimal: a cheaper path keeps to its diagonals.
	wordRows = wordband.Rows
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
	wordband.Sweep(a.ISA, p.PaddedQuery[kernel.Overrun-top:], p.Target(), p.Symbols, top, a.steps)
	w := &a.walk
	w.Start(a.ISA, p, grid.Point{}, p.Last())
	w.Word(a.steps, top)
	w.Path(path)
	return true, path.Cost <= wordRows
}
