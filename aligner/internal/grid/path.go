package grid

import (
	"math"

	"github.com/bandalign/bandalign/cigar"
)

// Path is an alignment. Its cost includes that of the query letters it leaves out.
type Path struct {
	Start, End Point
	Ops        cigar.Cigar
	Cost       int
}

// Unbounded is a bound that no path exceeds.
const Unbounded = math.MaxInt64 / 4

// Outcome is how a search for the optimal path within a limit ended.
type Outcome uint8

const (
	// GaveUp means that nothing is known.
	GaveUp Outcome = iota
	// Found means that the path is optimal.
	Found
	// Beyond means that every path costs more than the limit.
	Beyond
)

// After returns the point reached by taking an operation from p.
func (p Point) After(op cigar.Op) Point {
	return Point{p.Row + op.Len()*int(bit(op.Kind() != cigar.Deletion)), p.Col + op.Len()*int(bit(op.Kind() != cigar.Insertion))}
}

// Before returns the point from which n operations of a kind lead to p.
func (p Point) Before(kind cigar.Kind, n int) Point {
	if kind != cigar.Deletion {
		p.Row -= n
	}
	if kind != cigar.Insertion {
		p.Col -= n
	}
	return p
}

// Pairing returns the operation that pairs a query code with a target code.
func (c *Costs) Pairing(q, t byte) cigar.Kind {
	if c.Matches(q, t) {
		return cigar.Equal
	}
	return cigar.Mismatch
}

// Price returns the cost of one operation taken from a point.
func (p *Pair) Price(at Point, op cigar.Op) int {
	switch n := op.Len(); {
	case op.Kind() == cigar.Insertion:
		return p.Insertion(n)
	case op.Kind() == cigar.Deletion:
		return p.Deletion(n)
	case p.Table != nil, p.Unknowns && op.Kind() == cigar.Mismatch:
		cost, target := 0, p.Target()[at.Col:]
		for i, q := range p.Query[at.Row:][:n] {
			cost += p.Substitution(q, target[i])
		}
		return cost
	case op.Kind() == cigar.Mismatch:
		return n * p.Mismatch
	}
	return 0
}

// Tally returns the cost of a path from its operations.
func (p *Pair) Tally(path *Path) int {
	if len(p.Gaps) == 1 && p.Table == nil && !p.Unknowns {
		// The counts are enough, and quicker.
		s, gap := path.Ops.Stats(), p.Gaps[0]
		return s.Mismatches*p.Mismatch + s.Gaps*gap.Open + (s.Inserted+s.Deleted)*gap.Extend + (p.Rows()-s.Matches-s.Mismatches)*p.Skip
	}
	w := p.Walk(path)
	w.ToRow(p.Rows(), nil)
	return w.CostAt(p.Rows())
}
