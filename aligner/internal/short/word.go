package short

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/wordband"
)

const (
	// wordRows is the height of the word band.
	wordRows = wordband.Rows
	// maxWordLetters keeps the record of a word band in cache.
	maxWordLetters = 1 << 14
)

// Word finds a path with few edits in a band of 64 diagonals, unless the last
// Transition expected many. It needs no free ends, and gives the path unit costs
// whatever the pair's. It reports whether it found a path, and what it could prove:
// that none has fewer edits, or that none is within limit.
func (a *Aligner) Word(p *grid.Pair, limit int, path *grid.Path) (found bool, proved grid.Outcome) {
	last := p.Last().Diagonal()
	if max(p.Rows(), p.Cols()) > maxWordLetters || a.estimate > 3*wordRows && p.Rows() > 8*wordRows || max(last, -last) >= wordRows {
		return false, grid.GaveUp
	}
	top := (wordRows - 1 + last) / 2
	cost := a.walkWord(p, top)
	a.walk.Path(path)
	switch least := min(cost, max(limit+1, wordRows)); {
	case !a.noneCheaper(p, top, least):
		return true, grid.GaveUp
	case least < cost:
		return true, grid.Beyond
	}
	return true, grid.Found
}

// walkWord walks a path that none beats in the band whose highest diagonal is top, and returns
// its cost. The band must hold both corners.
func (a *Aligner) walkWord(p *grid.Pair, top int) int {
	a.steps = slices.Grow(a.steps[:0], p.Cols())[:p.Cols()]
	wordband.Sweep(a.ISA, p.PaddedQuery[kernel.Overrun-top:], p.Target(), p.Symbols, top, a.steps)
	w := &a.walk
	w.Start(a.ISA, p, grid.Point{}, p.Last())
	w.Word(a.steps, top)
	return w.Cost()
}

// noneCheaper reports whether it can show that no path is below a cost, given that none is in the band
// under top. Up to 64 edits, that band holds all cheaper paths. Up to about 96, one more on either side
// does: a path must come back from where it strays, so the further it goes one way, the less it can the other.
func (a *Aligner) noneCheaper(p *grid.Pair, top, cost int) bool {
	last := p.Last().Diagonal()
	// The diagonals of a cheaper path are at most span apart. So a band holds it if its
	// highest diagonal is the band's top, or at most slack below that.
	span := (cost - 1 + max(last, -last)) / 2
	highest, slack := min(last, 0)+span, wordRows-1-span
	// The bands must leave no path between them. If they do not above, they do not below.
	if highest-slack > top+1 {
		return false
	}
	lowTop := max(last, 0) + slack
	return (highest <= top || a.walkWord(p, highest) >= cost) && (lowTop >= top || a.walkWord(p, lowTop) >= cost)
}
