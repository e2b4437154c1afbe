// Package band turns an approximate alignment into the part of the grid that
// the restricted dynamic program computes.
package band

import (
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// BlockRows is how many rows share an interval of columns.
const BlockRows = 64

// Band is a staircase of rectangles: an interval of columns for each block of
// rows, borders included. Both ends of the intervals ascend, and each interval
// meets the next, so there is always a path through.
type Band struct {
	lo, hi []int32
	last   grid.Point
	// pinches lists, in order, the points that every path in the band passes.
	pinches []grid.Point
	// unwidened keeps lo and hi while Around tries how far it can widen them.
	unwidened []int32
}

// reset makes every block of a grid empty.
func (b *Band) reset(last grid.Point) {
	blocks := max(1, (last.Row+BlockRows-1)/BlockRows)
	b.last, b.lo, b.hi = last, slices.Grow(b.lo[:0], blocks)[:blocks], slices.Grow(b.hi[:0], blocks)[:blocks]
	b.pinches = b.pinches[:0]
	for block := range blocks {
		b.lo[block], b.hi[block] = int32(last.Col), 0
	}
}

// rows returns the top and bottom row of a block.
func (b *Band) rows(block int) (top, bottom int) {
	return block * BlockRows, min((block+1)*BlockRows, b.last.Row)
}

// blocks returns the first and last block that touch the rows from top to bottom.
func (b *Band) blocks(top, bottom int) (first, last int) {
	return max(top-1, 0) / BlockRows, min(max(bottom-1, 0)/BlockRows, len(b.lo)-1)
}

func (b *Band) include(block, lo, hi int) {
	b.lo[block] = int32(min(int(b.lo[block]), max(lo, 0)))
	b.hi[block] = int32(max(int(b.hi[block]), min(hi, b.last.Col)))
}

// Diagonals makes b the band of the diagonals from lo to hi.
func (b *Band) Diagonals(last grid.Point, lo, hi int) {
	b.reset(last)
	for block := range b.lo {
		top, bottom := b.rows(block)
		b.include(block, top+lo, bottom+hi)
	}
}

// Span returns the columns that the band holds between two rows, top < bottom.
func (b *Band) Span(top, bottom int) (lo, hi int) {
	return int(b.lo[top/BlockRows]), int(b.hi[(bottom-1)/BlockRows])
}

// Area returns the number of cells in the band.
func (b *Band) Area() int { return Piece{band: b, To: b.last}.Area() }

// Area returns about the number of cells in a piece.
func (p Piece) Area() (area int) {
	b := p.band
	for block, last := b.blocks(p.From.Row, p.To.Row); block <= last; block++ {
		top, bottom := b.rows(block)
		area += (bottom - top) * int(b.hi[block]-b.lo[block])
	}
	return area
}

// Covers reports whether the band holds every point of the box between from and
// to that lies on the diagonals from lo to hi.
func (b *Band) Covers(from, to grid.Point, lo, hi int) bool {
	next := sort.Search(len(b.pinches), func(i int) bool { return b.pinches[i].Row >= from.Row })
	if next < len(b.pinches) && b.pinches[next].Row <= to.Row {
		return false
	}
	first, last := b.blocks(from.Row, to.Row)
	for block := first; block <= last; block++ {
		top, bottom := b.rows(block)
		left, right := max(from.Col, max(top, from.Row)+lo), min(to.Col, min(bottom, to.Row)+hi)
		if left <= right && (int(b.lo[block]) > left || int(b.hi[block]) < right) {
			return false
		}
	}
	return true
}
