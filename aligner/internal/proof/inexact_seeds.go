package proof

import (
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/oneedit"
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
	c.bins = resized(c.bins, (l.hi-l.lo+2*margin)>>l.windows.bits+1)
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
		c.hits = oneedit.Run(isa, half, searches, c.index.low, c.index.high, resized(c.hits, room))
		// In a loop with no branch on what it reads, the cache's misses overlap.
		hits, positions := c.hits, c.index.positions
		for i, hit := range hits {
			hits[i] = positions[hit] + uint32(from)
		}
		l.blockHits[block] = c.tally(l, seeds, block*blockRows, l.lo-margin, mostHits)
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

// tally counts the hits of a block that starts at a row, in bins from diagonal lowest on.
// It sets each seed's hits near the path, and returns the most in any window.
func (c *hitCounter) tally(l *ledger, seeds []seed, row, lowest, mostHits int) (most uint8) {
	from, half, near := uint32(0), l.k/2, l.windows.near()
	for i, search := range c.searches[:2*len(seeds)] {
		s, hits, top := &seeds[i/2], c.hits[from:search.Hits], row+i*half
		if from = search.Hits; len(hits) > mostHits {
			s.hits = writtenOff
			clear(hits)
			continue
		}
		// All alignments of a hit take the first step of its exact half. If the path does too, they are no break's.
		own := -1
		if i%2 == 0 && s.onPath {
			own = int(s.col)
		} else if i%2 == 1 && s.middle != offPath {
			own = int(s.col) + int(s.middle)
		}
		inWindow, nearest := c.bin(hits, own, top+lowest, int(s.col)+i%2*half-near, uint(l.windows.bits))
		if most = max(most, inWindow); nearest <= uint(2*near) && s.hits != writtenOff {
			s.hits++
		}
	}
	for _, bin := range c.hits {
		c.bins[bin] = 0
	}
	return most
}

// bin replaces ascending columns with their bins, of which the first starts at column
// first, and counts all but own, once in a bin. It returns the most in a window of
// theirs, and the least distance rightwards from a column to one of them.
func (c *hitCounter) bin(hits []uint32, own, first, mark int, bits uint) (most uint8, nearest uint) {
	bins, last, nearest := c.bins, 0, ^uint(0)
	for i, hit := range hits {
		col := int(hit)
		if col == own {
			hits[i] = 0
			continue
		}
		bin := (col - first) >> (bits & 63)
		if hits[i], nearest = uint32(bin), min(nearest, uint(col-mark)); bin != last {
			three := bins[bin-1 : bin+2 : bin+2]
			three[1]++
			most, last = max(most, three[1]+max(three[0], three[2])), bin
		}
	}
	return most, nearest
}
