package filter

import (
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/encode/buffer"
)

const (
	// minBin is the fewest diagonals in a bin that has a counter.
	minBin = 64
	// blockDrift is how many diagonals apart the hits of a path in one block can lie before
	// the gaps between them cost as much as spoiling all of the block's seeds.
	blockDrift    = minBin
	maxBlockSeeds = 127
)

// tally is the memory for counting hits in bins of diagonals.
type tally struct {
	counts, most []uint32
	bins         []bin
	narrow       []uint8
}

type bin struct{ number, hits int }

// gathering admits paths that match at most so many seeds, the leftmost on a diagonal up to
// lo and the rightmost on one from hi on. These diagonals count from the bottom left corner.
type gathering struct{ hits, lo, hi int }

// binning returns the logarithm of the width of bins, which is at least least, for paths whose diagonals
// lie at most spread apart; how many adjacent bins such a path can touch; and how many bins there are.
func (q *Query) binning(spread, least int) (shift uint, reach, bins int) {
	shift = uint(bits.Len(uint(max(spread/4, least-1))))
	return shift, (spread+1<<shift-1)>>shift + 1, (len(q.index.codes)+q.pair.Rows())>>shift + 1
}

// sieveWhole keeps the stretches of diagonals that have the hits needed. A seed with two
// hits in one stretch counts twice, which only keeps more.
func (q *Query) sieveWhole(pl *plan, spread int, keep func(gathering)) {
	shift, reach, count := q.binning(spread, minBin)
	if count*binWork <= hitsOf(q.lookups)*sortWork {
		q.binByCounting(shift, reach, count, pl.needed)
	} else {
		shift, reach, _ = q.binning(spread, 1)
		q.binBySorting(shift)
	}
	for i, first := range q.bins {
		hits, enough := 0, -1
		for _, b := range q.bins[i:] {
			if b.number >= first.number+reach {
				break
			}
			if hits += b.hits; hits >= pl.needed && enough < 0 {
				enough = b.number
			}
		}
		if enough >= 0 {
			keep(gathering{hits, (first.number+1)<<shift - 1, enough << shift})
		}
	}
}

// binByCounting lists in order the bins with hits, of those that are among reach adjacent ones with the hits needed.
func (q *Query) binByCounting(shift uint, reach, count, needed int) {
	q.counts, q.bins = zeroed(q.counts, count+reach), q.bins[:0]
	counts := q.counts
	for _, l := range q.lookups {
		lift := q.pair.Rows() - int(l.Start)
		for _, sample := range l.Found {
			counts[(sample.Start()+lift)>>(shift&63)]++
		}
	}
	hits, listed := 0, 0
	for _, n := range counts[:reach-1] {
		hits += int(n)
	}
	entering := counts[reach-1:]
	for first, leaving := range counts[:len(entering)] {
		if hits += int(entering[first]); hits >= needed {
			for listed = max(listed, first); listed < first+reach; listed++ {
				if counts[listed] > 0 {
					q.bins = append(q.bins, bin{listed, int(counts[listed])})
				}
			}
		}
		hits -= int(leaving)
	}
}

// binBySorting lists in order the bins with hits, in time that does not depend on the number of bins.
func (q *Query) binBySorting(shift uint) {
	q.hits, q.bins = q.hits[:0], q.bins[:0]
	for _, l := range q.lookups {
		for _, sample := range l.Found {
			q.hits = append(q.hits, uint64(sample.Start()+q.pair.Rows()-int(l.Start))>>shift)
		}
	}
	slices.Sort(q.hits)
	for i, number := range q.hits {
		if i == 0 || number != q.hits[i-1] {
			q.bins = append(q.bins, bin{number: int(number)})
		}
		q.bins[len(q.bins)-1].hits++
	}
}

// sieveByBlocks is sieveWhole for seeds so short that every stretch has many hits by chance.
// Of each block of seeds it counts only the most that lie within blockDrift diagonals.
func (q *Query) sieveByBlocks(pl *plan, spread int, keep func(gathering)) {
	shift, reach, count := q.binning(spread, minBin)
	q.counts = zeroed(q.counts, count)
	for block := range slices.Chunk(q.lookups, pl.blockSeeds*pl.table.step) {
		q.narrow, q.most = zeroed(q.narrow, count<<shift/blockDrift+2), zeroed(q.most, count+reach)
		for _, l := range block {
			q.countNarrowly(l, shift)
		}
		most, counts := q.most, q.counts
		// Each pass doubles the number of bins whose maximum a bin holds, up to reach.
		for held := 1; held < reach; held = min(2*held, reach) {
			for i, next := range most[min(held, reach-held):] {
				most[i] = max(most[i], next)
			}
		}
		for i, hits := range most[:len(counts)] {
			counts[i] += hits
		}
	}
	for first, hits := range q.counts {
		if int(hits) >= pl.needed {
			// Hits further left would also have passed in an earlier stretch.
			keep(gathering{int(hits), (first+1)<<shift - 1, first << shift})
		}
	}
}

// countNarrowly counts hits in bins of blockDrift diagonals, and notes for each wide bin
// the most in one of its narrow bins and a neighbour.
func (q *Query) countNarrowly(l kmer.Lookup, shift uint) {
	narrow, most, lift := q.narrow, q.most, q.pair.Rows()-int(l.Start)
	for _, sample := range l.Found {
		diagonal := uint(sample.Start() + lift)
		around, wide := narrow[diagonal/blockDrift:][:3], &most[diagonal>>(shift&63)]
		hits := min(uint32(around[1])+1, maxBlockSeeds)
		around[1] = uint8(hits)
		*wide = max(*wide, hits+max(uint32(around[0]), uint32(around[2])))
	}
}

// zeroed returns n zeros, reusing memory if it can.
func zeroed[T any](memory []T, n int) []T {
	memory = buffer.Resized(memory, n)
	clear(memory)
	return memory
}
