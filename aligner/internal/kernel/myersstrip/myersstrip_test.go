package myersstrip

import (
	"fmt"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/kerneltest"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func randomDeltas(rng seqtest.Source, blocks int) []kernel.Deltas {
	stream := make([]kernel.Deltas, blocks)
	for b := range stream {
		plus := rng.Uint64()
		stream[b] = kernel.Deltas{plus, rng.Uint64() &^ plus}
	}
	return stream
}

func deltaAt(stream []kernel.Deltas, s int) int {
	shift := 63 - s%64
	return int(stream[s/64][kernel.Plus]>>shift&1) - int(stream[s/64][kernel.Minus]>>shift&1)
}

// textbookDeltas returns the differences along the last row, cell by cell.
func textbookDeltas(rows, columns []byte, above []kernel.Deltas) []int {
	row := make([]int, len(columns)+1)
	for j := range columns {
		row[j+1] = row[j] + deltaAt(above, j)
	}
	for _, q := range rows {
		diagonal := row[0]
		row[0]++
		for j, t := range columns {
			if q != t {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	for j := range columns {
		row[j] = row[j+1] - row[j]
	}
	return row[:len(columns)]
}

type sweeper interface {
	Sweep(columns []byte, stream []kernel.Deltas)
	Lag() int
}

// checkSweep sweeps in two calls, split at random, with a guard block on either side.
func checkSweep(t *testing.T, rng seqtest.Source, strip sweeper, rows []byte, symbols int) {
	t.Helper()
	blocks := 1 + rng.IntN(6)
	columns := rng.Codes(Lead+64*blocks, symbols)
	copy(columns[Lead+rng.IntN(40):], rows)
	guarded := randomDeltas(rng, blocks+2)
	before := slices.Clone(guarded)
	stream := guarded[1 : blocks+1]
	want := textbookDeltas(rows, columns[Lead:], stream)
	split := rng.IntN(blocks)
	strip.Sweep(columns, stream[:split])
	strip.Sweep(columns[64*split:], stream[split:])
	if guarded[0] != before[0] || guarded[blocks+1] != before[blocks+1] {
		t.Fatal("the sweep wrote outside its stream")
	}
	want = append(slices.Repeat([]int{-1}, strip.Lag()), want...)
	for s := range 64 * blocks {
		if got := deltaAt(stream, s); got != want[s] {
			t.Fatalf("%d rows, %d symbols: step %d gave %d, want %d", len(rows), symbols, s, got, want[s])
		}
	}
}

var alphabetSizes = []int{1, 2, 4, 5, 16, 17, 256}

func TestMyersAgreesWithTextbook(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		strip := new(Strip)
		for height := 1; height <= Rows; height++ {
			symbols := alphabetSizes[rng.IntN(len(alphabetSizes))]
			rows := rng.Codes(height, symbols)
			strip.Load(isa, rows, symbols, nil)
			checkSweep(t, rng, strip, rows, symbols)
		}
	})
}

func TestMyersRecordsWhatItsTwinDoes(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		for range 100 {
			rows, columns := rng.Codes(1+rng.IntN(Rows), 5), rng.Codes(Lead+128, 5)
			stream := randomDeltas(rng, 2)
			var traces [2][130]Step
			for i, isa := range []kernel.ISA{kernel.Go, isa} {
				strip := new(Strip)
				strip.Load(isa, rows, 5, nil)
				strip.Record(columns, slices.Clone(stream), traces[i][1:])
				for s := 1; s <= 128; s++ {
					clear(traces[i][s][kernel.Same][strip.Lag()+1:])
					clear(traces[i][s][kernel.Above][strip.Lag()+1:])
				}
			}
			if traces[0] != traces[1] {
				t.Fatalf("%d rows: the traces or their guard steps differ", len(rows))
			}
		}
	})
}

func TestInterleavedAgreesWithTextbook(t *testing.T) {
	kerneltest.ForEachISA(t, func(t *testing.T, rng seqtest.Source, isa kernel.ISA) {
		interleaved := new(Interleaved)
		for range 4 {
			for _, symbols := range alphabetSizes {
				for _, inRows := range []int{min(symbols, 4), symbols} {
					rows := rng.Codes(InterleavedRows, inRows)
					// Mostly one letter, so that the last row still depends on the columns.
					for r := range rows {
						rows[r] *= byte(rng.IntN(40) / 39)
					}
					if !interleaved.Load(isa, (*[InterleavedRows]byte)(rows), symbols) {
						t.Skip("no interleaved routine")
					}
					checkSweep(t, rng, interleaved, rows, symbols)
				}
			}
		}
	})
}

func BenchmarkMyers(b *testing.B) {
	const blocks = 1024
	for _, isa := range kernel.Supported() {
		for _, symbols := range []int{4, 5} {
			rng := seqtest.New(1)
			rows, columns := rng.Codes(InterleavedRows, symbols), rng.Codes(Lead+64*blocks, symbols)
			run := func(name string, strip sweeper, height int) {
				b.Run(fmt.Sprintf("%s/%v/%d-letters", name, isa, symbols), func(b *testing.B) {
					stream := randomDeltas(rng, blocks)
					for b.Loop() {
						strip.Sweep(columns, stream)
					}
					b.ReportMetric(float64(b.N*64*blocks*height)/b.Elapsed().Seconds()/1e9, "Gcells/s")
				})
			}
			strip, interleaved := new(Strip), new(Interleaved)
			strip.Load(isa, rows[:Rows], symbols, nil)
			run("strip", strip, Rows)
			if interleaved.Load(isa, (*[InterleavedRows]byte)(rows), symbols) {
				run("interleaved", interleaved, InterleavedRows)
			}
		}
	}
}
