package genome

import (
	"sync/atomic"

	"github.com/bandalign/bandalign/aligner/internal/parallel"
)

// marks is a bit for each markSize positions of a genome's forward strand.
type marks []uint64

const markSize = 16

func newMarks(positions int) marks { return make(marks, positions/markSize/64+1) }

// cells returns the bits that a span touches.
func (m marks) cells(on span) span {
	return span{on.start / markSize, (on.end + markSize - 1) / markSize}.within(span{0, 64 * len(m)})
}

// mark is safe for concurrent use.
func (m marks) mark(on span) {
	cells := m.cells(on)
	for i := cells.start; i < cells.end; i = (i | 63) + 1 {
		atomic.OrUint64(&m[i/64], wordMask(i, cells.end))
	}
}

func (m marks) has(position int) bool {
	cell := uint(position) / markSize
	return m[cell/64]>>(cell%64)&1 != 0
}

// countIn returns about how many positions of a span are marked.
func (m marks) countIn(on span) int { return min(markSize*claims(m).countIn(m.cells(on)), on.len()) }

// repeats marks the surroundings of the seeds that a genome has more than once.
type repeats struct {
	repeated marks
	// tandem is the part of repeated whose copies lie close together on one strand. A
	// match there says little about which copy is the partner.
	tandem marks
}

// maxTandemPeriod is the longest step between copies that a chain could take.
const maxTandemPeriod = maxLink

func (x *index) markRepeats(g *Genome, threads int) {
	x.repeated, x.tandem = newMarks(g.positions), newMarks(g.positions)
	parallel.Each(threads, len(x.buckets), func(_, i int) {
		for seeds := x.buckets[i]; len(seeds) > 0; {
			n := copies(seeds)
			if n > 1 {
				x.markCopies(seeds[:n], g.places)
			}
			seeds = seeds[n:]
		}
	})
}

func (x *index) markCopies(seeds []seed, contigs places) {
	// The margins reach the next seeds, so that a repeat is marked throughout.
	around := func(s seed, margin int) span {
		return span{s.position(), s.position() + x.length}.widened(margin << x.sampleBits)
	}
	var latest [2]*seed
	for i, s := range seeds {
		x.repeated.mark(around(s, 1))
		before := latest[s.strand()]
		latest[s.strand()] = &seeds[i]
		if before == nil || s.position()-before.position() > maxTandemPeriod {
			continue
		}
		if _, offset := contigs.locate(s.position()); s.position()-before.position() <= offset {
			x.tandem.mark(around(*before, 4))
			x.tandem.mark(around(s, 4))
		}
	}
}

// uniqueRun is how many letters without a mark show that a repeat has ended.
func (x *index) uniqueRun() int { return 16 << x.sampleBits }

// markedRun returns how far, up to limit, a walk goes until it has left the marked
// letters behind for uniqueRun others.
func (s *side) markedRun(m marks, from int, d direction, limit int) int {
	run := 0
	for done := 0; done < limit && done-run < s.uniqueRun(); done += markSize {
		if m.has(s.mirror(d.span(from+int(d)*done, 1)).start) {
			run = min(done+markSize, limit)
		}
	}
	return run
}

// Redundancy estimates the share of the genome's letters that another of its contigs has
// too. It is near 1 when the contigs are really many samples of one genome.
func (g *Genome) Redundancy() float64 {
	if len(g.contigs) < 2 {
		return 0
	}
	buckets := g.indexed(samplingFor(g, g), 1, new(indexScratch)).buckets
	all, shared := 0, 0
	for _, seeds := range buckets[:len(buckets)/8] {
		for all += len(seeds); len(seeds) > 0; {
			n := copies(seeds)
			if n > 1 {
				if first, _ := g.places.locate(seeds[0].position()); seeds[n-1].position() > g.places[first].end {
					shared += n
				}
			}
			seeds = seeds[n:]
		}
	}
	return float64(shared) / float64(max(all, 1))
}
