package block

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// BlockEnd is how many letters at each end of a path are too few to vouch for a difference.
const BlockEnd = 20

// cutOverlaps moves the cut between two contigs of the query that overlap, where a difference lies at it.
// The contig that reaches further past the difference takes the overlap. Paths are in the order of the target.
func (c *Builder) cutOverlaps(paths []Path) {
	for i := 1; i < len(paths); i++ {
		left, right := &paths[i-1], &paths[i]
		gap := seq.Span{Start: left.End.Target, End: right.Start.Target}
		if gap.Len() > MaxIndel || c.Collinear(left, right) || !c.target.isFree(gap) ||
			gap.Len() == 0 && min(left.outermost(seq.Onward).Len(), right.outermost(seq.Backward).Len()) >= BlockEnd {
			continue
		}
		onwards, backwards := c.toContigEnd(left, right, seq.Onward), c.toContigEnd(right, left, seq.Backward)
		if ahead, behind := onwards.End.Target-gap.End, gap.Start-backwards.Start.Target; ahead > max(behind, 0) {
			c.takeOverlap(left, right, onwards, seq.Onward)
		} else if behind > 0 {
			c.takeOverlap(right, left, backwards, seq.Backward)
		}
	}
}

// toContigEnd returns the extension of a path over its neighbour, if that reaches the end of its query contig.
// Otherwise it is empty.
func (c *Builder) toContigEnd(p, neighbour *Path, d seq.Direction) Path {
	contigs, from := c.ContigsOf(p), p.Edge(d)
	room, none := contigs.Query.Room(from.Query, d), Path{p.Strand, from, from, nil}
	if room > min(maxBridge, neighbour.OnTarget().Len()/2) || c.query[p.Strand].free(from.Query, d, room) < room {
		return none
	}
	limit := seq.Point{Target: neighbour.Edge(d).Target - int(d)*MinEndMatches, Query: d.Edge(contigs.Query.Span)}
	if further := c.workers[0].Extended(p, &contigs, d, limit, 1); further.Edge(d).Query == limit.Query {
		return further
	}
	return none
}

func (c *Builder) takeOverlap(p, neighbour *Path, extension Path, d seq.Direction) {
	rest := *neighbour
	rest.Ops = slices.Clone(rest.Ops)
	if rest.clip(-d, seq.Point{Target: extension.Edge(d).Target, Query: neighbour.Edge(-d).Query}); len(rest.Ops) == 0 {
		return
	}
	c.release(neighbour.Strand, neighbour.Start, neighbour.End)
	c.claim(rest.Strand, rest.Start, rest.End)
	c.claim(extension.Strand, extension.Start, extension.End)
	if *neighbour = rest; d == seq.Backward {
		slices.Reverse(extension.Ops)
	}
	p.grow(d, extension.Ops)
}

// slideIndelsLeft moves each plain indel between two paths as far left as it goes. Paths are in the order of the target.
func (c *Builder) slideIndelsLeft(paths []Path) {
	c.resetClaims()
	type edge struct {
		strand      seq.Strand
		axis, along int
	}
	ends := map[edge]*Path{}
	for i := range paths {
		p := &paths[i]
		c.claim(p.Strand, p.Start, p.End)
		ends[edge{p.Strand, 0, p.End.Target}], ends[edge{p.Strand, 1, p.End.Query}] = p, p
	}
	for i := range paths {
		right := &paths[i]
		left := cmp.Or(ends[edge{right.Strand, 0, right.Start.Target}], ends[edge{right.Strand, 1, right.Start.Query}])
		if left == nil || !c.Collinear(left, right) {
			continue
		}
		// The longer gap holds the letters that the right path takes.
		contigs, most := c.ContigsOf(left), left.outermost(seq.Onward).Len()-1
		if dt, dq := seq.Between(left.End, right.Start); dt > 0 {
			most = c.target.free(right.Start.Target, seq.Backward, min(most, dt))
		} else {
			most = c.query[right.Strand].free(right.Start.Query, seq.Backward, min(most, dq))
		}
		if n := contigs.Matches(right.Start, seq.Backward, most, &c.workers[0].Buffers); n > 0 {
			c.release(left.Strand, left.End.Moved(seq.Backward, n, n), left.End)
			c.claim(right.Strand, right.Start.Moved(seq.Backward, n, n), right.Start)
			left.shorten(seq.Onward, n)
			right.grow(seq.Backward, cigar.Cigar(nil).Append(cigar.Equal, n))
		}
	}
}
