package band

import "github.com/bandalign/bandalign/aligner/internal/grid"

// Waypoint is a point that the alignment is thought to pass.
type Waypoint struct {
	grid.Point
	// Unsure is true when nothing is known of the way from the previous waypoint.
	Unsure bool
	// Unknown is how many of the rows or the columns on that way match nothing, so that no path wanders in them.
	Unknown int
}

// Track is an approximate alignment: at least two waypoints, whose rows and
// columns never decrease.
type Track []Waypoint

// CountUnknown sets Unknown wherever the track is unsure.
func (t Track) CountUnknown(p *grid.Pair) {
	for i := 1; i < len(t) && p.Unmatched; i++ {
		if from, to := t[i-1], &t[i]; to.Unsure {
			to.Unknown = max(grid.CountBeyondBases(p.Query[from.Row:to.Row]), grid.CountBeyondBases(p.Target()[from.Col:to.Col]))
		}
	}
}

// Shape says how wide a band is around a track.
type Shape struct {
	// Radius is how far the band reaches either side of the track.
	Radius int
	// Flank limits how many rows before and after a jump span both its diagonals.
	Flank int
	// MaxArea caps the widening; when it is zero there is none.
	MaxArea int
}

// Around makes b the band around a track, widened where the track is unsure as
// far as the shape's area allows.
func (b *Band) Around(last grid.Point, track Track, shape Shape) {
	b.reset(last)
	for i := 1; i < len(track); i++ {
		b.follow(track[i-1].Point, track[i].Point, shape.Radius)
	}
	b.unwidened = append(append(b.unwidened[:0], b.lo...), b.hi...)
	for reach := max(last.Row, last.Col); ; reach = min(reach, shape.MaxArea/max(last.Row/256, 1)) / 2 {
		copy(b.hi, b.unwidened[copy(b.lo, b.unwidened):])
		for i := 1; i < len(track); i++ {
			if track[i].Unsure && shape.MaxArea > 0 {
				b.widen(track[i-1].Point, track[i], shape, reach)
			}
		}
		b.join(track, shape.Radius)
		if shape.MaxArea == 0 || reach <= shape.Radius || b.Area() <= shape.MaxArea {
			return
		}
	}
}

// columns returns the columns that the line between two points passes in the
// rows of a block. Above and below its ends, the line runs on diagonally.
func (b *Band) columns(from, to grid.Point, block int) (lo, hi int) {
	at := func(row, tie int) int {
		switch {
		case row < from.Row:
			return from.Col - (from.Row - row)
		case row > to.Row:
			return to.Col + row - to.Row
		case from.Row == to.Row:
			return tie
		}
		return from.Col + (row-from.Row)*(to.Col-from.Col)/(to.Row-from.Row)
	}
	top, bottom := b.rows(block)
	return at(top, from.Col), at(bottom, to.Col)
}

func (b *Band) follow(from, to grid.Point, radius int) {
	first, last := b.blocks(from.Row, to.Row)
	for block := first; block <= last; block++ {
		lo, hi := b.columns(from, to, block)
		b.include(block, lo-radius, hi+radius)
	}
}

// widen spans both diagonals of a jump, but no further than reach from the line
// between its ends. With cheap gaps the best path starts to cross early, since
// letters match for free among those that a long gap passes over; and through
// unrelated letters it wanders.
func (b *Band) widen(from grid.Point, to Waypoint, shape Shape, reach int) {
	lowest, highest := min(from.Diagonal(), to.Diagonal()), max(from.Diagonal(), to.Diagonal())
	unrelated := max(min(to.Row-from.Row, to.Col-from.Col)-to.Unknown, 0)
	wander := shape.Radius + unrelated/8
	flank := min((highest-lowest)/2+unrelated/8, shape.Flank, reach) + shape.Radius
	first, last := b.blocks(from.Row-flank, to.Row+flank)
	for block := first; block <= last; block++ {
		top, bottom := b.rows(block)
		lo, hi := b.columns(from, to.Point, block)
		// Letters match for free only while the gap has more than as many left to pass over.
		left, right := lowest, highest
		if to.Diagonal() == highest {
			left, right = left+max(top-to.Row, 0)*3/4, right-max(from.Row-bottom, 0)*3/4
		} else {
			left, right = max(left, (4*left+3*(from.Col-bottom))/7), min(right, (4*right+3*(to.Col-top))/7)
		}
		b.include(block, max(top+min(left, highest)-wander, lo-reach), min(bottom+max(right, lowest)+wander, hi+reach))
	}
}

// join covers the rows before and after the track and makes the intervals ascend.
func (b *Band) join(track Track, radius int) {
	start, end := track[0].Point, track[len(track)-1].Point
	b.include(0, start.Col-radius, start.Col+radius)
	b.include(len(b.lo)-1, end.Col-radius, end.Col+radius)
	for block := 1; block < len(b.hi); block++ {
		b.hi[block] = max(b.hi[block], b.hi[block-1])
	}
	for block := len(b.lo) - 2; block >= 0; block-- {
		b.lo[block] = min(b.lo[block], b.lo[block+1])
	}
}
