package proof

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// A long indel is a debt that the seeds before it pay off only slowly, so the exact pass
// is wide for a long way before it. Unrelated letters really cost three times their credit,
// but only a pass can show that. So a piece of the segment starts shortly before the indel,
// at a tentative cut, and lets paths enter its top row anywhere for a lower bound on what
// they have cost. If none beats the best path from the cut, that is a cut, and the debt
// does not reach the rows above. This needs unit costs.

// cutTentatively returns the pieces of a segment, in order, or nil if it has just one.
func (pr *Prover) cutTentatively(p *grid.Pair, s *segment) (pieces []segment) {
	c, to := s.ceiling, cut{Point: p.Last(), cost: s.cost}
	if c == nil || !p.Unit() || c.charges > 0 {
		return nil
	}
	whole := &divided{*s, c.reversed(to)}
	// A debt under this widens the pass by less than its strips' corners do.
	leastDebt := 2 * pr.Tuning.CutSpacing
	first, last := c.groupAt(0), c.groupAt(to.Row)
	peak, next := c.groups[last].ownPeak, last-1
	for i := last - 1; i > first; i-- {
		g := &c.groups[i]
		peak = max(peak, g.ownPeak)
		debt := peak + g.credit - g.cost
		if i > next || !g.unbeaten || debt < leastDebt {
			continue
		}
		if from := c.point(i); pr.Tuning.K > 0 || whole.likelyCut(i, last) {
			pieces = append(pieces, whole.piece(from, to))
			to, last, peak = from, i, g.ownPeak
		}
		next = i - 1 - debt/16/c.groupRows
	}
	if len(pieces) > 0 {
		pieces = append(pieces, whole.piece(cut{}, to))
		slices.Reverse(pieces)
	}
	return pieces
}

// divided is a segment with tentative cuts, and its ceiling turned round.
type divided struct {
	segment
	reversed *ceiling
}

// entry returns, for a tentative cut, a lower bound on how much more than the path any other
// costs in the cut's row, so many columns to the right. It changes by at most 1 a column.
func (d *divided) entry(at cut) func(offset int) int {
	back := d.reversed.from(cut{Point: grid.Point{Row: d.to.Row - d.from.Row - at.Row, Col: d.to.Col - d.from.Col - at.Col}, cost: d.cost - at.cost})
	return func(offset int) int { return max(back.Excess(0, 0, -offset, 0), 0) }
}

// likelyCut guesses whether no path gains by entering off the start of a group and going
// through unrelated letters to a point of the path, up to the last group.
func (d *divided) likelyCut(start, last int) bool {
	c := d.ceiling
	here, entry := &c.groups[start], d.entry(c.point(start))
	if next := &c.groups[start+1]; next.diagonal != here.diagonal || next.cost > here.cost+c.groupRows/16 {
		return false
	}
	for i := start + 2; i <= last; i += 1 + (i-start)/32 {
		g, rows := &c.groups[i], (i-start)*c.groupRows
		// Rows that earn little credit have a likeness off the path.
		shift, cost, unrelated := g.diagonal-here.diagonal, g.cost-here.cost, (g.least-here.least)*c.seedRows/c.worth
		for gap := -rows * 3 / 4; gap <= rows*3/2 && cost > unrelated/4; gap += rows/8 + 1 {
			// The edit distance of random DNA, where one side is longer by the gap. Even such
			// rows lose an eighth of their credit.
			letters := max(gap, -gap)
			if crossing := max(letters, (unrelated+min(gap, 0)+letters)*9/16); crossing <= cost && entry(shift-gap)+crossing <= cost {
				return false
			}
		}
	}
	return true
}

// piece returns the part of the segment between two of its cuts, true or tentative.
func (d *divided) piece(from, to cut) segment {
	c := d.ceiling.upTo(from, to)
	s := segment{from: d.from.Plus(from.Point), to: d.from.Plus(to.Point), cost: to.cost - from.cost, ceiling: c, whole: d, start: from, end: to}
	for i := range c.groups[1:] {
		s.work += c.groupRows * (c.groups[i].peak + c.groups[i].credit - c.groups[i].cost) * 2
	}
	if s.work = min(s.work, d.work); from.Row == 0 {
		return s
	}
	// Paths enter between the outermost columns that are under the ceiling.
	entry, most := d.entry(from), c.Between(0, 0)
	left, right := -from.Col, to.Col-from.Col
	for left < 0 && entry(left) > most {
		left = min(left+entry(left)-most, 0)
	}
	for right > 0 && entry(right) > most {
		right = max(right-entry(right)+most, 0)
	}
	// Between two columns at which it is known, the bound falls by at most 1 a column from either.
	stride := c.groupRows/2 + 1
	s.entered, s.entries, c.origin.Col = -left, make([]int32, right-left+1), c.origin.Col+left
	for at, before := left, entry(left); at <= right; at += stride {
		after := entry(at + stride)
		for i := range min(stride, right+1-at) {
			s.entries[at-left+i] = int32(max(before-i, after-(stride-i), 0))
		}
		before = after
	}
	return s
}
