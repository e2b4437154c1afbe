package longread

import (
	"context"

	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/seq"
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
	return m.cut(on, r, leastScore)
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
func (m *Mapper) solveBox(ctx context.Context, end grid.Freedom) (result pairwise.Result, err error) {
	m.box[0].Start, m.box[0].End = grid.Corner, end
	err = m.quick.Solve(ctx, m.box[:], true, &result)
	return result, err
}
