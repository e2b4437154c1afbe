package format

import (
	"hash/maphash"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/encode/buffer"
	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

// NewReferences lists targets, given as name and letters; it keeps no letters.
// It tells renamed, unless that is nil, of each name that it changes. Both are
// called on the caller's goroutine.
func NewReferences(targets iter.Seq2[string, []byte], renamed func(from, to string)) *References {
	r := &References{firsts: make([]slot, 16), others: map[namesake]int32{}, hasher: hasher{maphash.MakeSeed()}}
	r.renamed = r.rename(r.list(targets), validReferenceName, renamed)
	r.contigNames = sync.OnceValue(func() map[int32]string {
		var commented []int32
		for i := range r.entries.count {
			if strings.HasPrefix(r.entries.name(i), "#") {
				commented = append(commented, int32(i))
			}
		}
		return r.rename(commented, func(name string) string { return validReferenceName("_" + name[1:]) }, renamed)
	})
	return r
}

// arrival is a target that is yet to be listed.
type arrival struct {
	name string
	hash uint32
	entry
}

// list returns the targets that need a new name. No record can be written before it ends, so it does
// half of its work on a second goroutine: that one adds a batch while this one reads and hashes the next.
func (r *References) list(targets iter.Seq2[string, []byte]) (unfit []int32) {
	const batches, batchSize = 4, 2048
	full, spare := make(chan []arrival, batches), make(chan []arrival, batches)
	for range batches {
		spare <- nil
	}
	var adder sync.WaitGroup
	// A copy keeps this goroutine off the memory that the other writes.
	hasher, batch := r.hasher, <-spare
	adder.Go(func() {
		for batch := range full {
			unfit = r.addAll(batch, unfit)
			spare <- batch[:0]
		}
	})
	for name, letters := range targets {
		if len(letters) == 0 {
			continue
		}
		digest, bases := hasher.digest(letters)
		batch = append(batch, arrival{name, hasher.hash(name), entry{digest: digest, length: int32(len(letters)), bases: bases}})
		if len(batch) == batchSize {
			full <- batch
			batch = <-spare
		}
	}
	full <- batch
	close(full)
	adder.Wait()
	return unfit
}

// addAll appends to unfit the targets that need a new name.
func (r *References) addAll(targets []arrival, unfit []int32) []int32 {
	// The slots of some are fetched together, so that their cache misses overlap.
	for group := range slices.Chunk(targets, 64) {
		for i := range group {
			r.fetched += r.firsts[r.home(group[i].hash)].place
		}
		for i := range group {
			if unusual := r.add(&group[i]); unusual {
				unfit = append(unfit, int32(r.entries.count-1))
			}
		}
	}
	return unfit
}

// add lists a target unless it is a repeat, and reports whether it needs a new name.
func (r *References) add(target *arrival) (unusual bool) {
	next := int32(r.entries.count)
	if s := r.find(target.name, target.hash); s.place == 0 {
		*s, unusual = slot{target.hash, next + 1}, validReferenceName(target.name) != target.name
	} else {
		key, first := namesake{s.place - 1, target.digest}, r.entries.at(int(s.place-1))
		if _, listed := r.others[key]; listed || first.digest == target.digest {
			return false
		}
		r.others[key], first.unusual, unusual = next, true, true
	}
	added := r.entries.add(target.name)
	added.digest, added.length, added.bases, added.unusual = target.digest, target.length, target.bases, unusual
	if 3*r.entries.count >= 2*len(r.firsts) {
		r.grow()
	}
	return unusual
}

func (r *References) grow() {
	old := r.firsts
	r.firsts = buffer.Make[slot](2*len(old), 2*len(old))
	for _, moved := range old {
		if moved.place != 0 {
			i := r.home(moved.hash)
			for r.firsts[i].place != 0 {
				i = (i + 1) & (len(r.firsts) - 1)
			}
			r.firsts[i] = moved
		}
	}
}

// hasher hashes names and letters for one dictionary.
type hasher struct{ seed maphash.Seed }

func (h hasher) hash(name string) uint32 { return uint32(maphash.String(h.seed, name)) }

// digest is the same for letters that differ only in case, or in U for T. It also
// tells whether they are sure to be all A, C, G and T.
func (h hasher) digest(letters []byte) (sum uint64, bases bool) {
	const pieceSize = 1024
	bases = true
	for piece := range slices.Chunk(letters, pieceSize) {
		if !ascii.UpperBases(piece) {
			piece, bases = appendFolded(make([]byte, 0, pieceSize), piece, encode.DNA, false), false
		}
		sum = sum*0x9e3779b97f4a7c15 + maphash.Bytes(h.seed, piece)
	}
	return sum, bases
}
