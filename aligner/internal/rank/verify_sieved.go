package rank

import (
	"cmp"
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
)

// searchAll searches the windows of a read's strands. Those that hold its paths come
// first, since they lower the bound, and have the certificate to help them.
func (v *verifier) searchAll(ctx context.Context, read, top int, windows [][]filter.Window) {
	strands := v.reads[read].strands
	for s := range strands {
		windows[s] = slices.DeleteFunc(windows[s], func(w filter.Window) bool { return v.settleOwn(read, top, &strands[s], w) })
	}
	for s := range strands {
		v.search(ctx, read, top, &strands[s], windows[s])
	}
}

// settleOwn searches a window if it holds the read's path with its target, and reports whether it does.
func (v *verifier) settleOwn(read, top int, s *pairwise.Strand, w filter.Window) bool {
	own := v.standings[w.Target].reads[read]
	p := own.place
	if p == nil || p.Reverse != s.Reverse || own.cost > v.ceilingWith(read, top, w.Target) || !p.liesIn(w) {
		return false
	}
	if p.suspect = w; !p.window.Holds(w) {
		p.Path.Start.Col += p.window.From - w.From
		p.Path.End.Col += p.window.From - w.From
		p.Pair, p.window, p.Known = s.Columns(w.From, w.To), w, pairwise.Finding{Path: &p.Path}
	}
	p.Known.AtLeast(w.Floor)
	v.settle(p, own.cost)
	v.reenter(read, w.Target)
	return true
}

// search searches a strand's windows, the most promising first, and many at a time where that is quicker.
func (v *verifier) search(ctx context.Context, read, top int, s *pairwise.Strand, windows []filter.Window) {
	// The bound falls from batch to batch.
	const batchWindows = 512
	limitIn := func(w filter.Window) int { return v.bar(read, s.Reverse, w.Target, v.ceilingWith(read, top, w.Target)) }
	ruledOut := func(w filter.Window) bool { return w.Floor > limitIn(w) }
	byFloor := func(a, b filter.Window) int { return cmp.Or(a.Floor-b.Floor, a.From-b.From, a.Target-b.Target) }
	slices.SortFunc(windows, byFloor)
	for batch := range slices.Chunk(windows, batchWindows) {
		if batch = slices.DeleteFunc(batch, ruledOut); !v.solver.DP.Meter.Poll() {
			return
		}
		if len(batch) >= minLanes {
			v.screen.Raise(&s.Pair, v.ceiling(read, top), batch)
			batch = slices.DeleteFunc(v.screenInLanes(ctx, read, s, batch, limitIn), ruledOut)
			slices.SortFunc(batch, byFloor)
		}
		for _, w := range batch {
			v.try(read, s, w, limitIn(w), true)
		}
	}
}

// screenInLanes scores the windows that fit lanes, and returns those that still need aligning.
func (v *verifier) screenInLanes(ctx context.Context, read int, s *pairwise.Strand, windows []filter.Window, limitIn func(filter.Window) int) []filter.Window {
	r, l, left := &v.reads[read], &v.lanes, windows[:0]
	l.windows = l.windows[:0]
	for _, w := range windows {
		if r.fitsLanes(w) && w.Floor <= limitIn(w) {
			l.windows = append(l.windows, w)
		} else {
			left = append(left, w)
		}
	}
	if len(l.windows) < minLanes {
		return append(left, l.windows...)
	}
	for i, result := range l.score(ctx, &v.solver.Config, &s.Pair, false) {
		w := l.windows[i]
		if result.Scored {
			w.Floor = r.gain - result.Score
		}
		if !result.Scored || v.keepsPaths {
			left = append(left, w)
		} else if w.Floor <= limitIn(w) {
			v.offer(read, w.Target, w.Floor, nil)
		}
	}
	return left
}
