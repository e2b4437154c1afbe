package short

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/affinewavefront"
)

// Affine wavefronts share one frame of diagonals, with diagonal 0 at index centre.
const centre = affinewavefront.Diagonals / 2

// level holds the furthest rows that one cost reaches on each diagonal. Outside the
// indices from Lo to Hi-1 all are unreached.
type level struct {
	affinewavefront.Step
	cost int
	// any is for all paths, and the next two for those that end in a gap of each piece.
	any                 affinewavefront.Front
	insertion, deletion [2]affinewavefront.Front
	// Where there are unknown letters, each row of any is also in one of these, by the
	// kind of pair that stopped it.
	mismatched, unknown affinewavefront.Front
}

func newLevel(cost int) *level {
	l := &level{cost: cost}
	for i := range l.any {
		l.any[i] = kernel.Unreached
	}
	l.insertion, l.deletion, l.mismatched, l.unknown = [2]affinewavefront.Front{l.any, l.any}, [2]affinewavefront.Front{l.any, l.any}, l.any, l.any
	l.Lo, l.Hi, l.Any = affinewavefront.Diagonals, 0, &l.any
	return l
}

// prices is what a schedule depends on. Unknown is 0 where there are no such letters.
type prices struct {
	mismatch, unknown, skip, pieces int
	gaps                            [2]grid.Gap
}

func pricesOf(c *grid.Costs) prices {
	p := prices{mismatch: c.Mismatch, skip: c.Skip, pieces: len(c.Gaps), gaps: [2]grid.Gap{c.Gaps[0], c.Gaps[len(c.Gaps)-1]}}
	if c.Unknowns {
		p.unknown = c.Unknown
	}
	return p
}

// schedule lists the costs that a path can have. Which these are, which diagonals each
// reaches and which it derives from, are the same for every pair, and worked out once.
type schedule struct {
	prices
	levels []*level
	// byCost has none for the costs that no path has.
	byCost []*level
	none   *level
}

// maxCost bounds a schedule's memory.
const maxCost = 4096

func (s *schedule) reset(p prices) {
	first := newLevel(0)
	*s = schedule{prices: p, levels: []*level{first}, byCost: []*level{first}, none: newLevel(-1)}
	first.Lo, first.Hi = centre, centre+1
}

func (s *schedule) at(cost int) *level {
	if cost < 0 {
		return s.none
	}
	return s.byCost[cost]
}

// grow adds the level of the next cost, unless that would leave the frame or be too many.
func (s *schedule) grow() bool {
	const maxLevels = 512
	for len(s.byCost) <= maxCost && len(s.levels) < maxLevels {
		step := s.plan(len(s.byCost))
		if step.Lo >= step.Hi {
			s.byCost = append(s.byCost, s.none)
			continue
		}
		if step.Lo == 0 || step.Hi == affinewavefront.Diagonals {
			break
		}
		l := newLevel(len(s.byCost))
		l.Step, l.Any = step, &l.any
		for piece := range l.Gaps {
			l.Gaps[piece].Deletion[2], l.Gaps[piece].Insertion[2] = &l.deletion[piece], &l.insertion[piece]
		}
		s.levels, s.byCost = append(s.levels, l), append(s.byCost, l)
		return true
	}
	return false
}

// plan returns the diagonals and the sources of a cost.
func (s *schedule) plan(cost int) affinewavefront.Step {
	step := affinewavefront.Step{Lo: affinewavefront.Diagonals}
	from := func(price, shift int) *level {
		l := s.at(cost - price)
		if l != s.none {
			step.Lo, step.Hi = min(step.Lo, l.Lo+shift), max(step.Hi, l.Hi+shift)
		}
		return l
	}
	step.Paired = [2]*affinewavefront.Front{&from(s.mismatch, 0).any, &s.none.any}
	if s.unknown > 0 {
		step.Paired = [2]*affinewavefront.Front{&from(s.mismatch, 0).mismatched, &from(s.unknown, 0).unknown}
	}
	for piece, gap := range s.gaps[:s.pieces] {
		// A gap goes on only from a level at which one of its piece and kind can end.
		sources := func(extend, shift int, ending func(*level) *affinewavefront.Front) [3]*affinewavefront.Front {
			open, on := from(gap.Open+extend, shift), s.none
			if cost >= gap.Open+2*extend {
				on = from(extend, shift)
			}
			return [3]*affinewavefront.Front{&open.any, ending(on)}
		}
		step.Gaps[piece].Deletion = sources(gap.Extend, 1, func(l *level) *affinewavefront.Front { return &l.deletion[piece] })
		step.Gaps[piece].Insertion = sources(gap.Extend+s.skip, -1, func(l *level) *affinewavefront.Front { return &l.insertion[piece] })
		if cost >= gap.Open+gap.Extend {
			step.Pieces = piece + 1
		}
	}
	return step
}
