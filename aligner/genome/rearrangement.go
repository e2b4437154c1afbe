package genome

// pathEnd is one end of a path of the route.
type pathEnd struct {
	*routed
	direction
}

// appendRearrangements appends what lies between the segments of each query contig. Two joins
// make an inversion when each leads to the letters that follow those of the other.
func (r *route) appendRearrangements(variants []StructuralVariant) []StructuralVariant {
	var joins [][2]pathEnd
	partners := map[pathEnd]pathEnd{}
	for i := 1; i < len(r.segments); i++ {
		a, b := r.segments[i-1].last(), r.segments[i].first()
		// A scaffold only guesses what lies across a run of N.
		if a.queryContig != b.queryContig || r.holdsUnknownRun(forward, span{}, span{a.forwardQuery.end, b.forwardQuery.start}) {
			continue
		}
		ends := [2]pathEnd{{a, a.ahead()}, {b, -b.ahead()}}
		if a.start.target > b.start.target {
			ends[0], ends[1] = ends[1], ends[0]
		}
		joins, partners[ends[0]], partners[ends[1]] = append(joins, ends), ends[1], ends[0]
	}
	explained := map[pathEnd]bool{}
	for _, ends := range joins {
		before, last := ends[0], ends[1]
		if before.direction != onward || last.direction != onward || r.target.contigAt(before.start.target).end < last.end.target {
			continue
		}
		first, after := r.nextStart(before, partners), r.nextStart(last, partners)
		if first.routed != nil && after.routed != nil && partners[first] == after && first.start.target <= last.start.target {
			explained[before], explained[first] = true, true
			variants = append(variants, r.inversion(before.routed, first.routed, last.routed, after.routed)...)
		}
	}
	for _, ends := range joins {
		if !explained[ends[0]] {
			variants = append(variants, r.join(ends))
		}
	}
	return variants
}

// nextStart returns the start of the path that follows another on its target contig, if a join
// leads there. It passes over contigs of repeats.
func (r *route) nextStart(end pathEnd, partners map[pathEnd]pathEnd) pathEnd {
	contig := r.target.contigAt(end.start.target)
	for _, next := range r.byTarget[r.targetRank(end.end.target):r.targetRank(contig.end)] {
		if _, joined := partners[pathEnd{next, backward}]; joined {
			return pathEnd{next, backward}
		}
		if next.unique >= minFlank {
			break
		}
	}
	return pathEnd{}
}

// queryBetween returns the query's letters between two neighbours, along the first one's strand.
func (r *route) queryBetween(a, b *routed) span {
	return r.query[a.strand].mirror(span{min(a.forwardQuery.end, b.forwardQuery.end), max(a.forwardQuery.start, b.forwardQuery.start)})
}

// inversion describes the paths from first to last between their flanks, and any indels at
// its two ends.
func (r *route) inversion(before, first, last, after *routed) []StructuralVariant {
	onTarget, onQuery := span{first.start.target, last.end.target}, last.forwardQuery
	if first.queryContig == last.queryContig {
		onQuery = span{min(onQuery.start, first.forwardQuery.start), max(onQuery.end, first.forwardQuery.end)}
	}
	inversion := StructuralVariant{
		Kind: Inversion, Length: onTarget.len(), Reverse: before.strand == reverse,
		Target: r.target.region(onTarget, onTarget.start), Query: r.query[forward].region(onQuery, onQuery.start),
	}
	variants := []StructuralVariant{inversion}
	for _, end := range [...]struct {
		flank, inside *routed
		gap           span
	}{{before, last, span{before.end.target, onTarget.start}}, {after, first, span{onTarget.end, after.start.target}}} {
		// Letters that another contig has are not deleted.
		if r.targetRank(end.gap.start) == r.targetRank(end.gap.end) {
			variants = append(variants, r.indels(end.flank.path, end.gap, r.queryBetween(end.flank, end.inside))...)
		}
	}
	return variants
}

func (r *route) join(ends [2]pathEnd) StructuralVariant {
	first := ends[0]
	v := StructuralVariant{
		Kind: Join, Reverse: first.strand == reverse,
		Query: r.query[first.strand].region(r.queryBetween(first.routed, ends[1].routed), first.start.query),
	}
	for i, end := range ends {
		contig, position := r.target.places.locate((-end.direction).span(end.path.edge(end.direction).target, 1).start)
		v.Breakends[i] = Breakend{contig, position, end.direction == onward}
	}
	v.Target = Region{v.Breakends[0].Contig, v.Breakends[0].Position, v.Breakends[0].Position + 1}
	return v
}
