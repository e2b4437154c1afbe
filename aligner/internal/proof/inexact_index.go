package proof

import (
	"encoding/binary"
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/kernel/oneedit"
	"github.com/bandalign/bandalign/encode/buffer"
)

// flankIndex lists the positions of each k-mer of a stretch of the target, with the
// letters on either side where a vector can scan them. It reads each code as a base,
// by its two low bits.
type flankIndex struct {
	k int
	// positions, which count from column first, is ordered by k-mer and then ascends. starts has, for each stripe of
	// 2^stripeBits columns from first on and for one more, where each k-mer's positions
	// in that stripe start.
	positions, starts []uint32
	first, stripeBits int
	// low and high hold the bit planes of the letters after each position, the nearest
	// lowest, and then those of the letters before each.
	low, high []byte

	// words and bytes are the memory of all these.
	words []uint32
	bytes []byte
	// around has, for every eighth column, the planes of the 32 letters from 8 before it.
	around []uint64
}

// keyOf numbers the first k letters of two bit planes, the high one from bit 32.
func keyOf(planes uint64, k uint) int {
	mask := uint64(1)<<(k&7) - 1
	return int(planes&mask | planes>>32&mask<<(k&7))
}

// planesAt returns the planes of the eight codes from one on, which may be in spare capacity.
func planesAt(codes []byte, at int) uint64 {
	// The product gathers the lowest bit of each byte in the top byte.
	const lowBits, gather = 0x0101010101010101, 0x0102040810204080
	eight := binary.LittleEndian.Uint64(codes[at : at+8])
	return eight&lowBits*gather>>56 | eight>>1&lowBits*gather>>56<<32
}

// build indexes the k-mers that lie between two columns, for look-ups of about reach
// columns each. It takes all letters outside to be alike.
func (x *flankIndex) build(target []byte, from, to, k, reach int) {
	keys, count := 1<<(2*k), max(to-from-k+1, 0)
	x.k, x.first, x.stripeBits = k, from, max(bits.Len(uint(reach/16)), 2*k, 3)
	stripes := count>>x.stripeBits + 1
	// The first stretch of a target is shorter than the next, by up to reach.
	room, table, flanks := min(count+reach, len(target)), (stripes+1)*keys, 2*count+oneedit.Overrun
	x.words = reserved(x.words, count+table, room+(room>>x.stripeBits+2)*keys)
	x.bytes = reserved(x.bytes, 2*flanks, 4*room+2*oneedit.Overrun)
	x.positions, x.starts, x.low, x.high = x.words[:count], x.words[count:], x.bytes[:flanks], x.bytes[flanks:]
	x.split(target[from:to])

	next := x.starts[stripes*keys:][:keys]
	clear(next)
	for col := 0; col < count; col += 8 {
		letters := x.around[col/8] >> 8
		for range min(count-col, 8) {
			next[keyOf(letters, uint(k))]++
			letters >>= 1
		}
	}
	var sum uint32
	for key, n := range next {
		next[key], sum = sum, sum+n
	}
	for stripe := range stripes {
		copy(x.starts[stripe*keys:][:keys], next)
		x.scatter(next, stripe<<x.stripeBits, min((stripe+1)<<x.stripeBits, count))
	}
	x.gatherFlanks()
}

// reserved returns n elements, in memory if they fit and otherwise with room for more.
func reserved[T any](memory []T, n, room int) []T {
	if n > cap(memory) {
		return buffer.Make[T](n, room)
	}
	return memory[:n]
}

func (x *flankIndex) split(codes []byte) {
	const bytes = 0xFFFFFF<<32 | 0xFFFFFF
	x.around = buffer.Resized(x.around, len(codes)/8+3)
	var letters uint64
	for i := range x.around {
		var next uint64
		if left := len(codes) - 8*i; left > 0 {
			next = planesAt(codes, 8*i) & ((1<<min(left, 8) - 1) * (1<<32 | 1))
		}
		letters = letters>>8&bytes | next<<24
		x.around[max(i-2, 0)] = letters
	}
}

// scatter puts the positions from one, a multiple of 8, to another where next says.
func (x *flankIndex) scatter(next []uint32, from, to int) {
	positions, k := x.positions, uint(x.k)
	for col := from; col < to; {
		letters := x.around[col/8] >> 8
		for end := min(col+8, to); col < end; col, letters = col+1, letters>>1 {
			at := &next[keyOf(letters, k)]
			slot := *at
			*at, positions[slot] = slot+1, uint32(col)
		}
	}
}

// gatherFlanks fills in low and high in order, which misses the cache far less than
// scattering them with the positions would.
func (x *flankIndex) gatherFlanks() {
	count, around, skip := len(x.positions), x.around, uint(8+x.k)&63
	var fetched [256]uint64
	for first := 0; first < count; first += len(fetched) {
		// In a loop that does nothing else, the cache's misses overlap.
		positions := x.positions[first:min(first+len(fetched), count)]
		for i, col := range positions {
			fetched[uint8(i)] = around[col/8] >> (col % 8)
		}
		n := len(positions)
		afterLow, afterHigh, beforeLow, beforeHigh := x.low[first:][:n], x.high[first:][:n], x.low[count+first:][:n], x.high[count+first:][:n]
		for i, letters := range fetched[:n] {
			beforeLow[i], beforeHigh[i] = byte(letters), byte(letters>>32)
			afterLow[i], afterHigh[i] = byte(letters>>skip), byte(letters>>skip>>32)
		}
	}
	reverseEachByte(x.low[count:])
	reverseEachByte(x.high[count:])
}

// reverseEachByte reverses the bits of every byte but the last few.
func reverseEachByte(bytes []byte) {
	for ; len(bytes) >= 8; bytes = bytes[8:] {
		binary.BigEndian.PutUint64(bytes, bits.Reverse64(binary.LittleEndian.Uint64(bytes)))
	}
}

// find returns the part of positions with a k-mer that holds those from column lo to hi.
// It may hold others from less than a stripe away.
func (x *flankIndex) find(key, lo, hi int) (from, to uint32) {
	keyBits, stripeBits := uint(2*x.k)&63, uint(x.stripeBits)&63
	last := len(x.starts)>>keyBits - 1
	top, bottom := min(max((lo-x.first)>>stripeBits, 0), last), min(max((hi-x.first)>>stripeBits+1, 0), last)
	return x.starts[top<<keyBits+key], x.starts[bottom<<keyBits+key]
}
