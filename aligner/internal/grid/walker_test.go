package grid

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/testdata/seqtest"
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

func TestMarksAndTallyAgreeWithWalkingRowByRow(t *testing.T) {
	rng := seqtest.New(1)
	for range 2000 {
		costs := &Costs{Mismatch: 1 + rng.IntN(5), Skip: rng.IntN(3), Gaps: Pieces(Gap{rng.IntN(6), 2}, Gap{rng.IntN(12), 1 + rng.IntN(3)})}
		path := &Path{Start: Point{rng.IntN(2) * rng.IntN(9), rng.IntN(9)}}
		path.End = path.Start
		for range rng.IntN(30) {
			kind, n := seqtest.Pick(rng, cigar.Equal, cigar.Mismatch, cigar.Insertion, cigar.Deletion), 1+rng.IntN(8)
			path.Ops, path.End = path.Ops.Append(kind, n), path.End.Before(kind, -n)
		}
		p := &Pair{Query: make([]byte, path.End.Row+rng.IntN(2)*rng.IntN(9)), Costs: costs}
		var got, want []Mark
		w := p.Walk(path)
		for row := 0; row <= p.Rows(); row += rng.IntN(6) {
			w.ToRow(row, nil)
			pairs := path.Start.Row <= row && row < path.End.Row && !w.ops[0].Kind().IsGap()
			got, want = append(got, Mark{Row: row}), append(want, Mark{row, w.At.Col, w.CostAt(row), pairs})
		}
		marker := p.Walk(path)
		for part := range slices.Chunk(got, 1+rng.IntN(20)) {
			marker.Mark(part)
		}
		if w.ToRow(p.Rows(), nil); !slices.Equal(got, want) || p.Tally(path) != w.CostAt(p.Rows()) {
			t.Fatalf("%+v under %+v: marks %v and a tally of %d, want %v and %d", path, costs, got, p.Tally(path), want, w.CostAt(p.Rows()))
		}
	}
}
