// Package seedindex lists where the sampled k-mers of a genome lie, on both strands. Whether a k-mer is
// sampled depends on its own letters alone, so a read's sample is listed wherever it occurs, and takes one lookup.
package seedindex

import (
	"bytes"
	"context"
	"errors"
	"math"
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner/internal/parallel"
)

const (
	// MaxLetters is the most that a genome may have.
	MaxLetters = math.MaxUint32
	// Wildcards is how many unknown letters of the genome a k-mer may hold, and be listed as each that it could be.
	Wildcards = 3
)

// ErrTooLarge is for a genome of over MaxLetters.
var ErrTooLarge = errors.New("the reference is too large: it may have 4,294,967,295 letters")

// Index is safe for concurrent use. Positions run on from one contig to the next.
type Index struct {
	Sampler
	// Contigs has the letters as given, but with T for U. Starts has the position of each, and then the end of the last.
	Contigs [][]byte
	Starts  []int
	// Chance is that of two bases being equal.
	Chance float64

	// entries is sorted within each part. Those whose hash has the top bits b lie from buckets[b] to buckets[b+1].
	entries              []Entry
	buckets              []uint32
	bucketBits, partBits uint
	// coarse has the contig at each multiple of 2^coarseBits.
	coarse []int32
}

const coarseBits = 12

// Entry is an occurrence of a k-mer: 31 bits of its hash, its strand and its position.
type Entry uint64

// Position returns that of the first letter.
func (e Entry) Position() int { return int(uint32(e)) }

// New indexes contigs, which must not change afterwards. A sampler with a K of 0 is chosen to suit them.
func New(ctx context.Context, contigs [][]byte, s Sampler, threads int) (*Index, error) {
	x := &Index{Sampler: s, Contigs: make([][]byte, len(contigs)), Starts: make([]int, len(contigs)+1)}
	for i, letters := range contigs {
		x.Starts[i+1] = x.Starts[i] + len(letters)
	}
	if x.Letters() > MaxLetters {
		return nil, ErrTooLarge
	}
	parallel.Each(threads, len(contigs), func(_, i int) { x.Contigs[i] = withoutU(contigs[i]) })
	for contig, end := range x.Starts[1:] {
		for len(x.coarse)<<coarseBits < end {
			x.coarse = append(x.coarse, int32(contig))
		}
	}
	if x.Chance = x.chance(); x.K == 0 {
		x.Sampler = samplerFor(x.Letters(), x.Chance)
	}
	return x, x.build(ctx, max(threads, 1))
}

func withoutU(letters []byte) []byte {
	for _, pair := range [...]string{"UT", "ut"} {
		if bytes.IndexByte(letters, pair[0]) >= 0 {
			letters = bytes.ReplaceAll(letters, []byte(pair[:1]), []byte(pair[1:]))
		}
	}
	return letters
}

// chance judges by letters at even steps, on both strands.
func (x *Index) chance() float64 {
	var counts [unknown + 1]int
	for at := 0; at < x.Letters(); at += x.Letters()>>14 | 1 {
		contig := x.ContigAt(at)
		counts[codes[x.Contigs[contig][at-x.Starts[contig]]]]++
	}
	weak, strong := counts[codes['A']]+counts[codes['T']]+1, counts[codes['C']]+counts[codes['G']]+1
	return min(float64(weak*weak+strong*strong)/float64(2*(weak+strong)*(weak+strong)), 0.4)
}

// Letters returns the size of the genome.
func (x *Index) Letters() int { return x.Starts[len(x.Contigs)] }

// ContigAt returns the contig that holds a position.
func (x *Index) ContigAt(position int) int {
	contig := int(x.coarse[position>>coarseBits])
	for x.Starts[contig+1] <= position {
		contig++
	}
	return contig
}

// Hits has in order of position the occurrences of a k-mer, and those of its reverse complement. A few may be another's.
type Hits [2][]Entry

// Count returns that of both strands.
func (h *Hits) Count() int { return len(h[0]) + len(h[1]) }

// Seeds is samples of a read, with their hits.
type Seeds struct {
	Samples []Sample
	Hits    []Hits
}

// LookUp sets the hits.
func (x *Index) LookUp(s *Seeds) {
	const batch = 64
	s.Hits = slices.Grow(s.Hits[:0], len(s.Samples))[:len(s.Samples)]
	for first := 0; first < len(s.Samples); first += batch {
		x.find(s.Samples[first:min(first+batch, len(s.Samples))], s.Hits[first:])
	}
}

// find goes in rounds, so that the samples' cache misses overlap.
func (x *Index) find(samples []Sample, hits []Hits) {
	for i, s := range samples {
		bucket := s.key >> (64 - x.bucketBits)
		hits[i][0] = x.entries[x.buckets[bucket]:x.buckets[bucket+1]]
	}
	for i, s := range samples {
		if bucket := hits[i][0]; len(bucket) > 0 {
			// This test seldom settles anything, but fetches the bucket without a branch.
			hits[i][0] = bucket[:len(bucket)&^int((int64(x.entry(s)>>33)-int64(bucket[0]>>33))>>63)]
		}
	}
	for i, s := range samples {
		first := x.entry(s) >> 33 << 33
		rest := from(hits[i][0], first)
		second := from(rest, first|1<<32)
		end := from(second, first|(1<<33-1))
		hits[i][s.key&1], hits[i][s.key&1^1] = rest[:len(rest)-len(second)], second[:len(second)-len(end)]
	}
}

// from returns the entries from the first that is not below least.
func from(entries []Entry, least Entry) []Entry {
	if len(entries) > 8 {
		return entries[sort.Search(len(entries), func(i int) bool { return entries[i] >= least }):]
	}
	for len(entries) > 0 && entries[0] < least {
		entries = entries[1:]
	}
	return entries
}

// Between returns those hits of one strand that lie from one position up to another.
func Between(hits []Entry, first, end int) []Entry {
	if len(hits) == 0 {
		return nil
	}
	key := hits[0] >> 32 << 32
	hits = from(hits, key|Entry(min(max(first, 0), MaxLetters)))
	return hits[:len(hits)-len(from(hits, key|Entry(min(max(end, 0), MaxLetters))))]
}

// AnyBetween reports whether Between would return any.
func AnyBetween(hits []Entry, first, end int) bool {
	if len(hits) > 8 {
		hits = from(hits, hits[0]>>32<<32|Entry(min(max(first, 0), MaxLetters)))
	}
	for _, hit := range hits {
		if hit.Position() >= first {
			return hit.Position() < end
		}
	}
	return false
}

func (x *Index) entry(s Sample) Entry {
	return Entry(s.key<<x.partBits>>33<<33 | s.key&1<<32 | uint64(uint32(s.At)))
}
