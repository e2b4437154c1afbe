package genome

import (
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// Large genomes are too slow for a test, but their sampling is not.
func TestSparseSeedsFindTheSameBlocks(t *testing.T) {
	const chunk = 1 << 20
	random := seqtest.New(3)
	target := random.Letters(2*chunk + 100_000)
	query := slices.Clone(target)
	for at := 100; at < len(query)-100; at += 50 + random.IntN(200) {
		query[at] = random.Other(query[at])
	}
	const cut = chunk / 2
	pair := [...]*Genome{newGenome(t, target), newGenome(t, encode.AppendReverseComplement(nil, query[cut:]), query[:cut])}
	var results [len(anchor.Samplings)]Comparison
	for kind := range anchor.Samplings {
		c, err := NewComparer(Options{Threads: 1 + 3*kind})
		if err != nil {
			t.Fatal(err)
		}
		if results[kind], err = c.compare(t.Context(), pair[0], pair[1], kind); err != nil {
			t.Fatal(err)
		}
	}
	if got := results[anchor.Sparse]; len(got.Blocks) != 2 || got.TargetAligned != 1 || !reflect.DeepEqual(got, results[anchor.Dense]) {
		t.Errorf("%d blocks with %d SNPs, but %d with %d from dense seeds", len(got.Blocks), got.SNPs, len(results[anchor.Dense].Blocks), results[anchor.Dense].SNPs)
	}
}

func newGenome(t *testing.T, sequences ...[]byte) *Genome {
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
