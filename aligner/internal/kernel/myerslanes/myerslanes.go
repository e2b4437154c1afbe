// Package myerslanes holds Myers' bit-parallel recurrence for one query and many
// targets, a target in each lane. Its Go twin says what it computes.
package myerslanes

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

//go:generate go -C ../gen run ./myerslanes

const (
	// Lanes is the number of targets: four vectors, which hide each other's latency.
	Lanes = 32
	// Rows is the height of a strip, a bit of a lane each.
	Rows = 32
	// Cols is the width of a block, which one call sweeps.
	Cols = 16
	// Classes is how many target codes are told apart, by their low bits.
	Classes = 8
)

// Values has a number for each lane.
type Values [Lanes]uint32

// Strip is the state of a sweep along Rows rows.
type Strip struct {
	// Plus and Minus have a bit for each row whose cost is one more, or one less, than that above.
	Plus, Minus Values
	// Cost is that of the bottom row, and Least its minimum over the last block.
	Cost, Least Values
	// Matches has, for each class of codes, a bit for each row that matches it.
	Matches [Classes]uint32
}

// Block is Cols columns of every target.
type Block struct {
	// Codes holds each lane's codes four at a time, the first in the low byte.
	Codes [Cols / 4]Values
	// Steps says how the cost of a row changes at each column. A sweep reads the row
	// above its strip here, and leaves the bottom row.
	Steps [Cols]Step
}

// Step has 1 in NotPlus unless the cost rises, and 1 in Minus if it falls.
type Step struct{ NotPlus, Minus Values }

// Sweep takes a strip through a block, and returns the least of Least.
func Sweep(isa kernel.ISA, s *Strip, b *Block) (least uint32) {
	if isa >= kernel.AVX2 {
		return sweepAVX2(&s.Plus[0], &b.Codes[0][0], &one[0])
	}
	least = math.MaxUint32
	for lane := range Lanes {
		pv, mv, cost, lowest := s.Plus[lane], s.Minus[lane], s.Cost[lane], uint32(math.MaxUint32)
		for col := range Cols {
			step := &b.Steps[col]
			notPlus, minus := step.NotPlus[lane], step.Minus[lane]
			eq := s.Matches[b.Codes[col/4][lane]>>(col%4*8)%Classes]
			xv := eq | mv
			eq |= minus
			sum := eq&pv + pv
			notPH, mh := (sum|eq|pv)&^mv, pv&^(sum&^eq)
			step.NotPlus[lane], step.Minus[lane] = notPH>>(Rows-1), mh>>(Rows-1)
			cost += 1 - notPH>>(Rows-1) - mh>>(Rows-1)
			notPH, mh = notPH<<1|notPlus, mh<<1|minus
			pv, mv, lowest = mh|notPH&^xv, xv&^notPH, min(lowest, cost)
		}
		s.Plus[lane], s.Minus[lane], s.Cost[lane], s.Least[lane] = pv, mv, cost, lowest
		least = min(least, lowest)
	}
	return least
}

var one = [8]uint32{1, 1, 1, 1, 1, 1, 1, 1}
