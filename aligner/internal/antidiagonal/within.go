package antidiagonal

import (
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/frontier"
)

// maxBandRecord is the most bytes that the frontiers over a band may fill.
const maxBandRecord = 2 << 20

// marks are the ends of a section's first frontier.
type marks struct{ top, bottom int }

// Within finds the path with fewest edits in a region that holds a piece of a band,
// given the piece's own pair, and returns the number of cells computed. It reports
// false if the pair has a free end or a code over 7, if the piece is too large to
// record, or if the path strays to the region's edge.
func (a *Aligner) Within(p *grid.Pair, piece band.Piece, path *grid.Path) (cells int, ok bool) {
	frontiers := frontiersTo(p.Last())
	if p.Start != grid.Corner || p.End != grid.Corner || !a.plan(p, piece, frontiers) || !a.letters.load(a.ISA, p) {
		return 0, false
	}
	a.record.begin(true)
	for i, m := range a.windows {
		first := i * longestSection
		count := min(frontiers-first, longestSection)
		a.record.extend(&a.letters, first, m.top, m.bottom-m.top, count).Sweep(a.ISA, count)
		cells += 8 * (m.bottom - m.top) * frontier.Steps * count
	}
	return cells, a.traceback(p, path)
}

// plan sets the windows of the sections, and reports whether they fit the record.
func (a *Aligner) plan(p *grid.Pair, piece band.Piece, frontiers int) bool {
	a.windows = a.windows[:0]
	for first, row, size := 0, 0, 0; first < frontiers; first += longestSection {
		// The band's blocks from row on reach this section's anti-diagonals, from start to end.
		start, end := frontier.Steps*first, frontier.Steps*(first+longestSection)
		lowest, highest := p.Cols(), -p.Rows()
		for top := row; top < p.Rows(); top += band.BlockRows {
			bottom := min(top+band.BlockRows, p.Rows())
			lo, hi := piece.Span(top, bottom)
			if top+lo > end {
				break
			} else if bottom+hi < start {
				row = bottom
				continue
			}
			lowest, highest = min(lowest, max(lo-bottom, start-2*bottom)), max(highest, min(hi-top, end-2*top))
		}
		top, bottom := widened(first+(-highest)>>4, first-lowest>>4)
		if size += 4 * (bottom - top) * longestSection; size > maxBandRecord || bottom <= top {
			return false
		}
		a.windows = append(a.windows, marks{top, bottom})
	}
	return true
}
