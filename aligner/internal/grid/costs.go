// Package grid describes the problem that every stage works on: the cheapest
// path through a grid with a row for each query letter and a column for each
// target letter. A step down is an insertion and a step right a deletion.
//
// Costs are never negative. A scoring with a match bonus A becomes one by
// charging A for every query letter, aligned or not, which lowers all scores of
// a pair by the same amount.
package grid

// Gap prices a deletion of L letters at Open + L·Extend.
type Gap struct{ Open, Extend int }

// Pieces returns Costs.Gaps for two, of which the second may be zero. One that is never the cheaper
// is dropped; otherwise the first is for short gaps.
func Pieces(first, second Gap) []Gap {
	neverCheaper := func(a, b Gap) bool { return a.Open+a.Extend >= b.Open+b.Extend && a.Extend >= b.Extend }
	switch {
	case second == Gap{} || neverCheaper(second, first):
		return []Gap{first}
	case neverCheaper(first, second):
		return []Gap{second}
	case first.Extend > second.Extend:
		return []Gap{first, second}
	default:
		return []Gap{second, first}
	}
}

// Costs prices the steps of a path.
type Costs struct {
	Mismatch int
	// Gaps has one or two pieces, of which a gap pays the cheaper.
	Gaps []Gap
	// Skip is the cost of leaving out a query letter, and what an inserted letter
	// costs more than a deleted one.
	Skip int

	// Symbols is the number of codes.
	Symbols int
	// Relation says whether query code q matches target code t, at q*Symbols+t.
	// It is nil when equal codes match and no others.
	Relation []bool
	// Table, laid out likewise, prices each pair. When it is nil, a match is free
	// and any other pair costs Mismatch.
	Table []int
	// Unmatched is true if no code from Bases up matches anything, and there is no Table.
	Unmatched bool
	// Unknowns is true if a pair with a code from Bases up costs Unknown rather than
	// Mismatch. Those codes are then Unmatched.
	Unknowns bool
	Unknown  int
}

// Bases is the number of codes, from 0, that stand for A, C, G and T in DNA.
const Bases = 4

// Unit reports whether the costs are those of edit distance.
func (c *Costs) Unit() bool {
	return c.Mismatch == 1 && c.Skip == 0 && c.Table == nil && !c.Unknowns && len(c.Gaps) == 1 && c.Gaps[0] == Gap{0, 1}
}

// Plain reports whether a pair of codes is priced by their equality alone.
func (c *Costs) Plain() bool { return c.Relation == nil && c.Table == nil && !c.Unknowns }

// Matches reports whether a query code matches a target code.
func (c *Costs) Matches(q, t byte) bool {
	if c.Relation == nil {
		return q == t
	}
	return c.Relation[int(q)*c.Symbols+int(t)]
}

// Substitution returns the cost of pairing a query code with a target code.
func (c *Costs) Substitution(q, t byte) int {
	switch {
	case c.Table != nil:
		return c.Table[int(q)*c.Symbols+int(t)]
	case c.Unknowns && q|t >= Bases:
		return c.Unknown
	case c.Matches(q, t):
		return 0
	}
	return c.Mismatch
}

// Deletion returns the cost of deleting n letters in one gap.
func (c *Costs) Deletion(n int) int {
	if n == 0 {
		return 0
	}
	first, last := c.Gaps[0], c.Gaps[len(c.Gaps)-1]
	return min(first.Open+n*first.Extend, last.Open+n*last.Extend)
}

// Insertion returns the cost of inserting n letters in one gap.
func (c *Costs) Insertion(n int) int { return c.Deletion(n) + n*c.Skip }

// LongestGap returns that of a deletion within a cost. No two points of a path within that cost lie more diagonals apart.
func (c *Costs) LongestGap(cost int) (most int) {
	for _, gap := range c.Gaps {
		most = max(most, (cost-gap.Open)/gap.Extend)
	}
	return most
}

// Right returns the least that a deleted letter can cost.
func (c *Costs) Right() int { return min(c.Gaps[0].Extend, c.Gaps[len(c.Gaps)-1].Extend) }

// Down returns the least that an inserted letter can cost.
func (c *Costs) Down() int { return c.Right() + c.Skip }

// Typical returns a rough cost of one edit, for estimates.
func (c *Costs) Typical() int {
	if c.Table != nil {
		return max(c.Skip, 1)
	}
	return (min(c.Mismatch, c.Insertion(1)+c.Deletion(1))*2 + c.Insertion(1) + c.Deletion(1) + 3) / 4
}
