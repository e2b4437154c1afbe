package pairwise

import (
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// methods are tried in this order until one has a finding. Each declines, with the
// zero finding, a problem that it does not suit, and none takes over near-linear time.
var methods = [...]func(s *Solver, p *Problem, limit int) Finding{
	(*Solver).byLengths,      // the lengths alone exceed the limit
	(*Solver).byPaper,        // the Paper effort
	(*Solver).byWavefronts,   // global, few edits
	(*Solver).byFewestEdits,  // global reads, unit costs
	(*Solver).boundedByEdits, // global reads, other costs
	(*Solver).bySeeds,        // short reads with free ends, few edits
	(*Solver).byLimitedPass,  // a limit that leaves few diagonals
	(*Solver).byWholeGrid,    // small pairs
	(*Solver).byBand,         // all else
}

// Problem is a pair to align, and the memory of its findings.
type Problem struct {
	grid.Pair
	// Traced is true if the path is wanted, and not just its cost.
	Traced bool

	Path grid.Path
	band band.Band
	// from and to are the columns of a confined finding.
	from, to int
}

// Finding is what is known of a problem. It is valid until the problem's next. With no more
// than four words, it is passed in registers.
type Finding struct {
	// Path is the best so far, or nil. It may be over the limit.
	Path *grid.Path
	// least is a cost that no path is below.
	least int
	// searched is nil, or a band in which Path is the best.
	searched *band.Band
	notes
}

type notes struct {
	// confined is true if every path as cheap as Path lies between the problem's columns from and to.
	confined bool
	// leftmost is true if the path's gaps are known to be so.
	leftmost bool
	// OverBudget is true if a proof was tried for all paths cheaper than Path, and took too much work.
	OverBudget bool
}

// Settled returns the finding of a search that has missed no path within limit. Its path may be nil.
func Settled(path *grid.Path, limit int) Finding {
	f := Finding{Path: path}
	f.least = min(f.Cost(), limit+1)
	return f
}

// AtLeast adds the knowledge that no path is below a cost.
func (f *Finding) AtLeast(cost int) { f.least = max(f.least, cost) }

// Cost returns that of the path, or more than any limit if there is none.
func (f *Finding) Cost() int {
	if f.Path == nil {
		return grid.Unbounded + 1
	}
	return f.Path.Cost
}

// Searched returns nil, or a band in which the path is the best.
func (f *Finding) Searched() *band.Band { return f.searched }

// Settles reports whether no path is both cheaper than the finding's and within limit.
func (f *Finding) Settles(limit int) bool { return f.least >= min(f.Cost(), limit+1) }

// Find returns a good path, or that there is none within limit; or nothing, if the meter stopped it.
func (s *Solver) Find(p *Problem, limit int) Finding {
	for _, method := range &methods {
		if f := method(s, p, limit); f.Path != nil || f.least > limit {
			return f
		}
	}
	return Finding{}
}
