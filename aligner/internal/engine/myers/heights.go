package myers

import (
	"cmp"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/myersstrip"
)

// A taller strip is swept by a quicker kernel, but has wider corners outside the band.
const (
	// interleavedBand and slicedBand are the widths from which a band's strips are that high.
	interleavedBand, slicedBand = 768, 4 << 10
	// threadWidth is the width of band that keeps one more thread busy.
	threadWidth = 6 << 10
	// maxStripRows keeps the lag of a strip within the target's padding.
	maxStripRows = 32 * myersstrip.InterleavedRows
)

// stripWidths holds the widths from which a kernel's interleaved and bit-sliced strips repay their corners.
var stripWidths = [...]struct{ interleaved, sliced int }{
	kernel.Go:     {threadWidth, 1700},
	kernel.NEON:   {threadWidth, grid.Unbounded},
	kernel.AVX2:   {2500, 1700},
	kernel.AVX512: {160, 3400},
}

func (*sweeper) FixedRows(rows, width int) int {
	switch {
	case width < interleavedBand || rows < myersstrip.InterleavedRows:
		return min(rows, myersstrip.Rows)
	case width < slicedBand || rows < myersstrip.BitSlicedRows:
		return myersstrip.InterleavedRows
	case width < 4*threadWidth || rows < 2*myersstrip.BitSlicedRows:
		return myersstrip.BitSlicedRows
	}
	return 2 * myersstrip.BitSlicedRows // for a second thread, if there is one
}

func (e *sweeper) QuickestRows(rows, width int) int {
	height := myersstrip.InterleavedRows
	if e.suitsBitSlicing(width) && rows >= myersstrip.BitSlicedRows {
		height = myersstrip.BitSlicedRows
	} else if width < stripWidths[e.ISA].interleaved || rows < myersstrip.InterleavedRows {
		return min(rows, myersstrip.Rows)
	}
	threads := min(e.Threads, width/cmp.Or(e.ThreadWidth, threadWidth))
	if threads < 2 {
		return height
	}
	// A taller strip means fewer hand-overs between threads, but is pruned less often.
	rounds := max(width/(18*height*threads), 1)
	return min(rounds*threads, min(rows, maxStripRows)/height) * height
}

// suitsBitSlicing leaves out protein and bytes, which have a fifth code in every strip.
func (e *sweeper) suitsBitSlicing(width int) bool {
	return width >= stripWidths[e.ISA].sliced && e.pair.Relation == nil && e.pair.Symbols <= 16
}
