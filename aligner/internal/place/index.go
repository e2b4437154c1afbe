// Package place finds where in a long target a whole query can lie. It indexes
// disjoint k-mers of the target, its seeds. The diagonals with most seed hits
// give a first placement; and since each edit spoils one seed at most, only
// diagonals with enough hits can hold a cheaper one.
package place

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

// Index holds the seeds of a target. Once built it is safe for concurrent use.
type Index struct {
	kmer.Hasher
	// heads and entries form hash chains of seed numbers, counted from 1.
	heads   []int32
	entries []entry
}

type entry struct {
	hash uint32
	next int32
}

// Build indexes a target, reusing the memory of any earlier one.
func (x *Index) Build(target []byte) {
	chance := kmer.Chance(target)
	// Short seeds vouch for more edits; these draw under one chance hit per query letter.
	x.Hasher = kmer.NewHasher(kmer.Rare(len(target), 1, chance), chance)
	hasher, k := x.Hasher, x.K
	seeds := len(target) / k
	heads := slices.Grow(x.heads[:0], seeds+1)[:seeds+1]
	entries := slices.Grow(x.entries[:0], seeds)[:seeds]
	clear(heads)
	for i := range entries {
		hash := hasher.Sum(hasher.State(target[i*k:][:k]))
		head := &heads[kmer.Slot(hash, len(heads))]
		entries[i], *head = entry{hash, *head}, int32(i+1)
	}
	x.heads, x.entries = heads, entries
}
