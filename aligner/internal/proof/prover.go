// Package proof makes a good path optimal, and sure to be so. A linear-time
// certificate finds points that an optimal path passes. Between them the path is
// settled by the band that it came from where that is wide enough, and otherwise
// by an exact pass bounded by the path's own cost there.
package proof

import (
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/cigar"
)

// Tuning trades one kind of work for another. No value affects correctness.
type Tuning struct {
	// BreakEven is the work, per letter, from which the certificate is tried.
	BreakEven int
	// CutSpacing is the fewest rows between cuts, and the resolution of ceilings.
	CutSpacing int
	// K, unless 0, is the seed length, and has the certificate tried even without hope.
	K int
}

// DefaultTuning is the tuning for real input.
var DefaultTuning = Tuning{BreakEven: 1500, CutSpacing: 256}

// Prover keeps the working memory of proofs.
type Prover struct {
	Solver *dp.Solver
	Tuning Tuning

	finders []seedFinder
	seeds   []seed
	// open lists, in order, the segments that need an exact pass.
	open    []segment
	spliced cigar.Cigar
}

// segment is a part of the problem between two cuts.
type segment struct {
	from, to grid.Point
	// cost is the path's in the segment, and work what an exact pass would take.
	cost, work int
	// ceiling is nil if none is known.
	ceiling dp.Ceiling
	// known is nil, or a walker at the start of the path in the segment.
	known *grid.Walker
	// better is nil unless the pass has found a cheaper path.
	better *grid.Path
}

// Settled reports whether no path of a pair costs less than cost, given that
// none does within a band, which may be nil. The pair starts at origin in the band's grid.
func Settled(p *grid.Pair, cost int, within *band.Band, origin grid.Point) bool {
	if cost <= p.LowerBound() {
		return true
	}
	if within == nil {
		return false
	}
	lo, hi := p.Diagonals(cost - 1)
	return within.Covers(origin, origin.Plus(p.Last()), lo+origin.Diagonal(), hi+origin.Diagonal())
}

// Plan works out which exact passes would prove a path optimal or improve it,
// and returns their work. The path is the best within a band, unless that is nil.
func (pr *Prover) Plan(p *grid.Pair, path *grid.Path, within *band.Band) (work int) {
	pr.open = pr.open[:0]
	if !Settled(p, path.Cost, within, grid.Point{}) {
		pr.split(p, path, within, grid.Point{}, nil, 0)
	}
	return pr.planned()
}

func (pr *Prover) planned() (work int) {
	for _, s := range pr.open {
		work += s.work
	}
	return work
}

// maxStalls is how often a segment is split again after losing less than half its
// rows. Where no tilt can help, losing under an eighth ends the splitting at once.
const maxStalls = 3

// split adds to the plan the unsettled segments of a pair that starts at origin.
// A segment has fewer diagonals in reach than the whole, and so more clean seeds,
// and a net gap of its own; which is why it is split again.
func (pr *Prover) split(p *grid.Pair, path *grid.Path, within *band.Band, origin grid.Point, above dp.Ceiling, stalls int) {
	work := dp.Work(p, path, path.Cost-1, above)
	var cuts []cut
	inherited := above
	if stalls <= maxStalls {
		cuts, above = pr.certify(p, path, work, above)
	}
	if len(cuts) == 0 {
		if above != inherited {
			work = dp.Work(p, path, path.Cost-1, above)
		}
		pr.open = append(pr.open, segment{from: origin, to: origin.Plus(p.Last()), cost: path.Cost, work: work, ceiling: above})
		return
	}
	w, from := p.Walk(path), cut{}
	var ops cigar.Cigar
	for _, to := range append(cuts, cut{Point: p.Last(), cost: path.Cost}) {
		box := p.Part(from.Point, to.Point)
		if corner := origin.Plus(from.Point); !Settled(&box, to.cost-from.cost, within, corner) {
			if from.Row > 0 {
				w.ToRow(from.Row, nil)
			}
			part := grid.Path{Start: grid.Point{Row: w.At.Row - from.Row, Col: w.At.Col - from.Col}, Cost: to.cost - from.cost}
			ops = ops[:0]
			w.ToRow(to.Row, &ops)
			part.Ops = ops
			var ceiling dp.Ceiling
			if above != nil {
				ceiling = lowered{above, from.Row, from.cost}
			}
			stalled := stalls
			if box.Rows() > p.Rows()*7/8 && p.Gaps[0].Open == 0 {
				stalled += maxStalls + 1
			} else if box.Rows() > p.Rows()/2 {
				stalled++
			}
			pr.split(&box, &part, within, corner, ceiling, stalled)
		}
		from = to
	}
}

// certify returns the path's cuts and a ceiling. If seeking them is not worth
// the work that they could save, it returns none and the ceiling that it was given.
func (pr *Prover) certify(p *grid.Pair, path *grid.Path, work int, above dp.Ceiling) ([]cut, dp.Ceiling) {
	lo, hi := p.Diagonals(path.Cost - 1)
	if len(path.Ops) == 0 || work < pr.Tuning.BreakEven*(p.Rows()+hi-lo) {
		return nil, above
	}
	chance, k := kmer.Chance(p.Query), pr.Tuning.K
	if k == 0 {
		k = seedLength(p, path.Cost, hi-lo+1, chance)
	}
	hasher := kmer.NewHasher(k, chance)
	if costs, rebate, ok := tilted(p, path.Cost, k); ok {
		leaning := *p
		leaning.Costs = costs
		if cuts, _ := pr.findCuts(&leaning, path, hasher, lo, hi); len(cuts) > 0 {
			for i := range cuts {
				cuts[i].cost = (cuts[i].cost + rebate*cuts[i].Diagonal()) / k
			}
			return cuts, above
		}
	}
	// A cut needs the clean seeds to outweigh the cost, and a useful ceiling 3/5 of it.
	if pr.Tuning.K == 0 && 5*(p.Rows()/k)*spoil(p, k) < 3*path.Cost {
		return nil, above
	}
	return pr.findCuts(p, path, hasher, lo, hi)
}
