package kmer

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/bandalign/bandalign/encode/buffer"
)

// Index lists where the sampled k-mers of some texts lie. Positions run on from one
// text to the next and must stay below 2^32; no k-mer spans two texts. The zero value
// is ready for Build, and a built Index is safe for concurrent use.
type Index struct {
	// samples is sorted. Those whose hash has the top bits b lie from starts[b] to starts[b+1].
	samples []Sample
	starts  []uint32
	shift   uint

	// A part is the samples that share a few top bits, which sort within the cache.
	parts []uint32
	part  []Sample
}

// batches spares each of many small indexes a batch of its own.
var batches = sync.Pool{New: func() any { return new(SampleBatch) }}

// partBits is the logarithm of the number of buckets in a part.
const partBits = 14

// Build indexes texts, reusing the memory of any earlier ones. If the sampler's
// Proceed stops it, the index is empty.
func (x *Index) Build(s Sampler, texts ...[]byte) {
	letters := 0
	for _, text := range texts {
		letters += len(text)
	}
	// A bucket holds one or two samples on average.
	bucketBits := max(bits.Len(uint(letters/max(s.Step, 1)>>s.Sparsity))-1, 0)
	x.shift, x.starts = uint(32-bucketBits), buffer.Resized(x.starts, 1<<bucketBits+1)
	if !x.split(&s, texts, max(bucketBits-partBits, 0)) {
		x.samples = x.samples[:0]
		clear(x.starts)
		return
	}
	buckets, from := (len(x.starts)-1)/len(x.parts), uint32(0)
	for i, to := range x.parts {
		x.sortPart(from, to, x.starts[i*buckets:][:buckets])
		from = to
	}
	x.starts[len(x.starts)-1] = from
}

// split groups the samples by their top bits, in order of position, and leaves in parts
// where each group ends. Hashing twice spares it a second copy of the samples.
func (x *Index) split(s *Sampler, texts [][]byte, topBits int) (complete bool) {
	x.parts = buffer.Resized(x.parts, 1<<topBits)
	parts, shift := x.parts, uint(64-topBits)
	clear(parts)
	batch := batches.Get().(*SampleBatch)
	defer batches.Put(batch)
	each(s, texts, batch, func(samples []Sample, _ Sample) {
		for _, sample := range samples {
			parts[sample>>shift]++
		}
	})
	if s.Proceed != nil && !s.Proceed() {
		return false
	}
	x.samples = buffer.Resized(x.samples, int(accumulate(parts)))
	all, placed := x.samples, 0
	each(s, texts, batch, func(samples []Sample, offset Sample) {
		placed += len(samples)
		for _, sample := range samples {
			next := &parts[sample>>shift]
			all[*next] = sample + offset
			*next++
		}
	})
	return placed == len(all)
}

// each visits batches of samples, with the position at which their text starts.
func each(s *Sampler, texts [][]byte, batch *SampleBatch, visit func(samples []Sample, offset Sample)) {
	offset := 0
	for _, text := range texts {
		for from := 0; from < len(text); {
			var samples []Sample
			samples, from = s.Pick(text, from, batch)
			visit(samples, Sample(offset))
		}
		offset += len(text)
	}
}

// sortPart sorts the samples from from to to, and sets the starts of their buckets.
func (x *Index) sortPart(from, to uint32, starts []uint32) {
	x.part = append(x.part[:0], x.samples[from:to]...)
	all, shift, mask := x.samples, 32+x.shift, Sample(len(starts)-1)
	clear(starts)
	for _, sample := range x.part {
		starts[sample>>shift&mask]++
	}
	end, crowded := from, false
	for i, count := range starts {
		end += count
		starts[i], crowded = end, crowded || count > 64
	}
	for _, sample := range slices.Backward(x.part) {
		next := &starts[sample>>shift&mask]
		*next--
		all[*next] = sample
	}
	// Only k-mers that share a bucket are still out of order.
	if crowded {
		sortCrowded(all[:to], starts)
	}
	insertionSort(all[from:to])
}

// sortCrowded sorts the buckets on which an insertion sort could take too long.
func sortCrowded(samples []Sample, starts []uint32) {
	for _, start := range slices.Backward(starts) {
		if bucket := samples[start:]; len(bucket) > 64 {
			slices.Sort(bucket)
		}
		samples = samples[:start]
	}
}

func insertionSort(samples []Sample) {
	for i := 1; i < len(samples); i++ {
		for j := i; j > 0 && samples[j] < samples[j-1]; j-- {
			samples[j], samples[j-1] = samples[j-1], samples[j]
		}
	}
}

// Find returns the samples with a hash, by position. The caller must not change them.
func (x *Index) Find(hash uint32) []Sample {
	bucket := uint64(hash) >> x.shift
	samples := x.samples[x.starts[bucket]:x.starts[bucket+1]]
	for len(samples) > 0 && samples[0].Hash() < hash {
		samples = samples[runLength(samples):]
	}
	if len(samples) == 0 || samples[0].Hash() > hash {
		return nil
	}
	return samples[:runLength(samples)]
}

// Lookup is a hash to seek, and the samples that were found.
type Lookup struct {
	Hash uint32
	// Start is for the caller, as the position of the k-mer in its own text.
	Start int32
	Found []Sample
}

// FindPrefixes finds for each lookup the samples whose hash starts with the same bits, by
// hash and then by position. The caller must not change them.
func (x *Index) FindPrefixes(lookups []Lookup, bits uint) {
	// No step waits for the one before, so the cache misses of a batch overlap.
	const batchLookups = 64
	rest, shift := uint64(1)<<(32-bits)-1, x.shift&63
	for batch := range slices.Chunk(lookups, batchLookups) {
		for i := range batch {
			first := uint64(batch[i].Hash) &^ rest
			batch[i].Found = x.samples[x.starts[first>>shift]:x.starts[(first|rest)>>shift+1]]
		}
		if 32-bits >= x.shift {
			continue
		}
		var firsts [batchLookups]Sample
		for i := range batch {
			if found := batch[i].Found; len(found) > 0 {
				firsts[i] = found[0]
			}
		}
		for i := range batch {
			l := &batch[i]
			if first := uint64(l.Hash) &^ rest; uint64(firsts[i].Hash()) > first|rest {
				l.Found = nil
			} else {
				l.Found = between(l.Found, first, first|rest)
			}
		}
	}
}

// between returns the sorted samples whose hash is from first to last.
func between(samples []Sample, first, last uint64) []Sample {
	for len(samples) > 0 && uint64(samples[0].Hash()) < first {
		samples = samples[runLength(samples):]
	}
	n := 0
	for n < len(samples) && uint64(samples[n].Hash()) <= last {
		n += runLength(samples[n:])
	}
	return samples[:n]
}

// runLength returns how many sorted samples have the hash of the first.
func runLength(samples []Sample) int {
	const short = 4
	last := samples[0] | (1<<32 - 1)
	if samples[len(samples)-1] <= last {
		return len(samples)
	}
	for n := 1; n <= short; n++ {
		if samples[n] > last {
			return n
		}
	}
	n, _ := slices.BinarySearch(samples, last+1)
	return n
}

// accumulate replaces counts with the sums of those before them, and returns the sum of all.
func accumulate(counts []uint32) (sum uint32) {
	for i, count := range counts {
		counts[i], sum = sum, sum+count
	}
	return sum
}
