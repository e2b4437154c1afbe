package aligner

import (
	"fmt"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/encode"
)

// costBuilder turns a Scoring into costs over the codes of a pair.
type costBuilder struct {
	grid.Costs
	options  *Options
	relation []bool
	table    []int
}

func (b *costBuilder) init(options *Options) {
	s := &options.Scoring
	b.options, b.Skip = options, s.bonus()
	b.Mismatch = b.Skip + s.Mismatch
	first, second := grid.Gap{Open: s.GapOpen, Extend: s.GapExtend}, grid.Gap{Open: s.LongGapOpen, Extend: s.LongGapExtend}
	// A piece that is never the cheaper is dropped; otherwise the first is for short gaps.
	neverCheaper := func(a, b grid.Gap) bool { return a.Open+a.Extend >= b.Open+b.Extend && a.Extend >= b.Extend }
	switch {
	case second == grid.Gap{} || neverCheaper(second, first):
		b.Gaps = []grid.Gap{first}
	case neverCheaper(first, second):
		b.Gaps = []grid.Gap{second}
	case first.Extend > second.Extend:
		b.Gaps = []grid.Gap{first, second}
	default:
		b.Gaps = []grid.Gap{second, first}
	}
}

func (b *costBuilder) forBases() { b.Symbols, b.Relation, b.Table = 4, nil, nil }

// forLetters sets the costs for codes that stand for letters. It may recode the queries.
func (b *costBuilder) forLetters(alphabet encode.Alphabet, letters []byte, strands []attempt) error {
	b.Symbols, b.Relation, b.Table = len(letters), nil, nil
	rule, matrix := b.options.Ambiguity, b.options.Scoring.Matrix
	if rule != encode.Literal && alphabet != encode.Bytes {
		b.relate(alphabet, letters, rule)
	}
	if matrix != nil {
		return b.tabulate(matrix, letters)
	}
	if rule == encode.Mismatch && b.Relation != nil {
		b.isolateAmbiguous(strands)
	}
	return nil
}

// relate sets Relation, unless it is equality.
func (b *costBuilder) relate(alphabet encode.Alphabet, letters []byte, rule encode.Ambiguity) {
	b.relation = b.relation[:0]
	equality := true
	for _, q := range letters {
		for _, t := range letters {
			matches := alphabet.Matches(q, t, rule)
			b.relation, equality = append(b.relation, matches), equality && matches == (q == t)
		}
	}
	if !equality {
		b.Relation = b.relation
	}
}

// isolateAmbiguous gives the query letters that match nothing a code that the
// target lacks. Matching is then equality again, which all fast paths need.
func (b *costBuilder) isolateAmbiguous(strands []attempt) {
	for i := range strands {
		query := strands[i].pair.Query
		for j, code := range query {
			if !b.Matches(code, code) {
				query[j] = byte(b.Symbols)
			}
		}
	}
	b.Symbols, b.Relation = b.Symbols+1, nil
}

func (b *costBuilder) tabulate(matrix *Matrix, letters []byte) error {
	for _, letter := range letters {
		if _, ok := matrix.Score(letter, letter); !ok {
			return fmt.Errorf("the matrix has no score for the letter %q", letter)
		}
	}
	b.table = b.table[:0]
	for _, q := range letters {
		for _, t := range letters {
			score, _ := matrix.Score(t, q)
			b.table = append(b.table, b.Skip-score)
		}
	}
	b.Table = b.table
	return nil
}
