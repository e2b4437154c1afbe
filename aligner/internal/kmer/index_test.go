package kmer

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// listSamples is what an index must hold, found one k-mer at a time.
func listSamples(s Sampler, texts [][]byte) map[uint32][]Sample {
	listed, offset := map[uint32][]Sample{}, 0
	for _, text := range texts {
		for at := 0; at+s.K <= len(text); at += max(s.Step, 1) {
			if hash := s.Sum(s.State(text[at : at+s.K])); uint64(hash)>>(32-s.Sparsity) == 0 {
				hash <<= s.Sparsity
				listed[hash] = append(listed[hash], newSample(hash, offset+at))
			}
		}
		offset += len(text)
	}
	return listed
}

func TestIndexListsEverySample(t *testing.T) {
	rng := seqtest.New(1)
	var index Index
	for trial := range 120 {
		texts := make([][]byte, rng.IntN(4))
		for i := range texts {
			texts[i] = make([]byte, rng.IntN([]int{20, 3000, 60000}[trial%3]))
			symbols := 1 + rng.IntN(5)
			for j := range texts[i] {
				texts[i][j] = byte(rng.IntN(symbols))
			}
		}
		kernels := kernel.Supported()
		s := Sampler{Hasher: NewHasher(1+rng.IntN(16), 0.25), ISA: kernels[rng.IntN(len(kernels))]}
		switch rng.IntN(3) {
		case 0:
			s.Step = 1 + rng.IntN(20)
		case 1:
			s.Sparsity = uint(rng.IntN(7))
		}
		index.Build(s, texts...)
		listed := listSamples(s, texts)
		for hash := range listed {
			for _, near := range []uint32{hash - 1, hash, hash + 1} {
				if got := index.Find(near); !slices.Equal(got, listed[near]) {
					t.Fatalf("trial %d: hash %x has samples %x, want %x", trial, near, got, listed[near])
				}
			}
		}
	}
}

func TestStoppedIndexIsEmpty(t *testing.T) {
	text := make([]byte, 5000)
	for allowed := range 10 {
		var index Index
		calls := 0
		s := Sampler{Hasher: NewHasher(8, 0.25), Proceed: func() bool { calls++; return calls <= allowed }}
		if index.Build(s, text); len(index.Find(0)) != 0 {
			t.Errorf("stopped after %d steps, the index has %d samples", allowed, len(index.Find(0)))
		}
	}
}

func TestOrderedIndexFindsShorterKmers(t *testing.T) {
	const k, letterBits = 9, 2
	rng, text := seqtest.New(3), make([]byte, 3000)
	for i := range text {
		text[i] = byte(rng.IntN(1 + i/750))
	}
	var index Index
	hasher := Ordered(k, letterBits)
	index.Build(Sampler{Hasher: hasher}, text)
	for length := 1; length <= k; length++ {
		var lookups []Lookup
		for start := int32(0); int(start)+k <= len(text); start += 29 {
			lookups = append(lookups, Lookup{Hash: hasher.Sum(hasher.State(text[start:][:k])), Start: start})
		}
		index.FindPrefixes(lookups, uint(length*letterBits))
		for _, l := range lookups {
			var got, want []int
			for _, sample := range l.Found {
				got = append(got, sample.Start())
			}
			for at := range len(text) - k + 1 {
				if slices.Equal(text[at:][:length], text[l.Start:][:length]) {
					want = append(want, at)
				}
			}
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("the %d letters at %d are found at %v, want %v", length, l.Start, got, want)
			}
		}
	}
}
