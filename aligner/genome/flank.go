package genome

import (
	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

const (
	// Solid letters are unique, and lie in a run of solidRun matches. They show that a path is in its place.
	solidRun = 20
	// clusterFlank is how many solid letters hold a cluster in place, on each side.
	clusterFlank = 100
	// Within clusterMargin of its block's end, a cluster needs that flank in the block itself.
	clusterMargin = 100
	// maxFrayed is how far from its end a path may have run into a diverged copy.
	maxFrayed = 300
	// maxClusterDrop is how far the score may fall before letters count as hardly aligned.
	maxClusterDrop = 40
)

// flanks counts the solid letters of a path's segment: before it in the target, within it and after it.
type flanks struct{ before, within, after int }

func (c caller) solidLetters(at seq.Point, op cigar.Op) int {
	if op.Kind() != cigar.Equal || op.Len() < solidRun {
		return 0
	}
	return op.Len() - c.Target.Repeated.CountIn(seq.Onward.Span(at.Target, op.Len()))
}

// findFlanks returns those of each path of the backbone.
func (c caller) findFlanks() map[*block.Node]flanks {
	found := map[*block.Node]flanks{}
	for _, s := range c.Segments {
		solid, before, after := make([]int, len(s)), 0, 0
		for i, p := range s {
			for at, op := range p.Steps() {
				solid[i] += c.solidLetters(at, op)
			}
			solid[i] = min(solid[i], p.Unique)
			after += solid[i]
		}
		for i, p := range s {
			if after -= solid[i]; p.Strand == seq.Forward {
				found[p] = flanks{before, solid[i], after}
			} else {
				found[p] = flanks{after, solid[i], before}
			}
			before += solid[i]
		}
	}
	return found
}

// held returns the part of a path that has solid flanks.
func (c caller) held(i int) seq.Span {
	p := &c.All[i]
	f, inner := c.flanks[p], c.inner(i, clusterMargin)
	held, before := seq.Span{Start: p.End.Target, End: p.Start.Target}, 0
	for at, op := range p.Steps() {
		on := changedLetters(at, op)
		if after := f.within - before; (before >= clusterFlank || before+f.before >= clusterFlank && on.Start >= inner.Start) &&
			(after >= clusterFlank || after+f.after >= clusterFlank && on.End <= inner.End) {
			held = seq.Span{Start: min(held.Start, on.Start), End: on.End}
		}
		before += c.solidLetters(at, op)
	}
	return held.Within(p.OnTarget())
}

// doubtfulClusters returns the letters of a path's clusters whose alignment is in doubt.
func (c caller) doubtfulClusters(i int) (spans []seq.Span) {
	p := &c.All[i]
	clusters := p.OnTarget().Overlapping(c.clusters)
	if c.maskDense || len(clusters) == 0 {
		return clusters
	}
	for _, doubtful := range append(p.OnTarget().Without([]seq.Span{c.held(i)}), poorStretches(p.Path)...) {
		for _, cluster := range doubtful.Overlapping(clusters) {
			spans = append(spans, doubtful.Within(cluster))
		}
	}
	return seq.Union(spans)
}

// frayedEnds returns each end of a segment that has several differences before a flank of solid letters. There the
// alignment may have run into a diverged copy, which more of the contig would have shown.
func (c caller) frayedEnds(i int) (spans []seq.Span) {
	const several = 5
	p := c.All[i].Path
	inner, contig := c.inner(i, min(maxFrayed, p.OnTarget().Len()/10)), c.ContigsOf(p).Target
	f := c.flanks[&c.All[i]]
	for side, d := range seq.Directions {
		edge := p.Edge(d)
		at, solid, differences, frayed := edge, [...]int{f.before, f.after}[side], 0, 0
		for j := 0; j < len(p.Ops) && solid < clusterFlank && contig.Room(edge.Target, d) > 0; j++ {
			op := p.Ops[j]
			if d == seq.Onward {
				op = p.Ops[len(p.Ops)-1-j]
			}
			if at = at.Past(op, -d); (at.Target-d.Edge(inner))*int(d) < 0 {
				break
			}
			if n := block.DifferencesIn(op); n > 0 {
				differences, frayed = differences+n, (edge.Target-at.Target)*int(d)+1
			} else if op.Len() >= solidRun {
				solid += op.Len()
			}
		}
		if differences >= several {
			spans = append(spans, (-d).Span(edge.Target, frayed))
		}
	}
	return spans
}

// poorStretches returns the target's letters of the stretches over which a path's score falls by maxClusterDrop.
// One gap never costs that much, since a long one is no sign of a bad alignment.
func poorStretches(p *block.Path) (spans []seq.Span) {
	var stretch seq.Span
	drop, deepest := 0, 0
	for at, op := range p.Steps() {
		if op.Kind() == cigar.Equal {
			drop -= block.TotalScore(cigar.Cigar{op})
		} else if on := changedLetters(at, op); block.DifferencesIn(op) > 0 {
			if drop == 0 {
				stretch.Start = on.Start
			}
			cost := -block.TotalScore(cigar.Cigar{op})
			if op.Kind().IsGap() {
				cost = min(cost, maxClusterDrop/4)
			}
			if drop += cost; drop > deepest {
				deepest, stretch.End = drop, on.End
			}
		}
		if drop <= 0 || at.Past(op, seq.Onward) == p.End {
			if deepest >= maxClusterDrop {
				spans = append(spans, stretch)
			}
			drop, deepest = 0, 0
		}
	}
	return spans
}
