package anchor

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// Sketch is a sample of a genome that is enough to rule out most unrelated pairs.
type Sketch struct {
	// entries ascend. Each has the hash of a seed above the codes of the flankLength
	// letters on either side, read along the seed's lesser strand.
	entries []uint64
	letters int
	// unwitnessed is about how many bases no entry stands for: the spare copies of repeats.
	unwitnessed int
}

// sketching picks an eighth of the dense seeds.
var sketching = sampling{Length: Samplings[Dense].Length, sampleBits: Samplings[Dense].sampleBits + 3}

const (
	flankLength = 8
	// Unrelated genomes share many seeds by chance, but in under 2% of them do so many
	// of the flanking letters agree.
	minFlankMatches = 9
	// maxLettersPerEntry bounds the letters that chains span for each shared entry. That peaks
	// near 1,800, at 80% identity: below it chains fall apart faster than seeds get rare.
	maxLettersPerEntry = 2560
)

// Sketched returns the genome's sketch. A large genome has no dense seeds, and an empty sketch rules out nothing.
func (g *Genome) Sketched(threads int) Sketch {
	g.sketchOnce.Do(func() {
		if SamplingFor(g, g) == Dense {
			g.sketch.fill(g, threads)
		}
	})
	return g.sketch
}

func (s *Sketch) fill(g *Genome, threads int) {
	chunks := make([][]uint64, chunksOf(&g.Assembly))
	parallel.Each(threads, len(chunks), func(_, i int) {
		samples := make([]sample, 0, chunkOf(&g.Assembly, i).Len()>>sketching.sampleBits*9/8)
		chunks[i] = make([]uint64, 0, cap(samples))
		g.eachBaseRun(chunkOf(&g.Assembly, i), sketching.Length, func(contig []byte, run seq.Span, _ int) {
			for _, next := range sketching.appendPicked(samples, contig[run.Start:run.End], 0) {
				chunks[i] = append(chunks[i], uint64(next)>>32<<32|flanks(contig, run.Start+next.position(), sketching.Length, seq.Strand(next&1)))
			}
		})
	})
	entries := slices.Concat(chunks...)
	sortByTopBits(entries, 32, new([]uint64))
	s.entries = slices.CompactFunc(entries, func(a, b uint64) bool { return a>>32 == b>>32 })
	s.letters, s.unwitnessed = g.Len(), g.Len()-len(s.entries)<<sketching.sampleBits
	for _, run := range g.UnknownRuns {
		s.unwitnessed -= run.Len()
	}
}

// flanks returns the codes of the letters around a k-mer, along one strand.
func flanks(contig []byte, position, length int, s seq.Strand) uint64 {
	flank := func(start int) uint64 {
		return binary.LittleEndian.Uint64(contig[min(max(start, 0), len(contig)-flankLength):])
	}
	before, after := flank(position-flankLength), flank(position+length)
	return [...]uint64{
		seq.Forward: packCodes(before)<<16 | packCodes(after),
		seq.Reverse: packCodes(bits.ReverseBytes64(after))<<16 | packCodes(bits.ReverseBytes64(before)) ^ 0xaaaaaaaa,
	}[s]
}

func flankMatches(a, b uint64) int {
	return 2*flankLength - bits.OnesCount64((a^b|(a^b)>>1)&0x55555555)
}

// Size returns about how many bytes of memory the sketch takes.
func (s *Sketch) Size() int { return 8 * cap(s.entries) }

// RulesOut reports whether two genomes share so few seeds that, but for a chance of under
// one in a million, their chains span less than a share of the shorter.
func (c *Finder) RulesOut(target, query Sketch, share float64) bool {
	// Spare copies could all be shared without a trace in the sketches.
	witnessed := int(share*float64(min(target.letters, query.letters))) - max(min(target.unwitnessed, query.unwitnessed), 0)
	expected := max(witnessed, 0) / maxLettersPerEntry
	needed := expected - int(math.Ceil(5*math.Sqrt(float64(expected))))
	if needed <= 0 {
		return false
	}
	// A bit for each of the target's hashes turns away nearly all of the query's, faster than a merge.
	shift := uint(64-bits.Len(uint(len(target.entries)))-6) & 63
	c.sketchBits.Reset(1 << (64 - shift))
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
		if ts[0]>>32 == q>>32 && flankMatches(ts[0], q) >= minFlankMatches {
			if needed--; needed == 0 {
				return false
			}
		}
	}
	return true
}
