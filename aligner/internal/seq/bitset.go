package seq

import (
	"math/bits"
	"slices"
)

// Bitset is a bit for each position of a genome.
type Bitset []uint64

// Reset clears the bits of so many positions, and sets the one after them so that every clear run ends.
func (c *Bitset) Reset(length int) {
	words := length/64 + 1
	*c = slices.Grow((*c)[:0], words)[:words]
	clear(*c)
	c.Set(Span{length, length + 1})
}

// Set sets the bits of a span.
func (c Bitset) Set(s Span) {
	for i := s.Start; i < s.End; i = (i | 63) + 1 {
		c[i/64] |= WordMask(i, s.End)
	}
}

// Clear clears the bits of a span.
func (c Bitset) Clear(s Span) {
	for i := s.Start; i < s.End; i = (i | 63) + 1 {
		c[i/64] &^= WordMask(i, s.End)
	}
}

// CountIn returns the number of set bits in a span.
func (c Bitset) CountIn(s Span) int {
	n := 0
	for i := s.Start; i < s.End; i = (i | 63) + 1 {
		n += bits.OnesCount64(c[i/64] & WordMask(i, s.End))
	}
	return n
}

// WordMask has the bits of the positions from start up to end, within start's word.
func WordMask(start, end int) uint64 { return ^uint64(0) >> (64 - min(end-start, 64)) << (start % 64) }

// RunAfter counts the positions in a row from start on whose bit is set, or
// clear, up to limit.
func (c Bitset) RunAfter(start, limit int, set bool) int {
	like := wordOf(set)
	for i := start; i-start < limit; i = (i | 63) + 1 {
		if differ := (c[i/64] ^ like) >> (i % 64); differ != 0 {
			return min(i+bits.TrailingZeros64(differ)-start, limit)
		}
	}
	return limit
}

// RunBefore is RunAfter for the positions that end just before end.
func (c Bitset) RunBefore(end, limit int, set bool) int {
	like := wordOf(set)
	limit = min(limit, end)
	for i := end - 1; i >= end-limit; i = i&^63 - 1 {
		if differ := (c[i/64] ^ like) << (63 - i%64); differ != 0 {
			return min(end-1-i+bits.LeadingZeros64(differ), limit)
		}
	}
	return limit
}

func wordOf(set bool) uint64 {
	if set {
		return ^uint64(0)
	}
	return 0
}
