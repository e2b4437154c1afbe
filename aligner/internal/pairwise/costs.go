package pairwise

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/encode"
)

// costBuilder completes the costs for the codes of a pair.
type costBuilder struct {
	grid.Costs
	config *Config
	// related holds the letters that relation is for, read in relatedAs.
	related   []byte
	relatedAs encode.Alphabet
	relation  []bool
	equality  bool
	table     []int
}

// forLetters sets the costs for codes that stand for letters, of which the target has the
// first so many. It may recode the queries.
func (b *costBuilder) forLetters(alphabet encode.Alphabet, letters []byte, ofTarget int, strands []Strand) error {
	b.Symbols, b.Relation, b.Table, b.Unmatched = len(letters), nil, nil, false
	rule := b.config.Ambiguity
	b.Unknowns = rule == encode.Unknown && alphabet == encode.DNA && len(letters) > grid.Bases
	if rule != encode.Literal && alphabet != encode.Bytes && (alphabet != encode.DNA || len(letters) > grid.Bases) {
		b.relate(alphabet, letters, rule)
	}
	if b.config.Matrix != nil {
		return b.tabulate(letters)
	}
	b.Unknowns = b.Unknowns && b.Unknown != b.Mismatch
	if b.Relation != nil && b.matchOnlyEquals(strands) {
		b.isolateUnmatched(strands)
	}
	b.Unmatched = alphabet == encode.DNA && b.Symbols > grid.Bases && b.Relation == nil
	for code := grid.Bases; code < ofTarget && b.Unmatched; code++ {
		b.Unmatched = !holds(strands, byte(code))
	}
	return nil
}

// relate sets Relation, unless it is equality.
func (b *costBuilder) relate(alphabet encode.Alphabet, letters []byte, rule encode.Ambiguity) {
	if alphabet != b.relatedAs || !bytes.Equal(letters, b.related) {
		b.related, b.relatedAs, b.relation, b.equality = append(b.related[:0], letters...), alphabet, b.relation[:0], true
		for _, q := range letters {
			for _, t := range letters {
				matches := alphabet.Matches(t, q, rule)
				b.relation, b.equality = append(b.relation, matches), b.equality && matches == (q == t)
			}
		}
	}
	if !b.equality {
		b.Relation = b.relation
	}
}

// matchOnlyEquals reports whether no code of the queries matches another code than itself.
func (b *costBuilder) matchOnlyEquals(strands []Strand) bool {
	for q := range b.Symbols {
		row := b.Relation[q*b.Symbols:][:b.Symbols]
		if (slices.Contains(row[:q], true) || slices.Contains(row[q+1:], true)) && holds(strands, byte(q)) {
			return false
		}
	}
	return true
}

// holds reports whether a query has a code.
func holds(strands []Strand, code byte) bool {
	return slices.ContainsFunc(strands, func(s Strand) bool { return bytes.IndexByte(s.Query, code) >= 0 })
}

// isolateUnmatched gives the query letters that match nothing a code that the
// target lacks. Matching is then equality again, which all fast paths need.
func (b *costBuilder) isolateUnmatched(strands []Strand) {
	for code := range byte(b.Symbols) {
		for i := 0; i < len(strands) && !b.Matches(code, code); i++ {
			rest := strands[i].Query
			for at := bytes.IndexByte(rest, code); at >= 0; at = bytes.IndexByte(rest, code) {
				for rest = rest[at:]; len(rest) > 0 && rest[0] == code; rest = rest[1:] {
					rest[0] = byte(b.Symbols)
				}
			}
		}
	}
	b.Symbols, b.Relation = b.Symbols+1, nil
}

// tabulate prices every pair of letters, the unknown ones too.
func (b *costBuilder) tabulate(letters []byte) error {
	known := letters
	if b.Unknowns {
		known = letters[:grid.Bases]
	}
	for _, letter := range known {
		if _, ok := b.config.Matrix(letter, letter); !ok {
			return fmt.Errorf("the matrix has no score for the letter %q", letter)
		}
	}
	b.table = b.table[:0]
	for i, q := range letters {
		for j, t := range letters {
			cost := b.Unknown
			if max(i, j) < len(known) {
				score, _ := b.config.Matrix(t, q)
				cost = b.Skip - score
			}
			b.table = append(b.table, cost)
		}
	}
	b.Table, b.Unknowns = b.table, false
	return nil
}
