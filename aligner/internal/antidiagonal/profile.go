package antidiagonal

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/frontier"
)

// profile holds the costs along the newest frontier, and chooses the band from them.
// Mark k is the frontier's point in row 8k.
//
// Neighbouring diagonals differ by at most 1, so a point's cost plus the gap to
// the end's diagonal, its outlook, never falls with distance from that diagonal.
// No path through a diagonal costs less than its outlook on an earlier frontier.
type profile struct {
	end grid.Point
	// frontier is the frontier's number, and costs holds those of its marks from top on.
	frontier, top int
	costs         []int32
	arrays        [4][]byte
	// cheapest is the mark with the least cost.
	cheapest int
}

func (c *profile) begin(end grid.Point) { *c = profile{end: end, costs: append(c.costs[:0], 0)} }

// cost returns that of any mark: beyond the frontier's ends, each step adds an edit.
func (c *profile) cost(mark int) int {
	nearest := min(max(mark, c.top), c.top+len(c.costs)-1)
	return int(c.costs[nearest-c.top]) + 16*abs(mark-nearest)
}

// gap returns how many diagonals part a mark from the end.
func (c *profile) gap(mark int) int { return abs(16*(c.frontier-mark) - c.end.Diagonal()) }

func (c *profile) outlook(mark int) int { return c.cost(mark) + c.gap(mark) }

// home returns the mark on the end's diagonal, or else the one above it.
func (c *profile) home() int { return c.frontier + -c.end.Diagonal()>>4 }

// least returns a cost that no path through the frontier is below.
func (c *profile) least() int { return c.cost(c.home()) - c.gap(c.home()) }

// estimate returns a cost that the best path seldom passes, judging by the edits
// so far. Reads are often cleaner at their starts, and few edits say little.
func (c *profile) estimate() int {
	if c.frontier == 0 {
		return math.MaxInt
	}
	spent, done := c.cost(c.cheapest), frontier.Steps*c.frontier
	rest := (spent*11/10 + int(3*math.Sqrt(float64(spent))) + 2) * (c.end.Row + c.end.Col - done) / done
	// Some of the edits to come are gaps that lead to the end's diagonal anyway.
	return spent + max(rest, c.gap(c.cheapest)+rest*3/4) + 32
}

// window returns the marks between which the next count frontiers hold every path that
// costs at most allowed, and a cost that no path outside them is below.
func (c *profile) window(allowed, count int) (top, bottom, escape int) {
	// No path is beyond the first and last mark, now or within count frontiers.
	first := max(-count, (frontier.Steps*c.frontier-c.end.Col-1)>>3)
	last := min(2*c.frontier+count, c.end.Row>>3+1)
	home := min(max(c.home(), first), last-1)
	top, bottom = widened(c.furthest(home, first, allowed), c.furthest(home+1, last, allowed))
	escape = math.MaxInt
	if top > first {
		escape = c.outlook(top)
	}
	if bottom < last {
		escape = min(escape, c.outlook(bottom))
	}
	return top, bottom, escape
}

// furthest returns the first mark on the way from one to another whose outlook is
// over allowed, or else the other.
func (c *profile) furthest(from, to, allowed int) int {
	for from != to {
		step := 1
		if to < from {
			step = -1
		}
		if middle := from + (to-from)/2; c.outlook(middle) > allowed {
			to = middle
		} else {
			from = middle + step
		}
	}
	return from
}

// advance moves to the last frontier of a section, along whose top the cost has risen.
func (c *profile) advance(l *section, count, rise int) {
	cost := int32(c.cost(l.top) + rise)
	c.frontier, c.top = l.first+count, l.top+count
	for array := range c.arrays {
		c.arrays[array] = l.array(count, array)[1:]
	}
	c.costs = slices.Grow(c.costs[:0], l.Width+1)[:l.Width+1]
	c.costs[0] = cost
	best := uint(cost) << 16
	for at := 0; at < l.Width; at += 8 {
		word := func(array int) uint64 { return binary.LittleEndian.Uint64(c.arrays[array][at:]) }
		// Each byte's rise, plus 16. Going down the frontier undoes its horizontal differences.
		rises := eachCount(word(0)) + eachCount(word(3)) + eachCount(^word(1)) + eachCount(^word(2))
		costs := c.costs[at+1:][:8]
		for i := range costs {
			cost += int32(uint8(rises)) - 16
			costs[i], best, rises = cost, min(best, uint(cost)<<16|uint(at+i+1)), rises>>8
		}
	}
	c.cheapest = c.top + int(best&0xFFFF)
}

// eachCount returns in each byte how many of its bits are set.
func eachCount(word uint64) uint64 {
	const pairs, nibbles, bytes = 0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F
	word -= word >> 1 & pairs
	word = word&nibbles + word>>2&nibbles
	return (word + word>>4) & bytes
}

// atEnd returns the cost of the end, given the first frontier that is not before it.
func (c *profile) atEnd() int {
	beyond := frontier.Steps*c.frontier - c.end.Row - c.end.Col
	row := c.end.Row + beyond/2
	at, down := row>>3-c.top, byte(1)<<(row&7)-1
	if c.frontier == 0 || down == 0 && beyond%2 == 0 {
		return c.cost(row >> 3)
	}
	// An odd anti-diagonal is one more step to the left.
	left := down | (down+1)*byte(beyond%2)
	count := func(array int, mask byte) int { return bits.OnesCount8(c.arrays[array][at] & mask) }
	return c.cost(row>>3) + count(0, down) - count(1, down) - count(2, left) + count(3, left)
}

func abs(x int) int { return max(x, -x) }
