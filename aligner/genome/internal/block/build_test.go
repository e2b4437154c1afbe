package block

import (
	"fmt"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// The query has its first part twice, the second copy worse, and its last part inverted.
func TestBestChainTakesItsLettersAndTheBackboneLeavesOutTheRest(t *testing.T) {
	random := seqtest.New(1)
	letters, genomes := random.Letters(30_000), new([2]anchor.Genome)
	worse, _ := random.Substituted(letters[:5000], 0.03)
	query := slices.Concat(letters[:10_000], worse, letters[10_300:20_000], letters[10_000:10_300], random.Letters(500), seqtest.OtherStrand(letters[20_000:]))
	genomes[0].Add(letters, letters)
	genomes[1].Add(query, query)
	f := anchor.NewFinder(1)
	b, err := NewBuilder(f, 1)
	if err != nil {
		t.Fatal(err)
	}
	f.Load(&genomes[0], &genomes[1], anchor.Dense)
	chains, repeats := f.Chains()
	paths, err := b.Build(t.Context(), chains, repeats, 0)
	var got string
	for _, p := range b.FindBackbone(paths).All {
		got += fmt.Sprintln((p.Start.Target+50)/100, (p.End.Target+50)/100, p.Strand, countDifferences(p.Ops), p.OnBackbone)
	}
	if want := "0 100 0 0 true\n100 103 0 0 false\n103 200 0 0 true\n200 300 1 0 true\n"; got != want || err != nil {
		t.Errorf("got\n%s%v; want\n%s", got, err, want)
	}
}
