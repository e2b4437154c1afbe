package aligner

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/place"
)

// placement is where in a long target a query has seed hits.
type placement struct {
	target *encodedTarget
	hits   place.Hits
	// searched is a window, perhaps empty, known to hold no better path.
	searched place.Window
}

// byPlacement aligns a query in the window with most seed hits.
func (pl *pipeline) byPlacement(p *problem, limit int) finding {
	// A window of the target is the same problem only if its edges are nothing special.
	if p.Start != grid.AlongTarget && p.Start != grid.Anywhere || p.Cols() < 2*p.Rows()+pl.tuning.wholeWork/2 {
		return finding{}
	}
	p.hits.Find(p.target.seeds(), p.Query)
	whole, window := p.Pair, p.hits.Best(&p.Pair)
	p.Pair = windowOf(&whole, window)
	f := pl.byWholeGrid(p, limit)
	if f.path == nil {
		f = pl.byBand(p, limit)
	}
	if p.Pair, p.searched = whole, (place.Window{}); f.least == f.cost() {
		p.searched = window
	}
	shift(&p.path, window.From)
	return finding{path: f.path, placed: true}
}

// proveWindows is prove for a placed query: it searches the windows of the target
// that the seeds cannot rule out.
func (pl *pipeline) proveWindows(p *problem, f finding, limit, budget int) finding {
	pair, path, bound := &p.Pair, f.path, min(f.path.Cost-1, limit)
	pl.windows = slices.DeleteFunc(p.hits.Within(pair, bound, pl.windows[:0]), func(w place.Window) bool {
		return w.From < w.To && p.searched.Holds(w)
	})
	work, home := 0, -1
	for i, window := range pl.windows {
		box := windowOf(pair, window)
		if bound == path.Cost-1 && len(path.Ops) > 0 && window.From <= path.Start.Col && path.End.Col <= window.To {
			// The window that holds the path has the certificate to help it.
			shift(path, -window.From)
			work, home = work+pl.prover.Plan(&box, path, nil), i
			shift(path, window.From)
		} else {
			work += dp.Work(&box, &grid.Path{Cost: path.Cost}, bound, nil)
		}
	}
	if !pl.afford(pair, work, budget) {
		return f
	}
	if home >= 0 {
		box := windowOf(pair, pl.windows[home])
		shift(path, -pl.windows[home].From)
		pl.prover.Prove(&box, path, p.traced)
		shift(path, pl.windows[home].From)
	}
	for i, window := range pl.windows {
		box := windowOf(pair, window)
		if i != home && pl.solver.Below(&box, min(bound, path.Cost-1), p.traced, path) {
			shift(path, window.From)
		}
	}
	return exact(path, limit)
}

func windowOf(p *grid.Pair, w place.Window) grid.Pair {
	return p.Box(grid.Point{Col: w.From}, grid.Point{Row: p.Rows(), Col: w.To})
}

// shift moves a path along the target.
func shift(path *grid.Path, cols int) {
	path.Start.Col += cols
	path.End.Col += cols
}
