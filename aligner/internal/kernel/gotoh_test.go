package kernel

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomScores(rng *rand.Rand, n, below int) []int32 {
	scores := make([]int32, n)
	for i := range scores {
		scores[i] = int32(rng.IntN(below))
	}
	return scores
}

func randomGotoh(rng *rand.Rand, steps int) (*Gotoh[int32], GotohRow[int32]) {
	g := new(Gotoh[int32])
	for _, lanes := range []*Lanes[int32]{&g.H, &g.F[0], &g.F[1], &g.Diagonal, &g.E[0], &g.E[1], &g.Floor, &g.Best} {
		copy(lanes[:], randomScores(rng, GotohRows, 60))
	}
	copy(g.Query[:], randomScores(rng, GotohRows, 4))
	for _, lanes := range []*Lanes[int32]{&g.Match, &g.Mismatch, &g.Open[0], &g.Open[1], &g.LongExtend, &g.FloorStep, &g.Gate} {
		copy(lanes[:], slices.Repeat([]int32{int32(rng.IntN(12) - 3)}, GotohRows))
	}
	n := steps + GotohRows
	return g, GotohRow[int32]{randomScores(rng, n, 4), randomScores(rng, n, 60), [2][]int32{randomScores(rng, n, 60), randomScores(rng, n, 60)}}
}

// gotohOutcome lists all that a sweep defines, and the guards past its ends.
func gotohOutcome(seed uint64, shape GotohShape[int32]) []int32 {
	rng := rand.New(rand.NewPCG(seed, 0))
	steps := GotohRows + rng.IntN(100)
	g, row := randomGotoh(rng, steps)
	trace := make([]Lanes[int32], steps+1)
	split := rng.IntN(steps)
	g.Sweep(&shape, &row, 0, split, nil)
	g.Sweep(&shape, &row, split, steps, trace)

	last := GotohRows - shape.Rows
	outcome := slices.Concat(row.H[last:last+steps], row.H[len(row.H)-1:], g.Best[last:], trace[steps-split][:])
	for s := range trace {
		outcome = append(outcome, trace[s][last:]...)
	}
	if shape.Rows == GotohRows {
		outcome = append(outcome, row.F[0][:steps]...)
		if shape.TwoPiece {
			outcome = append(outcome, row.F[1][:steps]...)
		}
	}
	return outcome
}

func TestGotohAgreesWithItsTwin(t *testing.T) {
	forEachISA(t, func(t *testing.T, rng *rand.Rand, isa ISA) {
		for variant := range 8 * GotohRows * 2 {
			shape := GotohShape[int32]{Rows: min(1+variant/8, GotohRows), TwoPiece: variant&1 != 0, Local: variant&2 != 0}
			if variant&4 != 0 {
				shape.Table = randomScores(rng, 7, 20)
			}
			seed := rng.Uint64()
			want := gotohOutcome(seed, shape)
			shape.ISA = isa
			if !slices.Equal(gotohOutcome(seed, shape), want) {
				t.Fatalf("%+v differs from the twin", shape)
			}
		}
	})
}

func BenchmarkGotoh(b *testing.B) {
	const steps = 4096
	for _, isa := range Supported() {
		for pieces := 1; pieces <= 2; pieces++ {
			b.Run(fmt.Sprintf("%v/%d-piece", isa, pieces), func(b *testing.B) {
				g, row := randomGotoh(rand.New(rand.NewPCG(1, 2)), steps)
				shape := GotohShape[int32]{ISA: isa, Rows: GotohRows, TwoPiece: pieces == 2}
				for b.Loop() {
					g.Sweep(&shape, &row, 0, steps, nil)
				}
				b.ReportMetric(float64(b.N*steps*GotohRows)/b.Elapsed().Seconds()/1e9, "Gcells/s")
			})
		}
	}
}
