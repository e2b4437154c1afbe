package band

import (
	"bytes"

	"github.com/bandalign/bandalign/aligner/internal/grid"
)

const (
	// pinchMatch is the length of the exact match that a pinch is in the middle of.
	pinchMatch = 24
	// calmRows is how far the band must run unwidened on both sides of a pinch.
	calmRows = 2048
)

// Pinch narrows the band to single points, at least spacing rows apart, that its
// best path is all but sure to pass: each is within a match that has no rival nearby.
// The pieces between them can be solved apart, by any thread and in little memory.
func (b *Band) Pinch(p *grid.Pair, track Track, radius, spacing int) {
	next := spacing
	for _, at := range track {
		if at.Row < next || at.Row > p.Rows()-spacing/2 || min(at.Row, at.Col) < pinchMatch {
			continue
		}
		match := p.Query[at.Row-pinchMatch : at.Row]
		if !bytes.Equal(match, p.Target()[at.Col-pinchMatch:at.Col]) {
			continue
		}
		top, bottom := max(at.Row-calmRows, 0), min(at.Row+calmRows, p.Rows())
		lo, hi := b.Span(top, bottom)
		middle := grid.Point{Row: at.Row - pinchMatch/2, Col: at.Col - pinchMatch/2}
		if hi-lo > bottom-top+2*radius+4*BlockRows || !b.Covers(middle, middle, middle.Diagonal(), middle.Diagonal()) {
			continue
		}
		if near := p.Target()[lo:hi]; bytes.Index(near, match) == bytes.LastIndex(near, match) {
			b.pinches, next = append(b.pinches, middle), at.Row+spacing
		}
	}
}

// Pieces returns how many pieces the pinches leave.
func (b *Band) Pieces() int { return len(b.pinches) + 1 }

// Piece returns the corners of one.
func (b *Band) Piece(i int) (from, to grid.Point) {
	if to = b.last; i < len(b.pinches) {
		to = b.pinches[i]
	}
	if i > 0 {
		from = b.pinches[i-1]
	}
	return from, to
}
