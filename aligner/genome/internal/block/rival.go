package block

import (
	"iter"
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// Rivalry is what other pieces of the query say of a path's letters of the target.
type Rivalry struct {
	// Disputed lists in order the letters at which a rival and the path disagree.
	Disputed []seq.Span
	// Letters is the most that one rival competes for.
	Letters int
}

// firmRun is the length of a collinear run that hardly fits a paralog too: that of a few genes.
const firmRun = 5000

// Rivalries returns one for each path of a backbone. A rival is a piece of the query that has no
// firm place of its own, aligns about as well as a path, and is not passed on both sides by that path's
// collinear run: nothing then says which of the two belongs there.
func (c *Builder) Rivalries(b *Backbone, chains []chain.Chain) []Rivalry {
	c.resetClaims()
	var paths []Path
	for _, p := range b.ByTarget {
		// Two short contigs may each have taken the other's place. A letter-for-letter copy of a repeat is explained where it is.
		if paths = append(paths, *p.Path); !p.AllRepeat && p.run.Len() >= firmRun || p.AllRepeat && len(p.Ops) == 1 {
			c.claim(p.Strand, p.Start, p.End)
		}
	}
	type dispute struct {
		node int
		Rivalry
	}
	rate, found := differenceRate(paths), make([][]dispute, len(chains))
	c.Each(len(chains), func(w *Worker, i int) {
		for piece := range c.unplacedPieces(chains[i]) {
			span := seq.Span{Start: piece.Anchors[0].Target, End: piece.Anchors[len(piece.Anchors)-1].End().Target}
			isOther := func(node int) bool { return !b.All[node].holds(piece) }
			if !slices.ContainsFunc(b.looseIn(span), isOther) {
				continue
			}
			for _, rival := range c.alignRival(w, piece) {
				for _, node := range b.looseIn(rival.OnTarget()) {
					found[i] = append(found[i], dispute{node, c.dispute(b.All[node].Path, &rival, rate)})
				}
			}
		}
	})
	rivalries := make([]Rivalry, len(b.All))
	for _, d := range slices.Concat(found...) {
		r := &rivalries[d.node]
		r.Disputed, r.Letters = append(r.Disputed, d.Disputed...), max(r.Letters, d.Letters)
	}
	for i := range rivalries {
		rivalries[i].Disputed = seq.Union(rivalries[i].Disputed)
	}
	return rivalries
}

// holds reports whether a piece lies within a path's letters of the query.
func (p *Path) holds(piece chain.Chain) bool {
	return piece.Strand == p.Strand && piece.Anchors[0].Query >= p.Start.Query && piece.Anchors[len(piece.Anchors)-1].End().Query <= p.End.Query
}

// looseIn lists the placed paths that overlap a span of the target, and whose run does not pass it on both sides.
func (r *Backbone) looseIn(on seq.Span) (nodes []int) {
	first := sort.Search(len(r.All), func(i int) bool { return r.All[i].End.Target > on.Start })
	for i := first; i < len(r.All) && r.All[i].Start.Target < on.End; i++ {
		p, flanked := &r.All[i], on.Widened(MinFlank)
		if p.OnBackbone && !p.AllRepeat && flanked.Within(p.run) != flanked {
			nodes = append(nodes, i)
		}
	}
	return nodes
}

// unplacedPieces yields the bridgeable runs of a chain's anchors, less their claimed letters of the query.
func (c *Builder) unplacedPieces(ch chain.Chain) iter.Seq[chain.Chain] {
	return func(yield func(chain.Chain) bool) {
		query, piece := &c.query[ch.Strand], chain.Chain{Strand: ch.Strand}
		for _, a := range ch.Anchors {
			taken := query.claimed(a.Query, seq.Onward, a.Length)
			a.Point = a.Moved(seq.Onward, taken, taken)
			if a.Length = query.free(a.Query, seq.Onward, a.Length-taken); a.Length == 0 {
				continue
			}
			if n := len(piece.Anchors); n > 0 {
				if end := piece.Anchors[n-1].End(); !bridgeable(end, a.Point) || !query.isFree(seq.Span{Start: end.Query, End: a.Query}) {
					if !yield(piece) {
						return
					}
					piece.Anchors = nil
				}
			}
			piece.Anchors = append(piece.Anchors, a)
		}
		if len(piece.Anchors) > 0 {
			yield(piece)
		}
	}
}

// alignRival aligns a piece, and extends it whoever has the target's letters.
func (c *Builder) alignRival(w *Worker, piece chain.Chain) []Path {
	contigs := c.ContigsAt(piece.Strand, piece.Anchors[0].Point)
	p := newPath(piece.Strand, piece.Anchors[0].Point, w.appendAnchored(nil, &contigs, piece.Anchors, len(piece.Anchors)))
	for _, d := range seq.Directions {
		p.grow(d, w.Extend(&contigs, p.Edge(d), d, func(from seq.Point, limit int) (int, int) {
			return min(contigs.Target.Room(from.Target, d), limit), c.query[p.Strand].free(from.Query, d, limit)
		}))
	}
	parts := slices.DeleteFunc(p.relatedParts(&contigs), isWeak)
	for i := range parts {
		parts[i].alignLeft(&contigs)
	}
	return parts
}

// edit is a difference from the target, at one of its letters or before it.
type edit struct {
	position int
	op       cigar.Op
	base     byte
}

// editsIn lists a path's differences within a span of the target.
func (c *Builder) editsIn(p *Path, on seq.Span) (edits []edit) {
	// The nearer end is the shorter way there.
	part, query := Path{}, c.ContigsOf(p).Query
	if on.End-p.Start.Target < p.End.Target-on.Start {
		part = p.tip(seq.Backward, seq.Point{Target: on.End, Query: p.Start.Query})
	} else {
		part = p.tip(seq.Onward, seq.Point{Target: on.Start, Query: p.End.Query})
	}
	for at, op := range part.Steps() {
		for i := range DifferencesIn(op) {
			e := edit{position: at.Target + i, op: op}
			if op.Kind() == cigar.Mismatch {
				e.op, e.base = 0, query.At(at.Query+i)
			}
			if on.Start <= e.position && e.position < on.End {
				edits = append(edits, e)
			}
		}
	}
	return edits
}

// dispute compares a path with a rival, given the differences for each letter of the pair.
func (c *Builder) dispute(p, rival *Path, rate float64) (r Rivalry) {
	shared := rival.OnTarget().Within(p.OnTarget())
	if rival.Strand == p.Strand && rival.OnQuery().Within(p.OnQuery()).Len() > 0 {
		return r
	}
	own, other := c.editsIn(p, shared), c.editsIn(rival, shared)
	if len(other) > 4*plausibleDifferences(max(rate, float64(len(own))/float64(shared.Len())), shared.Len()) {
		return r
	}
	counts := map[edit]int{}
	for _, e := range slices.Concat(own, other) {
		counts[e]++
	}
	for e, count := range counts {
		on := seq.Span{Start: e.position, End: e.position + 1}
		switch e.op.Kind() {
		case cigar.Insertion:
			on.Start--
		case cigar.Deletion:
			on.End = e.position + e.op.Len()
		}
		if count == 1 {
			r.Disputed = append(r.Disputed, on.Within(p.OnTarget()))
		}
	}
	r.Letters = shared.Len()
	return r
}
