// Package shortseed is the kernel that lays each seed of a few letters on every diagonal in a
// range, and bounds what the places with at most one mismatch can save any one path.
package shortseed

import (
	"encoding/binary"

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
	isa      kernel.ISA
	lo, jump int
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
	const vector = 32
	s.isa, s.lo, s.jump, s.rise = isa, lo&^63, jump, 0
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
		columns := func(word int) uint64 {
			if word -= before; uint(word) >= uint(len(s.codes)) {
				return 0
			}
			return (s.codes[word][0] ^ (base&1 - 1)) & (s.codes[word][1] ^ (base>>1 - 1)) &^ (^uint64(0) << uint(len(target)-64*word))
		}
		for word, these := 0, columns(0); word < words; word++ {
			planes, next := s.planes[int(base)*8*s.stride+8*word:], columns(word+1)
			for shift := range 8 {
				binary.LittleEndian.PutUint64(planes[shift*s.stride:], these>>shift|next<<1<<(63-shift))
			}
			these = next
		}
	}
}

// Seed takes the next seed, which starts at a row, but for its hit on one diagonal. It returns a rise:
// over any run of seeds, no path saves more than their rises and one jump.
func (s *Scan) Seed(row int, codes *[Length]byte, terms *Terms, without int) (rise int) {
	var letters [Length]int
	for i, code := range codes {
		letters[i] = (int(code&3)*8+(row+i)&7)*s.stride + (row+i)>>3
	}
	_ = s.planes[(4*8-1)*s.stride+(row+Length-1)>>3+len(s.open)-1]
	closed := min(uint(without-s.lo), uint(len(s.open))*8-1)
	s.open[closed/8] = ^byte(1 << (closed % 8))
	var most int
	if s.isa >= kernel.AVX2 {
		most = seedAVX2(&s.planes[0], &letters[0], &s.open[0], &s.saved[0], &s.next[0], &terms.Exact, len(s.open), s.rise)
	} else {
		most = s.seedGo(&letters, terms)
	}
	s.open[closed/8], s.saved, s.next, s.rise = 0xFF, s.next, s.saved, max(most-s.jump, 0)
	return s.rise
}

// seedGo fills in next, eight bins at a time, and returns the most in any. With the rise taken off, the
// best bin holds at most a jump; so 0 stands for a jump from there, and no bin need hold less.
func (s *Scan) seedGo(letters *[Length]int, terms *Terms) (most int) {
	const each, top = 0x0101010101010101, 0x8080808080808080
	ifAny := func(bytes uint64, value byte) uint64 {
		return (bytes&^top + ^uint64(top) | bytes) & top >> 7 * uint64(value)
	}
	less := func(bytes uint64, value int) uint64 { return greater(bytes, each*uint64(value)) - each*uint64(value) }
	var best uint64
	for bin := 0; bin < len(s.open); bin += 8 {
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
