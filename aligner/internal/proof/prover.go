// Package proof makes a good path optimal, and sure to be so. A linear-time
// certificate finds points that an optimal path passes. Between them the path is
// settled by the band that it came from where that is wide enough, and otherwise
// by an exact pass bounded by the path's own cost there.
package proof

import (
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/shortseed"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode/buffer"
)

// Tuning trades one kind of work for another. No value affects correctness.
type Tuning struct {
	// BreakEven is the work, per letter, from which the certificate is tried.
	BreakEven int
	// CutSpacing is the fewest rows between cuts, and sets the resolution of ceilings.
	CutSpacing int
	// K, unless 0, is the seed length, and has the certificate tried even without hope.
	// The seeds are then inexact if BlockSeeds is set, and K is even.
	K, BlockSeeds, WindowBits int
	// Short has short seeds tried even without hope, and no others.
	Short bool
}

// DefaultTuning is the tuning for real input.
var DefaultTuning = Tuning{BreakEven: 1500, CutSpacing: 256}

// Prover keeps the working memory of proofs.
type Prover struct {
	Solver *dp.Solver
	Tuning Tuning

	ledger     ledger
	workers    []worker
	shortSeeds shortseed.Scan
	forecast   forecast
	// budget is the work that is left.
	budget int
	// open lists, in order, the segments that need an exact pass.
	open    []segment
	spliced cigar.Cigar
}

// segment is a part of the problem between two cuts.
type segment struct {
	from, to grid.Point
	// cost is the path's in the segment, and work what an exact pass would take.
	cost, work int
	// budget is the work that its pass may take, and unspent what that has left.
	budget, unspent int
	// ceiling is nil if none is known.
	ceiling *ceiling
	// reversed is true if the pass, and the ceiling, are for both sequences reversed.
	reversed bool
	// whole is nil unless the segment is the piece of it from start to end. If from is a tentative cut, entries holds
	// what it costs to enter its row, from entered columns before it on.
	whole      *divided
	start, end cut
	entries    []int32
	entered    int
	// better is nil unless the pass has found a cheaper path.
	better  *grid.Path
	outcome grid.Outcome
	// refuted is true if the pass has found that from may be no cut.
	refuted bool
}

// Settled reports whether no path of a pair costs less than cost, given that
// none does within a band, which may be nil. The pair starts at origin in the band's grid.
func Settled(p *grid.Pair, cost int, within *band.Band, origin grid.Point) bool {
	lo, hi, ok := reach(p, cost)
	return !ok || within != nil && within.Covers(origin, origin.Plus(p.Last()), lo+origin.Diagonal(), hi+origin.Diagonal())
}

// Plan works out which exact passes would prove a path optimal or improve it,
// and returns their work and its own. It spares what cannot end within a budget. The
// path is the best within a band, unless that is nil.
func (pr *Prover) Plan(p *grid.Pair, path *grid.Path, within *band.Band, budget int) (work int) {
	pr.open, pr.budget = pr.open[:0], budget
	if !Settled(p, path.Cost, within, grid.Point{}) {
		pr.split(p, path, within, grid.Point{}, nil, history{})
	}
	return pr.planned() + budget - pr.budget
}

// Segments yields the ends of those that the last plan left to exact passes.
func (pr *Prover) Segments(yield func(from, to grid.Point) bool) {
	for _, s := range pr.open {
		if !yield(s.from, s.to) {
			return
		}
	}
}

func (pr *Prover) planned() (work int) {
	for _, s := range pr.open {
		work += s.work
	}
	return work
}

// split adds to the plan the unsettled segments of a pair that starts at origin.
// A segment has fewer diagonals in reach than the whole, and so more clean seeds,
// and a net gap of its own; which is why it is split again.
func (pr *Prover) split(p *grid.Pair, path *grid.Path, within *band.Band, origin grid.Point, above *ceiling, tried history) {
	s := segment{from: origin, to: origin.Plus(p.Last()), cost: path.Cost, ceiling: above}
	cuts := pr.certify(p, path, &s, &tried)
	if len(cuts) == 0 {
		if s.work >= pr.Tuning.BreakEven*(p.Rows()+p.Cols()) {
			if pieces := pr.cutTentatively(p, &s); pieces != nil {
				pr.open = append(pr.open, pieces...)
				return
			}
			pr.forecast.turn(p, &s)
		}
		pr.open = append(pr.open, s)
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
			ops = buffer.Grow(ops[:0], min(2*part.Cost+1, len(path.Ops)))
			w.ToRow(to.Row, &ops)
			part.Ops = ops
			next := tried
			if box.Rows() > p.Rows()*7/8 && p.Gaps[0].Open == 0 {
				next.stalls += maxStalls + 1
			} else if box.Rows() > p.Rows()/2 {
				next.stalls++
			}
			pr.split(&box, &part, within, corner, s.ceiling.from(from), next)
		}
		from = to
	}
}
