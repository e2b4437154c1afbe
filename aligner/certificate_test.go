package aligner

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/proof"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// detour returns the best path through a point near the optimal one: a path that
// is wrong by little, and so the hardest to tell from right.
func detour(s source, solver *dp.Solver, p *grid.Pair) grid.Path {
	var best, second grid.Path
	solver.Below(p, grid.Unbounded, true, &best)
	via := best.Start
	for _, op := range best.Ops[:s.IntN(len(best.Ops)+1)] {
		via = via.After(op)
	}
	stray := seqtest.Pick(s, 1, 3, 12, 50)
	via = via.Before(cigar.Equal, s.IntN(20)-10)
	via = grid.Point{Row: min(max(via.Row, 0), p.Rows()), Col: min(max(via.Col+s.IntN(2*stray+1)-stray, 0), p.Cols())}

	before, after := p.Box(grid.Point{}, via), p.Box(via, p.Last())
	before.End, after.Start = grid.Corner, grid.Corner
	solver.Below(&before, grid.Unbounded, true, &best)
	solver.Below(&after, grid.Unbounded, true, &second)
	for _, op := range second.Ops {
		best.Ops = best.Ops.Append(op.Kind(), op.Len())
	}
	best.End = grid.Point{Row: via.Row + second.End.Row, Col: via.Col + second.End.Col}
	best.Cost = p.Tally(&best)
	return best
}

// A band always holds the best path of a tiny pair, so this test hands the
// prover wrong paths directly. A false cut or ceiling leaves one uncorrected.
func TestCertificateVouchesForNoWrongPath(t *testing.T) {
	cases, wrong, narrowed := 0, 0, 0
	for seed := range seeds(12_000) {
		s := newSource(seed)
		mode := seqtest.Pick(s, Global, Global, Global, Infix, Prefix, Overlap, Local)
		c := newTrial(s, seqtest.Pick(s, 16, 40, 40, 100, 100, 200), mode, mode < Overlap && s.IntN(2) == 0)
		c.options.Strand = Forward
		a := c.aligner(t, slices.Max(kernel.Supported()))
		strands, err := a.ranker.Encoder.Encode(nil, c.target, c.query)
		if err != nil {
			t.Fatal(err)
		}
		p, prover := &strands[0].Pair, &a.ranker.Prover
		optimum := p.Skip*p.Rows() - oracle{c.options, a.ranker.Encoder.Alphabet}.optimum(c.target, c.query)
		start := detour(s, prover.Solver, p)
		for k := 1; k <= 6; k++ {
			path, traced := start, s.IntN(2) == 0
			path.Ops = slices.Clone(start.Ops)
			prover.Tuning = proof.Tuning{CutSpacing: 1, K: k}
			if s.IntN(2) == 0 {
				prover.Tuning = tinyBlocks(s)
			}
			work := prover.Plan(p, &path, nil, math.MaxInt)
			prover.Prove(p, &path, traced)
			if tallied := p.Tally(&path); path.Cost != optimum || traced && tallied != optimum {
				t.Fatalf("-seed %d, %+v: a path of cost %d became %d, but the optimum is %d\n%+v\n%s\n%s",
					seed, prover.Tuning, start.Cost, path.Cost, optimum, c.options, c.target, c.query)
			}
			if cases++; start.Cost > optimum {
				if wrong++; work < dp.Work(p, &start, start.Cost-1, nil) {
					narrowed++
				}
			}
		}
	}
	t.Logf("%d cases, %d with a wrong path, in %d of which the certificate ruled cells out", cases, wrong, narrowed)
	if narrowed < cases/25 {
		t.Error("too few cases put the certificate to the test")
	}
}

// Seeds that match nowhere cost what Spoil says at least, and now and then no more.
func TestSpoilIsALowerBoundAndTight(t *testing.T) {
	tight := 0
	for seed := range seeds(4000) {
		s := newSource(seed)
		c := trial{options: Options{Scoring: s.scoring(s.IntN(4) == 0, Global)}, target: s.Letters(4 + s.IntN(20))}
		c.query = s.Noisy(c.target, 0.2)
		a := c.aligner(t, kernel.Go)
		strands, _ := a.ranker.Encoder.Encode(nil, c.target, c.query)
		p := &strands[0].Pair
		optimum := p.Skip*p.Rows() - oracle{c.options, a.ranker.Encoder.Alphabet}.optimum(c.target, c.query)
		for _, ofQuery := range []bool{true, false} {
			k, cut, other, missing := 2+s.IntN(4), c.target, c.query, 0
			if ofQuery {
				cut, other = other, cut
			}
			for letters := range slices.Chunk(cut, k) {
				if len(letters) == k && !bytes.Contains(other, letters) {
					missing++
				}
			}
			bound := missing * kmer.Spoil(p.Costs, k, ofQuery)
			if bound > optimum {
				t.Fatalf("-seed %d: %d missing %d-mers are priced at %d, but the optimum is %d", seed, missing, k, bound, optimum)
			}
			if bound == optimum && missing > 0 {
				tight++
			}
		}
	}
	if tight == 0 {
		t.Error("the bound was never reached")
	}
}

// encoded returns a pair under unit costs, and the solver that it is ready for.
func encoded(t *testing.T, target, query []byte) (*grid.Pair, *pairwise.Solver) {
	t.Helper()
	a := new(trial).aligner(t, slices.Max(kernel.Supported()))
	strands, err := a.ranker.Encoder.Encode(nil, target, query)
	if err != nil {
		t.Fatal(err)
	}
	return &strands[0].Pair, &a.ranker.Solver
}

// The track leads to a match that has changed places with a longer one. The band is
// wide enough for the best path, but for the pinch.
func TestPinchInTheWrongPlaceIsNoProof(t *testing.T) {
	s := newSource(1)
	before, decoy, longer, after := s.Letters(500), s.Letters(24), s.Letters(200), s.Letters(500)
	p, solver := encoded(t, slices.Concat(before, decoy, longer, after), slices.Concat(before, longer, decoy, after))
	var b band.Band
	track := band.Track{{}, {Point: grid.Point{Row: 724, Col: 524}}, {Point: p.Last()}}
	b.Around(p.Last(), track, band.Shape{Radius: 1000})
	b.Pinch(p, track, 1000, 100)
	var path grid.Path
	if solver.DP.Within(p, &b, true, &path); b.Pieces() != 2 || path.Cost <= 48 {
		t.Fatalf("%d pieces and a cost of %d; want the pinch to mislead", b.Pieces(), path.Cost)
	}
	solver.Prover.Plan(p, &path, &b, math.MaxInt)
	if solver.Prover.Prove(p, &path, true); path.Cost > 48 {
		t.Errorf("the proof left a cost of %d, but moving the decoy costs 48", path.Cost)
	}
}
