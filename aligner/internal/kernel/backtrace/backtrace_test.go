package backtrace

import (
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/frontier"
	"github.com/bandalign/bandalign/aligner/internal/kernel/kerneltest"
	"github.com/bandalign/bandalign/aligner/internal/kernel/myersstrip"
	"github.com/bandalign/bandalign/aligner/internal/kernel/wavefront"
	"github.com/bandalign/bandalign/aligner/internal/kernel/wordband"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// Any record leads somewhere, so these are random bits.
func TestBacktracesAgreeWithTheirTwins(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		var strip [700]myersstrip.Step
		var frontiers frontier.Trace
		word := make([][2]uint64, len(strip))
		for i := range 16 * len(strip) {
			strip[i/16][i/8%2][i%8], frontiers[i/16%frontier.Steps][i/8%2][i%8] = rng.Uint64(), rng.Uint64()
			word[i/16][i%2] = rng.Uint64()
		}
		for trial := range 900 {
			// Long runs of matches come from codes that are nearly all 0.
			sparse := func(n int) []byte {
				codes := rng.Codes(n, 2<<(trial%7))
				for i := range codes {
					codes[i] = min(codes[i], 1) ^ 1
				}
				return codes
			}
			p := &grid.Pair{PaddedQuery: sparse(myersstrip.Rows + 2*kernel.Overrun), Padded: sparse(len(strip) + 2*grid.Pad), Costs: new(grid.Costs)}
			at := grid.Point{Row: rng.IntN(myersstrip.Rows + 1), Col: rng.IntN(len(strip) - 8)}
			first, top := rng.IntN(300), rng.IntN(wordband.Rows)
			var ends [2]grid.Point
			var edits [2]int
			var ops [2]cigar.Cigar
			for i, isa := range []kernel.ISA{kernel.Go, isa} {
				var w Walk
				switch w.Start(isa, p, grid.Point{}, at); trial % 3 {
				case 0:
					w.Myers(strip[first:], first)
				case 1:
					w.Word(word, top)
				default:
					number, _ := w.Frontier()
					w.AntiDiagonals(&frontiers, number&^(frontier.Group-1), at.Row-8*number-top)
				}
				ends[i], edits[i], ops[i] = w.Point, w.Edits, w.Take()
			}
			if ends[0] != ends[1] || edits[0] != edits[1] || !slices.Equal(ops[0], ops[1]) {
				t.Fatalf("trial %d: came to %v by %v; want %v by %v", trial, ends[1], ops[1], ends[0], ops[0])
			}
		}
	})
}

func TestWavefrontsAndTheirWalkAgreeWithTheirTwins(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		for trial := range 3000 {
			p := &grid.Pair{PaddedQuery: make([]byte, rng.IntN(20<<(trial%6))+2*kernel.Overrun), Costs: &grid.Costs{Symbols: 4 + trial%7/6}}
			p.Query = p.PaddedQuery[kernel.Overrun : len(p.PaddedQuery)-kernel.Overrun]
			p.Padded = make([]byte, max(p.Rows()+rng.IntN(9)-4, 0)+2*grid.Pad)
			for range rng.IntN(12) {
				p.PaddedQuery[rng.IntN(len(p.PaddedQuery))], p.Padded[grid.Pad+rng.IntN(p.Cols()+1)] = 1, byte(1+rng.IntN(2))
			}
			var wavefronts [2]wavefront.Wavefronts
			var paths [2]cigar.Cigar
			for i, isa := range []kernel.ISA{kernel.Go, isa} {
				f := &wavefronts[i]
				f.Reset()
				for arrived := false; !arrived; {
					arrived = f.Advance(isa, p, f.Cost+1+rng.IntN(9))
				}
				f.Rows = f.Rows[:wavefront.At(f.Cost)-f.Cost-2]
				var w Walk
				w.Start(isa, p, grid.Point{}, p.Last())
				w.Wavefronts(f)
				var path grid.Path
				w.Path(&path)
				if paths[i] = path.Ops; path.Cost != f.Cost {
					t.Fatalf("trial %d, %v: the path costs %d, and its wavefront %d", trial, isa, path.Cost, f.Cost)
				}
			}
			if !reflect.DeepEqual(wavefronts[0], wavefronts[1]) || !slices.Equal(paths[0], paths[1]) || paths[0].Stats().Edits() != wavefronts[0].Cost {
				t.Fatalf("trial %d: got %v by %v, want %v by %v", trial, wavefronts[1], paths[1], wavefronts[0], paths[0])
			}
		}
	})
}
