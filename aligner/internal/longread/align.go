package longread

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

const (
	// boxRows is the least spacing of the anchors that a path is made to pass.
	boxRows = 160
	// dropMatches is the fall in score, in matches, at which an end is given up or a part is cut in two.
	dropMatches = 300
)

func (m *Mapper) drop() int { return max(dropMatches*m.Skip, 20*m.Mismatch) }

// site is where a run is aligned: a contig, a strand of the read, and the rows of that which no part has.
type site struct {
	target, query []byte
	free          seq.Span
}

// align adds the parts that some anchors of a run give within free rows.
func (m *Mapper) align(ctx context.Context, r *run, anchors []chain.Anchor, free seq.Span, leastScore int) error {
	on := &site{m.index.Contigs[r.contig], m.strands[r.Strand], free}
	middle := func(a chain.Anchor) grid.Point {
		return grid.Point{Row: a.Query + a.Length/2, Col: a.Target + a.Length/2 - m.index.Starts[r.contig]}
	}
	m.waypoints = append(m.waypoints[:0], middle(anchors[0]))
	if err := m.extend(ctx, on, seq.Backward); err != nil {
		return err
	}
	for _, a := range anchors[1:] {
		m.waypoints = append(m.waypoints, middle(a))
	}
	if err := m.extend(ctx, on, seq.Onward); err != nil {
		return err
	}
	if err := m.trace(ctx, on, &m.path); err != nil {
		return err
	}
	if err := m.mend(ctx, on); err != nil {
		return err
	}
	start, end := m.path.Start, m.path.End
	pair, err := m.encode(on.target[start.Col:end.Col], on.query[start.Row:end.Row])
	if err != nil {
		return err
	}
	m.cut(&pair.Pair, m.path.Ops, func(path grid.Path) {
		p := Part{Contig: r.contig, Strand: r.Strand, Path: path, Margin: m.Margin, Score: (path.End.Row-path.Start.Row)*m.Skip - path.Cost}
		if p.Start, p.End = start.Plus(p.Start), start.Plus(p.End); p.Score >= leastScore {
			p.Ops = slices.Clone(p.Ops)
			m.weigh(&p, r)
			m.parts, m.taken = append(m.parts, p), seq.Union(append(m.taken, m.mirror(p.Strand, p.rows())))
		}
	})
	return nil
}

// trace sets the ends and the operations of a path from the first waypoint to the last, through enough of the others.
func (m *Mapper) trace(ctx context.Context, on *site, path *grid.Path) error {
	start, end := m.waypoints[0], m.waypoints[len(m.waypoints)-1]
	path.Start, path.End, path.Ops = start, end, path.Ops[:0]
	pair, err := m.encode(on.target[start.Col:end.Col], on.query[start.Row:end.Row])
	if err != nil {
		return err
	}
	var from grid.Point
	for _, at := range m.waypoints[1:] {
		to := grid.Point{Row: at.Row - start.Row, Col: at.Col - start.Col}
		if at != end && (to.Row < from.Row+boxRows || at.Row > end.Row-boxRows/2) {
			continue
		}
		m.box[0].Pair = pair.Box(from, to)
		result, err := m.solveBox(ctx, grid.Corner)
		if err != nil {
			return err
		}
		from, path.Ops = to, grid.Join(path.Ops, result.Cigar)
	}
	return nil
}

// solveBox aligns m.box from its corner.
func (m *Mapper) solveBox(ctx context.Context, end grid.Freedom) (pairwise.Result, error) {
	m.box[0].Start, m.box[0].End = grid.Corner, end
	return m.quick.Solve(ctx, m.box[:], true)
}

// cut shows to visit the stretches of a path through a pair whose score never falls far.
func (m *Mapper) cut(pair *grid.Pair, ops cigar.Cigar, visit func(grid.Path)) {
	drop := m.drop()
	var best grid.Path
	var at grid.Point
	first, score, highest, cost := 0, 0, 0, 0
	for i, op := range ops {
		price, next := pair.Price(at, op), at.After(op)
		gain := (next.Row-at.Row)*m.Skip - price
		// A long gap between good flanks is a variant, and no sign that the letters are unrelated.
		if op.Kind() != cigar.Mismatch {
			gain = max(gain, -drop/2)
		}
		if at, score, cost = next, score+gain, cost+price; score > highest {
			highest, best.End, best.Ops, best.Cost = score, at, ops[first:i+1], cost
		}
		if score <= max(highest-drop, 0) || i == len(ops)-1 {
			if highest > 0 {
				visit(best)
			}
			first, score, highest, cost, best = i+1, 0, 0, 0, grid.Path{Start: at}
		}
	}
}
