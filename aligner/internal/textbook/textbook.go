// Package textbook is the plain quadratic dynamic program that the tests hold
// every fast path against. It shares no logic with them.
package textbook

// Problem is a pair of sequences of any length and a scoring to maximise.
type Problem struct {
	Rows, Cols int
	// Pair scores query letter i against target letter j.
	Pair func(i, j int) int
	// Gaps lists the pieces, each as its opening and its extension penalty.
	Gaps [][2]int
	// CanStart and CanEnd say where an alignment may start and end.
	CanStart, CanEnd func(i, j int) bool
}

const impossible = -1 << 60

// Score returns the best score by Gotoh's algorithm.
func (p Problem) Score() int {
	best := impossible
	above, row := make([]int, p.Cols+1), make([]int, p.Cols+1)
	insertions := make([][2]int, p.Cols+1)
	for i := range p.Rows + 1 {
		var deletions [2]int
		for j := range row {
			score := impossible
			if p.CanStart(i, j) {
				score = 0
			}
			if i > 0 && j > 0 {
				score = max(score, above[j-1]+p.Pair(i-1, j-1))
			}
			for piece, gap := range p.Gaps {
				insertion, deletion := impossible, impossible
				if i > 0 {
					insertion = max(insertions[j][piece], above[j]-gap[0]) - gap[1]
				}
				if j > 0 {
					deletion = max(deletions[piece], row[j-1]-gap[0]) - gap[1]
				}
				insertions[j][piece], deletions[piece], score = insertion, deletion, max(score, insertion, deletion)
			}
			if row[j] = score; score > best && p.CanEnd(i, j) {
				best = score
			}
		}
		above, row = row, above
	}
	return best
}

// Distance returns the edit distance of two sequences.
func Distance(target, query []byte) int {
	row := make([]int, len(target)+1)
	for j := range row {
		row[j] = j
	}
	for i, q := range query {
		diagonal, left := i, i+1
		row[0] = left
		for j, t := range target {
			if q != t {
				diagonal++
			}
			left = min(diagonal, min(left, row[j+1])+1)
			diagonal, row[j+1] = row[j+1], left
		}
	}
	return row[len(target)]
}
