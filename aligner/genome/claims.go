package genome

import (
	"math/bits"
	"slices"
)

// claims is a bit for each position of a genome, set where no further block may go.
type claims []uint64

// reset frees all positions of a genome of the given length, and claims the
// one after them so that every free run ends.
func (c *claims) reset(length int) {
	words := length/64 + 1
	*c = slices.Grow((*c)[:0], words)[:words]
	clear(*c)
	c.claim(span{length, length + 1})
}

func (c claims) claim(s span) {
	for i := s.start; i < s.end; i = (i | 63) + 1 {
		c[i/64] |= wordMask(i, s.end)
	}
}

func (c claims) release(s span) {
	for i := s.start; i < s.end; i = (i | 63) + 1 {
		c[i/64] &^= wordMask(i, s.end)
	}
}

// countIn returns the number of claimed positions in a span.
func (c claims) countIn(s span) int {
	n := 0
	for i := s.start; i < s.end; i = (i | 63) + 1 {
		n += bits.OnesCount64(c[i/64] & wordMask(i, s.end))
	}
	return n
}

// wordMask has the bits of the positions from start up to end, within start's word.
func wordMask(start, end int) uint64 { return ^uint64(0) >> (64 - min(end-start, 64)) << (start % 64) }

// runAfter counts the positions in a row from start on that are claimed, or that
// are free, up to limit.
func (c claims) runAfter(start, limit int, claimed bool) int {
	like := wordOf(claimed)
	for i := start; i-start < limit; i = (i | 63) + 1 {
		if differ := (c[i/64] ^ like) >> (i % 64); differ != 0 {
			return min(i+bits.TrailingZeros64(differ)-start, limit)
		}
	}
	return limit
}

// runBefore is runAfter for the positions that end just before end.
func (c claims) runBefore(end, limit int, claimed bool) int {
	like := wordOf(claimed)
	limit = min(limit, end)
	for i := end - 1; i >= end-limit; i = i&^63 - 1 {
		if differ := (c[i/64] ^ like) << (63 - i%64); differ != 0 {
			return min(end-1-i+bits.LeadingZeros64(differ), limit)
		}
	}
	return limit
}

func wordOf(claimed bool) uint64 {
	if claimed {
		return ^uint64(0)
	}
	return 0
}
