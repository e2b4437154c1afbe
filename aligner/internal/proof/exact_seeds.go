package proof

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/screen"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/encode/buffer"
)

// An exact seed is worth one edit, unless it matches on some diagonal in reach other than
// by the path's own step.

type seedSlot struct {
	hash uint32
	// number counts from 1; 0 marks a free slot.
	number int32
}

// seedFinder judges exact seeds, a batch at a time so that its
// tables are no larger than the range of diagonals requires.
type seedFinder struct {
	kmer.Hasher
	isa kernel.ISA
	// lo and hi bound the diagonals in reach.
	lo, hi int

	// filter has a bit for each seed's hash, to spare most letters a visit to slots.
	filter kmer.Filter
	slots  []seedSlot
	// fetched keeps the compiler from dropping the loads of fetch.
	fetched uint32
}

// judge writes off those that match among the seeds from row top on. Every doubt, such as two
// k-mers with one hash, counts against a seed.
func (f *seedFinder) judge(p *grid.Pair, top int, seeds []seed) {
	f.filter = buffer.Resized(f.filter, len(seeds)+1)
	f.slots = buffer.Resized(f.slots, 3*len(seeds)+1)
	clear(f.filter)
	clear(f.slots)
	var batch kmer.Batch
	for first := 0; first < len(seeds); first += fetchAhead {
		letters := func(i int) []byte { return p.Query[top+(first+i)*f.K:][:f.K] }
		hashes := batch[:min(fetchAhead, len(seeds)-first)]
		for i := range hashes {
			hashes[i][0] = f.Sum(f.State(letters(i)))
		}
		for _, hash := range hashes {
			f.filter.Add(hash[0])
		}
		f.fetch(hashes)
		for i, hash := range hashes {
			s, slot := &seeds[first+i], f.find(hash[0])
			if slot.number != 0 {
				s.hits = writtenOff
			} else if s.hits != writtenOff {
				*slot = seedSlot{hash[0], int32(first + i + 1)}
			}
		}
	}
	target := p.Target()[:max(min(top+len(seeds)*f.K+f.hi, p.Cols()), 0)]
	for first := max(top+f.lo, 0); first+f.K <= len(target); first += len(batch) {
		suspects := f.Screen(f.isa, target, first, f.filter, &batch)
		f.fetch(suspects)
		for _, suspect := range suspects {
			if number := int(f.find(suspect[0]).number); number > 0 {
				s, col := &seeds[number-1], int(suspect[1])-f.K
				diagonal := col - top - (number-1)*f.K
				if (!s.onPath || col != int(s.col)) && f.lo <= diagonal && diagonal <= f.hi {
					s.hits = writtenOff
				}
			}
		}
	}
}

// fetchAhead is how many seeds are hashed before any is put in the table.
const fetchAhead = 128

// fetch brings the slots of some hashes into the cache. In a loop with no branch on
// what it reads, the misses overlap.
func (f *seedFinder) fetch(hits []screen.Hit) {
	var sum uint32
	for _, hit := range hits {
		sum += f.slots[kmer.Slot(hit[0], len(f.slots))].hash
	}
	f.fetched = sum
}

// find returns the slot that holds a hash, or the free one where it belongs.
func (f *seedFinder) find(hash uint32) *seedSlot {
	for i := kmer.Slot(hash, len(f.slots)); ; {
		if slot := &f.slots[i]; slot.number == 0 || slot.hash == hash {
			return slot
		}
		if i++; i == len(f.slots) {
			i = 0
		}
	}
}
