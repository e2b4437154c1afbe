package genome

import (
	"bytes"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestHitsStayLinearInRepeats(t *testing.T) {
	random := seqtest.New(1)
	for _, copies := range []int{11, 12, 2000} {
		unit := random.Letters(200_000 / copies)
		g, err := New([]Contig{{Letters: bytes.Repeat(unit, copies)}})
		if err != nil {
			t.Fatal(err)
		}
		c, err := NewComparer(Options{})
		if err != nil {
			t.Fatal(err)
		}
		c.load(t.Context(), g, g, dense)
		c.resetClaims()
		trusted, untrusted := c.findHits()
		hits, seeds := 0, len(slices.Concat(c.target.buckets...))
		for _, found := range append(trusted, c.freeHits(untrusted)...) {
			hits += len(slices.Concat(found...))
		}
		if hits < seeds || hits > 12*seeds {
			t.Errorf("%d copies: %d hits from %d seeds", copies, hits, seeds)
		}
	}
}
