package seedindex

import (
	"bytes"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

// occurrences tries a k-mer at every position.
func occurrences(x *Index, kmer []byte) (positions []int) {
	for contig, letters := range x.Contigs {
		for at := 0; at+len(kmer) <= len(letters); at++ {
			unknowns := 0
			for i, letter := range letters[at : at+len(kmer)] {
				if !IsBase(letter) {
					unknowns++
				} else if letter&^0x20 != kmer[i] {
					unknowns = len(kmer)
				}
			}
			if unknowns <= Wildcards {
				positions = append(positions, x.Starts[contig]+at)
			}
		}
	}
	return positions
}

func TestEveryOccurrenceOfASampleIsListed(t *testing.T) {
	for seed := range uint64(60) {
		s := seqtest.New(seed)
		contigs := [][]byte{s.Masked(s.Repetitive(s.IntN(5000))), nil, bytes.ToLower(s.Repetitive(s.IntN(300))), s.Letters(200)}
		contigs[3][100] = 'U'
		x, err := New(t.Context(), contigs, Sampler{seqtest.Pick(s, 5, 9, 17, 19, 31), 1 + s.IntN(3)}, 1+s.IntN(3))
		if err != nil {
			t.Fatal(err)
		}
		source := bytes.ToUpper(slices.Concat(x.Contigs...))
		read := source[s.IntN(len(source)-99):][:100]
		for i := range read {
			if !IsBase(read[i]) {
				read[i] = 'A'
			}
		}
		samples, _ := x.Append(nil, read, 0)
		hits, disjoint := make([]Hits, len(samples)), []Sample(nil)
		x.find(samples, hits)
		for i, sample := range samples {
			if len(disjoint) == 0 || sample.At >= disjoint[len(disjoint)-1].At+x.K {
				disjoint = append(disjoint, sample)
			}
			for strand, kmer := range [][]byte{read[sample.At:][:x.K], seqtest.OtherStrand(read[sample.At:][:x.K])} {
				if want := occurrences(x, kmer); !slices.EqualFunc(hits[i][strand], want, func(e Entry, at int) bool { return e.Position() == at }) {
					t.Fatalf("seed %d: %s has %d hits, want those at %v", seed, kmer, len(hits[i][strand]), want)
				}
			}
		}
		if got := x.AppendDisjoint(nil, read); !slices.Equal(got, disjoint) {
			t.Fatalf("seed %d: the disjoint samples are %v, want %v", seed, got, disjoint)
		}
	}
}

func TestThreadsBuildTheSameIndex(t *testing.T) {
	s := seqtest.New(1)
	contigs := [][]byte{s.Letters(jobLetters + 5), s.Repetitive(100_000), s.Letters(jobLetters)}
	one, err := New(t.Context(), contigs, Sampler{}, 1)
	three, otherErr := New(t.Context(), contigs, Sampler{}, 3)
	if err != nil || otherErr != nil || !slices.Equal(one.entries, three.entries) || !slices.Equal(one.buckets, three.buckets) {
		t.Fatalf("the indexes differ: %v, %v", err, otherErr)
	}
	across, _ := one.Append(nil, contigs[0][jobLetters-40:], jobLetters-40)
	hits := make([]Hits, len(across))
	one.find(across, hits)
	for i, sample := range across {
		if !AnyBetween(hits[i][0], sample.At, sample.At+1) || len(Between(hits[i][0], sample.At, sample.At+1)) != 1 {
			t.Errorf("the k-mer at %d, where two jobs meet, is not listed once", sample.At)
		}
	}
}
