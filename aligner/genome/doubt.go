package genome

import (
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// Doubt is a reason not to trust a variant.
type Doubt uint8

const (
	// Trusted is no doubt.
	Trusted Doubt = iota
	// Dense is a cluster of differences, far denser than the rest of the pair, whose alignment is in doubt.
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
	// Masked is letters of Options.Mask.
	Masked
)

// String returns the doubt's FILTER in VCF.
func (d Doubt) String() string {
	return [...]string{"PASS", "Dense", "Repeat", "OffRoute", "BlockEnd", "Diverged", "Masked"}[d]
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

// doubts returns the doubtful spans of the path with an index, in positions of the whole target.
// For each letter the first rule that fits decides.
func (c caller) doubts(w *block.Worker, i int) (doubts []DoubtfulSpan) {
	p := &c.All[i]
	var taken []seq.Span
	add := func(doubt Doubt, spans ...seq.Span) {
		for _, s := range spans {
			for _, part := range s.Within(p.OnTarget()).Without(taken) {
				doubts = append(doubts, DoubtfulSpan{part.Start, part.End, doubt})
			}
		}
		taken = seq.Union(append(taken, spans...))
	}
	add(Masked, p.OnTarget().Overlapping(c.mask)...)
	switch {
	case isAllRepeat(p):
		add(Repeat, p.OnTarget())
	case !p.OnBackbone:
		add(OffRoute, p.OnTarget())
	default:
		// A cluster without well-matching unique letters on both sides, or letters in it that hardly align.
		add(Dense, c.doubtfulClusters(i)...)
		// Another piece of the query fits as well, and says otherwise.
		add(Repeat, c.rivalries[i].Disputed...)
		// A difference without unique letters on one side, which another copy would explain.
		add(Repeat, c.allelesOfOtherCopies(w, p)...)
		// The very ends of a path, and more of one that ends in a crowd of differences.
		add(BlockEnd, c.frayedEnds(i)...)
		add(BlockEnd, differencesOutside(p.Path, c.inner(i, block.BlockEnd))...)
	}
	slices.SortFunc(doubts, func(a, b DoubtfulSpan) int { return a.Start - b.Start })
	return doubts
}

func isAllRepeat(p *block.Node) bool {
	return p.AllRepeat || !p.OnBackbone && 2*p.Unique < p.OnTarget().Len()
}

// inner returns a path's letters of the target but for a margin at each end. A run of N cuts a
// block, but leaves no doubt where it goes on along its diagonal.
func (c caller) inner(i, margin int) seq.Span {
	p := c.All[i].Path
	inner := p.OnTarget().Widened(-margin)
	if i > 0 && c.acrossUnknown(c.All[i-1].Path, p) {
		inner.Start = p.Start.Target
	}
	if i+1 < len(c.All) && c.acrossUnknown(p, c.All[i+1].Path) {
		inner.End = p.End.Target
	}
	return inner
}

func differencesOutside(p *block.Path, inner seq.Span) (spans []seq.Span) {
	for at, op := range p.Steps() {
		if on := changedLetters(at, op); block.DifferencesIn(op) > 0 && (on.Start < inner.Start || on.End > inner.End) {
			spans = append(spans, on)
		}
	}
	return seq.Union(spans)
}

func (c caller) allelesOfOtherCopies(w *block.Worker, p *block.Node) (spans []seq.Span) {
	if p.Core == p.OnTarget() {
		return nil
	}
	query := c.ContigsOf(p.Path).Query
	for at, op := range p.Steps() {
		if on := changedLetters(at, op); block.DifferencesIn(op) > 0 && on.Within(p.Core) != on &&
			!c.Target.IsNewAllele(&query, seq.Span{Start: at.Query, End: at.Past(op, seq.Onward).Query}, &w.Alleles) {
			spans = append(spans, on)
		}
	}
	return seq.Union(spans)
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
