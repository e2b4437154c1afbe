package filter

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

// Within returns disjoint windows, in order, such that each path of cost at most the
// bound lies within one of them and costs at least its Floor. Where the seeds can vouch
// for nothing, those are whole targets. It reuses the memory of windows.
//
// The paths are those of the pair with any one target of the index.
func (q *Query) Within(s Search, windows []Window) []Window {
	x := q.index
	everything := min(len(x.codes), 1<<62/s.ColumnWork) * s.ColumnWork
	// Related targets pass more often than chance has it, so shorter seeds may yet repay their work.
	for needed, left, sieved := 1, everything, false; ; {
		pl := q.choose(s, needed, left)
		if needed = 2*pl.needed + 2; pl.table != nil && q.lookUp(&pl, s.Bound, min(s.Budget, everything)/hitWork) {
			windows, sieved = q.sieve(&pl, s.Bound, windows[:0]), true
			columns := -2 * (q.pair.Rows() + q.pair.LongestGap(s.Bound))
			for _, w := range windows {
				columns += w.To - w.From
			}
			if s.Budget, left = s.Budget-pl.work, min(columns*s.ColumnWork/2, left); left > pl.work {
				continue
			}
		}
		if !sieved {
			windows = windows[:0]
			for target, end := range x.starts[1:] {
				windows = append(windows, Window{Target: target, From: x.starts[target], To: end})
			}
		}
		return windows
	}
}

// lookUp finds the hits of a plan's seeds, each of which takes table.step lookups. It gives
// up the commonest seeds until at most room hits are left, and reports whether the rest
// vouch for anything. It corrects the plan's needed and work.
func (q *Query) lookUp(pl *plan, bound, room int) bool {
	t := pl.table
	q.lookups, q.order = q.lookups[:0], q.order[:0]
	for _, known := range q.known {
		for row := known.from; row+pl.length <= known.to; row += pl.length {
			// Wherever the seed lies, one of its first step letters starts a listed k-mer.
			for offset := range t.step {
				q.seek(row + offset)
			}
		}
	}
	total := q.find(t, pl.k)
	pl.unknowns = min(q.mostUnknowns(pl, bound), max(pl.needed/4, unknownsOfRun))
	if pl.needed -= pl.unknowns; total > room {
		seed := func(first int) []kmer.Lookup { return q.lookups[first:][:t.step] }
		for first := 0; first < len(q.lookups); first += t.step {
			q.order = append(q.order, first)
		}
		slices.SortFunc(q.order, func(a, b int) int { return cmp.Or(hitsOf(seed(b))-hitsOf(seed(a)), a-b) })
		for ; total > room && pl.needed > 0; q.order = q.order[1:] {
			total, pl.needed = total-hitsOf(seed(q.order[0])), pl.needed-1
			clear(seed(q.order[0]))
		}
	}
	pl.work = max(pl.work, total*hitWork)
	return pl.needed > 0
}

// sieve appends the windows that a plan's hits cannot rule out.
func (q *Query) sieve(pl *plan, bound int, windows []Window) []Window {
	p := q.pair
	c := collector{index: q.index, windows: windows, shortest: p.Rows() - bound/p.Down()}
	if p.Start.Clips() || p.End.Clips() {
		c.shortest = p.Rows() - bound/p.Skip
	}
	spread := min(p.LongestGap(bound), len(q.index.codes)+p.Rows())
	keep := func(g gathering) {
		floor := max(bound/pl.spoil+pl.needed-g.hits, 0) * pl.spoil
		c.add(stretch{g.hi - spread - p.Rows(), g.lo + spread}, floor)
	}
	if pl.blockSeeds > 0 {
		q.sieveByBlocks(pl, spread, keep)
	} else {
		q.sieveWhole(pl, spread, keep)
	}
	q.keepUnknowns(pl, bound, &c)
	return Merged(c.windows)
}

// collector cuts stretches of columns into windows.
type collector struct {
	index   *Index
	windows []Window
	// shortest is the fewest columns that a path of interest spans, and at least 1 once it has a hit.
	shortest int
	target   int
}

func (c *collector) add(columns stretch, floor int) {
	starts := c.index.starts
	from, to := max(columns.from, 0), min(columns.to, starts[len(starts)-1])
	if from >= to {
		return
	}
	// Stretches come mostly in order, and close together when they are many.
	if near := starts[c.target:min(c.target+3, len(starts))]; from < near[0] || from >= near[len(near)-1] {
		c.target = c.index.targetAt(from)
	} else if from >= near[1] {
		c.target++
	}
	for target := c.target; starts[target] < to; target++ {
		if w := (Window{Target: target, From: max(from, starts[target]), To: min(to, starts[target+1]), Floor: floor}); w.To-w.From >= max(c.shortest, 1) {
			c.windows = join(c.windows, w)
		}
	}
}

// join appends a window, or widens the last if they overlap.
func join(windows []Window, w Window) []Window {
	if len(windows) > 0 {
		if last := &windows[len(windows)-1]; last.Target == w.Target && w.From <= last.To && last.From <= w.To {
			last.From, last.To, last.Floor = min(last.From, w.From), max(last.To, w.To), min(last.Floor, w.Floor)
			return windows
		}
	}
	return append(windows, w)
}

// Merged sorts windows, and joins those that overlap.
func Merged(windows []Window) []Window {
	slices.SortFunc(windows, func(a, b Window) int { return cmp.Compare(a.From, b.From) })
	merged := windows[:0]
	for _, w := range windows {
		merged = join(merged, w)
	}
	return merged
}
