package genome

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/encode"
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
	// Doubt is Trusted, Repeat, Dense, Diverged or Masked.
	Doubt Doubt
	// Replaced is the target's letters that those of Query stand in place of: the same for a
	// deletion and an insertion in one place, and for an inversion with any few letters at its ends. It is zero for a Join.
	Replaced Region

	// split is true for an inversion that the end of a query contig cuts in two.
	split bool
	// beside counts the letters before and after Query that an inversion's ends gain, if too few for an insertion.
	beside [2]int
}

// Letters returns what the query has in place of Replaced, along the forward target. For a
// Join they are the letters that follow its first breakend, if that keeps its left, or else come before it.
func (v *StructuralVariant) Letters(target, query *Genome) []byte {
	if v.split {
		return encode.AppendReverseComplement(nil, target.contigs[v.Target.Contig].Letters[v.Target.Start:v.Target.End])
	}
	letters := query.contigs[v.Query.Contig].Letters[v.Query.Start-v.beside[0] : v.Query.End+v.beside[1]]
	if v.Reverse {
		return encode.AppendReverseComplement(nil, letters)
	}
	return slices.Clone(letters)
}

// structuralVariants returns the breaks in the backbone, in the order of the target.
func (c caller) structuralVariants() []StructuralVariant {
	found := make([][]StructuralVariant, len(c.Segments))
	c.Each(len(c.Segments), func(w *block.Worker, i int) {
		s := c.Segments[i]
		before := 0
		_, after := s.Letters()
		for j, p := range s[:len(s)-1] {
			before, after = before+p.Unique, after-p.Unique
			if c.Continues(p, s[j+1]) {
				left, right := block.InTargetOrder(p, s[j+1])
				found[i] = c.appendIndels(found[i], w, left.Path, right.Path, min(before, after) >= block.MinFlank)
			}
		}
	})
	variants := c.appendRearrangements(slices.Concat(found...))
	for i := range variants {
		if c.isMasked(&variants[i]) {
			variants[i].Doubt = Masked
		}
	}
	slices.SortStableFunc(variants, func(a, b StructuralVariant) int {
		return cmp.Or(a.Target.Contig-b.Target.Contig, a.Target.Start-b.Target.Start)
	})
	return variants
}

// isMasked reports whether the mask holds a letter beside which a variant breaks the target.
func (c caller) isMasked(v *StructuralVariant) bool {
	holds := func(contig, from, to int) bool {
		start := c.Target.Spans[contig].Start
		return len(seq.Span{Start: start + from, End: start + to}.Overlapping(c.mask)) > 0
	}
	if v.Kind == Join {
		return slices.ContainsFunc(v.Breakends[:], func(b Breakend) bool { return holds(b.Contig, b.Position, b.Position+1) })
	}
	return holds(v.Target.Contig, v.Target.Start-1, v.Target.Start+1) || holds(v.Target.Contig, v.Target.End-1, v.Target.End+1)
}

// regionOf returns a span of the contig that holds a position of the same strand.
func regionOf(s *anchor.Side, on seq.Span, inContig int) Region {
	contig, _ := s.Spans.Locate(s.Mirror(seq.Span{Start: inContig, End: inContig + 1}).Start)
	on = s.Mirror(on)
	return Region{contig, on.Start - s.Spans[contig].Start, on.End - s.Spans[contig].Start}
}

