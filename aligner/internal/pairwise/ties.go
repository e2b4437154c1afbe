package pairwise

import (
	"bytes"
	"iter"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// Tie is what is known of other places that score as high as an alignment. The values
// rise with the doubt, so that max joins those of several searches.
type Tie uint8

const (
	// RuledOut is proved.
	RuledOut Tie = iota
	// Unlikely is not proved, but nothing that was seen comes close.
	Unlikely
	// Likely is a tie that was found, or a close rival that was not ruled out.
	Likely
)

// Note adds a doubt to a result.
func (t Tie) Note(r *Result) {
	r.Equalled = r.Equalled || t == Likely
	r.Presumed = (r.Presumed || t == Unlikely) && !r.Equalled
}

// tieWith judges a rival problem by what is known of it.
func tieWith(rival *Finding, cost int) Tie {
	switch {
	case rival.least > cost:
		return RuledOut
	case IsClose(rival.Cost(), cost):
		return Likely
	}
	return Unlikely
}

// IsClose reports whether an unproved rival could well have another path as cheap as cost.
func IsClose(rival, cost int) bool { return rival <= cost+cost/4 }

// tieOf judges the best strand of a pair that was solved against its whole target.
func (s *Solver) tieOf(best *Strand, strands []Strand) (t Tie) {
	for i := range strands {
		if other := &strands[i]; other != best {
			t = tieWith(&other.Known, best.Known.Cost())
		}
	}
	if t == Likely || best.Recurs() {
		return Likely
	}
	return max(t, s.TieBeside(best, 0, best.Cols()))
}

// Recurs reports whether the letters of a path's place come again within its own length of it, as in a tandem repeat.
func (p *Strand) Recurs() bool {
	start, end := p.Path.Start, p.Path.End
	// An overlap that leaves out letters of the query cannot move from the target's end.
	if p.Start == grid.Corner || start.Col == end.Col || p.Start == grid.AlongEither && end.Row-start.Row < p.Rows() {
		return false
	}
	target, span := p.Target(), end.Col-start.Col
	own := target[start.Col:end.Col]
	first, last := p.columnsOfEquals(start.Col-span, end.Col+span)
	// Hashing a long place takes longer than ruling out its first letters.
	holds := func(text []byte) bool {
		const head = 32
		return len(text) >= span && bytes.Contains(text[:len(text)-span+min(span, head)], own[:min(span, head)]) && bytes.Contains(text, own)
	}
	return holds(target[first:end.Col-1]) || holds(target[start.Col+1:last])
}

// columnsOfEquals returns those from first to last that may hold a path as cheap as the strand's, and that path's.
func (p *Strand) columnsOfEquals(first, last int) (_, _ int) {
	if p.Known.confined {
		first, last = max(first, p.from), min(last, p.to)
	}
	return min(max(first, 0), p.Path.Start.Col), max(min(last, p.Cols()), p.Path.End.Col)
}

// TieBeside judges the alignments between the columns first and last that keep to one side of a path's middle.
func (s *Solver) TieBeside(p *Strand, first, last int) (t Tie) {
	first, last = p.columnsOfEquals(first, last)
	for side := range p.sides(first, last) {
		rival := s.rivalIn(&side, p.Path.Cost)
		if t = max(t, tieWith(&rival, p.Path.Cost)); t == Likely {
			break
		}
	}
	return t
}

// LeastBeside returns a cost, of at most bound+1, that no alignment on one side of a path's middle is below.
func (s *Solver) LeastBeside(p *Strand, bound int) int {
	for side := range p.sides(0, p.Cols()) {
		bound = min(bound, s.rivalIn(&side, bound).least-1)
	}
	return bound + 1
}

// sides yields the pair on either side of a path's middle, between two columns, unless the path cannot move.
func (p *Strand) sides(first, last int) iter.Seq[grid.Pair] {
	return func(yield func(grid.Pair) bool) {
		start, end := p.Path.Start, p.Path.End
		if p.Start == grid.Corner || start.Col == end.Col {
			return
		}
		middle := (start.Col + end.Col) / 2
		left, right := p.Columns(first, middle), p.Columns(middle, last)
		if p.Start == grid.AlongEither {
			// The middle is no end of the target.
			left.End, right.Start = grid.AlongTarget, grid.AlongTarget
		}
		if yield(left) {
			yield(right)
		}
	}
}

// rivalIn seeks a path within a bound in a pair that is not expected to have one.
func (s *Solver) rivalIn(p *grid.Pair, bound int) Finding {
	if bound < p.LowerBound() {
		return Settled(nil, bound)
	}
	rival, budget := &s.rival, s.ReadBudget(p.Rows())
	rival.Pair = *p
	if lo, hi := p.Diagonals(bound); min(hi-lo, p.Cols()) <= budget/ColumnWork(p, bound) {
		switch s.DP.Exact(&rival.Pair, dp.Pass{Bound: bound, Budget: max(budget, 1)}, &rival.Path) {
		case grid.Found:
			return Settled(&rival.Path, bound)
		case grid.Beyond:
			return Settled(nil, bound)
		}
	}
	return s.Find(rival, bound)
}
