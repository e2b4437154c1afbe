package kernel

import (
	"encoding/binary"
	"math"

	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// Deltas holds the differences along a row between 64 cells and their left
// neighbours, the leftmost in the top bit: Plus marks +1 and Minus marks -1.
type Deltas = [2]uint64

// The halves of Deltas.
const (
	Plus = iota
	Minus
)

// The halves of a recorded step: the cells that equal their diagonal neighbour, and those
// that are one more than the cell above.
const (
	Same = iota
	Above
)

// The rows of a Myers state: the vertical differences in each word's current
// column, then the horizontal ones, whose top bits enter the next word.
const (
	PV = iota
	MV
	PH
	MH
)

// Cells computes a cell in each bit, from the differences that enter it and whether
// its letters are equal.
func Cells(pv, mv, ph, mh, equal uint64) (_, _, _, _, same uint64) {
	same = equal | mv | mh
	return mh | ^(same | ph), ph & same, mv | ^(same | pv), pv & same, same
}

// Overrun is how many bytes beyond a sequence a kernel may read.
const Overrun = grid.QueryPad

// Unreached is a row above the grid that stays so after any number of steps.
const Unreached = math.MinInt32 / 2

// Word returns eight bytes, the first one lowest.
func Word(b []byte, at int) uint64 { return binary.LittleEndian.Uint64(b[at : at+8]) }
