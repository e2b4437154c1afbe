// Package narrowband is the kernel for affine gaps of one piece in a fixed band of
// diagonals. It goes by anti-diagonals, so unlike a strip it wastes no steps on corners.
// Costs are bytes, and are clamped: each is a lower bound, and exact below the clamp.
package narrowband

import "github.com/bandalign/bandalign/aligner/internal/kernel"

//go:generate go -C ../gen run ./narrowband

// Lanes come in units, and there are from 2 to MaxUnits of those. On an even anti-diagonal
// lane i is the band's diagonal 2i, and on an odd one diagonal 2i+1.
const (
	Unit     = 32
	MaxUnits = 6
)

// Band is the state of a sweep. The assembly relies on the order of its fields.
type Band struct {
	// Deletion and Insertion hold what it costs to leave each lane's cell by such a gap.
	Deletion, Insertion [MaxUnits * Unit]byte
	// Each of the rest is repeated to fill a vector. pairs is indexed by the exclusive or of two keys.
	pairs, clamp, firstDeletion, nextDeletion, firstInsertion, nextInsertion [Unit]byte
}

// Prices are those of the steps of a path. A gap's first letter includes its opening.
type Prices struct {
	Pairs                                                      [16]byte
	FirstDeletion, NextDeletion, FirstInsertion, NextInsertion byte
	// Clamp is the highest cost of a cell. Added to any pair, or to a gap of two letters, it must fit a byte.
	Clamp byte
}

// SetPrices sets those of later sweeps.
func (b *Band) SetPrices(p Prices) {
	for i := range Unit {
		b.pairs[i], b.clamp[i] = p.Pairs[i%len(p.Pairs)], p.Clamp
		b.firstDeletion[i], b.nextDeletion[i], b.firstInsertion[i], b.nextInsertion[i] = p.FirstDeletion, p.NextDeletion, p.FirstInsertion, p.NextInsertion
	}
}

// Sweep takes two steps, an odd and an even one, for each of so many pairs. cells starts with the last
// two anti-diagonals, of so many lanes each, and receives the new ones. In the first step lane i
// meets the keys rows[pairs+i] and columns[i]. An even step moves one back in rows, and an odd one on in columns.
func (b *Band) Sweep(isa kernel.ISA, lanes, pairs int, rows, columns, cells []byte) {
	rows, columns, cells = rows[:pairs+lanes], columns[:pairs+lanes], cells[:2*(pairs+1)*lanes]
	if isa != kernel.Go && pairs > 0 {
		routines[lanes/Unit-2](&b.Deletion[0], &rows[pairs], &columns[0], &cells[0], pairs)
		return
	}
	deletion, insertion, clamp := b.Deletion[:lanes], b.Insertion[:lanes], b.clamp[0]
	for step := range 2 * pairs {
		if step%2 == 0 {
			insertion[copy(insertion, insertion[1:])] = clamp
		} else {
			copy(deletion[1:], deletion)
			deletion[0] = clamp
		}
		before, next := cells[step*lanes:][:lanes], cells[(step+2)*lanes:][:lanes]
		row, column := rows[pairs-(step+1)/2:][:lanes], columns[step/2:][:lanes]
		for i := range next {
			cell := min(before[i]+b.pairs[(row[i]^column[i])%16], clamp, deletion[i], insertion[i])
			next[i] = cell
			deletion[i] = min(cell+b.firstDeletion[0], deletion[i]+b.nextDeletion[0])
			insertion[i] = min(cell+b.firstInsertion[0], insertion[i]+b.nextInsertion[0])
		}
	}
}

type routine func(band, rows, columns, cells *byte, pairs int)
