package aligner

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/place"
)

// prove searches every window that can change the top so many ranks, and reports
// whether the budget allowed that.
func (p *placer) prove(ctx context.Context, top int) bool {
	for i := range p.reads {
		bound := p.ceiling(i, top)
		if bound < 0 {
			continue
		}
		if !p.sieve(i, bound) {
			return false
		}
		p.proveOwnWindows(i, top)
		for s := range p.reads[i].strands {
			p.searchWindows(ctx, i, top, &p.reads[i].strands[s], p.windows[s])
		}
	}
	return true
}

// budget returns the work that a read may take outside its own window.
func (p *placer) budget(rows int) int {
	if !p.bounded {
		return math.MaxInt
	}
	return p.pl.readBudget(rows)
}

// readBudget returns the work that the effort allows for ruling out the other places of a read.
func (pl *pipeline) readBudget(rows int) int {
	// A short read may take as much as one of this length, which is some milliseconds' worth.
	const shortest = 256
	switch pl.options.Effort {
	case Exact:
		return math.MaxInt
	case Budgeted:
		return min(max(rows, shortest)*(pl.tuning.budget>>21), pl.tuning.budget)
	}
	return max(rows, shortest) * pl.tuning.directWork
}

// columnWork estimates the work of an exact pass for each column of a window that holds
// nothing like the query. Unrelated letters use up the bound at a third of an edit each.
func columnWork(p *grid.Pair, bound int) int {
	rows := min(bound, p.Rows()*p.Down()) * 3 / min(p.Typical(), p.Down())
	if p.Start.Clips() {
		rows = max(rows, bound/p.Skip)
	}
	return (min(rows, p.Rows()) + 32) * dp.Weight(p)
}

// sieve lists for each strand the windows where a read can cost bound or less, and
// reports whether the budget allows searching them.
func (p *placer) sieve(read, bound int) bool {
	r := &p.reads[read]
	pair := &r.strands[0].Pair
	search := place.Search{Bound: bound, ColumnWork: columnWork(pair, bound), Budget: p.budget(pair.Rows()) / len(r.strands)}
	// The read's own window is on the budget of a pair.
	columns := p.budget(pair.Rows())/search.ColumnWork + 4*pair.Rows()
	for s := range r.strands {
		windows := r.queries[s].Within(search, p.windows[s])
		if !hasWindows(pair) {
			windows = r.wholeTargets(windows)
		}
		p.windows[s] = windows
		for _, w := range windows {
			if columns -= w.To - w.From; columns < 0 && p.bounded {
				return false
			}
		}
	}
	return true
}

// wholeTargets widens windows, which are in order, to their targets.
func (r *read) wholeTargets(windows []place.Window) []place.Window {
	whole := windows[:0]
	for _, w := range windows {
		if last := len(whole) - 1; last >= 0 && whole[last].Target == w.Target {
			whole[last].Floor = min(whole[last].Floor, w.Floor)
		} else {
			whole = append(whole, place.Window{Target: w.Target, From: r.targets.starts[w.Target], To: r.targets.starts[w.Target+1], Floor: w.Floor})
		}
	}
	return whole
}

// proveOwnWindows settles, and strikes off, the windows that hold a read's paths. Those
// come first, since they lower the bound, and have the certificate to help them.
func (p *placer) proveOwnWindows(read, top int) {
	for s := range p.reads[read].strands {
		strand := &p.reads[read].strands[s]
		p.windows[s] = slices.DeleteFunc(p.windows[s], func(w place.Window) bool {
			own := p.standings[w.Target].reads[read]
			if own.site == nil || own.site.reverse != strand.reverse || own.cost > p.ceilingWith(read, top, w.Target) || !own.site.liesIn(w) {
				return false
			}
			site := own.site
			if site.suspect = w; !site.window.Holds(w) {
				site.path.Start.Col += site.window.From - w.From
				site.path.End.Col += site.window.From - w.From
				site.Pair, site.window, site.known = columns(&strand.Pair, w.From, w.To), w, finding{path: &site.path}
			}
			if p.settle(site, own.cost); site.known.cost() < own.cost {
				site.equalled = false
				p.enter(read, w.Target, site.known.cost())
			}
			return true
		})
	}
}

