package grid

import (
	"testing"

	"github.com/bandalign/bandalign/cigar"
)

func TestGapOfSeveralOperationsIsOpenedOnce(t *testing.T) {
	const gap, rows = 2*cigar.MaxOpLen + 1, 1000
	p := &Pair{Query: make([]byte, rows), Costs: &Costs{Mismatch: 1, Gaps: []Gap{{Open: 10, Extend: 2}, {Open: 30, Extend: 1}}}}
	path := &Path{Ops: cigar.Cigar{}.Append(cigar.Equal, 200).Append(cigar.Deletion, gap).Append(cigar.Equal, 300).
		Append(cigar.Deletion, 1).Append(cigar.Equal, 500)}
	w := p.Walk(path)
	if w.ToRow(400, nil); w.CostAt(400) != 30+gap || p.Tally(path) != 30+gap+12 {
		t.Errorf("%d after the long gap and %d in all; want %d and 12 more", w.CostAt(400), p.Tally(path), 30+gap)
	}
}
