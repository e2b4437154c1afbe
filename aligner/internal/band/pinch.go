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
		if near := p.Target()[lo:hi]; !bytes.Contains(near[bytes.Index(near, match)+1:], match) {
			b.pinches, next = append(b.pinches, middle), at.Row+spacing
		}
	}
}

// Pieces returns how many pieces the pinches leave.
func (b *Band) Pieces() int { return len(b.pinches) + 1 }

// Piece is the part of a band between two points.
type Piece struct {
	band     *Band
	From, To grid.Point
}

// Piece returns one, counted from 0.
func (b *Band) Piece(i int) Piece {
	piece := Piece{band: b, To: b.last}
	if i < len(b.pinches) {
		piece.To = b.pinches[i]
	}
	if i > 0 {
		piece.From = b.pinches[i-1]
	}
	return piece
}

// Span is Band.Span in the piece's own rows and columns.
func (p Piece) Span(top, bottom int) (lo, hi int) {
	lo, hi = p.band.Span(p.From.Row+top, p.From.Row+bottom)
	return max(lo-p.From.Col, 0), min(hi, p.To.Col) - p.From.Col
}
