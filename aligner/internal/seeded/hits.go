package seeded

import (
	"encoding/binary"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

const (
	// wordLetters is how many codes are looked up at once.
	wordLetters = 8
	slotBits    = 13
	// hitsPerSeed is where the target counts as too repetitive.
	hitsPerSeed = 8
)

// hits lists where the disjoint seeds of a query occur in its target.
type hits struct {
	// on has the diagonal of each, in order.
	on    []int
	pair  *grid.Pair
	seeds int
	// spoil is the least cost of a seed that is not matched, but for the ends seeds that a path
	// may clip in part, for as little as clipped each.
	spoil, ends, clipped int

	// slots and next chain the rows, counted from 1, whose words have one hash. slots is clear between calls.
	slots [1 << slotBits]uint16
	next  [MaxRows + 1]uint16
}

func word(codes []byte, at int) uint64 { return binary.LittleEndian.Uint64(codes[at:]) }

func slotOf(word uint64) uint64 { return word * 0x9E3779B97F4A7C15 >> (64 - slotBits) }

// find looks at every step-th word of the target, so seeds are step-1 letters longer than a
// word. It reports false if there are no seeds, or too many hits.
func (h *hits) find(p *grid.Pair, c *grid.Costs, step int) bool {
	length, query := wordLetters+step-1, p.Query
	h.pair, h.on, h.seeds, h.spoil, h.ends = p, h.on[:0], p.Rows()/length, kmer.Spoil(c, length, true), 0
	if p.Start.Clips() || p.End.Clips() {
		h.spoil = min(h.spoil, length*c.Skip)
		h.ends, h.clipped = 2, min(c.Skip, h.spoil)
	}
	if h.seeds == 0 || h.spoil == 0 {
		return false
	}
	for first := 0; first < h.seeds*length; first += length {
		for row := first; row < first+step; row++ {
			slot := &h.slots[slotOf(word(query, row))]
			h.next[row+1], *slot = *slot, uint16(row+1)
		}
	}
	complete := h.scan(length, step)
	for first := 0; first < h.seeds*length; first += length {
		for row := first; row < first+step; row++ {
			h.slots[slotOf(word(query, row))] = 0
		}
	}
	slices.Sort(h.on)
	return complete
}

func (h *hits) scan(length, step int) (complete bool) {
	query, target, last := h.pair.Query, h.pair.Target(), length-wordLetters
	for col := h.nextListed(target, 0, step); col >= 0; col = h.nextListed(target, col+step, step) {
		for link := h.slots[slotOf(word(target, col))]; link != 0; link = h.next[link] {
			row := int(link - 1)
			seed, diagonal := row-row%length, col-row
			if at := seed + diagonal; at >= 0 && at+length <= len(target) &&
				word(query, seed) == word(target, at) && word(query, seed+last) == word(target, at+last) {
				h.on = append(h.on, diagonal)
			}
		}
		if len(h.on) > hitsPerSeed*h.seeds {
			return false
		}
	}
	return true
}

// nextListed returns the first of the columns from col, in steps, whose word may be a seed's, or -1.
func (h *hits) nextListed(target []byte, col, step int) int {
	for ; col+wordLetters <= len(target); col += step {
		if h.slots[slotOf(binary.LittleEndian.Uint64(target[col:col+wordLetters]))] != 0 {
			return col
		}
	}
	return -1
}

// needed returns how many seeds a path within a cost matches, at least.
func (h *hits) needed(cost int) int {
	ends := h.ends
	if ends > 0 {
		ends = min(ends, cost/h.clipped)
	}
	return h.seeds - ends - (cost-ends*h.clipped)/h.spoil
}

// vouched returns the highest cost within which a path must match a seed.
func (h *hits) vouched() int {
	ends := min(h.ends, h.seeds)
	return (h.seeds-ends)*h.spoil + ends*h.clipped - 1
}

// likelyCost returns one that the best path seldom exceeds.
func (h *hits) likelyCost() int {
	most, first := 0, 0
	for i, diagonal := range h.on {
		for diagonal-h.on[first] > wordLetters+h.seeds/2 {
			first++
		}
		most = max(most, i-first+1)
	}
	return max(h.seeds-most, 0)*h.spoil*5/4 + h.spoil
}

// diagonals returns those that a path within a cost can touch. The cost must be vouched for.
func (h *hits) diagonals(cost int) Diagonals {
	p, needed := h.pair, h.needed(cost)
	within, drift := Diagonals{p.Cols() + 1, -p.Rows() - 1}, p.LongestGap(cost)
	for i := 0; i+needed <= len(h.on); i++ {
		if lo, hi := h.on[i], h.on[i+needed-1]; hi-lo <= drift {
			within = Diagonals{min(within.Lo, hi-drift), lo + drift}
		}
	}
	return Diagonals{max(within.Lo, -p.Rows()), min(within.Hi, p.Cols())}
}
