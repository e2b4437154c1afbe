// Package screen hashes k-mers and tests them against a filter.
package screen

import "github.com/bandalign/bandalign/aligner/internal/kernel"

//go:generate go -C ../gen run ./screen

// Hit is a k-mer's hash and the position after it.
type Hit = [2]uint32

// Rolling is the state of a hash that takes in a code at a time. The hash is the top
// half of State·Factor.
type Rolling struct{ State, Shift, Factor uint64 }

// Run rolls a hash over codes, the first of which ends at position end. It lists
// the hashes whose bit is set in filter, over which hashes are spread evenly, and
// returns their number. hits needs room for all.
func Run(isa kernel.ISA, r Rolling, codes []byte, end uint32, filter []uint64, hits []Hit) (n int) {
	hits, bits := hits[:len(codes)], 64*uint64(len(filter))
	const cacheBits = 8 * 2 << 20
	switch {
	case isa < kernel.AVX2 || len(codes) == 0:
	case bits > cacheBits && cap(codes) >= len(codes)+kernel.Overrun:
		return screenFetchingAVX2(r.State, r.Shift, r.Factor, &codes[0], len(codes), end, &filter[0], bits, &hits[0])
	default:
		return screenAVX2(r.State, r.Shift, r.Factor, &codes[0], len(codes), end, &filter[0], bits, &hits[0])
	}
	state := r.State
	for i, code := range codes {
		state = state<<(r.Shift&63) + uint64(code)
		hash := state * r.Factor >> 32
		bit := hash * bits >> 32
		hits[n] = Hit{uint32(hash), end + uint32(i)}
		n += int(filter[bit/64] >> (bit % 64) & 1)
	}
	return n
}
