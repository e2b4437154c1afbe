package genome

import (
	"cmp"
	"slices"
)

// StructuralKind is what a StructuralVariant does to the target.
type StructuralKind uint8

const (
	// Deletion is over 60 letters of the target that the query skips.
	Deletion StructuralKind = iota
	// Insertion is over 60 letters that the query has in addition.
	Insertion
	// Duplication is an insertion of further copies of the letters beside it.
	Duplication
	// Inversion is letters that the query has in their place, on the other strand.
	Inversion
	// Join is a step of the query between distant places of the target.
	Join
)

// String returns the kind's SVTYPE in VCF.
func (k StructuralKind) String() string { return [...]string{"DEL", "INS", "DUP", "INV", "BND"}[k] }

// Region is part of a contig, 0-based and half-open along its forward strand.
type Region struct{ Contig, Start, End int }

// Breakend is the last letter of the target that the query follows before a Join.
type Breakend struct {
	Contig, Position int
	// KeepsLeft is true when the query has the letters before it, and false for those after.
	KeepsLeft bool
}

// StructuralVariant is a difference too large to lie within a block.
type StructuralVariant struct {
	Kind StructuralKind
	// Target is the letters that are deleted, copied or inverted, the empty place of an
	// insertion, or the first breakend's letter. Query is the letters that are new or
	// inverted, or else those between the two sides, which are mostly none.
	Target, Query Region
	// Reverse is true when the query contig runs against the target's around the variant,
	// or at the first breakend.
	Reverse bool
	// Length counts the letters that are lost, gained or inverted. It is 0 for a Join.
	Length int
	// Breakends are those of a Join, in the order of the target.
	Breakends [2]Breakend
	// Doubt is Trusted, Repeat or Diverged.
	Doubt Doubt
}

// minFlank is how many unique letters place an indel, on each side of it.
const minFlank = 200

// structuralVariants returns the breaks in the route, in the order of the target.
func (r *route) structuralVariants() []StructuralVariant {
	found := make([][]StructuralVariant, len(r.segments))
	r.each(len(r.segments), func(w *worker, i int) {
		s := r.segments[i]
		before := 0
		_, after := s.letters()
		for j, p := range s[:len(s)-1] {
			before, after = before+p.unique, after-p.unique
			if r.continues(p, s[j+1]) {
				left, right := inTargetOrder(p, s[j+1])
				found[i] = r.appendIndels(found[i], w, left.path, right.path, min(before, after) >= minFlank)
			}
		}
	})
	variants := r.appendRearrangements(slices.Concat(found...))
	slices.SortStableFunc(variants, func(a, b StructuralVariant) int {
		return cmp.Or(a.Target.Contig-b.Target.Contig, a.Target.Start-b.Target.Start)
	})
	return variants
}

// region returns a span of the contig that holds a position of the same strand.
func (s *side) region(on span, inContig int) Region {
	contig, _ := s.places.locate(s.mirror(span{inContig, inContig + 1}).start)
	on = s.mirror(on)
	return Region{contig, on.start - s.places[contig].start, on.end - s.places[contig].start}
}

// indels returns the deletion and the insertion that a gap of each genome makes, beside a path.
func (c *Comparer) indels(beside *path, onTarget, onQuery span) (variants []StructuralVariant) {
	query := &c.query[beside.strand]
	shorter, longer := min(onTarget.len(), onQuery.len()), max(onTarget.len(), onQuery.len())
	// A run of N may stand for any letters, unless it lies deep inside a plain indel.
	for s, gap := range map[*side]span{&c.target: onTarget, query: query.mirror(onQuery)} {
		runs := gap.overlapping(s.unknownRuns)
		if len(runs) > 0 && (shorter > maxIndel || runs[0].start-gap.start <= maxIndel || gap.end-runs[len(runs)-1].end <= maxIndel) {
			return nil
		}
	}
	v := StructuralVariant{
		Kind: Deletion, Length: onTarget.len(), Reverse: beside.strand == reverse,
		Target: c.target.region(onTarget, beside.start.target), Query: query.region(onQuery, beside.start.query),
	}
	if longer-shorter <= maxIndel || shorter > maxIndel && longer-shorter <= longer/10 {
		v.Doubt = Diverged
	}
	if onTarget.len() > maxIndel {
		variants = append(variants, v)
	}
	if onQuery.len() > maxIndel {
		v.Kind, v.Length, v.Target.End = Insertion, onQuery.len(), v.Target.Start
		variants = append(variants, v)
	}
	return variants
}

// appendIndels appends what lies between two collinear paths.
func (c *Comparer) appendIndels(variants []StructuralVariant, w *worker, left, right *path, placed bool) []StructuralVariant {
	found := c.indels(left, span{left.end.target, right.start.target}, span{left.end.query, right.start.query})
	for _, v := range found {
		if v.Kind == Insertion && len(found) == 1 {
			if copied, ok := c.duplicated(w, left, right); ok {
				dt, dq := between(left.end, right.start)
				v.Kind, v.Target, v.Length = Duplication, c.target.region(copied, left.start.target), dq-dt
			}
		}
		if !placed {
			v.Doubt = Repeat
		}
		variants = append(variants, v)
	}
	return variants
}

// duplicated returns the target's letters of which an insertion between two paths is
// further copies, if it is.
func (c *Comparer) duplicated(w *worker, left, right *path) (span, bool) {
	dt, dq := between(left.end, right.start)
	gained, contigs := dq-dt, c.contigsOf(left)
	limit := func(p, other *path, d direction) point {
		return point{p.edge(d).target + int(d)*min(gained, contigs.target.room(p.edge(d).target, d)), other.edge(-d).query}
	}
	// Each path can go on through the letters that the query has twice.
	onwards := w.extended(left, &contigs, onward, limit(left, right, onward), 1)
	backwards := w.extended(right, &contigs, backward, limit(right, left, backward), 1)
	copied := span{backwards.start.target, onwards.end.target}
	if gained <= maxIndel || copied.len() < 2*minEndMatches {
		return span{}, false
	}
	repeated := copied.len()
	if 10*repeated < 9*gained {
		// Several copies match one another.
		itself, from := contigPair{contigs.query, contigs.query}, left.end.query-backwards.onQuery().len()
		from = max(from, contigs.query.start)
		earlier, later := w.extend(&itself, point{from, from + copied.len()}, onward, roomUpTo(point{right.start.query, right.start.query}, onward)).Lengths()
		// Gaps could have led to the diagonal on which each letter matches itself.
		if earlier-later < copied.len() {
			repeated += earlier
		}
	}
	return span{copied.start, min(copied.end, copied.start+gained)}, 10*repeated >= 9*gained
}
