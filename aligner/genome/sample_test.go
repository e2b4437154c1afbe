package genome

import (
	"bytes"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func genomeOf(t *testing.T, sequences ...[]byte) *Genome {
	t.Helper()
	var contigs []Contig
	for _, letters := range sequences {
		contigs = append(contigs, Contig{Letters: letters})
	}
	g, err := New(contigs)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestFoldAgreesWithTheAlphabet(t *testing.T) {
	for letter := range 256 {
		for at := range 20 {
			letters := bytes.Repeat([]byte("aCgT"), 5)
			letters[at] = byte(letter)
			got, want := make([]byte, len(letters)), bytes.ToUpper(bytes.Repeat([]byte("aCgT"), 5))
			want[at] = encode.DNA.Fold(byte(letter))
			plain := bytes.IndexByte([]byte("ACGT"), want[at]) >= 0
			if fold(got, letters) == plain || !bytes.Equal(got, want) || (leadingBases(got) == at) == plain {
				t.Fatalf("%q is folded to %q, with %d leading bases", letters, got, leadingBases(got))
			}
		}
	}
}

// The ends of chunks and contigs fall differently on the two strands.
func TestBothStrandsHaveTheSameSeeds(t *testing.T) {
	random := seqtest.New(2)
	long := random.Letters(chunkSize + 5000)
	for range 100 {
		long[random.IntN(len(long))] = 'N'
	}
	short := random.Letters(3000)
	g, other := genomeOf(t, short, nil, long), genomeOf(t, seqtest.OtherStrand(long), nil, seqtest.OtherStrand(short))
	for kind, s := range samplings {
		count := 0
		for i, seeds := range g.indexed(kind, 2, new(indexScratch)).buckets {
			var mirrored []seed
			for _, o := range other.indexed(kind, 1, new(indexScratch)).buckets[i] {
				position := g.positions - 1 - s.length - o.position()
				mirrored = append(mirrored, seed(o.hash())<<(positionBits+1)|seed(position)<<1|seed(o.strand()^1))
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

// Large genomes are too slow for a test, but their sampling is not.
func TestSparseSeedsFindTheSameBlocks(t *testing.T) {
	random := seqtest.New(3)
	target := random.Letters(2*chunkSize + 100_000)
	query := slices.Clone(target)
	for at := 100; at < len(query)-100; at += 50 + random.IntN(200) {
		query[at] = complements[query[at]]
	}
	const cut = chunkSize / 2
	pair := [...]*Genome{genomeOf(t, target), genomeOf(t, encode.AppendReverseComplement(nil, query[cut:]), query[:cut])}
	var results [len(samplings)]Comparison
	for kind := range samplings {
		c, err := NewComparer(Options{Threads: 1 + 3*kind})
		if err != nil {
			t.Fatal(err)
		}
		if results[kind], err = c.compare(t.Context(), pair[0], pair[1], kind); err != nil {
			t.Fatal(err)
		}
	}
	if got := results[sparse]; len(got.Blocks) != 2 || got.TargetAligned != 1 || !reflect.DeepEqual(got, results[dense]) {
		t.Errorf("%d blocks with %d SNPs, but %d with %d from dense seeds", len(got.Blocks), got.SNPs, len(results[dense].Blocks), results[dense].SNPs)
	}
}
