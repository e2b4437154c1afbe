package gotoh

import "github.com/bandalign/bandalign/aligner/internal/kernel/difference"

// An edge is a stage before its first step. The skewed rows start left of the stage's
// first column, in columns that pair with no letter and lie under a level top row. All of
// these are alike, so a row stays as it is until it comes to the first column, and no path
// through them is better than the real one straight down that column.
type edge[T difference.Lane] struct {
	strip *difference.Strip[T]
	// scores holds each row's, less that of the top row, by slot.
	scores [difference.DoubleRows]int
	terms  edgeTerms
}

type edgeTerms struct {
	scoring
	height, lead int
}

// set computes an edge whose top is lead cheaper than a fresh start there, unless it is the same as before.
func (e *edge[T]) set(s *scoring, shape *difference.Shape, lead int) {
	terms := edgeTerms{*s, shape.Height(), lead}
	if terms == e.terms {
		return
	}
	if e.terms = terms; e.strip == nil {
		e.strip = new(difference.Strip[T])
	}
	strip, above, insertion := e.strip, 0, [2]int{-s.opening(0), -s.opening(1)}
	for piece, gap := range &s.gaps {
		strip.SetGap(piece, T(gap.Open), T(gap.Extend))
	}
	for row := range shape.Height() {
		z, score := shape.Slot(row), max(insertion[0], insertion[1], (row+1)*s.tilt-lead)
		for piece, gap := range &s.gaps {
			insertion[piece] = max(insertion[piece], score-gap.Open) - gap.Extend
			strip.Insertion[piece][z], strip.Deletion[piece][z] = T(insertion[piece]-score), T(score-above-s.opening(piece))
		}
		strip.Down[z], e.scores[z], above = T(score-above), score, score
	}
}
