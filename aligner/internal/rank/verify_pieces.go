package rank

import (
	"context"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
)

// narrowed replaces each wide window of a short read by the parts that hold its cheapest paths within
// a bound. Pieces side by side in lanes are scored several times as fast as the whole window is swept.
func (v *verifier) narrowed(ctx context.Context, s *pairwise.Strand, windows []filter.Window, bound int) []filter.Window {
	if s.Unit() || !hasWindows(&s.Pair) || s.Rows() > mostLaneRows {
		return windows
	}
	v.wide = append(v.wide[:0], windows...)
	windows = windows[:0]
	for _, w := range v.wide {
		windows = v.appendCheapest(ctx, windows, s, w, bound)
	}
	return windows
}

// appendCheapest appends the parts of a window that hold its cheapest paths, if those are within a bound.
func (v *verifier) appendCheapest(ctx context.Context, windows []filter.Window, s *pairwise.Strand, w filter.Window, bound int) []filter.Window {
	span := func(cost int) int { return s.Rows() + min(s.LongestGap(cost), s.Cols()) }
	// A path that takes no column costs this much, and lies everywhere.
	gain, nowhere := s.Skip*s.Rows(), s.Insertion(s.Rows())
	if s.Start.Clips() {
		nowhere = gain
	}
	most, scan := min(bound, nowhere-1), &v.lanes.scan
	scan.Target, scan.Least, scan.Span = s.Target()[w.From:w.To], gain-most, span(most)
	if w.To-w.From < 4*scan.Span || !v.lanes.runScan(ctx, &v.solver.Config, &s.Pair) || len(scan.Ends) == 0 && most < bound {
		return append(windows, w)
	}
	cost, first := gain-scan.Score, len(windows)
	for _, end := range scan.Ends {
		part := filter.Window{Target: w.Target, From: w.From + max(end-span(cost), 0), To: w.From + end, Floor: cost}
		if len(windows) > first && part.From < windows[len(windows)-1].To {
			windows[len(windows)-1].To = part.To
		} else {
			windows = append(windows, part)
		}
	}
	return windows
}
