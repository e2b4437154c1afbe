package wavefront

import (
	"encoding/binary"
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// Slide moves each row of a wavefront down its diagonal as long as the codes are
// equal, and returns the furthest. wavefront[i] is on diagonal first+i, within the
// grid, or else negative and left alone. Both sequences need Overrun bytes of
// spare capacity.
func Slide(isa kernel.ISA, query, target []byte, wavefront []int32, first int) (furthest int) {
	rows, cols := len(query), len(target)
	query, target = query[:rows+kernel.Overrun], target[:cols+kernel.Overrun]
	if isa >= kernel.AVX2 {
		return slideAVX2(&query[0], &target[0], &wavefront[0], len(wavefront), first, rows, cols)
	}
	for i, from := range wavefront {
		if from < 0 {
			continue
		}
		row, diagonal := int(from), first+i
		end := min(rows, cols-diagonal)
		for differ := uint64(0); differ == 0 && row < end; row += bits.TrailingZeros64(differ) / 8 {
			differ = binary.LittleEndian.Uint64(query[row:]) ^ binary.LittleEndian.Uint64(target[row+diagonal:])
		}
		row = min(row, end)
		wavefront[i], furthest = int32(row), max(furthest, row)
	}
	return furthest
}
