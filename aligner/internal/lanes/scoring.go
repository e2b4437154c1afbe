package lanes

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/lanewise"
)

// scoring is a problem's scores as the lanes add them up. With a shift, an alignment
// is worth its score shifted left, less its edits.
type scoring struct {
	*Problem
	shift int
	// pairs scores query code q with target code t at q*Symbols+t.
	pairs []int
	gaps  []lanewise.Gap
	// largest is the greatest magnitude in pairs and gaps, and lowest the least of pairs and 0.
	largest, lowest int
	// gain is the most that any part of an alignment can score.
	gain int
}

func (s *scoring) set(p *Problem, shift int) {
	*s = scoring{Problem: p, shift: shift, pairs: s.pairs[:0], gaps: s.gaps[:0]}
	edit := min(shift, 1)
	var highest [lanewise.MaxSymbols]int
	for q := range byte(p.Symbols) {
		for t := range byte(p.Symbols) {
			score := (p.Skip - p.Substitution(q, t)) << shift
			if !p.Matches(q, t) {
				score -= edit
			}
			s.pairs, highest[q] = append(s.pairs, score), max(highest[q], score)
		}
	}
	s.lowest = min(slices.Min(s.pairs), 0)
	s.largest = max(slices.Max(s.pairs), -s.lowest)
	for _, gap := range p.Gaps {
		first := (gap.Open+gap.Extend)<<shift + edit
		s.gaps, s.largest = append(s.gaps, lanewise.Gap{First: first, Next: gap.Extend<<shift + edit}), max(s.largest, first)
	}
	for _, q := range p.Query {
		s.gain += highest[q]
	}
}

// result takes a shifted score apart. It is right if the edits are fewer than 1<<shift.
func (s *scoring) result(shifted int) Result {
	score := -(-shifted >> s.shift)
	return Result{Scored: true, Score: score, Edits: score<<s.shift - shifted}
}

// gap returns the score of a gap of n letters.
func (s *scoring) gap(n int) int { return -(s.Deletion(n)<<s.shift + n*min(s.shift, 1)) }

// top returns the score of the top row in a column, and left that of the left column in a row.
func (s *scoring) top(column int) int {
	if s.Start != grid.Corner {
		return 0
	}
	return s.gap(column)
}

func (s *scoring) left(row int) int {
	if s.Start.Clips() {
		return 0
	}
	return s.gap(row)
}

// worst returns a score that the optimum for a target of some length is not below.
func (s *scoring) worst(columns int) int {
	rows := len(s.Query)
	if s.End != grid.Corner {
		return s.left(rows)
	}
	paired := min(rows, columns)
	return max(s.gap(rows)+s.gap(columns), paired*s.lowest+s.gap(rows+columns-2*paired))
}
