package narrowband

import (
	"bytes"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestSweepAgreesWithItsTwin(t *testing.T) {
	random := seqtest.New(1)
	below := func(n, limit int) []byte {
		values := make([]byte, n)
		for i := range values {
			values[i] = byte(random.IntN(limit))
		}
		return values
	}
	for trial := range 200 {
		lanes, pairs, gaps := Unit*(2+trial%(MaxUnits-1)), random.IntN(40), below(4, 12)
		var start Band
		start.SetPrices(Prices{[16]byte(below(16, 24)), gaps[0], gaps[1], gaps[2], gaps[3], byte(random.IntN(230))})
		copy(start.Deletion[:], below(lanes, 230))
		copy(start.Insertion[:], below(lanes, 230))
		// One more anti-diagonal guards the end.
		rows, columns, cells := below(pairs+lanes, 8), below(pairs+lanes, 16), below((2*pairs+3)*lanes, 230)
		want, wantCells := start, slices.Clone(cells)
		want.Sweep(kernel.Go, lanes, pairs, rows, columns, wantCells)
		for _, isa := range kernel.Supported() {
			got, gotCells := start, slices.Clone(cells)
			if got.Sweep(isa, lanes, pairs, rows, columns, gotCells); got != want || !bytes.Equal(gotCells, wantCells) {
				t.Fatalf("%v, trial %d: %d lanes differ after %d pairs of steps", isa, trial, lanes, pairs)
			}
		}
	}
}
