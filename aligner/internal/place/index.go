// Package place finds where in a long target a query can lie. It indexes
// disjoint k-mers of the target, its seeds. The diagonals with most seed hits
// give a first placement; and since each edit spoils one seed at most, only
// diagonals with enough hits can hold a cheaper one.
package place

import (
	"encoding/binary"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

// Index holds the seeds of a target. Once built it is safe for concurrent use.
type Index struct {
	k int
	// heads and entries form hash chains of seed numbers, counted from 1.
	heads   []int32
	entries []entry
}

type entry struct {
	hash uint32
	next int32
}

// hash hashes the k-mer at a position a word at a time, which for disjoint
// k-mers is quicker than rolling. It reads into the spare capacity of codes.
func hash(codes []byte, at, k int) uint32 {
	const mixer = 0x9E3779B97F4A7C15
	var sum uint64
	for ; k > 8; at, k = at+8, k-8 {
		sum = (sum>>29 ^ sum ^ binary.LittleEndian.Uint64(codes[at:at+8])) * mixer
	}
	last := binary.LittleEndian.Uint64(codes[at:at+8]) & (^uint64(0) >> ((64 - 8*k) & 63))
	return uint32((sum>>29 ^ sum ^ last) * mixer >> 32)
}

// Build indexes a target, reusing the memory of any earlier one.
func (x *Index) Build(target []byte) {
	// Short seeds vouch for more edits; these draw under one chance hit per query letter.
	k := kmer.Rare(len(target), 1, kmer.Chance(target))
	seeds := len(target) / k
	heads := slices.Grow(x.heads[:0], 2*seeds+1)[:2*seeds+1]
	entries := slices.Grow(x.entries[:0], seeds)[:seeds]
	clear(heads)
	for i := range entries {
		sum := hash(target, i*k, k)
		head := &heads[kmer.Slot(sum, len(heads))]
		entries[i], *head = entry{sum, *head}, int32(i+1)
	}
	x.k, x.heads, x.entries = k, heads, entries
}
