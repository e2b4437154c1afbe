package anchor

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// sampling says which k-mers are seeds. A hash of both strands decides, so
// every genome picks the same ones.
type sampling struct {
	// Length is odd, so that no seed is its own reverse complement, and at most 25.
	Length int
	// One k-mer in 2^sampleBits is a seed, and the top bucketBits of its own hash pick its bucket.
	sampleBits, bucketBits uint
}

// A pair is sampled densely unless one genome has over maxDenselySampled letters. At 85%
// identity one dense seed in 130 letters is still shared. In a large genome they would
// take too much memory, and match by chance.
const (
	Dense = iota
	Sparse
	maxDenselySampled = 1 << 28
)

// Samplings has the dense and the sparse one.
var Samplings = [...]sampling{Dense: {17, 3, 6}, Sparse: {23, 5, 12}}

// sample is a seed that has yet to find its bucket. It packs the hash of the k-mer's lesser
// strand, its position within a chunk, and a bit that tells which strand was the lesser.
type sample uint64

const samplePlace = 1<<(chunkBits+1) - 1

func (s sample) position() int { return int(s & samplePlace >> 1) }

// eachBaseRun passes on each run of plain bases that has a k-mer which starts in a chunk: its
// contig's letters, its span of them, and its position. The run ends with the last such k-mer.
func (g *Genome) eachBaseRun(chunk seq.Span, length int, use func(contig []byte, run seq.Span, start int)) {
	for contig, _ := g.Spans.Locate(min(chunk.Start, g.Positions-2)); contig < len(g.Spans) && g.Spans[contig].Start < chunk.End; contig++ {
		place, letters := g.Spans[contig], g.Contigs[contig]
		rest := seq.Span{Start: chunk.Start - place.Start, End: chunk.End - place.Start + length - 1}.Within(seq.Span{Start: 0, End: len(letters)})
		for rest.Len() >= length {
			run := rest
			if g.Ambiguous {
				run.End = run.Start + seq.LeadingBases(letters[rest.Start:rest.End])
			}
			if run.Len() >= length {
				use(letters, run, place.Start+run.Start)
			}
			rest.Start = run.End + 1
		}
	}
}

// appendSamples appends the samples of plain bases, which start at a position of their chunk.
// Those of equal hash ascend.
func (s sampling) appendSamples(samples []sample, bases []byte, offset int) []sample {
	first := len(samples)
	samples = s.appendPicked(samples, bases, offset)
	unsampled, longGap := 0, 4<<s.sampleBits
	for _, next := range samples[first:] {
		at := next.position() - offset
		if at-unsampled >= longGap {
			samples = s.appendPeriodic(samples, bases[unsampled:at+s.Length-1], offset+unsampled)
		}
		unsampled = at + 1
	}
	if len(bases)-s.Length-unsampled >= longGap {
		samples = s.appendPeriodic(samples, bases[unsampled:], offset+unsampled)
	}
	return samples
}

const hashMultiplier = 0x9e3779b97f4a7c15

// packCodes returns the codes of eight letters, the first one lowest.
func packCodes(letters uint64) uint64 {
	codes := letters >> 1 & (3 * seq.EachByte)
	codes = (codes | codes>>6) & 0x000f000f000f000f
	return codes * (1<<48 | 1<<36 | 1<<24 | 1<<12) >> 48
}

// appendPicked appends the k-mers of plain bases that the hash picks. It decides 64 at a time into
// the bits of a word, because a branch on each hash cannot be predicted.
func (s sampling) appendPicked(samples []sample, bases []byte, offset int) []sample {
	spare := uint(64-2*s.Length) & 63
	// Shifting the multiplier discards the letters that have left the k-mer.
	multiplier, highest, mask := uint64(hashMultiplier)<<spare, ^uint64(0)>>s.sampleBits, ^uint64(0)>>spare
	// The last 32 letters, and their other strand.
	var ahead, behind uint64
	// Each window has the k-mers that end at eight letters, the last one lowest, and their other
	// strands, the first one lowest.
	var windows [8]struct{ kmers, others uint64 }
	var padded [64]byte
	for start := 0; start < len(bases); start += len(padded) {
		block := &padded
		if len(bases)-start >= len(padded) {
			block = (*[64]byte)(bases[start:])
		} else {
			copy(padded[:], bases[start:])
		}
		var passedOver uint64
		decide := func(bothStrands uint64) {
			_, over := bits.Sub64(highest, bothStrands*multiplier, 0)
			passedOver, _ = bits.Add64(passedOver, passedOver, over)
		}
		for i := range windows {
			letters := binary.LittleEndian.Uint64(block[8*i:])
			ahead, behind = ahead<<16|packCodes(bits.ReverseBytes64(letters)), behind>>16|(packCodes(letters)^0xaaaa)<<48
			others := behind >> ((spare - 14) & 63)
			windows[i].kmers, windows[i].others = ahead, others
			decide(ahead>>14 + others)
			decide(ahead>>12 + others>>2)
			decide(ahead>>10 + others>>4)
			decide(ahead>>8 + others>>6)
			decide(ahead>>6 + others>>8)
			decide(ahead>>4 + others>>10)
			decide(ahead>>2 + others>>12)
			decide(ahead + others>>14)
		}
		whole := seq.Span{Start: s.Length - 1 - start, End: len(bases) - start}.Within(seq.Span{Start: 0, End: len(padded)})
		for picked := ^bits.Reverse64(passedOver) & seq.WordMask(whole.Start, whole.End); picked != 0; picked &= picked - 1 {
			end := uint(bits.TrailingZeros64(picked)) % 64
			kmer, other := windows[end/8].kmers>>(14-end%8*2)&mask, windows[end/8].others>>(end%8*2)&mask
			position := uint64(offset+start-(s.Length-1)) + uint64(end)
			samples = append(samples, sample(min(kmer, other)*hashMultiplier&^samplePlace|position<<1|(other-kmer)>>63))
		}
	}
	return samples
}

// appendPeriodic gives seeds to bases that the hash has passed over, if they repeat a short
// unit: it has so few k-mers that none may be picked, however long the array. The seeds are
// the copies of the unit's k-mer with the least hash.
func (s sampling) appendPeriodic(samples []sample, bases []byte, offset int) []sample {
	middle := bases[(len(bases)-s.Length)/2:]
	period := 1 + bytes.Index(middle[1:], middle[:s.Length])
	if period == 0 {
		return samples
	}
	every := sampling{Length: s.Length}
	least := slices.Min(every.appendPicked(nil, middle[:period+s.Length-1], 0))
	kmer := middle[least.position():][:s.Length]
	for at := 0; ; at++ {
		skipped := bytes.Index(bases[at:], kmer)
		if skipped < 0 {
			return samples
		}
		at += skipped
		samples = append(samples, least&^samplePlace|sample(offset+at)<<1|least&1)
	}
}

// SamplingFor returns the sampling that suits a pair.
func SamplingFor(target, query *Genome) int {
	if max(target.Len(), query.Len()) > maxDenselySampled {
		return Sparse
	}
	return Dense
}
