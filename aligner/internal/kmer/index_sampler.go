package kmer

import "github.com/bandalign/bandalign/aligner/internal/kernel"

// Sample is a k-mer of a text: its hash above the position of its first letter.
type Sample uint64

func newSample(hash uint32, start int) Sample { return Sample(hash)<<32 | Sample(uint32(start)) }

// Hash returns the k-mer's hash.
func (s Sample) Hash() uint32 { return uint32(s >> 32) }

// Start returns the position of the k-mer's first letter.
func (s Sample) Start() int { return int(uint32(s)) }

// Sampler picks k-mers: all of them, unless either Step or Sparsity is set.
type Sampler struct {
	Hasher
	ISA kernel.ISA
	// Step picks the k-mers that start at its multiples.
	Step int
	// Sparsity, at most 6, picks one k-mer in 2^Sparsity by its hash, so that all
	// texts pick the same ones. The bits that decide are shifted out of the hash.
	Sparsity uint
	// Proceed, unless nil, is asked now and then whether to go on.
	Proceed func() bool
}

// SampleBatch has room for the samples that Pick returns.
type SampleBatch struct {
	hits    Batch
	samples [len(Batch{})]Sample
}

// Pick returns, in order, the next samples of codes from position from on, and the
// position to go on from, which is len(codes) after the last.
func (s *Sampler) Pick(codes []byte, from int, batch *SampleBatch) (samples []Sample, next int) {
	last := len(codes) - s.K
	if from > last || s.Proceed != nil && !s.Proceed() {
		return nil, len(codes)
	}
	samples = batch.samples[:0]
	if s.Step > 1 {
		for ; from <= last && len(samples) < cap(samples); from += s.Step {
			samples = append(samples, newSample(s.Sum(s.State(codes[from:from+s.K])), from))
		}
		return samples, min(from, len(codes))
	}
	lowest := [...]uint64{1<<(64>>s.Sparsity) - 1}
	hits := s.Screen(s.ISA, codes, from, lowest[:], &batch.hits)
	samples = samples[:len(hits)]
	for i, hit := range hits {
		samples[i] = newSample(hit[0]<<(s.Sparsity&31), int(hit[1])-s.K)
	}
	return samples, min(from+len(batch.hits), len(codes))
}

// Append appends the samples of codes to dst, in order.
func (s *Sampler) Append(dst []Sample, codes []byte, batch *SampleBatch) []Sample {
	for from := 0; from < len(codes); {
		var samples []Sample
		samples, from = s.Pick(codes, from, batch)
		dst = append(dst, samples...)
	}
	return dst
}

// Ordered returns a hasher whose hash is the k-mer itself, first letter topmost, so that
// Index.FindPrefixes finds shorter k-mers too. Codes must fit letterBits, and k of them 32 bits.
func Ordered(k, letterBits int) Hasher {
	return Hasher{K: k, shift: uint(letterBits), factor: 1 << (64 - k*letterBits)}
}
