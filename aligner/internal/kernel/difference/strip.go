// Package difference is the kernel for affine gaps of one or two pieces. It takes the
// highest score by Gotoh's recurrence, but holds only the differences between
// neighbouring cells, which fit a byte under all usual scorings however long the
// pair is (Suzuki and Kasahara, 2018).
//
// A strip of rows is swept from left to right, each row one column behind the row
// above, so that the cells of a step do not wait for each other. A sweep can stop
// after any step and go on later.
package difference

import (
	"unsafe"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

//go:generate go -C ../gen run ./difference

// Lane is the type of a difference. There is no vector code for int32.
type Lane interface{ int8 | int16 | int32 }

// Size returns the bytes in a lane.
func Size[T Lane]() int { return int(unsafe.Sizeof(T(0))) }

// Largest returns the largest value of a lane.
func Largest[T Lane]() int { return 1<<(8*Size[T]()-1) - 1 }

const (
	// Rows is the height of a strip.
	Rows = 128
	// DoubleRows is that of one with Shape.Double.
	DoubleRows = 256
	// Margin is how many entries a sweep may touch on either side of its columns.
	Margin = DoubleRows + 64
	// Successive rows go round so many vectors, so that only one of them has to be
	// shifted by a lane in each step.
	vectors = 4
)

// Lanes holds a value for each row of a strip, in the order of Shape.Slot.
type Lanes[T Lane] = [DoubleRows]T

// Step is Lanes for a strip of single height.
type Step[T Lane] = [Rows]T

// State describes the latest cell of each row. Copying it sets a checkpoint. The
// assembly relies on the order of these fields and of those in Strip.
type State[T Lane] struct {
	// Down is the cell less the one above it, and Across less the one to its left.
	Down, Across Lanes[T]
	// Deletion is, for each piece, the best way into the next cell to the right by a
	// deletion, less the cell diagonally before that. Insertion is so for the cell below.
	Deletion, Insertion [2]Lanes[T]

	// Only local sweeps use the rest. Height is the cell less an offset that the caller
	// keeps, and Peak the greatest Height so far. A sweep stops when a Height has left the
	// range from 0 to Largest, and so reads as negative. Where Lifted is 0, a path can
	// start afresh at Height 0; where it is Largest, none can.
	Height, Peak, Lifted Lanes[T]
}

// OutOfRange reports whether some Height has left its range.
func (s *State[T]) OutOfRange() bool {
	var all T
	for z := 0; z < Rows; z += 4 {
		all |= s.Height[z] | s.Height[z+1] | s.Height[z+2] | s.Height[z+3]
	}
	return all < 0
}

// Strip is a state and what stays the same during a sweep.
type Strip[T Lane] struct {
	State[T]
	// Query holds the rows' keys, for a sweep over Keys.
	Query Lanes[T]
	// Each of these is repeated to fill the widest vector.
	open, extend [2][64]T
	table        [64]T
	// halves is table for shuffles of bytes in lanes of two. The first shuffle leaves its
	// entry 0 in the high byte, for which the second makes up.
	halves [2][128]byte
}

// SetGap sets the penalties of a piece. Unless the sweep is local, extending the
// last piece must be free.
func (s *Strip[T]) SetGap(piece int, open, extend T) {
	for z := range s.table {
		s.open[piece][z], s.extend[piece][z] = open, extend
	}
}

// SetTable sets the score of a cell for each amount by which its column's key
// exceeds its row's. Entry 0 also serves where it falls short.
func (s *Strip[T]) SetTable(table *[16]T) {
	for z := 0; z < len(s.table); z += len(table) {
		copy(s.table[z:], table[:])
	}
	for z := 0; Size[T]() == 2 && z < 2*len(table); z++ {
		score := int(table[z%len(table)])
		s.halves[0][z], s.halves[1][z] = byte(score), byte(score>>8)-byte(table[0])
	}
}

// SetQuery sets the keys of the first rows to those of codes.
func (s *Strip[T]) SetQuery(shape *Shape, codes []byte, keyOf *[256]byte) {
	for first := range vectors {
		for row, z := first, shape.Slot(first); row < len(codes); row, z = row+vectors, z-1 {
			s.Query[uint8(z)] = T(keyOf[codes[row]])
		}
	}
}

// Shape says which parts of the recurrence a sweep needs.
type Shape struct {
	ISA kernel.ISA
	// Used is how many rows matter. The state of the others is left undefined.
	Used            int
	TwoPiece, Local bool
	// Double is twice the height. It needs AVX-512 or Go, Keys and lanes of a byte. It excludes Local and a trace.
	Double bool
}

// Height returns the number of rows in a full strip.
func (s *Shape) Height() int {
	if s.Double {
		return DoubleRows
	}
	return Rows
}

// Slot returns where a row is in Lanes.
func (s *Shape) Slot(row int) int { return slot(row, s.Height()) }

// Slot returns where a row is in a Step.
func Slot(row int) int { return slot(row, Rows) }

// slot puts the first rows last in their vectors, so that the lanes' columns ascend.
func slot(row, height int) int {
	return int(uint(row)%vectors+1)*int(uint(height)/vectors) - 1 - int(uint(row)/vectors)
}

// Row holds Across and Insertion for each column of one row of the grid.
type Row[T Lane] struct {
	Across    []T
	Insertion [2][]T
}

// Span is the steps of one call.
type Span[T Lane] struct {
	Steps int
	// In step s the first row reads entry At+s of Row, and the last row of a full strip
	// replaces the entry of its own column.
	Row *Row[T]
	At  int
	// Scores, unless nil, has the score of each cell of each step. Otherwise the first
	// row meets key KeyAt+s in step s.
	Scores []Step[T]
	Keys   *Keys[T]
	KeyAt  int
	// Trace, unless nil, holds the cells before the first step, modulo the size of a
	// lane, and receives those after each.
	Trace []Step[T]
}

// Sweep takes the steps of a span, or fewer if it is local, and returns how many.
func (s *Strip[T]) Sweep(shape *Shape, span *Span[T]) int {
	if hasVectorCode[T](shape.ISA) {
		return s.sweepVector(shape, span)
	}
	return s.sweepGo(shape, span)
}
