package genome

import (
	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// pathEnd is one end of a path of the backbone.
type pathEnd struct {
	*block.Node
	seq.Direction
}

// appendRearrangements appends what lies between the segments of each query contig. Two joins
// make an inversion when each leads to the letters that follow those of the other.
func (c caller) appendRearrangements(variants []StructuralVariant) []StructuralVariant {
	var joins [][2]pathEnd
	partners := map[pathEnd]pathEnd{}
	for i := 1; i < len(c.Segments); i++ {
		a, b := c.Segments[i-1].Last(), c.Segments[i].First()
		// A scaffold only guesses what lies across a run of N.
		if a.QueryContig != b.QueryContig || c.HoldsUnknownRun(seq.Forward, seq.Span{}, seq.Span{Start: a.ForwardQuery.End, End: b.ForwardQuery.Start}) {
			continue
		}
		ends := [2]pathEnd{{a, a.Ahead()}, {b, -b.Ahead()}}
		if a.Start.Target > b.Start.Target {
			ends[0], ends[1] = ends[1], ends[0]
		}
		joins, partners[ends[0]], partners[ends[1]] = append(joins, ends), ends[1], ends[0]
	}
	explained := map[pathEnd]bool{}
	for _, ends := range joins {
		before, last := ends[0], ends[1]
		if before.Direction != seq.Onward || last.Direction != seq.Onward || c.Target.ContigAt(before.Start.Target).End < last.End.Target {
			continue
		}
		// Inversions side by side are joined to one another.
		var inverted [][2]pathEnd
		for first := c.nextStart(before, partners); first.Node != nil && first.Start.Target <= last.Start.Target; {
			inverted = append(inverted, [2]pathEnd{first, last})
			next, partner := c.nextStart(last, partners), partners[first]
			if next.Node != nil && partner == next {
				explained[before], explained[first] = true, true
				for _, ends := range inverted {
					explained[ends[0]] = true
				}
				variants = append(variants, c.adjacentInversions(before.Node, inverted, next.Node)...)
				break
			}
			if partner.Direction != seq.Onward || c.Target.ContigAt(before.Start.Target).End < partner.End.Target {
				break
			}
			first, last = next, partner
		}
	}
	for _, ends := range joins {
		if !explained[ends[0]] {
			variants = append(variants, c.join(ends)...)
		}
	}
	return variants
}

// nextStart returns the start of the path that follows another on its target contig, if a join
// leads there. It passes over contigs of repeats.
func (c caller) nextStart(end pathEnd, partners map[pathEnd]pathEnd) pathEnd {
	contig := c.Target.ContigAt(end.Start.Target)
	for _, next := range c.ByTarget[c.TargetRank(end.End.Target):c.TargetRank(contig.End)] {
		if _, joined := partners[pathEnd{next, seq.Backward}]; joined {
			return pathEnd{next, seq.Backward}
		}
		if next.Unique >= block.MinFlank {
			break
		}
	}
	return pathEnd{}
}

// queryBetween returns the query's letters between two neighbours, along the first one's strand.
func (c caller) queryBetween(a, b *block.Node) seq.Span {
	return c.Query[a.Strand].Mirror(seq.Span{Start: min(a.ForwardQuery.End, b.ForwardQuery.End), End: max(a.ForwardQuery.Start, b.ForwardQuery.Start)})
}

// adjacentInversions describes inversions, each given by its first and last path, that lie side by side
// between two flanks, and any indels at their ends.
func (c caller) adjacentInversions(before *block.Node, inverted [][2]pathEnd, after *block.Node) (variants []StructuralVariant) {
	// entry is the path from which the query enters the next inversion, and done where the target has got to.
	entry, done := before, before.End.Target
	// addIndels takes what lies before a position of the target, and between two paths in the query. Where that is too
	// little for an indel, it returns the letters of each genome.
	addIndels := func(flank *block.Node, end int, a, b *block.Node) (few [2]int) {
		gap, between := seq.Span{Start: done, End: end}, c.Query[a.Strand].Mirror(c.queryBetween(a, b))
		if max(gap.Len(), between.Len()) <= block.MaxIndel {
			return [2]int{gap.Len(), between.Len()}
		}
		// Letters that another contig has are not deleted.
		if c.TargetRank(gap.Start) == c.TargetRank(gap.End) {
			found := c.indels(flank.Path, gap, c.Query[flank.Strand].Mirror(between))
			for i := range found {
				found[i].Query = regionOf(&c.Query[seq.Forward], between, a.ForwardQuery.Start)
			}
			variants = append(variants, found...)
		}
		return few
	}
	// widen adds few letters to the start or the end of the latest inversion.
	var latest int
	widen := func(end int, few [2]int) {
		if v := &variants[latest]; !v.split {
			v.Replaced.Start, v.Replaced.End = v.Replaced.Start-few[0]*(1-end), v.Replaced.End+few[0]*end
			if v.Reverse {
				end = 1 - end
			}
			v.beside[end] = few[1]
		}
	}
	for _, ends := range inverted {
		first, last := ends[0].Node, ends[1].Node
		onTarget, onQuery := seq.Span{Start: first.Start.Target, End: last.End.Target}, last.ForwardQuery
		// The ends of a circular contig may cut an inversion too.
		whole := first.QueryContig == last.QueryContig && first.Strand == last.Strand && first.Start.Query <= last.Start.Query
		if whole {
			onQuery = seq.Span{Start: min(onQuery.Start, first.ForwardQuery.Start), End: max(onQuery.End, first.ForwardQuery.End)}
		}
		region := regionOf(&c.Target, onTarget, onTarget.Start)
		few := addIndels(before, onTarget.Start, entry, last)
		latest = len(variants)
		variants = append(variants, StructuralVariant{
			Kind: Inversion, Length: onTarget.Len(), Reverse: last.Strand == seq.Forward, Target: region, Replaced: region,
			Query: regionOf(&c.Query[seq.Forward], onQuery, onQuery.Start), split: !whole,
		})
		widen(0, few)
		entry, done = first, onTarget.End
	}
	widen(1, addIndels(after, after.Start.Target, after, entry))
	return variants
}

// join describes one, and the letters inserted at it if they are as many as an insertion has.
func (c caller) join(ends [2]pathEnd) []StructuralVariant {
	first := ends[0]
	v := StructuralVariant{
		Kind: Join, Reverse: first.Strand == seq.Reverse,
		Query: regionOf(&c.Query[first.Strand], c.queryBetween(first.Node, ends[1].Node), first.Start.Query),
	}
	for i, end := range ends {
		contig, position := c.Target.Spans.Locate((-end.Direction).Span(end.Path.Edge(end.Direction).Target, 1).Start)
		v.Breakends[i] = Breakend{contig, position, end.Direction == seq.Onward}
		v.Doubt = max(v.Doubt, c.doubtOfSide(end))
	}
	own := v.Breakends[0]
	v.Target = Region{own.Contig, own.Position, own.Position + 1}
	if v.Query.End-v.Query.Start <= block.MaxIndel {
		return []StructuralVariant{v}
	}
	inserted := StructuralVariant{Kind: Insertion, Target: v.Target, Query: v.Query, Reverse: v.Reverse, Length: v.Query.End - v.Query.Start, Doubt: v.Doubt}
	if own.KeepsLeft {
		inserted.Target.Start++
	} else {
		inserted.Target.End--
	}
	inserted.Replaced = inserted.Target
	return []StructuralVariant{v, inserted}
}

// doubtOfSide doubts one side of a join unless unique, well-matching letters hold its segment in place.
func (c caller) doubtOfSide(end pathEnd) Doubt {
	switch f := c.flanks[end.Node]; {
	case f.before+f.within+f.after >= block.MinFlank:
		return Trusted
	case end.AllRepeat || len(end.OnTarget().Overlapping(c.clusters)) == 0:
		return Repeat
	}
	return Dense
}

// inversions counts every second change of strand between a pair of contigs.
func (c caller) inversions() int {
	type strands struct{ first, last seq.Strand }
	seen := map[[2]int]strands{}
	n := 0
	for _, p := range c.ByTarget {
		contigs := [2]int{c.Target.ContigAt(p.Start.Target).Start, p.QueryContig.Start}
		s, ok := seen[contigs]
		if !ok {
			s.first = p.Strand
		} else if s.last == s.first && p.Strand != s.first {
			n++
		}
		s.last = p.Strand
		seen[contigs] = s
	}
	return n
}
