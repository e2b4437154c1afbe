package proof

import (
	"math"
	"sort"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode/buffer"
)

// ceiling bounds the cost at which an optimal path can pass each row. From there
// it must pay for the seeds until it meets the known path again, and by then have
// cost no more. So its balance is at most the highest that the known path's is from
// that row on.
type ceiling struct {
	groupRows int
	// groups ends with one that has only a point: the path's last.
	groups []group
	// A seed of so many rows has this worth.
	seedRows, worth int
	// charges is the whole charge for unknown letters and clipped ends.
	charges int
	// freeStart is true if a break need not start on the path.
	freeStart bool
	// origin is the cut from which the ceiling is seen.
	origin cut
}

// group sums up the balance of a few seeds.
type group struct {
	// cost and diagonal are those of the path's point at the group's start, and level
	// is that cost with the charges so far.
	cost, diagonal, level int
	// floor is the least balance at which a break can start up to the group's end, and
	// peak the highest at which one can end from its start on.
	floor, peak int
	// credit is the most up to the group's end, and least the least from its start on.
	credit, least int
	// ownPeak is peak for the group alone.
	ownPeak int
	// unbeaten is true if the path steps diagonally from its point, and no break
	// comes to that row for less.
	unbeaten bool
}

// finish takes groups that lack their peak, and whose least is only their own.
func (c *ceiling) finish(p *grid.Pair, cost, level int) {
	c.charges, c.freeStart = level-cost, p.Start != grid.Corner
	last := len(c.groups) - 1
	if c.groups[last] = (group{cost: cost, diagonal: p.Last().Diagonal()}); p.End != grid.Corner {
		c.groups[last].cost = grid.Unbounded
	}
	for i := last - 2; i >= 0; i-- {
		c.groups[i].least = min(c.groups[i].least, c.groups[i+1].least)
	}
	c.findPeaks()
}

func (c *ceiling) findPeaks() {
	for i, peak := len(c.groups)-2, math.MinInt; i >= 0; i-- {
		peak = max(peak, c.groups[i].ownPeak)
		c.groups[i].peak = peak
	}
}

// point returns the path's at the start of a group.
func (c *ceiling) point(i int) cut {
	row := i*c.groupRows - c.origin.Row
	return cut{Point: grid.Point{Row: row, Col: row + c.groups[i].diagonal - c.origin.Diagonal()}, cost: c.groups[i].cost - c.origin.cost}
}

// upTo is from for the paths that pass a later cut.
func (c *ceiling) upTo(from, to cut) *ceiling {
	first, part := c.groupAt(from.Row), c.from(from)
	own := c.groups[first : c.groupAt(to.Row)+2]
	part.groups, part.origin.Point = append(buffer.Make[group](0, len(own)), own...), part.origin.Before(cigar.Equal, first*c.groupRows)
	part.findPeaks()
	return part
}

// reversed returns the ceiling of the segment up to a cut, with both sequences reversed.
// From where an optimal path left the known one, it has paid for the seeds, and it costs
// no more to the end than that does.
func (c *ceiling) reversed(to cut) *ceiling {
	first, last, end := c.groupAt(0), c.groupAt(to.Row), c.from(to).origin
	lead := c.groupRows - 1 - end.Row%c.groupRows
	r := &ceiling{groupRows: c.groupRows, worth: c.worth, origin: cut{Point: grid.Point{Row: lead, Col: lead}}}
	r.groups = buffer.Make[group](0, last-first+2)
	for i := last; i >= first-1; i-- {
		var g group
		if i >= 0 {
			g = c.groups[i]
		} else if c.freeStart {
			g.cost = -grid.Unbounded
		}
		// A break that starts in a group's last seed counts as starting in the next group.
		floor := c.groups[min(i+1, len(c.groups)-2)].floor
		r.groups = append(r.groups, group{cost: end.cost - g.cost, diagonal: end.Diagonal() - g.diagonal, peak: end.cost + c.charges - floor, credit: -g.least})
	}
	return r
}

// from returns the ceiling as seen from a cut, or nil if there is none.
func (c *ceiling) from(at cut) *ceiling {
	if c == nil {
		return nil
	}
	lowered := *c
	lowered.origin = cut{Point: c.origin.Plus(at.Point), cost: c.origin.cost + at.cost}
	return &lowered
}

func (c *ceiling) groupAt(row int) int { return min((c.origin.Row+row)/c.groupRows, len(c.groups)-2) }

// slack allows for a path that is in mid-gap, and so spoils two seeds cheaply.
func (c *ceiling) slack() int { return 2 * c.worth }

// Between implements dp.Ceiling.
func (c *ceiling) Between(top, bottom int) int {
	return c.groups[c.groupAt(bottom)].credit + c.groups[c.groupAt(top)].peak + c.slack() - c.origin.cost
}

// Excess implements dp.Ceiling. The path must meet the known one in some group, and have
// paid by then both for the seeds and for the gap. The first gets harder from group to
// group and the second easier, so the best group is where they cross.
func (c *ceiling) Excess(top, bottom, diagonal, cost int) int {
	diagonal, cost = diagonal+c.origin.Diagonal(), cost+c.origin.cost
	groups, balance := c.groups[c.groupAt(top):], cost-c.groups[c.groupAt(bottom)].credit-c.slack()
	bySeeds := func(i int) int { return balance - groups[i].peak }
	byGap := func(i int) int {
		after := &groups[i+1]
		return cost + max(diagonal-after.diagonal, after.diagonal-diagonal) - after.cost
	}
	count, beyond := len(groups)-1, 1
	for beyond < count && bySeeds(beyond-1) < byGap(beyond-1) {
		beyond *= 4
	}
	cross := sort.Search(min(beyond, count), func(i int) bool { return bySeeds(i) >= byGap(i) })
	switch cross {
	case 0:
		return bySeeds(0)
	case count:
		return byGap(cross - 1)
	}
	return min(bySeeds(cross), byGap(cross-1))
}
