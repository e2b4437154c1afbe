package chain

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

// maxCopies is how often a k-mer may occur in the target and still be an anchor.
// It keeps the number of anchors linear on repeats.
const maxCopies = 3

// sample is a k-mer's hash and the position after it, which is never 0.
type sample struct{ hash, end uint32 }

// sampler picks k-mers by their hash, so that both sequences pick the same ones.
type sampler struct {
	kmer.Hasher
	isa kernel.ISA
	// One k-mer in 2^sparsity is picked.
	sparsity uint
	// proceed is asked now and then whether to go on.
	proceed func() bool
}

// each calls visit with batches of the samples of codes, in order.
func (s sampler) each(codes []byte, visit func([]sample)) {
	var batch kmer.Batch
	picked, lowest := make([]sample, 0, len(batch)), kmer.Filter{1<<(64>>s.sparsity) - 1}
	for at := 0; at+s.K <= len(codes) && s.proceed(); at += len(batch) {
		picked = picked[:0]
		for _, hit := range s.Screen(s.isa, codes, at, lowest, &batch) {
			picked = append(picked, sample{hit[0] << (s.sparsity & 31), hit[1]})
		}
		visit(picked)
	}
}

// index is an open-addressed table of the target's samples.
type index []sample

func (x *index) build(target []byte, s sampler) {
	size := len(target)>>s.sparsity*2 + 64
	table := slices.Grow((*x)[:0], size)[:size]
	clear(table)
	*x = table
	room := size * 7 / 8
	s.each(target, func(samples []sample) {
		var copies [maxCopies + 1]uint32
		for _, next := range samples {
			if n, free := table.find(next.hash, &copies); n <= maxCopies && room > 0 {
				table[free] = next
				room--
			}
		}
	})
}

// find stores the ends of the samples with a hash and returns their number, which
// stops at one too many, and otherwise the free slot that ended the search.
func (x index) find(hash uint32, ends *[maxCopies + 1]uint32) (n, free int) {
	for free = kmer.Slot(hash, len(x)); x[free].end != 0 && n <= maxCopies; {
		if x[free].hash == hash {
			ends[n] = x[free].end
			n++
		}
		if free++; free == len(x) {
			free = 0
		}
	}
	return n, free
}
