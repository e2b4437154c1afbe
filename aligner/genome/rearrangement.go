package genome

import (
	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/genome/internal/seq"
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
		first, after := c.nextStart(before, partners), c.nextStart(last, partners)
		if first.Node != nil && after.Node != nil && partners[first] == after && first.Start.Target <= last.Start.Target {
			explained[before], explained[first] = true, true
			variants = append(variants, c.inversion(before.Node, first.Node, last.Node, after.Node)...)
		}
	}
	for _, ends := range joins {
		if !explained[ends[0]] {
			variants = append(variants, c.join(ends))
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

// inversion describes the paths from first to last between their flanks, and any indels at
// its two ends.
func (c caller) inversion(before, first, last, after *block.Node) []StructuralVariant {
	onTarget, onQuery := seq.Span{Start: first.Start.Target, End: last.End.Target}, last.ForwardQuery
	if first.QueryContig == last.QueryContig {
		onQuery = seq.Span{Start: min(onQuery.Start, first.ForwardQuery.Start), End: max(onQuery.End, first.ForwardQuery.End)}
	}
	inversion := StructuralVariant{
		Kind: Inversion, Length: onTarget.Len(), Reverse: before.Strand == seq.Reverse,
		Target: regionOf(&c.Target, onTarget, onTarget.Start), Query: regionOf(&c.Query[seq.Forward], onQuery, onQuery.Start),
	}
	variants := []StructuralVariant{inversion}
	for _, end := range [...]struct {
		flank, inside *block.Node
		gap           seq.Span
	}{{before, last, seq.Span{Start: before.End.Target, End: onTarget.Start}}, {after, first, seq.Span{Start: onTarget.End, End: after.Start.Target}}} {
		// Letters that another contig has are not deleted.
		if c.TargetRank(end.gap.Start) == c.TargetRank(end.gap.End) {
			variants = append(variants, c.indels(end.flank.Path, end.gap, c.queryBetween(end.flank, end.inside))...)
		}
	}
	return variants
}

func (c caller) join(ends [2]pathEnd) StructuralVariant {
	first := ends[0]
	v := StructuralVariant{
		Kind: Join, Reverse: first.Strand == seq.Reverse,
		Query: regionOf(&c.Query[first.Strand], c.queryBetween(first.Node, ends[1].Node), first.Start.Query),
	}
	for i, end := range ends {
		contig, position := c.Target.Spans.Locate((-end.Direction).Span(end.Path.Edge(end.Direction).Target, 1).Start)
		v.Breakends[i] = Breakend{contig, position, end.Direction == seq.Onward}
	}
	v.Target = Region{v.Breakends[0].Contig, v.Breakends[0].Position, v.Breakends[0].Position + 1}
	return v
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
