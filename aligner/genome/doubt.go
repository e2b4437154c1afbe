package genome

import (
	"slices"
	"sort"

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
	// OffRoute is a block that lies off the main route of its query contig.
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

// doubts returns the doubtful spans of each path, in positions of the whole target.
func (r *route) doubts(all []routed) [][]DoubtfulSpan {
	var placed []*routed
	for _, s := range r.segments {
		s.findCores(&r.target)
	}
	for _, p := range r.byTarget {
		if !p.adrift {
			placed = append(placed, p)
		}
	}
	clusters := findClusters(placed)
	doubts := make([][]DoubtfulSpan, len(all))
	r.each(len(all), func(w *worker, i int) {
		p := &all[i]
		switch {
		case p.adrift || !p.onRoute && 2*p.unique < p.onTarget().len():
			doubts[i] = []DoubtfulSpan{{p.start.target, p.end.target, Repeat}}
		case !p.onRoute:
			doubts[i] = []DoubtfulSpan{{p.start.target, p.end.target, OffRoute}}
		default:
			// A run of N cuts a block, but leaves no doubt where it goes on along its diagonal.
			inner := p.onTarget().widened(-blockEndLetters)
			if i > 0 && r.acrossUnknown(all[i-1].path, p.path) {
				inner.start = p.start.target
			}
			if i+1 < len(all) && r.acrossUnknown(p.path, all[i+1].path) {
				inner.end = p.end.target
			}
			doubts[i] = r.doubtsWithin(w, p, inner, p.onTarget().overlapping(clusters))
		}
	})
	return doubts
}

// doubtsWithin doubts the clusters of a path, its differences beyond inner, and those that
// another copy of a repeat would explain.
func (c *Comparer) doubtsWithin(w *worker, p *routed, inner span, clusters []span) (doubts []DoubtfulSpan) {
	contigs, done := c.contigsOf(p.path), p.start.target
	add := func(on span, doubt Doubt) {
		if on = on.within(span{done, p.end.target}); on.len() > 0 {
			doubts, done = append(doubts, DoubtfulSpan{on.start, on.end, doubt}), on.end
		}
	}
	for at, op := range p.steps() {
		if differencesIn(op) == 0 {
			continue
		}
		on := changedLetters(at, op)
		for ; len(clusters) > 0 && clusters[0].start < on.end; clusters = clusters[1:] {
			add(clusters[0], Dense)
		}
		switch {
		case on.end <= done:
		case on.within(p.core) != on && !c.isNewAllele(w, &contigs.query, span{at.query, at.past(op, onward).query}):
			add(on, Repeat)
		case on.start < inner.start || on.end > inner.end:
			add(on, BlockEnd)
		}
	}
	for _, cluster := range clusters {
		add(cluster, Dense)
	}
	return doubts
}

// isNewAllele reports whether the target has, nowhere, the query's words around some letters.
// A wrongly paired copy of a repeat shows the alleles of another copy.
func (c *Comparer) isNewAllele(w *worker, query *view, allele span) bool {
	letters := query.letters(allele.widened(c.target.length-1).within(query.span), &w.queryLetters)
	w.samples = c.target.appendPicked(w.samples[:0], letters[:leadingBases(letters)], 0)
	return len(w.samples) > 0 && !slices.ContainsFunc(w.samples, c.target.has)
}

// acrossUnknown reports whether a path goes on in another, on its own diagonal, after a run of N.
func (c *Comparer) acrossUnknown(p, next *path) bool {
	dt, dq := between(p.end, next.start)
	return dt == dq && c.collinear(p, next) && c.holdsUnknownRun(p.strand, onward.span(p.end.target, dt), onward.span(p.end.query, dq))
}

// findCores finds the part of each path that has unique letters on both sides. Beyond them a
// contig may have ended in the consensus of a repeat, or crossed over to another copy.
func (s segment) findCores(target *side) {
	letters, unique := s.letters()
	for _, p := range s {
		// A long repeat differs from its other copies enough to be placed.
		p.core, p.adrift = p.onTarget(), unique < minFlank && 2*unique < letters && letters < maxPassenger
	}
	for _, inward := range directions {
		for i := range s {
			p := s[i]
			if inward == backward {
				p = s[len(s)-1-i]
			}
			d, whole := inward*p.ahead(), p.onTarget().len()
			from := p.edge(-d).target
			repeated := target.markedRun(target.repeated, from, d, whole)
			// A short mark is a word that recurs by chance, or a simple repeat.
			if 2*target.repeated.countIn(d.span(from, repeated)) >= min(whole, target.uniqueRun()) {
				p.core = d.span(from+int(d)*repeated, whole-repeated).within(p.core)
			}
			if whole-repeated >= target.uniqueRun() {
				break
			}
		}
	}
}

// changedLetters returns the target's letters of a substitution or a deletion, or the one before
// an insertion.
func changedLetters(at point, op cigar.Op) span {
	end := at.past(op, onward).target
	return span{min(at.target, end-1), end}
}

// countTrustedSNPs counts the mismatches of a path that a block made of it does not doubt.
func (b *Block) countTrustedSNPs(p *path) (n int) {
	for at, op := range p.steps() {
		if op.Kind() != cigar.Mismatch {
			continue
		}
		for i := range op.Len() {
			if position := b.TargetStart + at.target - p.start.target + i; b.DoubtAt(position, position+1) == Trusted {
				n++
			}
		}
	}
	return n
}
