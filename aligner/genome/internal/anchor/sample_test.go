package anchor

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

func genomeOf(sequences ...[]byte) *Genome {
	g := new(Genome)
	for _, letters := range sequences {
		g.Add(make([]byte, len(letters)), letters)
	}
	return g
}

// The ends of chunks and contigs fall differently on the two strands.
func TestBothStrandsHaveTheSameSeeds(t *testing.T) {
	random := seqtest.New(2)
	long := random.Letters(chunkSize + 5000)
	for range 100 {
		long[random.IntN(len(long))] = 'N'
	}
	short := random.Letters(3000)
	g, other := genomeOf(short, nil, long), genomeOf(seqtest.OtherStrand(long), nil, seqtest.OtherStrand(short))
	for kind, s := range Samplings {
		count := 0
		for i, seeds := range g.indexed(kind, 2, new(indexScratch)).buckets {
			var mirrored []seed
			for _, o := range other.indexed(kind, 1, new(indexScratch)).buckets[i] {
				position := g.Positions - 1 - s.Length - o.position()
				mirrored = append(mirrored, seed(o.hash())<<(PositionBits+1)|seed(position)<<1|seed(o.strand()^1))
			}
			if slices.Sort(mirrored); !slices.Equal(seeds, mirrored) {
				t.Fatalf("sampling %d: bucket %d differs between the strands", kind, i)
			}
			count += len(seeds)
		}
		if want := g.Len() >> s.sampleBits; count < want*97/100 || count > want*103/100 {
			t.Errorf("sampling %d: %d seeds, want about %d", kind, count, want)
		}
	}
}
