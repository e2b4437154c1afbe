package kmer

import "github.com/bandalign/bandalign/aligner/internal/kernel"

// Filter is a set of hashes that may hold others too: a bit for each Slot.
type Filter []uint64

// Add puts a hash in the set.
func (f Filter) Add(hash uint32) {
	bit := Slot(hash, 64*len(f))
	f[bit/64] |= 1 << (bit % 64)
}

// Batch has room for the hits among as many k-mers.
type Batch [1024]kernel.Hit

// Screen returns, in order, the k-mers that a filter passes among the batch of them
// that starts at codes[from].
func (h Hasher) Screen(isa kernel.ISA, codes []byte, from int, filter Filter, batch *Batch) []kernel.Hit {
	first := from + h.K - 1
	rolling := kernel.Rolling{State: h.State(codes[from:first]), Shift: uint64(h.shift), Factor: h.factor}
	return batch[:kernel.Screen(isa, rolling, codes[first:min(first+len(batch), len(codes))], uint32(first+1), filter, batch[:])]
}
