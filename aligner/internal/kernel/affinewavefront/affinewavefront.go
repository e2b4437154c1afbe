// Package affinewavefront is the kernel of diagonal transition with affine gaps. It derives the
// furthest rows that a cost reaches on each diagonal from those of lower costs.
package affinewavefront

import "github.com/bandalign/bandalign/aligner/internal/kernel"

//go:generate go -C ../gen run ./affinewavefront

const (
	// Diagonals is how many a Front has room for.
	Diagonals = 128
	lanes     = 8
)

// Front holds a row for each diagonal, and spare entries for a vector that runs past the
// last. A diagonal that is not reached has a row near kernel.Unreached.
type Front = [Diagonals + 2*lanes]int32

// Gap is the part of a step that one piece has.
type Gap struct {
	// Each is the front that a gap opens from, the one that it goes on from, and the result.
	Deletion, Insertion [3]*Front
}

// Step names the fronts of a cost. The assembly relies on the order of the fields.
type Step struct {
	// The entries from Lo to Hi-1, where 0 < Lo < Hi < Diagonals, are computed, and up to
	// a vector more.
	Lo, Hi int
	// Any receives the furthest row of any path, before it slides along matches.
	Any *Front
	// Paired are the fronts from which one more pair of letters has this cost.
	Paired [2]*Front
	Pieces int
	Gaps   [2]Gap
}

// Take computes a step. Entry i can reach no row beyond rows, nor beyond room-i.
func (s *Step) Take(isa kernel.ISA, rows, room int) {
	if isa >= kernel.AVX2 {
		takeAVX2(&s.Lo, rows, room)
		return
	}
	for i := s.Lo; i < s.Lo+(s.Hi-s.Lo+lanes-1)/lanes*lanes; i++ {
		within := func(row int32) int32 {
			if int(row) > min(rows, room-i) {
				row |= kernel.Unreached
			}
			return row
		}
		furthest := within(max(s.Paired[0][i], s.Paired[1][i]) + 1)
		for piece := range s.Pieces {
			right, down := &s.Gaps[piece].Deletion, &s.Gaps[piece].Insertion
			right[2][i], down[2][i] = within(max(right[0][i-1], right[1][i-1])), within(max(down[0][i+1], down[1][i+1])+1)
			furthest = max(furthest, right[2][i], down[2][i])
		}
		s.Any[i] = furthest
	}
}
