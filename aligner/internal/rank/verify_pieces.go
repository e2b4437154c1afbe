package rank

import (
	"context"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
)

const (
	// piecesAtOnce fills the lanes of a usual vector. It is the same on every CPU, and so are the pieces.
	piecesAtOnce = 32
	// longestStep keeps the piece that holds a path short.
	longestStep = 1024
)

// narrowed replaces each wide window of a short read by the parts that hold its cheapest paths within
// a bound. Pieces side by side in lanes are scored several times as fast as the whole window is swept.
func (v *verifier) narrowed(ctx context.Context, s *pairwise.Strand, windows []filter.Window, bound int) []filter.Window {
	if s.Unit() || !hasWindows(&s.Pair) || s.Rows() > mostLaneRows || s.Rows() == 0 {
		return windows
	}
	// Pieces overlap by the most columns that such a path spans.
	overlap := s.Rows() + min(s.LongestGap(bound), s.Cols())
	v.wide = append(v.wide[:0], windows...)
	windows = windows[:0]
	for _, w := range v.wide {
		if w.To-w.From < 4*overlap {
			windows = append(windows, w)
		} else {
			windows = v.appendCheapest(ctx, windows, s, w, overlap, bound)
		}
	}
	return windows
}

// appendCheapest appends the runs of a window's pieces that hold its cheapest paths, if those are within a bound.
func (v *verifier) appendCheapest(ctx context.Context, windows []filter.Window, s *pairwise.Strand, w filter.Window, overlap, bound int) []filter.Window {
	l, starts := &v.lanes, w.To-w.From-overlap
	count := (starts/(piecesAtOnce*max(longestStep, 2*overlap)) + 1) * piecesAtOnce
	l.windows = l.windows[:0]
	for i := range count {
		l.windows = append(l.windows, filter.Window{Target: w.Target, From: w.From + starts*i/count, To: w.From + starts*(i+1)/count + overlap})
	}
	results, gain, least := l.score(ctx, &v.solver.Config, &s.Pair, false), s.Skip*s.Rows(), grid.Unbounded
	for _, result := range results {
		if least = min(least, gain-result.Score); !result.Scored {
			return append(windows, w)
		}
	}
	first := len(windows)
	for i, piece := range l.windows {
		switch piece.Floor = gain - results[i].Score; {
		case piece.Floor > min(least, bound):
		case len(windows) > first && piece.From < windows[len(windows)-1].To:
			windows[len(windows)-1].To = piece.To
		default:
			windows = append(windows, piece)
		}
	}
	return windows
}
