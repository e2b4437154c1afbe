package anchor

import (
	"bytes"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestHitsStayLinearInRepeats(t *testing.T) {
	random := seqtest.New(1)
	for _, copies := range []int{11, 12, 2000} {
		unit := random.Letters(200_000 / copies)
		g, c := genomeOf(bytes.Repeat(unit, copies)), NewFinder(1)
		c.Load(g, g, Dense)
		var none seq.Bitset
		none.Reset(g.Positions)
		trusted, untrusted := c.findHits()
		hits, seeds := 0, len(slices.Concat(c.Target.buckets...))
		for _, found := range append(trusted, c.freeHits(untrusted, none, none)...) {
			hits += len(slices.Concat(found...))
		}
		if hits < seeds || hits > 12*seeds {
			t.Errorf("%d copies: %d hits from %d seeds", copies, hits, seeds)
		}
	}
}

func TestChainsAreExactMatchesInOrder(t *testing.T) {
	random := seqtest.New(4)
	first, second := random.Letters(20_000), random.Letters(10_000)
	c := NewFinder(2)
	c.Load(genomeOf(slices.Concat(first, second)), genomeOf(seqtest.OtherStrand(random.Noisy(second, 0.02)), random.Noisy(first, 0.02)), Dense)
	chains, _ := c.Chains()
	if len(chains) != 2 || chains[0].Strand != seq.Forward || chains[1].Strand != seq.Reverse || chains[1].Score < len(second)/2 {
		t.Fatalf("%d chains, want the long one forward and the short one reverse", len(chains))
	}
	for _, ch := range chains {
		var end seq.Point
		for _, a := range ch.Anchors {
			contigs := c.ContigsAt(ch.Strand, a.Point)
			if a.Target < end.Target || a.Query < end.Query || contigs.Matches(a.Point, seq.Onward, a.Length, new(seq.Buffers)) != a.Length {
				t.Fatalf("%v is no match, or does not follow %v", a, end)
			}
			end = a.End()
		}
	}
}
