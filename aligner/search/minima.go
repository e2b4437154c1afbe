package search

import "context"

// ends is a range of places in the text, with both bounds included. The place n follows
// n letters, so none is 0 but in an empty range.
type ends struct{ first, last int }

// progress is how far one strand has come along a text.
type progress struct {
	// proposed has the ends that passed the filter and wait for their costs.
	proposed ends
	// settled is the last end whose minimum, if it is part of one, has been found.
	settled int
}

// minimum is the ends of one site, which all have its cost.
type minimum struct {
	ends
	strand, cost int
}

// checkEvery is how many letters a column passes between looks at the context.
const checkEvery = 4096

// propose has the cost at an end verified, together with its neighbours'. A strand's ends
// come in order, apart from repeats of those where two scans overlap.
func (s *Searcher) propose(ctx context.Context, strand, end int) {
	switch p := &s.progress[strand]; {
	case p.proposed.last == 0:
		p.proposed, s.started = ends{end, end}, append(s.started, strand)
	case end > p.proposed.last+len(s.patterns.strands[strand].letters):
		s.verify(ctx, strand)
		p.proposed = ends{end, end}
	default:
		p.proposed.last = max(p.proposed.last, end)
	}
}

// verify finds the minima that a strand's proposed ends are part of.
func (s *Searcher) verify(ctx context.Context, strand int) {
	p := &s.progress[strand]
	wanted := ends{max(p.proposed.first, p.settled+1), p.proposed.last}
	for back := 1; wanted.first <= wanted.last && p.settled < wanted.first && ctx.Err() == nil; back *= 4 {
		p.settled = max(p.settled, s.follow(ctx, strand, max(wanted.first-back, 0), wanted))
	}
}

// follow takes the cost from an origin through the wanted ends, and on to the end of any
// minimum. It returns where it stopped, or 0 if a minimum may begin before the origin.
func (s *Searcher) follow(ctx context.Context, strand, origin int, wanted ends) int {
	p := s.patterns
	c, k := s.columns.of(p), p.options.MaxEdits
	c.reset(&p.strands[strand], p, k)
	for at := max(origin-len(p.strands[strand].letters)-k, 0); at < origin && ctx.Err() == nil; at += checkEvery {
		c.skip(s.text[at:min(at+checkEvery, origin)])
	}
	// Up to this cost an end is a site, whatever its neighbours cost.
	alone := 0
	if p.options.NoGaps {
		alone = k
	}
	// level is the latest run of equal costs, and descended whether a greater came before it.
	level, descended := minimum{ends{origin, origin}, strand, c.cost()}, false
	isOpen := func() bool { return alone < level.cost && level.cost <= k }
	leave := func(ascends bool) {
		if isOpen() && level.last >= wanted.first && (descended && ascends || s.isPlateau(level)) {
			s.keep(level, wanted.first)
		}
	}
	for level.last < len(s.text) && (level.last < wanted.last || isOpen() && (!s.isPlateau(level) || (level.last+1)%level.width() != 0)) {
		end := level.last + 1
		if end%checkEvery == 0 && ctx.Err() != nil {
			return 0
		}
		if cost := c.step(s.text[level.last]); cost == level.cost {
			level.last = end
		} else {
			leave(cost > level.cost)
			level, descended = minimum{ends{end, end}, strand, cost}, cost < level.cost
		}
		switch {
		case end >= wanted.first && level.cost <= alone:
			s.keep(minimum{ends{end, end}, strand, level.cost}, end)
		case end == wanted.first && level.first == origin && isOpen() && (!s.isPlateau(level) || end-origin < level.width()):
			return 0
		}
	}
	leave(true)
	return level.last
}

// width returns the most ends that the alignments from one start can have at a minimum's cost.
func (m *minimum) width() int { return 2*m.cost + 1 }

// isPlateau reports whether a run of equal costs is too long to be followed to its ends, which
// every range of a long repeat would do again. It holds sites whatever its neighbours cost.
func (s *Searcher) isPlateau(level minimum) bool { return level.last-level.first >= s.patterns.widest }

// keep cuts a run of equal costs into the minima of single sites, and lists those that reach an end
// and may start in the range that is searched. A plateau is cut where its own start does not matter.
func (s *Searcher) keep(level minimum, reach int) {
	letters, first := len(s.patterns.strands[level.strand].letters), level.first
	if s.isPlateau(level) {
		first = max(first, reach) / level.width() * level.width()
	}
	for ; first <= level.last && first-letters-level.cost < s.to; first += level.width() {
		if last := min(first+level.width()-1, level.last); last-letters+level.cost >= s.from {
			s.minima = append(s.minima, minimum{ends{max(first, level.first), last}, level.strand, level.cost})
		}
	}
}
