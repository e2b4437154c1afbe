package aligner

import (
	"slices"
	"strings"

	"github.com/bandalign/bandalign/encode"
)

// Matrix scores each pair of letters. It is safe for concurrent use.
type Matrix struct {
	// letters names the rows and the columns, in upper case.
	letters string
	// scores has a row for each query letter and a column for each target letter.
	scores []int
}

// Score returns the score of a pair of letters, whatever their case. Where a
// nucleotide matrix has only one of T and U, it stands for both. Any other
// letter that the matrix lacks is read as its wildcard, X for protein and N for
// nucleotides; ok is false when it lacks that too.
func (m *Matrix) Score(target, query byte) (score int, ok bool) {
	row, column := m.index(query), m.index(target)
	if row < 0 || column < 0 {
		return 0, false
	}
	return m.scores[row*len(m.letters)+column], true
}

// index returns the row or column that a letter is read as, or -1.
func (m *Matrix) index(letter byte) int {
	letter = encode.Protein.Fold(letter)
	if i := strings.IndexByte(m.letters, letter); i >= 0 {
		return i
	}
	if !m.nucleotide() {
		return strings.IndexByte(m.letters, 'X')
	}
	if letter == 'T' || letter == 'U' {
		if i := strings.IndexAny(m.letters, "TU"); i >= 0 {
			return i
		}
	}
	return strings.IndexByte(m.letters, 'N')
}

// nucleotide reports whether m has none of the letters that only protein uses.
func (m *Matrix) nucleotide() bool { return !strings.ContainsAny(m.letters, "EFIJLOPQZ") }

// scoresDNA reports whether m can score a pair read as DNA, which always has codes for the four bases.
func (m *Matrix) scoresDNA() bool {
	return m.nucleotide() && min(m.index('A'), m.index('C'), m.index('G'), m.index('T')) >= 0
}

func (m *Matrix) highest() int { return slices.Max(m.scores) }
