package kmer

import (
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/screen"
)

// Filter is a set of hashes that may hold others too: a bit for each Slot.
type Filter []uint64

// Add puts a hash in the set.
func (f Filter) Add(hash uint32) {
	bit := Slot(hash, 64*len(f))
	f[bit/64] |= 1 << (bit % 64)
}

// Batch has room for the hits among as many k-mers.
type Batch [1024]screen.Hit

// Screen returns, in order, the k-mers that a filter passes among the batch of them
// that starts at codes[from].
func (h Hasher) Screen(isa kernel.ISA, codes []byte, from int, filter Filter, batch *Batch) []screen.Hit {
	first := from + h.K - 1
	rolling := screen.Rolling{State: h.State(codes[from:first]), Shift: uint64(h.shift), Factor: h.factor}
	return batch[:screen.Run(isa, rolling, codes[first:min(first+len(batch), len(codes))], uint32(first+1), filter, batch[:])]
}
