package proof

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/dp"
)

// ceiling bounds the cost at which an optimal path can pass each row. From there
// it must pay for the clean seeds until it meets the known path again, and by
// then have cost no more. So its balance is at most the highest that the known
// path's is from that row on.
type ceiling struct {
	blockRows int
	// For each block of rows: the worth of the clean seeds up to its end, and the
	// highest balance from its start on.
	credit, peak []int
}

// note records the balance of the seed that starts at a row, and the credit at its end.
func (c *ceiling) note(row, length, balance, credit int) {
	for {
		last := len(c.peak) - 1
		if end := len(c.peak) * c.blockRows; row < end {
			if c.credit[last], c.peak[last] = credit, max(c.peak[last], balance); row+length < end {
				return
			}
		}
		c.credit, c.peak = append(c.credit, credit), append(c.peak, math.MinInt)
	}
}

// finish allows for a path that is in mid-gap, and so spoils two seeds cheaply.
func (c *ceiling) finish(spoil int) {
	highest := math.MinInt
	for block := len(c.peak) - 1; block >= 0; block-- {
		highest = max(highest, c.peak[block])
		c.peak[block] = highest + 2*spoil
	}
}

// Between implements dp.Ceiling.
func (c *ceiling) Between(top, bottom int) int {
	return c.credit[min(bottom/c.blockRows, len(c.credit)-1)] + c.peak[top/c.blockRows]
}

// lowered is a ceiling as seen from a cut.
type lowered struct {
	above     dp.Ceiling
	row, cost int
}

// Between implements dp.Ceiling.
func (l lowered) Between(top, bottom int) int {
	return l.above.Between(l.row+top, l.row+bottom) - l.cost
}
