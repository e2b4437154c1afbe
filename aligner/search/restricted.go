package search

import "slices"

// restricts reports whether some alignments do not count. The filters still serve, since the
// others cost no less.
func (o *Options) restricts() bool { return o.NoGaps || o.FixedStart > 0 || o.FixedEnd > 0 }

// fix allows no edit in so many of the pattern's first and last letters.
func (s *strand) fix(first, last int) {
	if s.reverse {
		first, last = last, first
	}
	s.free.from, s.free.to = min(first, len(s.letters)), max(len(s.letters)-last, 0)
}

func (s *strand) isFree(letter int) bool { return s.free.from <= letter && letter < s.free.to }

// restrictedColumn is the costColumn of the alignments that the options allow. Its costs jump
// from row to row, which bit vectors cannot hold, so it is a plain column with Ukkonen's cut-off.
type restrictedColumn struct {
	*strand
	patterns *Patterns
	limit    int
	// rows has the cost of each prefix of the strand, up to the last that is within the limit.
	rows []int
}

func (c *restrictedColumn) reset(s *strand, p *Patterns, limit int) {
	c.strand, c.patterns, c.limit = s, p, limit
	c.rows = append(slices.Grow(c.rows[:0], len(s.letters)+1), 0)
	for row := 0; row < limit && s.isFree(row) && !p.options.NoGaps; row++ {
		c.rows = append(c.rows, row+1)
	}
}

func (c *restrictedColumn) cost() int {
	if len(c.rows) <= len(c.letters) {
		return c.limit + 1
	}
	return c.rows[len(c.letters)]
}

func (c *restrictedColumn) step(letter byte) int {
	matched, gaps, beyond := &c.patterns.matched[c.patterns.codes[letter]], !c.patterns.options.NoGaps, c.limit+1
	rows, known, diagonal, last := c.rows[:len(c.letters)+1], len(c.rows), 0, 0
	for row := 1; row < len(rows) && (row <= known || last == row-1); row++ {
		left, cost := beyond, beyond
		if row < known {
			left = rows[row]
		}
		if matched[c.letters[row-1]] {
			cost = diagonal
		}
		if c.isFree(row - 1) {
			if cost = min(cost, diagonal+1); gaps {
				cost = min(cost, rows[row-1]+1)
			}
		}
		if gaps && c.free.from <= row && row <= c.free.to {
			cost = min(cost, left+1)
		}
		if rows[row], diagonal = cost, left; cost < beyond {
			last = row
		}
	}
	c.rows = rows[:last+1]
	return c.cost()
}

func (c *restrictedColumn) skip(letters []byte) {
	for _, letter := range letters {
		c.step(letter)
	}
}