// improveOwnWindows makes the paths of an unproved best target the best in their own
// windows, if the budget allows. A band misses the noisiest stretches of a read.
// One that belongs nowhere is spared this.
func (p *placer) improveOwnWindows() {
	if p.covered > 0 || len(p.leaders) == 0 || !p.pl.proves() || len(p.likely) == 0 || p.likely[0].Votes <= clearVotes {
		return
	}
	target := p.leaders[0].target
	for i, own := range p.standings[target].reads {
		if s := own.site; s != nil {
			if s.known = p.pl.prove(&s.problem, s.known, own.cost, p.budget(s.Rows())); s.known.cost() < own.cost {
				s.equalled = false
				p.enter(i, target, s.known.cost())
			}
		}
	}
}

// liesIn reports whether a site's path is known to lie in a window.
func (s *site) liesIn(w place.Window) bool {
	return w.Holds(s.window) || len(s.path.Ops) > 0 && s.traced && w.Holds(s.span())
}

// span returns the columns of a site's path.
func (s *site) span() place.Window {
	return place.Window{From: s.window.From + s.path.Start.Col, To: s.window.From + s.path.End.Col}
}

// searchWindows searches a strand's windows, the most promising first, and many at a time where that is quicker.
func (p *placer) searchWindows(ctx context.Context, read, top int, s *strand, windows []place.Window) {
	// The bound falls from batch to batch.
	const batchWindows = 512
	limitIn := func(w place.Window) int { return p.bar(read, s, w.Target, p.ceilingWith(read, top, w.Target)) }
	ruledOut := func(w place.Window) bool { return w.Floor > limitIn(w) }
	byFloor := func(a, b place.Window) int { return cmp.Or(a.Floor-b.Floor, a.From-b.From, a.Target-b.Target) }
	slices.SortFunc(windows, byFloor)
	for batch := range slices.Chunk(windows, batchWindows) {
		if batch = slices.DeleteFunc(batch, ruledOut); !p.pl.solver.Meter.Poll() {
			return
		}
		if len(batch) >= minLanes {
			p.screenEdits(&s.Pair, p.ceiling(read, top), batch)
			batch = slices.DeleteFunc(p.screenInLanes(ctx, read, s, batch, limitIn), ruledOut)
			slices.SortFunc(batch, byFloor)
		}
		for _, w := range batch {
			p.try(read, s, w, limitIn(w), true)
		}
	}
}

// screenEdits raises the floors of a short read's narrow windows to their edit distance.
func (p *placer) screenEdits(pair *grid.Pair, bound int, windows []place.Window) {
	if !pair.Unit() || pair.Start != grid.AlongTarget || pair.Rows() < 1 || pair.Rows() > 2048 || pair.Symbols > 16 {
		return
	}
	narrow := 0
	for i, w := range windows {
		if w.To-w.From <= place.MaxScreenedCols {
			windows[i], windows[narrow] = windows[narrow], w
			narrow++
		}
	}
	p.screen.Raise(pair, bound, windows[:narrow])
}

// screenInLanes scores the windows that fit lanes, and returns those that still need aligning.
func (p *placer) screenInLanes(ctx context.Context, read int, s *strand, windows []place.Window, limitIn func(place.Window) int) []place.Window {
	r, l, left := &p.reads[read], &p.lanes, windows[:0]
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
	for i, result := range l.score(ctx, p.pl, &s.Pair, false) {
		w := l.windows[i]
		if result.Scored {
			w.Floor = r.gain - result.Score
		}
		if !result.Scored || p.keepsPaths {
			left = append(left, w)
		} else if w.Floor <= limitIn(w) {
			p.offer(read, w.Target, w.Floor, nil)
		}
	}
	return left
}
