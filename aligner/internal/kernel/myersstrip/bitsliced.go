package myersstrip

import (
	"encoding/binary"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/bases"
)

// BitSlicedRows is the height of a BitSliced strip.
const BitSlicedRows = 2 * InterleavedRows

// maxDelay is the most blocks by which a BitSliced strip's last row runs behind its first.
const maxDelay = 16

// BitSliced sweeps BitSlicedRows rows of four codes with half the instructions of an Interleaved strip, as
// it has no carries. Each bit of a vector is a lane with a few consecutive rows,
// which it takes in turn, behind the lane before it. That makes the last row
// start late, so a BitSliced strip suits the widest bands.
type BitSliced struct {
	// rows holds four vectors for each of a lane's rows: the planes of its code, PV and MV.
	rows [4 * BitSlicedRows / 64]uint64
	// moving holds the vectors that pass from lane to lane: PH, MH, the planes of the
	// column's code, and whether that code is over 3. The assembly takes a lane's rows
	// in two halves, one step apart, and has a set for each.
	moving [2][5][8]uint64
	isa    kernel.ISA
	spare  [maxDelay]kernel.Deltas
}

// bitSlicedShapes holds, for each instruction set, the words in a vector and the delay in blocks.
var bitSlicedShapes = [...]struct{ words, delay int }{kernel.Go: {1, 1}, kernel.NEON: {}, kernel.AVX2: {4, 8}, kernel.AVX512: {8, maxDelay}}

// Load is as for a Strip, with codes that match when equal. It reports false if a
// row's code is over 3 or isa has no such routine.
func (d *BitSliced) Load(isa kernel.ISA, rows *[BitSlicedRows]byte) bool {
	const lowBits = 0x0101010101010101
	words := bitSlicedShapes[isa].words
	if words == 0 || bases.CodeBits(rows[:]) > 2 {
		return false
	}
	height := BitSlicedRows / 64 / words
	for first := 0; first < height; first += 8 {
		for w := range words {
			// Each byte of a plane gathers a row from eight lanes, and eight such make its word.
			var planes [2][8]uint64
			for group := range 8 {
				var low, high uint64
				for lane := range 8 {
					eight := binary.LittleEndian.Uint64(rows[(64*w+8*group+lane)*height+first:])
					low, high = low|eight&lowBits<<lane, high|eight>>1&lowBits<<lane
				}
				planes[0][group], planes[1][group] = low, high
			}
			transposeBytes(&planes[0])
			transposeBytes(&planes[1])
			for r := range 8 {
				row := d.rows[4*(first+r)*words+w:]
				row[0], row[words], row[2*words], row[3*words] = planes[0][r], planes[1][r], ^uint64(0), 0
			}
		}
	}
	// A lane idles as a Strip's does.
	d.isa, d.moving = isa, [2][5][8]uint64{}
	for w := range words {
		d.moving[0][kernel.Minus][w], d.moving[1][kernel.Minus][w] = ^uint64(0), ^uint64(0)
	}
	return true
}

// transposeBytes swaps byte i of word j with byte j of word i.
func transposeBytes(words *[8]uint64) {
	for level, mask := range [...]uint64{0x00FF00FF00FF00FF, 0x0000FFFF0000FFFF, 0x00000000FFFFFFFF} {
		for i, apart := 0, 1<<level; i < 8; i = (i + apart + 1) &^ apart {
			swapped := (words[i]>>(8*apart) ^ words[i+apart]) & mask
			words[i], words[i+apart] = words[i]^swapped<<(8*apart), words[i+apart]^swapped
		}
	}
}

// Sweep takes in the blocks of stream from one to another, the first block's columns
// starting at columns[0], and returns how many blocks from the start of stream then
// hold the differences along the last row. After the last block, all do.
func (d *BitSliced) Sweep(columns []byte, stream []kernel.Deltas, from, to int) (done int) {
	delay := bitSlicedShapes[d.isa].delay
	early := min(max(from, delay), to)
	d.sweep(columns[64*from:], stream[from:early], d.spare[:])
	d.sweep(columns[64*early:], stream[early:to], stream[max(early-delay, 0):])
	if to < len(stream) {
		return max(to-delay, 0)
	}
	var beyond [64 * maxDelay]byte
	clear(d.spare[:])
	d.sweep(beyond[:], d.spare[:delay], d.spare[:])
	copy(stream[max(to-delay, 0):], d.spare[max(delay-to, 0):delay])
	return to
}

func (d *BitSliced) sweep(columns []byte, in, out []kernel.Deltas) {
	columns, out = columns[:64*len(in)], out[:len(in)]
	if d.isa != kernel.Go && len(in) > 0 {
		sweepBitSlicedVector(d, columns, in, &out[0])
		return
	}
	m := &d.moving[0]
	for b, above := range in {
		plus, minus := above[kernel.Plus], above[kernel.Minus]
		for _, code := range columns[64*b:][:64] {
			ph, mh := m[kernel.Plus][0], m[kernel.Minus][0]
			m[2][0], m[3][0], m[4][0] = m[2][0]<<1|uint64(code&1), m[3][0]<<1|uint64(code>>1&1), m[4][0]<<1|(3-uint64(code))>>63
			m[kernel.Plus][0], m[kernel.Minus][0] = d.descend(ph<<1|plus>>63, mh<<1|minus>>63, m[2][0], m[3][0], m[4][0])
			plus, minus = plus<<1|ph>>63, minus<<1|mh>>63
		}
		out[b] = kernel.Deltas{plus, minus}
	}
}

// descend takes every lane down its rows in one column.
//
//go:noinline
func (d *BitSliced) descend(ph, mh, low, high, other uint64) (uint64, uint64) {
	for r := 0; r < len(d.rows)-3; r += 4 {
		d.rows[r+2], d.rows[r+3], ph, mh, _ = kernel.Cells(d.rows[r+2], d.rows[r+3], ph, mh, ^(d.rows[r] ^ low | (d.rows[r+1] ^ high) | other))
	}
	return ph, mh
}

func sweepBitSlicedVector(d *BitSliced, columns []byte, in []kernel.Deltas, out *kernel.Deltas) {
	routine := sweepBitSlicedAVX2
	if d.isa == kernel.AVX512 {
		routine = sweepBitSlicedAVX512
	} else if none := ([8]uint64{}); d.moving[0][4] == none && d.moving[1][4] == none && bases.CodeBits(columns) <= 2 {
		routine = sweepBitSlicedBasesAVX2
	}
	routine(&d.rows, &d.moving, &columns[0], &in[0], out, len(in))
}
