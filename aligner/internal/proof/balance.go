package proof

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/encode/buffer"
)

// cut is a point of the path that some optimal path passes too.
type cut struct {
	grid.Point
	// cost is the path's up to the point.
	cost int
	// floor is the least balance at which a break can have left the path before
	// the point. The cut stands while no later balance exceeds it.
	floor int
}

// balance returns, in order, the points that a ledger vouches for, and a ceiling for
// the rest. With a rebate for the target's runs of unknown letters, the ceiling is void.
//
// Call the path's cost so far, less the credit of the seeds so far, its balance. A
// break can only gain if the balance is higher where it ends than where it starts, so
// none that gains spans a point with no higher balance after it than any before it.
// The cost is known only at the seeds' first rows, so a start takes the previous
// seed's and an end the next seed's.
func (l *ledger) balance(p *grid.Pair, runs []run, rebate, spacing int) (cuts []cut, c *ceiling) {
	groupSeeds := max(spacing/l.k, 1)
	if !l.isExact() {
		groupSeeds = max(groupSeeds/4, 1)
	}
	c = &ceiling{groupRows: groupSeeds * l.k, seedRows: l.k, worth: l.worth, groups: buffer.Resized[group](nil, l.whole()/groupSeeds+2)}
	charges, letters := l.columnCharges(p.Costs, runs, rebate), l.rowCredits(p, runs, rebate)
	// An end that clips can leave out part of a seed.
	previous, level, clipped := 0, l.seeds[0].cost+charges.before(int(l.seeds[0].col)), 0
	if p.Start.Clips() {
		previous = -l.worth
	}
	if p.End.Clips() {
		clipped = l.worth
	}
	var g *group
	var far, near, discount, farFloor, nearFloor, mostCredit, nextGroup, nextBlock int
	if l.scanned {
		discount = l.jump(p.Costs)
	}
	for i := range l.whole() + 1 {
		s, next, row := &l.seeds[i], &l.seeds[i+1], i*l.k
		if i == nextGroup {
			g, nextGroup = &c.groups[i/groupSeeds], i+groupSeeds
			*g = group{level: level, ownPeak: math.MinInt, cost: s.cost, diagonal: int(s.col) - row, least: math.MaxInt}
		}
		nextLevel := next.cost + charges.before(int(next.col))
		if i == l.whole() {
			nextLevel += clipped
		}

		// Short seeds vouch for no point, as any break may have saved a jump.
		vouched := s.onPath && !l.scanned
		nearFloor = min(nearFloor, previous-near)
		if i == nextGroup-groupSeeds {
			g.unbeaten = vouched && nearFloor >= level-near
		}
		if vouched && i > 0 && (len(cuts) == 0 || row-cuts[len(cuts)-1].Row >= spacing) {
			cuts = append(cuts, cut{grid.Point{Row: row, Col: int(s.col)}, s.cost, nearFloor})
		}
		for len(cuts) > 0 && cuts[len(cuts)-1].floor < nextLevel-near {
			cuts = cuts[:len(cuts)-1]
		}

		// A break has the discount of every block that it holds a seed of.
		g.ownPeak, g.least = max(g.ownPeak, nextLevel-far+discount), min(g.least, far-discount)
		if i == nextBlock && l.windows.seeds > 0 && i < l.whole() {
			far, discount, nextBlock = far-discount, l.discount(p.Costs, i, letters.apart), i+l.windows.seeds
		}
		farFloor = min(farFloor, previous-far)

		farCredit, nearCredit := l.credit(i, letters.cost(s, row))
		far, near, previous, level = far+farCredit, near+nearCredit, level, nextLevel
		mostCredit = max(mostCredit, far)
		g.floor, g.credit = farFloor, mostCredit
	}
	c.finish(p, l.seeds[len(l.seeds)-1].cost, level)
	if l.windows.seeds > 0 {
		cuts = c.heedFarBreaks(cuts, l.windows.near()*p.Right())
	}
	return cuts, c
}

// heedFarBreaks takes cuts, and unbeaten groups, that hold against the breaks near the
// path, and keeps those that hold against the rest. A break is near if the path costs at
// most nearCost between its ends. The rest must lose by the far balance.
func (c *ceiling) heedFarBreaks(cuts []cut, nearCost int) (kept []cut) {
	g, before, after := c.groups[:len(c.groups)-1], 0, 0
	for here := range g {
		// Breaks that start in group before or earlier count as far, as do those that end in
		// after or later. That includes all with a free end.
		for g[here].level-g[before].level > nearCost/2 {
			before++
		}
		for after = max(after, here); after+1 < len(g) && g[after+1].level-g[here].level <= nearCost/2; {
			after++
		}
		g[here].unbeaten = g[here].unbeaten && g[before].floor >= g[here].level-g[here].least
		for ; len(cuts) > 0 && cuts[0].Row/c.groupRows == here; cuts = cuts[1:] {
			if g[before].floor >= g[here].peak && g[here].floor >= g[after].peak {
				kept = append(kept, cuts[0])
			}
		}
	}
	return kept
}
