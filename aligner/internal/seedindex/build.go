package seedindex

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/encode/buffer"
)

const (
	// A part is the entries that share a few top bits of the hash, and sort within the cache.
	mostPartBits = 10
	// A job samples jobLetters, batchLetters at a time.
	jobLetters, batchLetters = 1 << 20, 1 << 11
)

// build counts the entries of each part, puts them there and sorts the parts. Sampling twice spares it
// a second copy of the entries. The outcome is the same for any number of threads.
func (x *Index) build(ctx context.Context, threads int) error {
	// A bucket holds two to four entries on average.
	x.bucketBits = uint(max(bits.Len(uint(x.Letters()/x.Sparsity))-2, 1))
	x.partBits = min(x.bucketBits, mostPartBits)
	jobs, parts, down := (x.Letters()+jobLetters-1)/jobLetters, 1<<x.partBits, (64-x.partBits)&63
	next := make([]int, jobs*parts)
	x.sampleAll(ctx, threads, jobs, func(job int, samples []Sample) {
		counts := next[job*parts:][:parts]
		for _, s := range samples {
			counts[s.key>>down]++
		}
	})
	starts, total := make([]int, parts+1), 0
	for part := range parts {
		for job := range jobs {
			next[job*parts+part], total = total, total+next[job*parts+part]
		}
		starts[part+1] = total
	}
	if total > math.MaxUint32 {
		return ErrTooLarge
	}
	x.entries, x.buckets = buffer.Make[Entry](total, total), buffer.Make[uint32](1<<x.bucketBits+1, 1<<x.bucketBits+1)
	x.sampleAll(ctx, threads, jobs, func(job int, samples []Sample) {
		places := next[job*parts:][:parts]
		for _, s := range samples {
			x.entries[places[s.key>>down]] = x.entry(s)
			places[s.key>>down]++
		}
	})
	spare := make([][]Entry, threads)
	parallel.Each(threads, parts, func(worker, part int) {
		if ctx.Err() == nil {
			spare[worker] = append(spare[worker][:0], x.entries[starts[part]:starts[part+1]]...)
			x.sortPart(part, starts[part], spare[worker])
		}
	})
	x.buckets[len(x.buckets)-1] = uint32(total)
	return ctx.Err()
}

// sampleAll shows each job's samples to visit, in batches.
func (x *Index) sampleAll(ctx context.Context, threads, jobs int, visit func(job int, samples []Sample)) {
	memory := make([][]Sample, threads)
	parallel.Each(threads, jobs, func(worker, job int) {
		samples := memory[worker]
		for at, end := job*jobLetters, min((job+1)*jobLetters, x.Letters()); at < end && ctx.Err() == nil; {
			contig := x.ContigAt(at)
			letters, count := x.Contigs[contig][at-x.Starts[contig]:], min(batchLetters, end-at, x.Starts[contig+1]-at)
			letters = letters[:min(count+x.K-1, len(letters))]
			var allBases bool
			if samples, allBases = x.Append(samples[:0], letters, at); !allBases {
				samples = x.appendGuesses(samples, letters, at)
			}
			visit(job, samples)
			at += count
		}
		memory[worker] = samples
	})
}

// sortPart puts a copy of a part's entries back in order, from an index on, and sets its buckets.
func (x *Index) sortPart(part, first int, entries []Entry) {
	count, down := 1<<(x.bucketBits-x.partBits), 64-(x.bucketBits-x.partBits)
	buckets, end := x.buckets[part*count:][:count], uint32(first)
	for _, e := range entries {
		buckets[e>>down]++
	}
	for i := range buckets {
		end += buckets[i]
		buckets[i] = end
	}
	for _, e := range slices.Backward(entries) {
		buckets[e>>down]--
		x.entries[buckets[e>>down]] = e
	}
	for _, start := range slices.Backward(buckets) {
		if end-start > 1 {
			slices.Sort(x.entries[start:end])
		}
		end = start
	}
}
