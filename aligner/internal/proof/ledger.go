package proof

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/encode/buffer"
)

// A break is a stretch of another path that shares no diagonal step with the known
// one. A ledger holds what the known path pays along the query, and the least that a
// break does. docs/internals/algorithm.md gives the argument in full.
type ledger struct {
	rule
	// worth is what a break pays for a seed that it has no hit of.
	worth int
	// lo and hi bound the diagonals in reach.
	lo, hi int
	// seeds has the whole seeds, then the rows after them, and then the path's end.
	seeds []seed
	// blockHits has, for each block of inexact seeds, the most hits in any window.
	blockHits []uint8
	// rises has, for each short seed, how much more than before it a break can have saved by hits.
	rises []uint8
}

// seed is one of the disjoint k-mers that the query is cut into.
type seed struct {
	// cost and col are those of the path's last point in the seed's first row.
	cost int
	col  int32
	// onPath is true if the path steps diagonally from there.
	onPath bool
	// middle is how far right of col the path steps diagonally from the middle row, or offPath.
	middle uint8
	// hits counts those near the path, up to 2, unless it is writtenOff.
	hits uint8
	// unknown counts the seed's letters that are no bases, where these are special.
	unknown uint8
}

const (
	offPath = 0xFF
	// writtenOff marks a seed that a break may be able to match for nothing.
	writtenOff = 3
)

// open starts a ledger in which no seed has a hit, and follows the path.
func (l *ledger) open(p *grid.Pair, path *grid.Path, r rule) {
	l.rule, l.blockHits = r, l.blockHits[:0]
	l.lo, l.hi = p.Diagonals(path.Cost - 1)
	count := p.Rows()/l.k + 2
	l.seeds = buffer.Resized(l.seeds, count)
	clear(l.seeds)
	l.seeds[count-2].hits = writtenOff
	l.writeOffUnknown(p)
	l.follow(p, path)
}

// follow prices the seeds and the path by the pair's costs.
func (l *ledger) follow(p *grid.Pair, path *grid.Path) {
	l.worth = l.rule.worth(p)
	w, last := p.Walk(path), len(l.seeds)-1
	// Each seed has a mark at its start, and one at its middle unless it is exact.
	var room [128]grid.Mark
	each := 2
	if l.isExact() {
		each = 1
	}
	for first := 0; first < last; first += len(room) / each {
		seeds := l.seeds[first:min(first+len(room)/each, last)]
		marks := room[:each*len(seeds)]
		for i := range seeds {
			marks[each*i+each-1].Row = (first+i)*l.k + l.k/2
			marks[each*i].Row = (first + i) * l.k
		}
		w.Mark(marks)
		for i := range seeds {
			s, start, middle := &seeds[i], &marks[each*i], &marks[each*i+each-1]
			s.cost, s.col, s.onPath, s.middle = start.Cost, int32(start.Col), start.Pairs, uint8(min(middle.Col-start.Col, offPath))
			if !middle.Pairs {
				s.middle = offPath
			}
		}
	}
	w.ToRow(p.Rows(), nil)
	l.seeds[last].cost, l.seeds[last].col = w.CostAt(p.Rows()), int32(p.Cols())
}

// whole returns the number of whole seeds.
func (l *ledger) whole() int { return len(l.seeds) - 2 }

// hitWorth returns the most that a hit saves: an exact match is two hits.
func (l *ledger) hitWorth() int { return (l.worth + 1) / 2 }

// credit returns what a break pays for a seed: far, but for the discount of the seed's
// block, and near if it keeps near the path. An unknown letter pays letterCost.
func (l *ledger) credit(i, letterCost int) (far, near int) {
	s := &l.seeds[i]
	if s.hits == writtenOff {
		return int(s.unknown) * letterCost, int(s.unknown) * letterCost
	} else if l.scanned {
		return l.worth - int(l.rises[i]), 0
	}
	return l.worth, max(l.worth-int(s.hits)*l.hitWorth(), 0)
}

// discount returns the most that a break can save in the block that starts with a seed.
// It has the hits of one window, or else pays for crossing more diagonals than that.
func (l *ledger) discount(c *grid.Costs, first, letterCost int) int {
	hits, total := int(l.blockHits[first/l.windows.seeds]), 0
	if hits == 0 {
		return 0
	}
	for i := first; i < min(first+l.windows.seeds, l.whole()); i++ {
		far, _ := l.credit(i, letterCost)
		total += far
	}
	return min(max(hits*l.hitWorth(), total-(l.windows.span()+1)*c.Right()), total)
}
