package place

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

// maxCopies is how many seeds a k-mer of the query may equal and still be followed.
const maxCopies = 64

// Hits are the exact matches of a query with the seeds of a target.
type Hits struct {
	k int
	// diagonals has one element for each hit, in ascending order.
	diagonals []int32
	// unseen is the most hits that one path can have among the query's k-mers that
	// were too common to follow.
	unseen int
}

// Window is a stretch of the target.
type Window struct{ From, To int }

// Holds reports whether another window lies within w.
func (w Window) Holds(other Window) bool { return w.From <= other.From && other.To <= w.To }

// Find looks up every k-mer of a query.
func (h *Hits) Find(x *Index, query []byte) {
	h.k, h.diagonals, h.unseen = x.hasher.K, h.diagonals[:0], 0
	unseenUntil := 0
	for row := 0; row+h.k <= len(query); row++ {
		seeds := x.seeds.Find(x.hasher.Sum(x.hasher.State(query[row : row+h.k])))
		if len(seeds) <= maxCopies {
			for _, seed := range seeds {
				h.diagonals = append(h.diagonals, int32(seed.Start()-row))
			}
		} else if row >= unseenUntil {
			h.unseen, unseenUntil = h.unseen+1, row+h.k
		}
	}
	slices.Sort(h.diagonals)
}

// window returns the columns of the paths that keep to the diagonals from lo to hi.
func window(p *grid.Pair, lo, hi int) Window {
	return Window{min(max(lo, 0), p.Cols()), max(min(hi+p.Rows(), p.Cols()), 0)}
}

// Best returns the window with the most hits: the target's start if there are none.
func (h *Hits) Best(p *grid.Pair) Window {
	spread, first, most := 8+p.Rows()/8, 0, 0
	var lo, hi int
	for last, diagonal := range h.diagonals {
		for int(diagonal)-int(h.diagonals[first]) > spread {
			first++
		}
		if last-first+1 > most {
			most, lo, hi = last-first+1, int(h.diagonals[first]), int(diagonal)
		}
	}
	return window(p, lo-spread, hi+spread)
}

// Within appends to windows disjoint ones, such that every path of cost at most
// bound lies within one of them. If the seeds can vouch for nothing, that is the
// whole target.
func (h *Hits) Within(p *grid.Pair, bound int, windows []Window) []Window {
	// Such a path spans at least so many target letters, and so many whole seeds.
	spanned := p.Rows() - bound/p.Down()
	if p.Start.Clips() {
		spanned = p.Rows() - bound/p.Skip
	}
	// Letters that match without being equal make a match that is no hit.
	needed := 0
	if spoil := kmer.Spoil(p.Costs, h.k, false); spoil > 0 && p.Relation == nil {
		needed = (spanned-h.k+1)/h.k - bound/spoil - h.unseen
	}
	if needed <= 0 {
		return append(windows, Window{0, p.Cols()})
	}
	// No two of its points lie more diagonals apart than this.
	spread := bound / p.Right()
	for i := needed - 1; i < len(h.diagonals); i++ {
		lo, hi := int(h.diagonals[i-needed+1]), int(h.diagonals[i])
		if hi-lo > spread {
			continue
		}
		next := window(p, lo-spread, hi+spread)
		if last := len(windows) - 1; last >= 0 && next.From <= windows[last].To {
			windows[last].To = next.To
		} else {
			windows = append(windows, next)
		}
	}
	return windows
}
