// Package wordband sweeps unit costs in a band of one machine word.
package wordband

import "github.com/bandalign/bandalign/aligner/internal/kernel"

//go:generate go -C ../gen run ./wordband

// Rows is how many diagonals Sweep computes.
const Rows = 64

// Sweep takes a band of Rows diagonals through the columns by Hyyrö's form
// of Myers' recurrence, in which the word moves down a row with each column: in
// column j, bit b stands for rows[j+b]. The grid starts with rows[top]. Each column
// is recorded in steps as in a myersstrip.Step, but with Above already moved for the next.
// All codes within the grid are below symbols.
func Sweep(isa kernel.ISA, rows, columns []byte, symbols, top int, steps [][2]uint64) {
	rows, steps = rows[:len(columns)+Rows-1], steps[:len(columns)]
	// Above the grid each row is one less than the last, which gives row 0 its costs.
	pv, mv := ^uint64(0)<<top, uint64(1)<<top-1
	if isa >= kernel.AVX2 && symbols <= 4 && len(columns) >= fewestForLanes {
		var done int
		done, pv, mv = sweepLanes(rows, columns, steps, pv, mv)
		rows, columns, steps = rows[done:], columns[done:], steps[done:]
	}
	if len(columns) == 0 {
		return
	}
	if isa >= kernel.AVX2 {
		if isa == kernel.AVX512 {
			wordBandAVX512(&rows[0], &columns[0], &steps[0], len(steps), pv, mv)
		} else {
			wordBandAVX2(&rows[0], &columns[0], &steps[0], len(steps), pv, mv)
		}
		return
	}
	// Each code's rows are moved up only when they are looked at.
	var matches [256]struct{ rows, column uint64 }
	for b, code := range rows[:Rows-1] {
		matches[code].rows |= 1 << b
	}
	for i, code := range columns {
		j, entering := uint64(i), &matches[rows[i+Rows-1]]
		entering.rows, entering.column = entering.rows>>(j-entering.column)|1<<63, j
		x := matches[code].rows>>(j-matches[code].column) | mv
		sum := x&pv + pv
		same, notPH := sum^pv|x, (pv|x|sum)&^mv
		pv, mv = same&pv|notPH&^(same>>1), same>>1&^notPH
		steps[i] = [2]uint64{kernel.Same: same, kernel.Above: pv}
	}
}
