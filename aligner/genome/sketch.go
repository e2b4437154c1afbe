package genome

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/parallel"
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

// sketching picks an eighth of the dense seeds.
var sketching = sampling{length: samplings[dense].length, sampleBits: samplings[dense].sampleBits + 3}

const (
	flankLength = 8
	// Unrelated genomes share many seeds by chance, but in under 2% of them do so many
	// of the flanking letters agree.
	minFlankMatches = 9
	// maxLettersPerEntry bounds the letters that chains span for each shared entry. That peaks
	// near 1,800, at 80% identity: below it chains fall apart faster than seeds get rare.
	maxLettersPerEntry = 2560
)

// Sketch returns the genome's sketch, which may outlive it.
func (g *Genome) Sketch() *Sketch { return g.sketched(1) }

func (g *Genome) sketched(threads int) *Sketch {
	g.sketchOnce.Do(func() {
		// A large genome has no dense seeds, and an empty sketch rules out nothing.
		g.sketch = &Sketch{}
		if samplingFor(g, g) == dense {
			g.sketch.fill(g, threads)
		}
	})
	return g.sketch
}

func (s *Sketch) fill(g *Genome, threads int) {
	chunks := make([][]uint64, g.chunks())
	parallel.Each(threads, len(chunks), func(_, i int) {
		samples := make([]sample, 0, g.chunk(i).len()>>sketching.sampleBits*9/8)
		chunks[i] = make([]uint64, 0, cap(samples))
		g.eachBaseRun(g.chunk(i), sketching.length, func(contig []byte, run span, _ int) {
			for _, next := range sketching.appendPicked(samples, contig[run.start:run.end], 0) {
				chunks[i] = append(chunks[i], uint64(next)>>32<<32|flanks(contig, run.start+next.position(), strand(next&1)))
			}
		})
	})
	entries := slices.Concat(chunks...)
	sortByTopBits(entries, 32, new([]uint64))
	s.entries = slices.CompactFunc(entries, func(a, b uint64) bool { return a>>32 == b>>32 })
	s.letters, s.unwitnessed = g.Len(), g.Len()-len(s.entries)<<sketching.sampleBits
	for _, run := range g.unknownRuns {
		s.unwitnessed -= run.len()
	}
}

// flanks returns the codes of the letters around a k-mer, along one strand.
func flanks(contig []byte, position int, s strand) uint64 {
	flank := func(start int) uint64 {
		return binary.LittleEndian.Uint64(contig[min(max(start, 0), len(contig)-flankLength):])
	}
	before, after := flank(position-flankLength), flank(position+sketching.length)
	return [...]uint64{
		forward: packCodes(before)<<16 | packCodes(after),
		reverse: packCodes(bits.ReverseBytes64(after))<<16 | packCodes(bits.ReverseBytes64(before)) ^ 0xaaaaaaaa,
	}[s]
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
	if needed <= 0 {
		return false
	}
	// A bit for each of the target's hashes turns away nearly all of the query's, faster than a merge.
	shift := uint(64-bits.Len(uint(len(target.entries)))-6) & 63
	c.sketchBits.reset(1 << (64 - shift))
	present, ts := c.sketchBits, target.entries
	for _, t := range ts {
		present[t>>shift/64] |= 1 << (t >> shift % 64)
	}
	for _, q := range query.entries {
		if present[q>>shift/64]>>(q>>shift%64)&1 == 0 {
			continue
		}
		for len(ts) > 1 && ts[0]>>32 < q>>32 {
			ts = ts[1:]
		}
		differ := ts[0] ^ q
		if differ>>32 == 0 && 2*flankLength-bits.OnesCount64((differ|differ>>1)&0x55555555) >= minFlankMatches {
			if needed--; needed == 0 {
				return false
			}
		}
	}
	return true
}
