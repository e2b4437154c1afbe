package longread

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// cut adds as parts the stretches of m.path, that of a run, which score at least so much.
func (m *Mapper) cut(on *site, r *run, leastScore int) error {
	start, end := m.path.Start, m.path.End
	pair, err := m.encode(on.target[start.Col:end.Col], on.query[start.Row:end.Row])
	if err != nil {
		return err
	}
	var at grid.Point
	for ops := m.path.Ops; len(ops) > 0; {
		path := m.bestStretch(&pair.Pair, r, at, ops)
		if len(path.Ops) == 0 {
			at, ops = at.After(ops[0]), ops[1:]
			continue
		}
		at, ops = path.End, ops[len(path.Ops):]
		p := Part{Contig: r.contig, Strand: r.Strand, Path: path, Margin: m.Margin, Score: (path.End.Row-path.Start.Row)*m.Skip - path.Cost}
		if p.Start, p.End = start.Plus(p.Start), start.Plus(p.End); p.Score >= leastScore {
			p.Ops = slices.Clone(p.Ops)
			m.weigh(&p, r)
			m.parts, m.taken = append(m.parts, p), seq.Union(append(m.taken, m.mirror(p.Strand, p.rows())))
		}
	}
	return nil
}

// bestStretch returns the start of some operations that scores highest, before their score is gone, falls far or
// dips over an inversion. So a long gap stays in a part only if the letters on each side pay for it.
func (m *Mapper) bestStretch(pair *grid.Pair, r *run, at grid.Point, ops cigar.Cigar) grid.Path {
	best, lowest, drop := grid.Path{Start: at}, at, m.drop()
	score, highest, cost, fall, dip := 0, 0, 0, 0, 0
	for i, op := range ops {
		price, next := pair.Price(at, op), at.After(op)
		gain := (next.Row-at.Row)*m.Skip - price
		// A long gap between good flanks is a variant, and no sign that the letters are unrelated.
		if at, score, cost, fall = next, score+gain, cost+price, max(fall-gain, 0); op.Kind().IsGap() {
			fall -= max(-gain-drop/2, 0)
		}
		if highest-score > dip {
			dip, lowest = highest-score, at
		}
		if score <= 0 || fall >= drop {
			break
		} else if score <= highest {
			continue
		}
		if dip >= drop/10 && m.isInverted(r, m.path.Start.Plus(best.End), m.path.Start.Plus(lowest)) {
			break
		}
		highest, dip, best.End, best.Ops, best.Cost = score, 0, at, ops[:i+1], cost
	}
	return best
}

// isInverted reports whether the letters between two points of a run have anchors with each other on the other strand.
func (m *Mapper) isInverted(own *run, from, to grid.Point) bool {
	// The score may turn some way into an inversion.
	const slack = 60
	offset := m.index.Starts[own.contig]
	rows, cols := seq.Span{Start: from.Row, End: to.Row}.Widened(slack), seq.Span{Start: offset + from.Col, End: offset + to.Col}.Widened(slack)
	return slices.ContainsFunc(m.runs, func(r run) bool {
		if r.Strand == own.Strand || r.contig != own.contig {
			return false
		}
		anchors := r.within(m.mirror(seq.Reverse, rows))
		return chain.Reads.Score(anchors) >= leastSeeded && cols.Start <= anchors[0].Target && anchors[len(anchors)-1].End().Target <= cols.End
	})
}
