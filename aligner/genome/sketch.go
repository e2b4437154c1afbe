package genome

import (
	"math"
	"math/bits"
)

// Sketch is a sample of a genome, a sixteenth of its size in memory, that is enough to
// rule out most unrelated pairs.
type Sketch struct {
	// entries ascend. Each has the hash of a seed above the codes of the flankLength
	// letters on either side, read along the seed's lesser strand.
	entries []uint64
	letters int
	// unwitnessed is about how many bases no entry stands for: the spare copies of repeats.
	unwitnessed int
}

const (
	// One dense seed in sketchShare is in the sketch.
	sketchShare = 8
	flankLength = 8
	// Unrelated genomes share many seeds by chance, but in under 2% of them do so many
	// of the flanking letters agree.
	minFlankMatches = 9
	// maxLettersPerEntry is the most letters that chains span for each shared entry. At 80%
	// identity it is about 2,800, and below that chains fall apart as fast as seeds get rare.
	maxLettersPerEntry = 4096
)

// Sketch returns the genome's sketch, which may outlive it.
func (g *Genome) Sketch() *Sketch { return g.sketched(1) }

func (g *Genome) sketched(threads int) *Sketch {
	g.sketchOnce.Do(func() {
		// A large genome has no dense seeds, and an empty sketch rules out nothing.
		g.sketch = &Sketch{}
		if samplingFor(g, g) == dense {
			g.sketch.fill(g, g.indexed(dense, threads))
		}
	})
	return g.sketch
}

func (s *Sketch) fill(g *Genome, x *index) {
	buckets, size := x.buckets[:len(x.buckets)/sketchShare], 0
	for _, seeds := range buckets {
		size += len(seeds)
	}
	s.entries = make([]uint64, 0, size)
	for bucket, seeds := range buckets {
		for ; len(seeds) > 0; seeds = seeds[copies(seeds):] {
			s.entries = append(s.entries, uint64(bucket)<<58|uint64(seeds[0].hash())<<32|uint64(flanks(g, seeds[0], x.length)))
		}
	}
	s.letters = g.Len()
	s.unwitnessed = g.Len() - len(s.entries)*sketchShare<<x.sampleBits
	for _, run := range g.unknownRuns {
		s.unwitnessed -= run.len()
	}
}

func flanks(g *Genome, s seed, length int) uint32 {
	contig, offset := g.places.locate(s.position())
	letters := g.contigs[contig].Letters
	var codes, otherStrand uint32
	for _, start := range [...]int{offset - flankLength, offset + length} {
		for i := start; i < start+flankLength; i++ {
			code := uint32(baseCodes[letters[min(max(i, 0), len(letters)-1)]] & 3)
			codes, otherStrand = codes<<2|code, otherStrand>>2|(code^3)<<30
		}
	}
	if s.strand() == reverse {
		return otherStrand
	}
	return codes
}

// Size returns about how many bytes of memory the sketch takes.
func (s *Sketch) Size() int { return 8 * cap(s.entries) }

// RulesOut reports whether two genomes share so few seeds that, but for a chance of under
// one in a million, they fall short of Options.MinShared. Compare then finds no blocks.
func (c *Comparer) RulesOut(target, query *Sketch) bool {
	// Spare copies could all be shared without a trace in the sketches.
	witnessed := int(c.options.MinShared*float64(min(target.letters, query.letters))) - max(min(target.unwitnessed, query.unwitnessed), 0)
	expected := max(witnessed, 0) / maxLettersPerEntry
	needed := expected - int(math.Ceil(5*math.Sqrt(float64(expected))))
	ts, qs := target.entries, query.entries
	for needed > 0 {
		if ts, qs = skipUnshared(ts, qs, 32); len(ts) == 0 || len(qs) == 0 {
			return true
		}
		differ := uint32(ts[0] ^ qs[0])
		if 2*flankLength-bits.OnesCount32((differ|differ>>1)&0x55555555) >= minFlankMatches {
			needed--
		}
		ts, qs = ts[1:], qs[1:]
	}
	return false
}
