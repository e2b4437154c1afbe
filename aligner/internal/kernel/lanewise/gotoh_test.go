package lanewise

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestGotohAgreesWithItsTwin(t *testing.T) {
	for seed := range uint64(150) {
		gotohAgrees[int8](t, seed)
		gotohAgrees[int16](t, seed)
		gotohAgrees[int32](t, seed)
	}
}

// gotohAgrees uses scores so large that narrow lanes saturate at both ends.
func gotohAgrees[T Cell](t *testing.T, seed uint64) {
	const columns, mostLanes = 6 * Block, 64
	random := seqtest.New(seed)
	floor, ceiling := Range[T]()
	largest := min(ceiling/(1+random.IntN(8)), 1<<24)
	symbols, query := 1+random.IntN(MaxSymbols), make([]byte, 1+random.IntN(30))
	for i := range query {
		query[i] = byte(random.IntN(symbols))
	}
	scores, gaps := make([]int, symbols*symbols), make([]Gap, 1+random.IntN(2))
	for i := range scores {
		scores[i] = random.IntN(2*largest) - largest
	}
	for i := range gaps {
		first := 1 + random.IntN(largest)
		gaps[i] = Gap{first, 1 + random.IntN(first)}
	}
	top, codes := make([]int32, columns), [mostLanes][columns]byte{}
	for c := range top {
		top[c] = int32(floor + random.IntN(largest))
		for lane := range codes {
			codes[lane][c] = byte(random.IntN(symbols))
		}
	}
	outputs := func(isa kernel.ISA) (byLane []T) {
		var g Gotoh[T]
		g.Load(isa, query, scores, symbols, gaps)
		edge, lanes := g.LeftEdge(nil, func(row int) int { return floor + largest - row }), g.Lanes()
		indexes, last, best := make([]T, columns*lanes), make([]T, columns*lanes), make([]T, columns*lanes)
		for group := range slices.Chunk(codes[:], lanes) {
			for i := range indexes {
				indexes[i] = Index[T](group[i%lanes][i/lanes])
			}
			g.Start(edge)
			g.Sweep(top, indexes, last, best)
			for lane := range lanes {
				for c := range columns {
					byLane = append(byLane, last[c*lanes+lane], best[c*lanes+lane])
				}
			}
		}
		return byLane
	}
	want := outputs(kernel.Go)
	for _, isa := range kernel.Supported()[1:] {
		if !slices.Equal(outputs(isa), want) {
			t.Fatalf("seed %d: %v differs from Go in lanes of %d bytes", seed, isa, sizeOf[T]())
		}
	}
}
