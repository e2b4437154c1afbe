package chain

import (
	"slices"
	"sync"
)

// match is where a k-mer that the sequences share ends.
type match struct{ row, col uint32 }

// match lists the query's samples that are rare in the target.
func (c *Chainer) match(target, query []byte, s sampler) {
	both := func(first, second func()) { first(); second() }
	aside := s
	if c.Threads > 1 && len(query) >= 1<<17 {
		// proceed is not for other goroutines.
		aside.proceed = func() bool { return true }
		both = func(first, second func()) {
			var other sync.WaitGroup
			other.Go(second)
			first()
			other.Wait()
		}
	}
	both(func() { c.index.build(target, s) }, func() {
		c.samples = slices.Grow(c.samples[:0], len(query)>>s.sparsity*9/8)
		aside.each(query, func(samples []sample) { c.samples = append(c.samples, samples...) })
	})
	half := len(c.samples) / 2
	both(func() { c.matches[0] = c.index.match(c.samples[:half], c.matches[0]) },
		func() { c.matches[1] = c.index.match(c.samples[half:], c.matches[1]) })
}

// match returns the matches of some samples, reusing a buffer.
func (x index) match(samples []sample, buffer []match) []match {
	var ends [maxCopies + 1]uint32
	matches := slices.Grow(buffer[:0], len(samples))
	for _, next := range samples {
		if n, _ := x.find(next.hash, &ends); n <= maxCopies {
			for _, end := range ends[:n] {
				matches = append(matches, match{next.end, end})
			}
		}
	}
	return matches
}
