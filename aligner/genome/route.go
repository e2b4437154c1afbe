package genome

import (
	"cmp"
	"slices"
	"sort"
)

const (
	// minRouteWeight is how many unique letters a segment needs to be believed wherever it lies.
	minRouteWeight = 1000
	// maxPassenger is the longest segment that is taken for a part of an insertion.
	maxPassenger = 2 * maxLink
)

// routed is a path with what deciding its route needs.
type routed struct {
	*path
	// forwardQuery is its span on the query's forward strand.
	forwardQuery span
	queryContig  span
	// unique is about how many of its letters neither genome repeats.
	unique  int
	onRoute bool
	// adrift is true when its whole segment is a repeat. Otherwise core is the part of the
	// target that unique letters hold in place.
	adrift bool
	core   span
}

// ahead is the direction of the path in which the query's forward strand runs.
func (r *routed) ahead() direction { return directions[1-r.strand] }

// segment is paths that follow one another along a query contig, with no rearrangement
// between them.
type segment []*routed

func (s segment) first() *routed { return s[0] }
func (s segment) last() *routed  { return s[len(s)-1] }

func (s segment) onQuery() span { return span{s.first().forwardQuery.start, s.last().forwardQuery.end} }

// onTarget has a meaning only if the segment stays on one target contig.
func (s segment) onTarget() span {
	return span{min(s.first().start.target, s.last().start.target), max(s.first().end.target, s.last().end.target)}
}

func (s segment) letters() (all, unique int) {
	for _, r := range s {
		all, unique = all+r.onTarget().len(), unique+r.unique
	}
	return all, unique
}

// route is the paths that show how the query is built, in segments along the query. The
// rest are strays: spare copies of repeats, and short matches between distant places.
type route struct {
	*Comparer
	// byTarget and byQuery are the paths on the route, in the order of each genome.
	byTarget, byQuery []*routed
	// uniqueBefore sums unique over each start of byTarget.
	uniqueBefore []int
	segments     []segment
}

// findRoute drops the lightest segments first, which lets their neighbours join. It also
// returns all the paths, in their order, which is that of the target.
func (c *Comparer) findRoute(paths []path) (*route, []routed) {
	all := make([]routed, len(paths))
	for i := range paths {
		p, query := &paths[i], &c.query[forward]
		onQuery := c.query[p.strand].mirror(p.onQuery())
		repeated := max(c.target.repeated.countIn(p.onTarget()), query.repeated.countIn(onQuery))
		all[i] = routed{path: p, forwardQuery: onQuery, queryContig: query.contigAt(onQuery.start).span, unique: max(p.onTarget().len()-repeated, 0), onRoute: true}
	}
	r := &route{Comparer: c}
	r.regroup(all)

	// An inversion in its place is set aside, so that its flanks weigh as one. It then shares
	// their fate, however short it is.
	type inversion struct {
		segment
		flank *routed
	}
	var inversions []inversion
	for least := minRouteWeight / 16; ; least *= 2 {
		for i := 1; i+1 < len(r.segments); i++ {
			if r.invertedInPlace(i) {
				inversions = append(inversions, inversion{r.segments[i], r.segments[i-1].last()})
				r.segments[i].setOnRoute(false)
				i++
			}
		}
		r.regroup(all)
		if least > minRouteWeight {
			break
		}
		for _, s := range r.segments {
			// Even repeats count for something, or a polyploid would have no route.
			if letters, unique := s.letters(); unique+letters/32 < least && 2*s.onQuery().len() < s.first().queryContig.len() {
				s.setOnRoute(false)
			}
		}
		r.regroup(all)
	}
	for i := 1; i+1 < len(r.segments); i++ {
		if r.isPassenger(i) {
			r.segments[i].setOnRoute(false)
			i++
		}
	}
	for _, inverted := range slices.Backward(inversions) {
		inverted.setOnRoute(inverted.flank.onRoute)
	}
	r.regroup(all)
	return r, all
}

func (s segment) setOnRoute(on bool) {
	for _, r := range s {
		r.onRoute = on
	}
}

func (r *route) regroup(all []routed) {
	r.byTarget, r.uniqueBefore, r.segments = r.byTarget[:0], append(r.uniqueBefore[:0], 0), nil
	for i := range all {
		if all[i].onRoute {
			r.uniqueBefore = append(r.uniqueBefore, r.uniqueBefore[len(r.byTarget)]+all[i].unique)
			r.byTarget = append(r.byTarget, &all[i])
		}
	}
	r.byQuery = slices.Clone(r.byTarget)
	slices.SortFunc(r.byQuery, func(a, b *routed) int { return cmp.Compare(a.forwardQuery.start, b.forwardQuery.start) })
	for rest := r.byQuery; len(rest) > 0; {
		n := 1
		for n < len(rest) && (r.continues(rest[n-1], rest[n]) || r.crossesEnds(rest[n-1], rest[n])) {
			n++
		}
		r.segments, rest = append(r.segments, rest[:n]), rest[n:]
	}
}

