package block

import (
	"cmp"
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

const (
	// minBackboneWeight is how many unique letters a segment needs to be believed wherever it lies.
	minBackboneWeight = 1000
	// maxInsertedCopy is the longest segment that is taken for a part of an insertion.
	maxInsertedCopy = 2 * chain.MaxLink
)

// Node is a path with what finding the backbone needs.
type Node struct {
	*Path
	// ForwardQuery is its span on the query's forward strand.
	ForwardQuery seq.Span
	QueryContig  seq.Span
	// Unique is about how many of its letters neither genome repeats.
	Unique     int
	OnBackbone bool
	// AllRepeat is true when its whole segment is a repeat. Otherwise Core is the part of the
	// target that unique letters hold in place.
	AllRepeat bool
	Core      seq.Span
	// run is the part of the target that the path and its collinear neighbours span.
	run seq.Span
}

// Ahead is the direction of the path in which the query's forward strand runs.
func (r *Node) Ahead() seq.Direction { return seq.Directions[1-r.Strand] }

// segment is paths that follow one another along a query contig, with no rearrangement
// between them.
type segment []*Node

func (s segment) First() *Node { return s[0] }
func (s segment) Last() *Node  { return s[len(s)-1] }

func (s segment) onQuery() seq.Span {
	return seq.Span{Start: s.First().ForwardQuery.Start, End: s.Last().ForwardQuery.End}
}

// onTarget has a meaning only if the segment stays on one target contig.
func (s segment) onTarget() seq.Span {
	return seq.Span{Start: min(s.First().Start.Target, s.Last().Start.Target), End: max(s.First().End.Target, s.Last().End.Target)}
}

func (s segment) Letters() (all, unique int) {
	for _, r := range s {
		all, unique = all+r.OnTarget().Len(), unique+r.Unique
	}
	return all, unique
}

// Backbone is the paths that show how the query is built, in segments along the query. The
// rest are spare copies of repeats, and short matches between distant places.
type Backbone struct {
	*team
	// All has every path, in the order of the target.
	All []Node
	// ByTarget and byQuery are the paths on the backbone, in the order of each genome.
	ByTarget, byQuery []*Node
	// uniqueBefore sums Unique over each start of ByTarget.
	uniqueBefore []int
	Segments     []segment
}

// FindBackbone drops the lightest segments first, which lets their neighbours join. The paths
// are in the order of the target.
func (c *team) FindBackbone(paths []Path) *Backbone {
	all := make([]Node, len(paths))
	for i := range paths {
		p, query := &paths[i], &c.Query[seq.Forward]
		onQuery := c.Query[p.Strand].Mirror(p.OnQuery())
		repeated := max(c.Target.Repeated.CountIn(p.OnTarget()), query.Repeated.CountIn(onQuery))
		all[i] = Node{Path: p, ForwardQuery: onQuery, QueryContig: query.ContigAt(onQuery.Start).Span, Unique: max(p.OnTarget().Len()-repeated, 0), OnBackbone: true}
	}
	r := &Backbone{team: c, All: all}
	r.regroup()
	r.dropShuffledUnits()

	// An inversion in its place is set aside, so that its flanks weigh as one. It then shares
	// their fate, however short it is.
	type inversion struct {
		segment
		flank *Node
	}
	var inversions []inversion
	for least := minBackboneWeight / 16; ; least *= 2 {
		for i := 1; i+1 < len(r.Segments); i++ {
			n := r.invertedInPlace(i)
			for _, s := range r.Segments[i:][:n] {
				inversions = append(inversions, inversion{s, r.Segments[i-1].Last()})
				s.setOnBackbone(false)
			}
			i += n
		}
		r.regroup()
		if least > minBackboneWeight {
			break
		}
		for _, s := range r.Segments {
			// Even repeats count for something, or a polyploid would have no backbone.
			if letters, unique := s.Letters(); unique+letters/32 < least && !r.fillsContig(s) {
				s.setOnBackbone(false)
			}
		}
		r.regroup()
	}
	for i := 1; i+1 < len(r.Segments); i++ {
		if r.isPartOfIndel(i) {
			r.Segments[i].setOnBackbone(false)
			i++
		}
	}
	for _, inverted := range slices.Backward(inversions) {
		inverted.setOnBackbone(inverted.flank.OnBackbone)
	}
	r.regroup()
	for _, s := range r.Segments {
		s.findCores(&c.Target)
		r.findRuns(s)
	}
	return r
}

// fillsContig reports whether a segment is half of its query contig or, if mostly unique, of its target contig.
func (r *Backbone) fillsContig(s segment) bool {
	letters, unique := s.Letters()
	return 2*s.onQuery().Len() >= s.First().QueryContig.Len() || 2*unique >= max(letters, r.Target.ContigAt(s.First().Start.Target).Len())
}

// dropShuffledUnits takes off the paths within a tandem array that the query goes through out of
// order. Any unit there aligns with any other, so their order shows no rearrangement.
func (r *Backbone) dropShuffledUnits() {
	for dropped := true; dropped; r.regroup() {
		dropped = false
		for i := 1; i < len(r.Segments); i++ {
			left, right := InTargetOrder(r.Segments[i-1].Last(), r.Segments[i].First())
			back := seq.Span{Start: right.End.Target, End: left.Start.Target}
			if left.Strand != right.Strand || left.QueryContig != right.QueryContig || back.Len() < 0 ||
				r.Target.ContigAt(back.Start-1).End < back.End || back.Len() > MaxIndel && !r.Target.IsTandem(back) {
				continue
			}
			for _, p := range [...]*Node{left, right} {
				if r.Target.IsTandem(p.OnTarget()) {
					p.OnBackbone, dropped = false, true
				}
			}
		}
	}
}

// findRuns sets those of a segment's paths.
func (r *Backbone) findRuns(s segment) {
	for len(s) > 0 {
		n := 1
		for n < len(s) && r.Continues(s[n-1], s[n]) {
			n++
		}
		for _, p := range s[:n] {
			p.run = s[:n].onTarget()
		}
		s = s[n:]
	}
}

func (s segment) setOnBackbone(on bool) {
	for _, r := range s {
		r.OnBackbone = on
	}
}

func (r *Backbone) regroup() {
	all := r.All
	r.ByTarget, r.uniqueBefore, r.Segments = r.ByTarget[:0], append(r.uniqueBefore[:0], 0), nil
	for i := range all {
		if all[i].OnBackbone {
			r.uniqueBefore = append(r.uniqueBefore, r.uniqueBefore[len(r.ByTarget)]+all[i].Unique)
			r.ByTarget = append(r.ByTarget, &all[i])
		}
	}
	r.byQuery = slices.Clone(r.ByTarget)
	slices.SortFunc(r.byQuery, func(a, b *Node) int { return cmp.Compare(a.ForwardQuery.Start, b.ForwardQuery.Start) })
	for rest := r.byQuery; len(rest) > 0; {
		n := 1
		for n < len(rest) && (r.Continues(rest[n-1], rest[n]) || r.crossesEnds(rest[n-1], rest[n])) {
			n++
		}
		r.Segments, rest = append(r.Segments, rest[:n]), rest[n:]
	}
}

// TargetRank returns how many paths of the backbone start before a position of the target.
func (r *Backbone) TargetRank(position int) int {
	return sort.Search(len(r.ByTarget), func(i int) bool { return r.ByTarget[i].Start.Target >= position })
}

// uniqueIn sums the unique letters of the backbone's paths that start in a span of the target.
func (r *Backbone) uniqueIn(on seq.Span) int {
	return r.uniqueBefore[r.TargetRank(on.End)] - r.uniqueBefore[r.TargetRank(on.Start)]
}

// InTargetOrder orders two paths that follow one another along the query.
func InTargetOrder(a, b *Node) (left, right *Node) {
	if a.Strand == seq.Reverse {
		return b, a
	}
	return a, b
}

// Continues reports whether the query goes from one path to a later one by no more than
// skipping letters, of which it has few elsewhere.
func (r *Backbone) Continues(a, b *Node) bool {
	left, right := InTargetOrder(a, b)
	skipped := seq.Span{Start: left.End.Target, End: right.Start.Target}
	return r.Collinear(left.Path, right.Path) && r.uniqueIn(skipped) <= min(skipped.Len()/4, 2*minBackboneWeight)
}

// crossesEnds reports whether the query leaves one path by an end of its target contig, and
// enters a later one by an end too, as at the origin of a circle.
func (r *Backbone) crossesEnds(a, b *Node) bool {
	return a.QueryContig == b.QueryContig && r.runsOff(a, a.Ahead()) && r.runsOff(b, -b.Ahead())
}

// runsOff reports whether only a repeat or a few letters lie between a path and one end of
// its target contig.
func (r *Backbone) runsOff(p *Node, d seq.Direction) bool {
	contig, from := r.Target.ContigAt(p.Start.Target), p.Edge(d).Target
	room := contig.Room(from, d)
	return room <= chain.MaxLink && r.uniqueIn(d.Span(from, room)) < minBackboneWeight/4
}

// invertedInPlace returns how many segments, from one on, fill the gap between their flanks, each on the
// other strand. A repeat must fill it closely, since any copy could have been put there.
func (r *Backbone) invertedInPlace(first int) int {
	const mostAdjacent = 4
	before := r.Segments[first-1].Last()
	var letters, unique, onTarget, onQuery int
	for i := first; i < min(first+mostAdjacent, len(r.Segments)-1); i++ {
		s := r.Segments[i]
		if s.First().Strand == before.Strand || s.Last().Strand == before.Strand {
			break
		}
		all, own := s.Letters()
		letters, unique, onTarget, onQuery = letters+all, unique+own, onTarget+s.onTarget().Len(), onQuery+s.onQuery().Len()
		left, right := InTargetOrder(before, r.Segments[i+1].First())
		gap := seq.Span{Start: left.End.Target, End: right.Start.Target}
		if !r.Collinear(left.Path, right.Path) || slices.ContainsFunc(r.Segments[first:i+1], func(s segment) bool { return s.onTarget().Within(gap) != s.onTarget() }) {
			continue
		}
		unfilled := max(gap.Len()-onTarget, right.Start.Query-left.End.Query-onQuery)
		if unfilled <= letters/10+2*MinEndMatches || unfilled <= letters && 2*unique >= letters {
			return i + 1 - first
		}
	}
	return 0
}

// isPartOfIndel reports whether a segment is only a part of an insertion between its flanks,
// or of what its own place has lost. One that has moved whole is on the backbone.
func (r *Backbone) isPartOfIndel(segment int) bool {
	s := r.Segments[segment]
	before, after := r.Segments[segment-1].Last(), r.Segments[segment+1].First()
	if s.onQuery().Len() > maxInsertedCopy || !r.Continues(before, after) {
		return false
	}
	onTarget, contig := s.onTarget(), r.Target.ContigAt(s.First().Start.Target)
	vacated := contig.Span
	if i := r.TargetRank(onTarget.Start); i > 0 {
		vacated.Start = max(vacated.Start, r.ByTarget[i-1].End.Target)
	}
	if i := r.TargetRank(onTarget.End); i < len(r.ByTarget) {
		vacated.End = min(vacated.End, r.ByTarget[i].Start.Target)
	}
	inserted := seq.Span{Start: before.ForwardQuery.End, End: after.ForwardQuery.Start}
	// A whole contig that is too light to be believed has no place to have moved from.
	if letters, unique := s.Letters(); unique+letters/32 < minBackboneWeight && vacated == contig.Span {
		return true
	}
	return max(inserted.Len()-s.onQuery().Len(), vacated.Len()-onTarget.Len()) > 2*MaxIndel
}

// findCores finds the part of each path that has unique letters on both sides. Beyond them a
// contig may have ended in the consensus of a repeat, or crossed over to another copy.
func (s segment) findCores(target *anchor.Side) {
	letters, unique := s.Letters()
	for _, p := range s {
		// A long repeat differs from its other copies enough to be placed.
		p.Core, p.AllRepeat = p.OnTarget(), unique < MinFlank && 2*unique < letters && letters < maxInsertedCopy
	}
	for _, inward := range seq.Directions {
		for i := range s {
			p := s[i]
			if inward == seq.Backward {
				p = s[len(s)-1-i]
			}
			d, whole := inward*p.Ahead(), p.OnTarget().Len()
			from := p.Edge(-d).Target
			repeated := target.MarkedRun(target.Repeated, from, d, whole)
			// A short mark is a word that recurs by chance, or a simple repeat.
			if 2*target.Repeated.CountIn(d.Span(from, repeated)) >= min(whole, target.UniqueRun()) {
				p.Core = d.Span(from+int(d)*repeated, whole-repeated).Within(p.Core)
			}
			if whole-repeated >= target.UniqueRun() {
				break
			}
		}
	}
}

// MinFlank is how many unique letters hold a segment in place, or an indel on each side.
const MinFlank = 200

// Letters counts those of the target on the backbone.
func (r *Backbone) Letters() int {
	letters, _ := segment(r.ByTarget).Letters()
	return letters
}
