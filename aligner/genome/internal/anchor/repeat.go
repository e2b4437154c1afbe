package anchor

import (
	"slices"
	"sync/atomic"

	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// marks is a bit for each markSize positions of a genome's forward strand.
type marks []uint64

const markSize = 16

func newMarks(positions int) marks { return make(marks, positions/markSize/64+1) }

// cells returns the bits that a span touches.
func (m marks) cells(on seq.Span) seq.Span {
	return seq.Span{Start: on.Start / markSize, End: (on.End + markSize - 1) / markSize}.Within(seq.Span{Start: 0, End: 64 * len(m)})
}

// mark is safe for concurrent use.
func (m marks) mark(on seq.Span) {
	cells := m.cells(on)
	for i := cells.Start; i < cells.End; i = (i | 63) + 1 {
		atomic.OrUint64(&m[i/64], seq.WordMask(i, cells.End))
	}
}

func (m marks) has(position int) bool {
	cell := uint(position) / markSize
	return m[cell/64]>>(cell%64)&1 != 0
}

// CountIn returns about how many positions of a span are marked.
func (m marks) CountIn(on seq.Span) int {
	return min(markSize*seq.Bitset(m).CountIn(m.cells(on)), on.Len())
}

// repeats marks the surroundings of the seeds that a genome has more than once.
type repeats struct {
	Repeated marks
	// Tandem is the part of Repeated whose copies lie close together on one strand. A
	// match there says little about which copy is the partner.
	Tandem marks
}

// maxTandemPeriod is the longest step between copies that a chain could take.
const maxTandemPeriod = chain.MaxLink

func (x *index) markRepeats(g *Genome, threads int) {
	x.Repeated, x.Tandem = newMarks(g.Positions), newMarks(g.Positions)
	parallel.Each(threads, len(x.buckets), func(_, i int) {
		for seeds := x.buckets[i]; len(seeds) > 0; {
			n := copies(seeds)
			if n > 1 {
				x.markCopies(seeds[:n], g.Spans)
			}
			seeds = seeds[n:]
		}
	})
}

func (x *index) markCopies(seeds []seed, contigs seq.ContigSpans) {
	// The margins reach the next seeds, so that a repeat is marked throughout.
	around := func(s seed, margin int) seq.Span {
		return seq.Span{Start: s.position(), End: s.position() + x.Length}.Widened(margin << x.sampleBits)
	}
	var latest [2]*seed
	for i, s := range seeds {
		x.Repeated.mark(around(s, 1))
		before := latest[s.strand()]
		latest[s.strand()] = &seeds[i]
		if before == nil || s.position()-before.position() > maxTandemPeriod {
			continue
		}
		if _, offset := contigs.Locate(s.position()); s.position()-before.position() <= offset {
			x.Tandem.mark(around(*before, 4))
			x.Tandem.mark(around(s, 4))
		}
	}
}

// UniqueRun is how many letters without a mark show that a repeat has ended.
func (x *index) UniqueRun() int { return 16 << x.sampleBits }

// MarkedRun returns how far, up to limit, a walk goes until it has left the marked
// letters behind for UniqueRun others.
func (s *Side) MarkedRun(m marks, from int, d seq.Direction, limit int) int {
	run := 0
	for done := 0; done < limit && done-run < s.UniqueRun(); done += markSize {
		if m.has(s.Mirror(d.Span(from+int(d)*done, 1)).Start) {
			run = min(done+markSize, limit)
		}
	}
	return run
}

// Redundancy estimates the share of the genome's letters that another of its contigs has
// too. It is near 1 when the contigs are really many samples of one genome.
func (g *Genome) Redundancy() float64 {
	if len(g.Contigs) < 2 {
		return 0
	}
	buckets := g.indexed(SamplingFor(g, g), 1, new(indexScratch)).buckets
	all, shared := 0, 0
	for _, seeds := range buckets[:len(buckets)/8] {
		for all += len(seeds); len(seeds) > 0; {
			n := copies(seeds)
			if n > 1 && g.inDifferentContigs(seeds[:n]) {
				shared += n
			}
			seeds = seeds[n:]
		}
	}
	return float64(shared) / float64(max(all, 1))
}

// IsNewAllele reports whether the target has, nowhere, the query's words around some letters.
// A wrongly paired copy of a repeat shows the alleles of another copy.
func (x *index) IsNewAllele(query *seq.View, allele seq.Span, memory *AlleleMemory) bool {
	letters := query.Letters(allele.Widened(x.Length-1).Within(query.Span), &memory.letters)
	memory.samples = x.appendPicked(memory.samples[:0], letters[:seq.LeadingBases(letters)], 0)
	return len(memory.samples) > 0 && !slices.ContainsFunc(memory.samples, x.has)
}

// AlleleMemory is what one goroutine needs for IsNewAllele.
type AlleleMemory struct {
	letters []byte
	samples []sample
}

// inDifferentContigs reports whether no contig has two copies of a seed, and the first two lie in like
// surroundings. In a genome that is poor in some bases, most seeds recur without that.
func (g *Genome) inDifferentContigs(copies []seed) bool {
	var surroundings [2]uint64
	last := -1
	for i, s := range copies {
		contig, offset := g.Spans.Locate(s.position())
		if contig == last {
			return false
		}
		if last = contig; i < len(surroundings) {
			surroundings[i] = flanks(g.Contigs[contig], offset, Samplings[SamplingFor(g, g)].Length, s.strand())
		}
	}
	return flankMatches(surroundings[0], surroundings[1]) >= 2*flankLength-2
}

// IsTandem reports whether a span of the side is nearly all tandem repeat.
func (s *Side) IsTandem(on seq.Span) bool { return 10*s.Tandem.CountIn(s.Mirror(on)) >= 9*on.Len() }