// indels returns the deletion and the insertion that a gap of each genome makes, beside a path.
func (c caller) indels(beside *block.Path, onTarget, onQuery seq.Span) (variants []StructuralVariant) {
	query := &c.Query[beside.Strand]
	shorter, longer := min(onTarget.Len(), onQuery.Len()), max(onTarget.Len(), onQuery.Len())
	// A run of N may stand for any letters, unless it lies deep inside a plain indel.
	for s, gap := range map[*anchor.Side]seq.Span{&c.Target: onTarget, query: query.Mirror(onQuery)} {
		runs := gap.Overlapping(s.UnknownRuns)
		if len(runs) > 0 && (shorter > block.MaxIndel || runs[0].Start-gap.Start <= block.MaxIndel || gap.End-runs[len(runs)-1].End <= block.MaxIndel) {
			return nil
		}
	}
	v := StructuralVariant{
		Kind: Deletion, Length: onTarget.Len(), Reverse: beside.Strand == seq.Reverse,
		Target: regionOf(&c.Target, onTarget, beside.Start.Target), Query: regionOf(query, onQuery, beside.Start.Query),
	}
	v.Replaced = v.Target
	lost, gained := onTarget.Len(), onQuery.Len()
	switch {
	case shorter > block.MaxIndel && c.Target.IsTandem(onTarget) && query.IsTandem(onQuery) && longer-shorter > block.MaxIndel:
		// Of a tandem array that is left unaligned, only the change in length is known.
		lost, gained, v.Doubt = lost-shorter, gained-shorter, Repeat
	case longer-shorter <= block.MaxIndel || shorter > block.MaxIndel && longer-shorter <= longer/10:
		v.Doubt = Diverged
	}
	if v.Length, v.Target.End = lost, v.Target.Start+lost; lost > block.MaxIndel {
		variants = append(variants, v)
	}
	if v.Kind, v.Length, v.Target.End = Insertion, gained, v.Target.Start; gained > block.MaxIndel {
		variants = append(variants, v)
	}
	return variants
}

// appendIndels appends what lies between two collinear paths.
func (c caller) appendIndels(variants []StructuralVariant, w *block.Worker, left, right *block.Path, placed bool) []StructuralVariant {
	found := c.indels(left, seq.Span{Start: left.End.Target, End: right.Start.Target}, seq.Span{Start: left.End.Query, End: right.Start.Query})
	for _, v := range found {
		if v.Kind == Insertion && len(found) == 1 {
			if copied, ok := c.duplicated(w, left, right); ok {
				dt, dq := seq.Between(left.End, right.Start)
				v.Kind, v.Target, v.Length = Duplication, regionOf(&c.Target, copied, left.Start.Target), dq-dt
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
func (c caller) duplicated(w *block.Worker, left, right *block.Path) (seq.Span, bool) {
	dt, dq := seq.Between(left.End, right.Start)
	gained, contigs := dq-dt, c.ContigsOf(left)
	limit := func(p, other *block.Path, d seq.Direction) seq.Point {
		return seq.Point{Target: p.Edge(d).Target + int(d)*min(gained, contigs.Target.Room(p.Edge(d).Target, d)), Query: other.Edge(-d).Query}
	}
	// Each path can go on through the letters that the query has twice.
	onwards := w.Extended(left, &contigs, seq.Onward, limit(left, right, seq.Onward), 1)
	backwards := w.Extended(right, &contigs, seq.Backward, limit(right, left, seq.Backward), 1)
	copied := seq.Span{Start: backwards.Start.Target, End: onwards.End.Target}
	if gained <= block.MaxIndel || copied.Len() < 2*block.MinEndMatches {
		return seq.Span{}, false
	}
	repeated := copied.Len()
	if 10*repeated < 9*gained {
		// Several copies match one another.
		itself, from := seq.ContigPair{Target: contigs.Query, Query: contigs.Query}, left.End.Query-backwards.OnQuery().Len()
		from = max(from, contigs.Query.Start)
		earlier, later := w.Extend(&itself, seq.Point{Target: from, Query: from + copied.Len()}, seq.Onward, block.RoomUpTo(seq.Point{Target: right.Start.Query, Query: right.Start.Query}, seq.Onward)).Lengths()
		// Gaps could have led to the diagonal on which each letter matches itself.
		if earlier-later < copied.Len() {
			repeated += earlier
		}
	}
	return seq.Span{Start: copied.Start, End: min(copied.End, copied.Start+gained)}, 10*repeated >= 9*gained
}
