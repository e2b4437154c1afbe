package chain

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/aligner/internal/parallel"
)

// maxCopies is how often a k-mer may occur in the target and still be an anchor.
// It keeps the number of anchors linear on repeats.
const maxCopies = 3

// match is where a k-mer that the sequences share ends.
type match struct{ row, col uint32 }

// match lists the query's samples that are rare in the target.
func (c *Chainer) match(target, query []byte, s kmer.Sampler) {
	threads := min(c.Threads, 1+len(query)>>17)
	parallel.Each(threads, 2, func(worker, job int) {
		s := s
		if worker > 0 {
			s.Proceed = nil // It is not for other goroutines.
		}
		if job == 0 {
			c.index.Build(s, target)
		} else {
			c.samples = s.Append(slices.Grow(c.samples[:0], len(query)>>s.Sparsity*9/8), query, &c.batch)
		}
	})
	parallel.Each(threads, len(c.matches), func(_, half int) {
		samples := c.samples[half*len(c.samples)/2 : (half+1)*len(c.samples)/2]
		matches := slices.Grow(c.matches[half][:0], len(samples))
		for _, sample := range samples {
			if copies := c.index.Find(sample.Hash()); len(copies) <= maxCopies {
				for _, found := range copies {
					matches = append(matches, match{uint32(sample.Start() + s.K), uint32(found.Start() + s.K)})
				}
			}
		}
		c.matches[half] = matches
	})
}
