package sparsedp

import (
	"sort"

	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/encode/buffer"
)

const (
	// A k-mer with up to rareCopies in the target is always matched. Others are matched
	// only in a stretch of the query that is mostly repeats, and one in repeatRows, which
	// keeps the number of anchors linear.
	rareCopies = 3
	repeatRows = 48
	// Of more than mostCopies, only nearestCopies are taken, around the diagonal that led into the stretch.
	mostCopies    = 48
	nearestCopies = 6
	// repeatRun is by how many the samples in repeats must have outnumbered the rare ones of late.
	repeatRun = 24
)

// match is where a k-mer that the sequences share ends.
type match struct{ row, col uint32 }

// match lists where the query's samples are in the target.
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
			c.samples = s.Append(buffer.Grow(c.samples[:0], len(query)>>s.Sparsity*9/8), query, &c.batch)
		}
	})
	parallel.Each(threads, len(c.matches), func(_, half int) {
		samples := c.samples[half*len(c.samples)/2 : (half+1)*len(c.samples)/2]
		c.matches[half] = c.appendMatches(buffer.Grow(c.matches[half][:0], len(samples)), samples, s.K)
	})
}

func (c *Chainer) appendMatches(matches []match, samples []kmer.Sample, k int) []match {
	var diagonal, repeats, nextRow int
	for _, sample := range samples {
		row, copies := sample.Start(), c.index.Find(sample.Hash())
		switch {
		case len(copies) == 0:
		case len(copies) <= rareCopies:
			if repeats = max(repeats-1, 0); repeats == 0 {
				diagonal = copies[0].Start() - row
			}
		default:
			if repeats = min(repeats+1, 2*repeatRun); repeats < repeatRun || row < nextRow {
				continue
			}
			if nextRow = row + repeatRows; len(copies) > mostCopies {
				at := sort.Search(len(copies), func(i int) bool { return copies[i].Start() >= row+diagonal })
				copies = copies[min(max(at-nearestCopies/2, 0), len(copies)-nearestCopies):][:nearestCopies]
			}
		}
		for _, found := range copies {
			matches = append(matches, match{uint32(row + k), uint32(found.Start() + k)})
		}
	}
	return matches
}
