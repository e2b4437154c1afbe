package aligner

import "slices"

// Matrix scores each pair of letters. It is safe for concurrent use.
type Matrix struct {
	// letters names the rows and the columns, in upper case.
	letters string
	// scores has a row for each query letter and a column for each target letter.
	scores []int
}

func (m *Matrix) highest() int { return slices.Max(m.scores) }
