package antidiagonal

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/bases"
	"github.com/bandalign/bandalign/aligner/internal/kernel/frontier"
)

// margin is how many bytes surround a plane, for the ends of frontiers that reach
// past the grid. They are zero, so that both sequences go on with the same letter
// and the last diagonal keeps its cost up to the last frontier.
const margin = 2*longestSection + frontier.Unit + kernel.Overrun + 8

// letters holds a pair's codes as the kernel reads them.
type letters struct {
	query, target [3][]byte
	// planes is 2, or 3 if a code is over 3.
	planes int
	// origin is the byte of target that follows its first letter.
	origin int
	words  [][2]uint64
}

// load reports false if a code is over 7.
func (l *letters) load(isa kernel.ISA, p *grid.Pair) bool {
	if l.planes = 2; p.Symbols > grid.Bases {
		if l.planes = max(bases.CodeBits(p.Query), bases.CodeBits(p.Target()), 2); l.planes > 3 {
			return false
		}
	}
	query := l.split(isa, p.Query, &l.query)
	for i, word := range query {
		binary.LittleEndian.PutUint64(l.query[0][margin+8*i:], word[0])
		binary.LittleEndian.PutUint64(l.query[1][margin+8*i:], word[1])
	}
	target := l.split(isa, p.Target(), &l.target)
	l.origin = margin + 8*len(target)
	for i, word := range target {
		binary.LittleEndian.PutUint64(l.target[0][l.origin-8*i-8:], bits.Reverse64(word[0]))
		binary.LittleEndian.PutUint64(l.target[1][l.origin-8*i-8:], bits.Reverse64(word[1]))
	}
	if l.planes > 2 {
		for from, to := range grid.BeyondBases(p.Query) {
			setBits(l.query[2], 8*margin+from, 8*margin+to)
		}
		for from, to := range grid.BeyondBases(p.Target()) {
			setBits(l.target[2], 8*l.origin-to, 8*l.origin-from)
		}
	}
	return true
}

func setBits(plane []byte, from, to int) {
	for bit := from; bit < to; bit++ {
		plane[bit/8] |= 1 << (bit % 8)
	}
}

// split returns the first two bit planes of codes, and makes room for all between margins.
func (l *letters) split(isa kernel.ISA, codes []byte, planes *[3][]byte) [][2]uint64 {
	words := (len(codes) + 63) / 64
	l.words = slices.Grow(l.words[:0], words)[:words]
	bases.Planes(isa, l.words, codes)
	for i, plane := range planes[:l.planes] {
		planes[i] = slices.Grow(plane[:0], 8*words+2*margin)[:8*words+2*margin]
		clear(planes[i])
	}
	return l.words
}
