package genome

import (
	"bytes"
	"math/bits"
	"slices"
)

// sampling says which k-mers are seeds. A hash of both strands decides, so
// every genome picks the same ones.
type sampling struct {
	// length is odd, so that no seed is its own reverse complement.
	length int
	// One k-mer in 2^sampleBits is a seed, and the top bucketBits of its own hash pick its bucket.
	sampleBits, bucketBits uint
}

// A pair is sampled densely unless one genome has over maxDenselySampled letters. At 85%
// identity one dense seed in 130 letters is still shared. In a large genome they would
// take too much memory, and match by chance.
const (
	dense = iota
	sparse
	maxDenselySampled = 1 << 28
)

var samplings = [...]sampling{dense: {17, 3, 6}, sparse: {23, 5, 12}}

// sample is a seed that has yet to find its bucket. It packs the hash of the k-mer's lesser
// strand, its position within a chunk, and a bit that tells which strand was the lesser.
type sample uint64

const samplePlace = 1<<(chunkBits+1) - 1

func (s sample) position() int { return int(s & samplePlace >> 1) }

// eachBaseRun passes on each run of plain bases that has a k-mer which starts in a chunk: its
// contig's letters, its span of them, and its position. The run ends with the last such k-mer.
func (g *Genome) eachBaseRun(chunk span, length int, use func(contig []byte, run span, start int)) {
	for contig, _ := g.places.locate(min(chunk.start, g.positions-2)); contig < len(g.places) && g.places[contig].start < chunk.end; contig++ {
		place, letters := g.places[contig], g.contigs[contig].Letters
		rest := span{chunk.start - place.start, chunk.end - place.start + length - 1}.within(span{0, len(letters)})
		for rest.len() >= length {
			run := rest
			if g.ambiguous {
				run.end = run.start + leadingBases(letters[rest.start:rest.end])
			}
			if run.len() >= length {
				use(letters, run, place.start+run.start)
			}
			rest.start = run.end + 1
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
			samples = s.appendPeriodic(samples, bases[unsampled:at+s.length-1], offset+unsampled)
		}
		unsampled = at + 1
	}
	if len(bases)-s.length-unsampled >= longGap {
		samples = s.appendPeriodic(samples, bases[unsampled:], offset+unsampled)
	}
	return samples
}

// appendPicked appends the k-mers of plain bases that the hash picks.
func (s sampling) appendPicked(samples []sample, bases []byte, offset int) []sample {
	const batch = 512
	var picked [batch]uint64
	for start := 0; start+s.length <= len(bases); start += batch {
		for _, p := range picked[:s.pick(&picked, bases[start:min(start+batch+s.length-1, len(bases))])] {
			kmer := p >> pickedIndexBits
			other := bits.Reverse64(kmer ^ complementCodes)
			other = (other>>1&lowCodeBits | other&lowCodeBits<<1) >> (64 - 2*s.length)
			position := uint64(offset+start) + p%batch
			samples = append(samples, sample(min(kmer, other)*hashMultiplier&^samplePlace|position<<1|(other-kmer)>>63))
		}
	}
	return samples
}

const (
	hashMultiplier  = 0x9e3779b97f4a7c15
	pickedIndexBits = 9
	// In a k-mer, a base's code is two bits of its letter. Its complement differs in the higher.
	lowCodeBits, complementCodes = 0x5555555555555555, 0xaaaaaaaaaaaaaaaa
)

func codeOf(base byte) uint64 { return uint64(base >> 1 & 3) }

// pick lists the k-mers that are seeds, each above its index, and counts them. It writes every
// k-mer and steps past only the seeds, because a branch on the hash cannot be predicted.
func (s sampling) pick(picked *[1 << pickedIndexBits]uint64, bases []byte) int {
	var complements [4]uint64
	for code := range complements {
		complements[code] = uint64(code^2) << (2*s.length - 2)
	}
	var kmer, other, count uint64
	for _, base := range bases[:s.length-1] {
		kmer, other = kmer<<2|codeOf(base), other>>2|complements[codeOf(base)]
	}
	mask, highest := uint64(1)<<(2*s.length)-1, ^uint64(0)>>s.sampleBits
	for i, base := range bases[s.length-1:] {
		kmer, other = (kmer<<2|codeOf(base))&mask, other>>2|complements[codeOf(base)]
		picked[count%uint64(len(picked))] = kmer<<pickedIndexBits | uint64(i)
		_, passedOver := bits.Sub64(highest, (kmer+other)*hashMultiplier, 0)
		count, _ = bits.Sub64(count+1, 0, passedOver)
	}
	return int(count)
}

// appendPeriodic gives seeds to bases that the hash has passed over, if they repeat a short
// unit: it has so few k-mers that none may be picked, however long the array. The seeds are
// the copies of the unit's k-mer with the least hash.
func (s sampling) appendPeriodic(samples []sample, bases []byte, offset int) []sample {
	middle := bases[(len(bases)-s.length)/2:]
	period := 1 + bytes.Index(middle[1:], middle[:s.length])
	if period == 0 {
		return samples
	}
	every := sampling{length: s.length}
	least := slices.Min(every.appendPicked(nil, middle[:period+s.length-1], 0))
	kmer := middle[least.position():][:s.length]
	for at := 0; ; at++ {
		skipped := bytes.Index(bases[at:], kmer)
		if skipped < 0 {
			return samples
		}
		at += skipped
		samples = append(samples, least&^samplePlace|sample(offset+at)<<1|least&1)
	}
}
