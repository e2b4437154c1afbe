package aligner

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/place"
	"github.com/bandalign/bandalign/aligner/internal/proof"
)

// prove makes an attempt's path the best within limit, as far as the effort allows.
func (pl *pipeline) prove(at *attempt, limit int) {
	if at.proved || !at.found {
		return
	}
	p, bound := &at.pair, min(at.path.Cost-1, limit)
	if at.proved = proof.Settled(p, bound+1, at.within, grid.Point{}); at.proved {
		return
	}
	switch {
	case at.placed:
		pl.proveWindows(at, bound)
	case pl.proves():
		pl.proveWhole(at, bound)
	}
}

// afford reports whether the effort allows so much work on a pair, and if so
// tells the meter to expect it.
func (pl *pipeline) afford(p *grid.Pair, work int) bool {
	switch pl.options.Effort {
	case Exact:
	case Budgeted:
		if work > pl.tuning.budget {
			return false
		}
	default:
		if work > pl.tuning.wholeWork*p.Rows() {
			return false
		}
	}
	pl.solver.Meter.Plan(work/proof.Weight(p.Costs), 1)
	return true
}

// proveWhole makes sure that no path costs bound or less, or takes the best that does.
func (pl *pipeline) proveWhole(at *attempt, bound int) {
	p := &at.pair
	work := pl.prover.Plan(p, &at.path, at.within)
	if bound < at.path.Cost-1 {
		// The path is over the limit, and a pass bounded by the limit may end sooner.
		if direct := proof.Work(p, &at.path, bound, nil); direct < work {
			if at.proved = pl.afford(p, direct); at.proved {
				pl.solver.Below(p, bound, pl.traced, &at.path)
			}
			return
		}
	}
	if at.proved = pl.afford(p, work); at.proved {
		pl.prover.Prove(p, &at.path, pl.traced)
	}
}

// proveWindows is proveWhole for a placed query: it searches the windows of the
// target that the seeds cannot rule out.
func (pl *pipeline) proveWindows(at *attempt, bound int) {
	p, path := &at.pair, &at.path
	pl.windows = slices.DeleteFunc(at.hits.Within(p, bound, pl.windows[:0]), func(w place.Window) bool {
		return w.From < w.To && at.searched.Holds(w)
	})
	work, home := 0, -1
	for i, window := range pl.windows {
		box := windowOf(p, window)
		if bound == path.Cost-1 && len(path.Ops) > 0 && window.From <= path.Start.Col && path.End.Col <= window.To {
			// The window that holds the path has the certificate to help it.
			shift(path, -window.From)
			work, home = work+pl.prover.Plan(&box, path, nil), i
			shift(path, window.From)
		} else {
			work += proof.Work(&box, &grid.Path{Cost: path.Cost}, bound, nil)
		}
	}
	if at.proved = pl.afford(p, work); !at.proved {
		return
	}
	if home >= 0 {
		box := windowOf(p, pl.windows[home])
		shift(path, -pl.windows[home].From)
		pl.prover.Prove(&box, path, pl.traced)
		shift(path, pl.windows[home].From)
	}
	for i, window := range pl.windows {
		box := windowOf(p, window)
		if i != home && pl.solver.Below(&box, min(bound, path.Cost-1), pl.traced, path) {
			shift(path, window.From)
		}
	}
}

func windowOf(p *grid.Pair, w place.Window) grid.Pair {
	return p.Box(grid.Point{Col: w.From}, grid.Point{Row: p.Rows(), Col: w.To})
}

// shift moves a path along the target.
func shift(path *grid.Path, cols int) {
	path.Start.Col += cols
	path.End.Col += cols
}