// targetRank returns how many paths of the route start before a position of the target.
func (r *route) targetRank(position int) int {
	return sort.Search(len(r.byTarget), func(i int) bool { return r.byTarget[i].start.target >= position })
}

// uniqueIn sums the unique letters of the route's paths that start in a span of the target.
func (r *route) uniqueIn(on span) int {
	return r.uniqueBefore[r.targetRank(on.end)] - r.uniqueBefore[r.targetRank(on.start)]
}

// inTargetOrder orders two paths that follow one another along the query.
func inTargetOrder(a, b *routed) (left, right *routed) {
	if a.strand == reverse {
		return b, a
	}
	return a, b
}

// continues reports whether the query goes from one path to a later one by no more than
// skipping letters, of which it has few elsewhere.
func (r *route) continues(a, b *routed) bool {
	left, right := inTargetOrder(a, b)
	skipped := span{left.end.target, right.start.target}
	return r.collinear(left.path, right.path) && r.uniqueIn(skipped) <= min(skipped.len()/4, 2*minRouteWeight)
}

// crossesEnds reports whether the query leaves one path by an end of its target contig, and
// enters a later one by an end too, as at the origin of a circle.
func (r *route) crossesEnds(a, b *routed) bool {
	return a.queryContig == b.queryContig && r.runsOff(a, a.ahead()) && r.runsOff(b, -b.ahead())
}

// runsOff reports whether only a repeat or a few letters lie between a path and one end of
// its target contig.
func (r *route) runsOff(p *routed, d direction) bool {
	contig, from := r.target.contigAt(p.start.target), p.edge(d).target
	room := contig.room(from, d)
	return room <= maxLink && r.uniqueIn(d.span(from, room)) < minRouteWeight/4
}

// flanks returns the paths on either side of a segment in the order of the target, if they
// are collinear.
func (r *route) flanks(segment int) (left, right *routed, ok bool) {
	left, right = inTargetOrder(r.segments[segment-1].last(), r.segments[segment+1].first())
	return left, right, r.collinear(left.path, right.path)
}

// invertedInPlace reports whether a segment fills the gap between its flanks, on the other
// strand. A repeat must fill it closely, since any copy could have been put there.
func (r *route) invertedInPlace(segment int) bool {
	s := r.segments[segment]
	left, right, ok := r.flanks(segment)
	onTarget := s.onTarget()
	if !ok || s.first().strand == left.strand || s.last().strand == left.strand || onTarget.start < left.end.target || onTarget.end > right.start.target {
		return false
	}
	dt, dq := between(left.end, right.start)
	letters, unique := s.letters()
	unfilled := max(dt-onTarget.len(), dq-s.onQuery().len())
	return unfilled <= letters/10+2*minEndMatches || unfilled <= letters && 2*unique >= letters
}

// isPassenger reports whether a segment is only a part of an insertion between its flanks,
// or of what its own place has lost. One that has moved whole is on the route.
func (r *route) isPassenger(segment int) bool {
	s := r.segments[segment]
	before, after := r.segments[segment-1].last(), r.segments[segment+1].first()
	if s.onQuery().len() > maxPassenger || !r.continues(before, after) {
		return false
	}
	onTarget, contig := s.onTarget(), r.target.contigAt(s.first().start.target)
	vacated := contig.span
	if i := r.targetRank(onTarget.start); i > 0 {
		vacated.start = max(vacated.start, r.byTarget[i-1].end.target)
	}
	if i := r.targetRank(onTarget.end); i < len(r.byTarget) {
		vacated.end = min(vacated.end, r.byTarget[i].start.target)
	}
	inserted := span{before.forwardQuery.end, after.forwardQuery.start}
	return max(inserted.len()-s.onQuery().len(), vacated.len()-onTarget.len()) > 2*maxIndel
}

// inversions counts every second change of strand between a pair of contigs.
func (r *route) inversions() int {
	type strands struct{ first, last strand }
	seen := map[[2]int]strands{}
	n := 0
	for _, p := range r.byTarget {
		contigs := [2]int{r.target.contigAt(p.start.target).start, p.queryContig.start}
		s, ok := seen[contigs]
		if !ok {
			s.first = p.strand
		} else if s.last == s.first && p.strand != s.first {
			n++
		}
		s.last = p.strand
		seen[contigs] = s
	}
	return n
}
