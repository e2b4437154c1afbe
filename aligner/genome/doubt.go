package genome

import (
	"sort"

	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/genome/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// Doubt is a reason not to trust a variant.
type Doubt uint8

const (
	// Trusted is no doubt.
	Trusted Doubt = iota
	// Dense is a cluster of differences far denser than the rest of the pair.
	Dense
	// Repeat is a repeat that may be paired with the wrong copy.
	Repeat
	// OffRoute is a block that lies off the backbone of its query contig.
	OffRoute
	// BlockEnd is the last 20 letters of a block.
	BlockEnd
	// Diverged is a deletion and an insertion of like length in one place: the letters may
	// only differ too much to align.
	Diverged
)

// String returns the doubt's FILTER in VCF.
func (d Doubt) String() string {
	return [...]string{"PASS", "Dense", "Repeat", "OffRoute", "BlockEnd", "Diverged"}[d]
}

// DoubtfulSpan is letters of a block's target contig, 0-based and half-open.
type DoubtfulSpan struct {
	Start, End int
	Doubt      Doubt
}

// DoubtAt returns the first doubt about a variant of the target's letters from start to end.
// For an insertion they are equal, and the letter before it counts.
func (b *Block) DoubtAt(start, end int) Doubt {
	start = max(min(start, end-1), b.TargetStart)
	i := sort.Search(len(b.Doubts), func(i int) bool { return b.Doubts[i].End > start })
	if i < len(b.Doubts) && b.Doubts[i].Start < max(end, start+1) {
		return b.Doubts[i].Doubt
	}
	return Trusted
}

const blockEndLetters = 20

// doubts returns the doubtful spans of each path, in positions of the whole target. The first rule that fits decides:
//
//	Repeat    a whole path, if its segment is all repeat, or it is off the backbone and mostly repeat
//	OffRoute  a whole path that is off the backbone
//	Dense     a cluster of differences
//	Repeat    a difference that has no unique letters on one side, and that another copy would explain
//	BlockEnd  a difference near the end of its path
func (c caller) doubts() [][]DoubtfulSpan {
	all := c.All
	var placed []*block.Node
	for _, p := range c.ByTarget {
		if !p.AllRepeat {
			placed = append(placed, p)
		}
	}
	clusters := findClusters(placed)
	doubts := make([][]DoubtfulSpan, len(all))
	c.Each(len(all), func(w *block.Worker, i int) {
		p := &all[i]
		switch {
		case p.AllRepeat || !p.OnBackbone && 2*p.Unique < p.OnTarget().Len():
			doubts[i] = []DoubtfulSpan{{p.Start.Target, p.End.Target, Repeat}}
		case !p.OnBackbone:
			doubts[i] = []DoubtfulSpan{{p.Start.Target, p.End.Target, OffRoute}}
		default:
			// A run of N cuts a block, but leaves no doubt where it goes on along its diagonal.
			inner := p.OnTarget().Widened(-blockEndLetters)
			if i > 0 && c.acrossUnknown(all[i-1].Path, p.Path) {
				inner.Start = p.Start.Target
			}
			if i+1 < len(all) && c.acrossUnknown(p.Path, all[i+1].Path) {
				inner.End = p.End.Target
			}
			doubts[i] = c.doubtsWithin(w, p, inner, p.OnTarget().Overlapping(clusters))
		}
	})
	return doubts
}

// doubtsWithin doubts the clusters of a path, its differences beyond inner, and those that
// another copy of a repeat would explain.
func (c caller) doubtsWithin(w *block.Worker, p *block.Node, inner seq.Span, clusters []seq.Span) (doubts []DoubtfulSpan) {
	contigs, done := c.ContigsOf(p.Path), p.Start.Target
	add := func(on seq.Span, doubt Doubt) {
		if on = on.Within(seq.Span{Start: done, End: p.End.Target}); on.Len() > 0 {
			doubts, done = append(doubts, DoubtfulSpan{on.Start, on.End, doubt}), on.End
		}
	}
	for at, op := range p.Steps() {
		if block.DifferencesIn(op) == 0 {
			continue
		}
		on := changedLetters(at, op)
		for ; len(clusters) > 0 && clusters[0].Start < on.End; clusters = clusters[1:] {
			add(clusters[0], Dense)
		}
		switch {
		case on.End <= done:
		case on.Within(p.Core) != on && !c.Target.IsNewAllele(&contigs.Query, seq.Span{Start: at.Query, End: at.Past(op, seq.Onward).Query}, &w.Alleles):
			add(on, Repeat)
		case on.Start < inner.Start || on.End > inner.End:
			add(on, BlockEnd)
		}
	}
	for _, cluster := range clusters {
		add(cluster, Dense)
	}
	return doubts
}

// acrossUnknown reports whether a path goes on in another, on its own diagonal, after a run of N.
func (c caller) acrossUnknown(p, next *block.Path) bool {
	dt, dq := seq.Between(p.End, next.Start)
	return dt == dq && c.Collinear(p, next) && c.HoldsUnknownRun(p.Strand, seq.Onward.Span(p.End.Target, dt), seq.Onward.Span(p.End.Query, dq))
}

// changedLetters returns the target's letters of a substitution or a deletion, or the one before
// an insertion.
func changedLetters(at seq.Point, op cigar.Op) seq.Span {
	end := at.Past(op, seq.Onward).Target
	return seq.Span{Start: min(at.Target, end-1), End: end}
}

// countTrustedSNPs counts the mismatches of a path that a block made of it does not doubt.
func (b *Block) countTrustedSNPs(p *block.Path) (n int) {
	for at, op := range p.Steps() {
		if op.Kind() != cigar.Mismatch {
			continue
		}
		for i := range op.Len() {
			if position := b.TargetStart + at.Target - p.Start.Target + i; b.DoubtAt(position, position+1) == Trusted {
				n++
			}
		}
	}
	return n
}
