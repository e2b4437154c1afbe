package search

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kernel/lanewise"
)

// costColumn follows the cost of one strand along a text. Any cost over the limit is limit+1.
type costColumn interface {
	// reset puts the column before the first letter of a text.
	reset(s *strand, p *Patterns, limit int)
	// cost returns that of the whole strand.
	cost() int
	// step moves past a letter and returns the cost.
	step(letter byte) int
	// skip moves past letters whose costs are of no interest.
	skip(letters []byte)
}

// columns is the memory of either kind.
type columns struct {
	free       column
	restricted restrictedColumn
}

func (c *columns) of(p *Patterns) costColumn {
	if p.options.restricts() {
		return &c.restricted
	}
	return &c.free
}

// column is the costColumn of all alignments, by Myers's algorithm with
// Ukkonen's cut-off: only the words that may hold a cost within the limit are computed.
type column struct {
	*strand
	codes *[256]byte
	limit int
	// active has the words that are computed, from the first.
	active []word
}

// word is 64 rows of a column, and the cost in the last of them.
type word struct {
	lanewise.Word
	cost int
}

const allRows = 1<<64 - 1

func (c *column) reset(s *strand, p *Patterns, limit int) {
	c.strand, c.codes, c.limit = s, &p.codes, limit
	c.active = append(slices.Grow(c.active[:0], s.words), word{lanewise.Word{Up: allRows << s.padding()}, 64 - s.padding()})
	for len(c.active) < s.words && c.active[len(c.active)-1].cost <= limit {
		c.active = append(c.active, word{lanewise.Word{Up: allRows}, c.active[len(c.active)-1].cost + 64})
	}
}

func (c *column) cost() int {
	if len(c.active) < c.words {
		return c.limit + 1
	}
	return min(c.active[c.words-1].cost, c.limit+1)
}

func (c *column) step(letter byte) int {
	matches := c.matches[int(c.codes[letter])*c.words:]
	var rise, fall uint64
	for i := 0; i < len(c.active); i++ {
		w := &c.active[i]
		before := w.cost
		rise, fall = w.Step(matches[i], rise, fall)
		rise, fall = rise>>63, fall>>63
		w.cost += int(rise - fall)
		if i == len(c.active)-1 && i+1 < c.words && before <= c.limit {
			c.active = append(c.active, word{lanewise.Word{Up: allRows}, before + 64})
		}
	}
	for n := len(c.active); n > 1 && c.active[n-1].cost >= c.limit+64; n-- {
		c.active = c.active[:n-1]
	}
	return c.cost()
}

func (c *column) skip(letters []byte) {
	if c.words > 1 {
		for _, letter := range letters {
			c.step(letter)
		}
		return
	}
	// Locals keep one word in registers.
	rows, cost := c.active[0].Word, c.active[0].cost
	for _, letter := range letters {
		rise, fall := rows.Step(c.matches[c.codes[letter]], 0, 0)
		cost += int(rise>>63 - fall>>63)
	}
	c.active[0] = word{rows, cost}
}
