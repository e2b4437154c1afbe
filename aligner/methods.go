package aligner

import (
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// methods are tried in this order until one has a finding. Each declines, with the
// zero finding, a problem that it does not suit, and none takes over near-linear time.
var methods = [...]func(pl *pipeline, p *problem, limit int) finding{
	(*pipeline).byLengths,      // the lengths alone exceed the limit
	(*pipeline).byPaper,        // the Paper effort
	(*pipeline).byWavefronts,   // global, few edits
	(*pipeline).byFewestEdits,  // global reads, unit costs
	(*pipeline).boundedByEdits, // global reads, other costs
	(*pipeline).byLimitedPass,  // a limit that leaves few diagonals
	(*pipeline).byWholeGrid,    // small pairs
	(*pipeline).byBand,         // all else
}

// problem is a pair to align, and the memory of its findings.
type problem struct {
	grid.Pair
	// traced is true if the path is wanted, and not just its cost.
	traced bool

	path grid.Path
	band band.Band
}

// finding is what is known of a problem. It is valid until the problem's next.
type finding struct {
	// path is the best so far, or nil. It may be over the limit.
	path *grid.Path
	// least is a cost that no path is below.
	least int
	// searched is nil, or a band in which path is the best.
	searched *band.Band
	// leftmost is true if the path's gaps are known to be so.
	leftmost bool
	// overBudget is true if a proof was tried for all paths cheaper than path, and took too much work.
	overBudget bool
}

// exact returns the finding of a search that has missed no path within limit. Its path may be nil.
func exact(path *grid.Path, limit int) finding {
	f := finding{path: path}
	f.least = min(f.cost(), limit+1)
	return f
}

// cost returns that of the path, or more than any limit if there is none.
func (f *finding) cost() int {
	if f.path == nil {
		return grid.Unbounded + 1
	}
	return f.path.Cost
}

// settles reports whether no path is both cheaper than the finding's and within limit.
func (f *finding) settles(limit int) bool { return f.least >= min(f.cost(), limit+1) }

// find returns a good path, or that there is none within limit; or nothing, if the meter stopped it.
func (pl *pipeline) find(p *problem, limit int) (f finding) {
	for _, method := range &methods {
		if f = method(pl, p, limit); f.path != nil || f.least > limit {
			break
		}
	}
	return f
}
