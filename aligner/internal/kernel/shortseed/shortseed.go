// Package shortseed is the kernel that lays each seed of a few letters on every diagonal in a
// range, and bounds what the places with at most one mismatch can save any one path.
package shortseed

import (
	"encoding/binary"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/bases"
	"github.com/bandalign/bandalign/encode/buffer"
)

//go:generate go -C ../gen run ./shortseed

const (
	// Length is that of a seed.
	Length = 5
	// Bin is how many diagonals share a byte.
	Bin = 8
	// MaxTerm is the most that any of the Terms may be, or a jump.
	MaxTerm = 63

	// vector is the bins in one.
	vector = 32
)

// Terms say what a path gains or loses at a seed. The assembly relies on their order.
type Terms struct {
	// Exact is gained by staying in a bin that has an exact hit, and Mismatched, which is no more, if it has only others.
	Exact, Mismatched byte
	// Left is gained by moving to the bin on the left if that has a hit, and Right is lost by moving to that on the right.
	Left, Right byte
}

// Scan follows all paths through a range of diagonals, seed after seed. It reads each code as a
// base, by its two low bits.
type Scan struct {
	isa            kernel.ISA
	lo, cols, jump int
	// planes has stride bytes for each base and each shift from 0 to 7, with a bit for each
	// column from lo+shift on.
	planes []byte
	stride int
	// open has a bit for each diagonal from lo on. Between seeds all are set.
	open []byte
	// saved has the most that a path in each bin has saved, less all rises but the last. It has a
	// spare byte at either end, as has next.
	saved, next []byte
	rise        int

	codes [][2]uint64
}

// Start begins a scan of so many rows, on the diagonals from lo to hi and a few more. A path
// that moves further than a bin loses jump.
func (s *Scan) Start(isa kernel.ISA, target []byte, rows, lo, hi, jump int) {
	s.isa, s.lo, s.cols, s.jump, s.rise = isa, lo&^63, len(target), jump, 0
	// The last diagonal is beyond hi.
	bins := ((hi+1-s.lo)/Bin/vector + 1) * vector
	s.open, s.saved, s.next = buffer.Resized(s.open, bins), buffer.Resized(s.saved, bins+2), buffer.Resized(s.next, bins+2)
	for i := range s.open {
		s.open[i] = 0xFF
	}
	clear(s.saved)
	clear(s.next)
	s.spread(target, (rows/8+bins)/8+1)
}

// spread fills so many words of each plane.
func (s *Scan) spread(target []byte, words int) {
	// An odd number of cache lines keeps the planes from evicting each other.
	s.stride = 64 * (words/8 + 1 | 1)
	s.planes = buffer.Resized(s.planes, 4*8*s.stride)
	before := max(-s.lo, 0) / 64
	target = target[min(max(s.lo, 0), len(target)):min(max(s.lo+64*(words+1), 0), len(target))]
	s.codes = buffer.Resized(s.codes, (len(target)+63)/64)
	bases.Planes(s.isa, s.codes, target)
	for base := range uint64(4) {
		planes := s.planes[int(base)*8*s.stride:]
		unshifted := planes[:8*(words+1)]
		clear(unshifted)
		for i, codes := range s.codes {
			beyond := ^uint64(0) << uint(len(target)-64*i)
			binary.LittleEndian.PutUint64(unshifted[8*(before+i):], (codes[0]^(base&1-1))&(codes[1]^(base>>1-1))&^beyond)
		}
		for shift := 1; shift < 8; shift++ {
			shiftDown(planes[shift*s.stride:][:8*words], planes[(shift-1)*s.stride:], unshifted[8*words]>>(shift-1))
		}
	}
}

// shiftDown sets whole words to those of a plane less its first bit. The lowest bit of next follows them.
func shiftDown(words, plane []byte, next byte) {
	carry := uint64(next)
	for at := len(words) - 8; at >= 0; at -= 8 {
		word := kernel.Word(plane, at)
		binary.LittleEndian.PutUint64(words[at:at+8], word>>1|carry<<63)
		carry = word
	}
}

