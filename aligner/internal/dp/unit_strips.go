package dp

import "github.com/bandalign/bandalign/aligner/internal/kernel"

// A taller strip is swept by a quicker kernel, but has wider corners outside the band.
const (
	// tallBand and deepBand are the widths from which a band's strips are that high.
	tallBand, deepBand = 768, 4 << 10
	// threadWidth is the width of band that keeps one more thread busy.
	threadWidth = 6 << 10
	// maxStripRows keeps the lag of a strip within the target's padding.
	maxStripRows = 32 * kernel.TallRows
)

// stripWidths holds the widths from which a kernel's tall and deep strips repay their corners.
var stripWidths = [...]struct{ tall, deep int }{
	kernel.Go:     {threadWidth, 1700},
	kernel.NEON:   {threadWidth, Unbounded},
	kernel.AVX2:   {2500, 1700},
	kernel.AVX512: {160, 3400},
}

func (*unitEngine) bandRows(rows, width int) int {
	switch {
	case width < tallBand || rows < kernel.TallRows:
		return min(rows, kernel.TileRows)
	case width < deepBand || rows < kernel.DeepRows:
		return kernel.TallRows
	case width < 4*threadWidth || rows < 2*kernel.DeepRows:
		return kernel.DeepRows
	}
	return 2 * kernel.DeepRows // for a second thread, if there is one
}

func (e *unitEngine) quickestRows(rows, width int) int {
	height := kernel.TallRows
	if e.suitsDeep(width) && rows >= kernel.DeepRows {
		height = kernel.DeepRows
	} else if width < stripWidths[e.isa].tall || rows < kernel.TallRows {
		return min(rows, kernel.TileRows)
	}
	threads := min(e.threads, width/e.threadWidth)
	if threads < 2 {
		return height
	}
	// A taller strip means fewer hand-overs between threads, but is pruned less often.
	rounds := max(width/(18*height*threads), 1)
	return min(rounds*threads, min(rows, maxStripRows)/height) * height
}

// suitsDeep leaves out protein and bytes, which have a fifth code in every strip.
func (e *unitEngine) suitsDeep(width int) bool {
	return width >= stripWidths[e.isa].deep && e.pair.Relation == nil && e.pair.Symbols <= 16
}
