package chain

import (
	"slices"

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
	// One k-mer in 2^sparsity is picked.
	sparsity uint
	// proceed is asked now and then whether to go on.
	proceed func() bool
}

// each calls visit with batches of the samples of codes, in order.
func (s sampler) each(codes []byte, visit func([]sample)) {
	const batch = 1024
	if len(codes) < s.K {
		return
	}
	var picked [batch]sample
	state, limit := s.State(codes[:s.K-1]), ^uint32(0)>>s.sparsity
	for at := s.K - 1; at < len(codes) && s.proceed(); at += batch {
		n := 0
		for i, code := range codes[at:min(at+batch, len(codes))] {
			state = s.Roll(state, code)
			hash := s.Sum(state)
			picked[uint(n)%batch] = sample{hash << (s.sparsity & 31), uint32(at + i + 1)}
			if hash <= limit {
				n++
			}
		}
		visit(picked[:n])
	}
}

// index is an open-addressed table of the target's samples.
type index []sample

func (x *index) build(target []byte, s sampler) {
	size := len(target)>>s.sparsity*3/2 + 64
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
