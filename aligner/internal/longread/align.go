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
	// An end is extended by stepRows at a time, looking half as far again.
	stepRows = 256
	// dropMatches is the fall in score, in matches, at which an end is given up or a part is cut in two.
	dropMatches = 300
)

func (m *Mapper) drop() int { return max(dropMatches*m.Skip, 20*m.Mismatch) }

// align adds the parts that some anchors of a run give within free rows.
func (m *Mapper) align(ctx context.Context, r *run, anchors []chain.Anchor, free seq.Span, leastScore int) error {
	target, query := m.index.Contigs[r.contig], m.strands[r.Strand]
	middle := func(a chain.Anchor) grid.Point {
		return grid.Point{Row: a.Query + a.Length/2, Col: a.Target + a.Length/2 - m.index.Starts[r.contig]}
	}
	m.waypoints = append(m.waypoints[:0], middle(anchors[0]))
	if err := m.extend(ctx, target, query, free, seq.Backward); err != nil {
		return err
	}
	slices.Reverse(m.waypoints)
	for _, a := range anchors[1:] {
		m.waypoints = append(m.waypoints, middle(a))
	}
	if err := m.extend(ctx, target, query, free, seq.Onward); err != nil {
		return err
	}
	start, end := m.waypoints[0], m.waypoints[len(m.waypoints)-1]
	pair, err := m.encode(target[start.Col:end.Col], query[start.Row:end.Row])
	if err != nil {
		return err
	}
	from, ops := grid.Point{}, m.ops[:0]
	for _, at := range m.waypoints {
		to := grid.Point{Row: at.Row - start.Row, Col: at.Col - start.Col}
		if at != end && (to.Row < from.Row+boxRows || at.Row > end.Row-boxRows/2) {
			continue
		}
		m.box[0].Pair = pair.Box(from, to)
		result, err := m.solveBox(ctx, grid.Corner)
		if err != nil {
			return err
		}
		from, ops = to, grid.Join(ops, result.Cigar)
	}
	m.ops = ops
	m.cut(&pair.Pair, func(path grid.Path) {
		p := Part{Contig: r.contig, Strand: r.Strand, Path: path, Margin: m.Margin, Score: (path.End.Row-path.Start.Row)*m.Skip - path.Cost}
		if p.Start, p.End = start.Plus(p.Start), start.Plus(p.End); p.Score >= leastScore {
			p.Ops = slices.Clone(p.Ops)
			m.weigh(&p, r)
			m.parts, m.taken = append(m.parts, p), seq.Union(append(m.taken, m.mirror(p.Strand, p.rows())))
		}
	})
	return nil
}

// solveBox aligns m.box from its corner.
func (m *Mapper) solveBox(ctx context.Context, end grid.Freedom) (pairwise.Result, error) {
	m.box[0].Start, m.box[0].End = grid.Corner, end
	return m.quick.Solve(ctx, m.box[:], true)
}

// extend adds waypoints beyond the last, up to where the score is highest within free rows.
func (m *Mapper) extend(ctx context.Context, target, query []byte, free seq.Span, d seq.Direction) error {
	at, kept := m.waypoints[len(m.waypoints)-1], len(m.waypoints)
	best, score, highest := at, 0, 0
	for score > highest-m.drop() {
		rows := min(room(free, at.Row, d), stepRows*3/2)
		cols := min(room(seq.Span{End: len(target)}, at.Col, d), rows*5/4+16)
		if rows == 0 || cols == 0 {
			break
		}
		pair, err := m.encode(walk(target, at.Col, d, cols, &m.reversed[0]), walk(query, at.Row, d, rows, &m.reversed[1]))
		if err != nil {
			return err
		}
		m.box[0].Pair = pair.Pair
		result, err := m.solveBox(ctx, grid.AlongTarget)
		if err != nil {
			return err
		}
		from, done := at, grid.Point{}
		for _, op := range result.Cigar {
			if done.Row >= stepRows {
				break
			}
			next := done.After(op)
			score += (next.Row-done.Row)*m.Skip - pair.Price(done, op)
			if done, at = next, (grid.Point{Row: from.Row + int(d)*next.Row, Col: from.Col + int(d)*next.Col}); score > highest {
				best, highest, kept = at, score, len(m.waypoints)
			}
		}
		m.waypoints = append(m.waypoints, at)
	}
	if m.waypoints = m.waypoints[:kept]; highest > 0 {
		m.waypoints = append(m.waypoints, best)
	}
	return nil
}

func room(s seq.Span, from int, d seq.Direction) int {
	if d == seq.Onward {
		return s.End - from
	}
	return from - s.Start
}

// walk returns so many letters from a position on, in the order of a direction.
func walk(letters []byte, from int, d seq.Direction, n int, memory *[]byte) []byte {
	if d == seq.Onward {
		return letters[from : from+n]
	}
	*memory = append((*memory)[:0], letters[from-n:from]...)
	slices.Reverse(*memory)
	return *memory
}

// cut shows to visit the stretches of m.ops, a path through a pair, whose score never falls far.
func (m *Mapper) cut(pair *grid.Pair, visit func(grid.Path)) {
	drop := m.drop()
	var best grid.Path
	var at grid.Point
	first, score, highest, cost := 0, 0, 0, 0
	for i, op := range m.ops {
		price, next := pair.Price(at, op), at.After(op)
		gain := (next.Row-at.Row)*m.Skip - price
		// A long gap between good flanks is a variant, and no sign that the letters are unrelated.
		if op.Kind() != cigar.Mismatch {
			gain = max(gain, -drop/2)
		}
		if at, score, cost = next, score+gain, cost+price; score > highest {
			highest, best.End, best.Ops, best.Cost = score, at, m.ops[first:i+1], cost
		}
		if score <= max(highest-drop, 0) || i == len(m.ops)-1 {
			if highest > 0 {
				visit(best)
			}
			first, score, highest, cost, best = i+1, 0, 0, 0, grid.Path{Start: at}
		}
	}
}
