package genome

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestHitsStayLinearInRepeats(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, copies := range []int{11, 12, 2000} {
		unit := make([]byte, 200_000/copies)
		for i := range unit {
			unit[i] = "ACGT"[random.IntN(4)]
		}
		g, err := New([]Contig{{Letters: bytes.Repeat(unit, copies)}})
		if err != nil {
			t.Fatal(err)
		}
		var c Comparer
		c.findHits(g, g)
		if hits := len(c.strands[forward].hits); hits < len(g.seeds) || hits > 12*len(g.seeds) {
			t.Errorf("%d copies: %d hits from %d seeds", copies, hits, len(g.seeds))
		}
	}
}