// Bit returns the number by which Seeds knows a diagonal. All beyond the scan have that of one beyond hi.
func (s *Scan) Bit(diagonal int) uint32 {
	return uint32(min(uint(diagonal-s.lo), uint(len(s.open))*8-1))
}

// Seeds takes the next seeds of a query, from a row on, each but for its hit on a diagonal that closed gives as a
// Bit. It sets their rises: over any run of seeds, no path saves more than these and one jump.
func (s *Scan) Seeds(query []byte, row int, terms *Terms, closed []uint32, rises []byte) {
	codes := query[row:][:Length*len(closed)]
	// No path is in a bin that misses the grid in these rows.
	from := min(max((-row-len(codes)-s.lo)/Bin-1, 0), len(s.open)-1) &^ (vector - 1)
	to := min(max((s.cols-row-s.lo)/Bin+1, from), len(s.open)-1)&^(vector-1) + vector
	s.saved[to+1], s.next[to+1] = 0, 0
	if rises = rises[:len(closed)]; s.isa >= kernel.AVX2 && len(closed) > 0 {
		_, _ = s.planes[(4*8-1)*s.stride+(row+len(codes)-1)/8+len(s.open)-1], s.open[slices.Max(closed)/8]
		seedsAVX2(&s.planes[0], &codes[0], &s.open[0], &s.saved[0], &s.next[0], &terms.Exact, &rises[0], &closed[0],
			len(closed), row, s.stride, from, to, byte(s.rise), byte(s.jump))
		if s.rise = int(rises[len(rises)-1]); len(closed)%2 == 1 {
			s.saved, s.next = s.next, s.saved
		}
		return
	}
	for i, bit := range closed {
		s.open[bit/8] = ^byte(1 << (bit % 8))
		s.rise = max(s.seedGo(row+i*Length, codes[i*Length:][:Length], terms, from, to)-s.jump, 0)
		s.open[bit/8], s.saved, s.next, rises[i] = 0xFF, s.next, s.saved, byte(s.rise)
	}
}

// seedGo fills in some bins of next, eight at a time, and returns the most in any. With the rise taken off, the
// best bin holds at most a jump; so 0 stands for a jump from there, and no bin need hold less.
func (s *Scan) seedGo(row int, codes []byte, terms *Terms, from, to int) (most int) {
	var letters [Length]int
	for i, code := range codes {
		letters[i] = (int(code%4)*8+(row+i)%8)*s.stride + (row+i)/8
	}
	const each, top = 0x0101010101010101, 0x8080808080808080
	ifAny := func(bytes uint64, value byte) uint64 {
		return (bytes&^top + ^uint64(top) | bytes) & top >> 7 * uint64(value)
	}
	less := func(bytes uint64, value int) uint64 { return greater(bytes, each*uint64(value)) - each*uint64(value) }
	var best uint64
	for bin := from; bin < to; bin += 8 {
		exact := kernel.Word(s.open, bin)
		near := exact
		for _, at := range letters {
			equal := kernel.Word(s.planes, at+bin)
			exact, near = exact&equal, near&equal|exact
		}
		staying := less(kernel.Word(s.saved, bin+1), s.rise) + ifAny(near, terms.Mismatched) + ifAny(exact, terms.Exact-terms.Mismatched)
		leftwards := less(kernel.Word(s.saved, bin+2), s.rise) + ifAny(near, terms.Left)
		saved := greater(greater(staying, leftwards), less(kernel.Word(s.saved, bin), s.rise+int(terms.Right)))
		binary.LittleEndian.PutUint64(s.next[bin+1:], saved)
		best = greater(best, saved)
	}
	for ; best > 0; best >>= 8 {
		most = max(most, int(byte(best)))
	}
	return most
}

// greater returns the greater of each two bytes, which are below 128.
func greater(a, b uint64) uint64 {
	const top = 0x8080808080808080
	atLeast := (a | top - b) & top
	return b ^ (a^b)&(atLeast-atLeast>>7)
}
