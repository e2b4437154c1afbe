package proof

import (
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/oneedit"
	"github.com/bandalign/bandalign/encode/buffer"
)

// An inexact seed is worth two edits. An alignment of it with fewer matches one half
// exactly and the other within an edit: a hit, on the diagonal of the exact half.
// Chance hits are many, but scatter, and a break can only use those on nearby diagonals.

// windows says how hits are counted: for each block of so many seeds, in bins of
// 2^bits diagonals. Two neighbouring bins make a window.
type windows struct{ seeds, bits int }

// maxBlockSeeds keeps a window's count within a byte: two halves, each once in a bin.
const maxBlockSeeds = 63

// span returns how far apart two diagonals can be and still share some window.
func (w windows) span() int { return 1 << w.bits }

// near returns how far from the path a hit counts as near.
func (w windows) near() int { return 4 * w.span() }

// hitCounter judges inexact seeds, a batch of blocks at a time.
type hitCounter struct {
	index flankIndex
	// searches has one for each half of a block's seeds.
	searches [2*maxBlockSeeds + oneedit.Lookahead]oneedit.Search
	hits     []uint32
	// bins is all zero between blocks.
	bins []uint8
}

// count fills in the hits of the blocks from first up to last.
func (c *hitCounter) count(isa kernel.ISA, l *ledger, p *grid.Pair, first, last int) {
	half, blockRows := l.k/2, l.windows.seeds*l.k
	// The letters beside an exact half may lie one diagonal out of reach.
	from, to := min(max(first*blockRows+l.lo-1, 0), p.Cols()), min(last*blockRows+l.hi+1, p.Cols())
	c.index.build(p.Target(), from, max(from, to), half, l.hi-l.lo)
	// A bin on either side of those in use spares a test for the ends.
	margin := 1<<c.index.stripeBits + l.windows.span()
	c.bins = buffer.Resized(c.bins, (l.hi-l.lo+2*margin)>>l.windows.bits+1)
	// A half with many times the positions or the hits that chance gives is in a repeat.
	expected := (l.hi - l.lo + margin) >> l.k
	mostPositions, mostHits := 64*expected+4096, 256*half*expected>>l.k+64

	for block := first; block < last; block++ {
		seeds := l.seeds[block*l.windows.seeds : min((block+1)*l.windows.seeds, l.whole())]
		searches, room := c.searches[:2*len(seeds)], oneedit.Overrun
		for i := range seeds {
			c.prepare(searches[2*i:], l, p.Query, block*blockRows+i*l.k)
		}
		for i := range searches {
			if s := &seeds[i/2]; s.hits == writtenOff || int(searches[i].Count) > mostPositions {
				s.hits, searches[i].Count = writtenOff, 0
			}
			room += int(searches[i].Count)
		}
		c.hits = oneedit.Run(isa, half, searches, c.index.low, c.index.high, buffer.Resized(c.hits, room))
		// In a loop with no branch on what it reads, the cache's misses overlap.
		hits, positions := c.hits, c.index.positions
		for i, hit := range hits {
			hits[i] = positions[hit]
		}
		c.tally(l, seeds, block*blockRows, l.lo-margin, mostHits)
		l.blockHits[block] = c.fullest()
	}
}

// prepare sets the searches for the seed that starts at a row: with its first half exact, and with its second.
func (c *hitCounter) prepare(searches []oneedit.Search, l *ledger, query []byte, row int) {
	half := uint(l.k/2) & 7
	first, second, mask := planesAt(query, row), planesAt(query, row+int(half)), uint64(1)<<half-1
	backwards := func(plane uint64) uint16 { return uint16(bits.Reverse8(byte(plane)) >> (8 - half)) }
	from, to := c.index.find(keyOf(first, half), row+l.lo, row+l.hi)
	searches[0] = oneedit.Search{From: from, Count: to - from, First: from, Low: uint16(second & mask), High: uint16(second >> 32 & mask)}
	from, to = c.index.find(keyOf(second, half), row+int(half)+l.lo, row+int(half)+l.hi)
	searches[1] = oneedit.Search{From: from + uint32(len(c.index.positions)), Count: to - from, First: from, Low: backwards(first), High: backwards(first >> 32)}
}

// tally counts the hits of a block that starts at a row, in bins from diagonal lowest on,
// and sets each seed's hits near the path. It replaces each hit with its bin.
func (c *hitCounter) tally(l *ledger, seeds []seed, row, lowest, mostHits int) {
	from, half, near := uint32(0), l.k/2, l.windows.near()
	for i, search := range c.searches[:2*len(seeds)] {
		s, hits := &seeds[i/2], c.hits[from:search.Hits]
		if from = search.Hits; len(hits) > mostHits {
			s.hits = writtenOff
			clear(hits)
			continue
		}
		// All alignments of a hit take the first step of its exact half. If the path does too, they are no break's.
		col, own := int(s.col)-c.index.first, -1
		if i%2 == 0 && s.onPath {
			own = col
		} else if i%2 == 1 && s.middle != offPath {
			own = col + int(s.middle)
		}
		nearest := c.bin(hits, own, row+i*half+lowest-c.index.first, col+i%2*half-near, uint(l.windows.bits))
		if nearest <= uint(2*near) && s.hits != writtenOff {
			s.hits++
		}
	}
}

// bin replaces ascending columns with their bins, of which the first starts at column
// first, and counts all but own, once in a bin. It returns the least distance rightwards
// from column mark to one of them.
func (c *hitCounter) bin(hits []uint32, own, first, mark int, bits uint) (nearest uint) {
	bins, last, nearest := c.bins, 0, ^uint(0)
	for i, hit := range hits {
		bin, distance := (int(hit)-first)>>(bits&63), uint(int(hit)-mark)
		if int(hit) == own {
			distance = ^uint(0)
		}
		if int(hit) == own {
			bin = last
		}
		bins[bin] += uint8(uint(last-bin) >> 63)
		hits[i], last, nearest = uint32(bin), bin, min(nearest, distance)
	}
	return nearest
}

// fullest returns the most hits in any window, and empties the bins. Of two neighbours,
// the one that is emptied first still sees the other's count.
func (c *hitCounter) fullest() uint8 {
	bins, most := c.bins, 0
	for _, bin := range c.hits {
		three := bins[max(int(bin), 1)-1:][:3]
		most, three[1] = max(most, int(three[1])+max(int(three[0]), int(three[2]))), 0
	}
	return uint8(most)
}
