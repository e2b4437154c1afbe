package rank

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
)

// verifier is the last stage. It aligns candidate windows, and enters their places in its ranking.
type verifier struct {
	solver *pairwise.Solver
	ranking
	// unsettled counts the windows that were not searched to the end.
	unsettled int

	// places lists those that are in use, and after them the spare ones.
	places []*place
	used   int
	screen filter.EditScreen
	lanes  laneScorer
	wide   []filter.Window
}

// place is the problem of one strand in a window, and what is known of it.
type place struct {
	pairwise.Strand
	window filter.Window
	// suspect is the part of window that the bound leaves for an equal place.
	suspect filter.Window
	// equalled is true if another place in the same target is as good.
	equalled bool
	// unsettled is true if the window counts as such.
	unsettled bool
}

// span returns the columns of the path.
func (p *place) span() filter.Window {
	return filter.Window{From: p.window.From + p.Path.Start.Col, To: p.window.From + p.Path.End.Col}
}

// liesIn reports whether the path is known to lie in a window.
func (p *place) liesIn(w filter.Window) bool {
	return w.Holds(p.window) || len(p.Path.Ops) > 0 && p.Traced && w.Holds(p.span())
}

// liesApart reports whether two places differ in strand, or share less than half of their columns.
func (p *place) liesApart(other *place) bool {
	a, b := p.span(), other.span()
	return p.Reverse != other.Reverse || 2*(min(a.To, b.To)-max(a.From, b.From)) < a.To-a.From
}

func (v *verifier) begin(q request) {
	v.reset(q)
	v.unsettled, v.used, v.screen.ISA = 0, 0, v.solver.ISA
	for _, hit := range q.aligned {
		if !hit.Optimal {
			v.unsettled++
		}
		if hit.Aligned {
			v.offer(hit.read, hit.Target, q.reads[hit.read].gain-hit.Score, nil)
		}
	}
}

// budget returns the work that a read may take outside its own window.
func (v *verifier) budget(p *grid.Pair) int {
	if !v.bounded {
		return math.MaxInt
	}
	return v.solver.ReadBudget(p.Rows())
}

// try aligns a read's strand in a window, and keeps what costs at most limit.
func (v *verifier) try(read int, s *pairwise.Strand, w filter.Window, limit int, proves bool) {
	if limit < w.Floor || v.solver.DP.Meter.Err() != nil {
		return
	}
	if v.used == len(v.places) {
		v.places = append(v.places, new(place))
	}
	p := v.places[v.used]
	p.Pair, p.window, p.suspect, p.Reverse, p.equalled, p.unsettled = s.Columns(w.From, w.To), w, w, s.Reverse, false, false
	// With other costs than edit distance, only the path tells the number of edits.
	p.Pair, p.Traced = pairwise.Reachable(&p.Pair), v.keepsPaths && (v.detailed || !s.Unit())
	if p.Known = v.solver.Find(&p.Problem, limit); proves {
		v.settle(p, limit)
	}
	if cost := p.Known.Cost(); cost <= limit {
		if !v.keepsPaths {
			p = nil
		}
		v.offer(read, w.Target, cost, p)
	}
}

// settle makes a place's path the best in its window within limit, as far as the effort allows.
func (v *verifier) settle(p *place, limit int) {
	s := v.solver
	p.Known = s.Prove(&p.Problem, p.Known, limit, s.PairBudget(&p.Pair))
	// The Fast effort plans no proof, but a short read's window is searched in linear time.
	if bound := min(p.Known.Cost()-1, limit); !s.Proves() && p.Known.Path != nil && !p.Known.Settles(limit) &&
		dp.Work(&p.Pair, p.Known.Path, bound, nil) <= s.DirectWork*p.Rows() {
		s.DP.Below(&p.Pair, bound, p.Traced, p.Known.Path)
		p.Known = pairwise.Settled(p.Known.Path, limit)
	}
	if !p.unsettled && !p.Known.Settles(limit) {
		p.unsettled = true
		v.unsettled++
	}
}

// offer takes an alignment of a read with a target, if it is the best so far. The
// forward strand wins a tie. found is the first spare place, or nil.
func (v *verifier) offer(read, target, cost int, found *place) {
	own := &v.standings[target].reads[read]
	if own.aligned && cost >= own.cost {
		if cost > own.cost || found == nil {
			return
		}
		found.equalled = own.place.equalled || v.judges && found.liesApart(own.place)
		if own.place.equalled = found.equalled; found.Reverse || !own.place.Reverse {
			return
		}
	}
	if own.place = found; found != nil {
		v.used++
	}
	v.enter(read, target, cost)
}

// reenter takes the new cost of a read's place with a target, if that has fallen.
func (v *verifier) reenter(read, target int) {
	if own := v.standings[target].reads[read]; own.place.Known.Cost() < own.cost {
		own.place.equalled = false
		v.enter(read, target, own.place.Known.Cost())
	}
}
