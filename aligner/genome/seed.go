package genome

import "slices"

const (
	// seedLength is odd, so that no seed is its own reverse complement. At 85%
	// identity about one seed in 130 letters is still shared.
	seedLength = 17
	// One k-mer in 2^sampleBits is a seed. The hash decides, so every genome
	// picks the same ones.
	sampleBits = 3
)

// seed packs, from the top, 32 bits of the hash of a k-mer's lesser strand, the
// k-mer's position, and a bit that tells which strand was the lesser.
type seed uint64

func (s seed) hash() uint32   { return uint32(s >> 32) }
func (s seed) position() int  { return int(uint32(s) >> 1) }
func (s seed) strand() strand { return strand(s & 1) }

// strand is 0 for forward and 1 for reverse.
type strand uint8

const (
	forward strand = iota
	reverse
)

// sampleSeeds returns the seeds of a text, by hash and then by position.
func sampleSeeds(text []byte) []seed {
	seeds := make([]seed, 0, len(text)>>sampleBits+len(text)>>(sampleBits+5))
	var batch [seedBatch]seed
	for start := 0; start+seedLength <= len(text); start += seedBatch {
		end := min(start+seedBatch+seedLength-1, len(text))
		seeds = append(seeds, batch[:sampleBatch(&batch, text[start:end], start)]...)
	}
	sorted, _ := sortByHighHalf(seeds, nil)
	return sorted
}

const seedBatch = 2048

// sampleBatch writes every k-mer and steps past only the seeds, because a
// branch on the hash cannot be predicted.
func sampleBatch(batch *[seedBatch]seed, text []byte, offset int) int {
	const (
		mask       = 1<<(2*seedLength) - 1
		multiplier = 0x9e3779b97f4a7c15
	)
	var kmer, other, count uint64
	whole := seedLength - 1 // where the first k-mer of plain bases ends
	for i, letter := range text {
		code := uint64(baseCodes[letter])
		if code == notBase {
			whole = i + seedLength
			continue
		}
		kmer = (kmer<<2 | code) & mask
		other = other>>2 | (code^3)<<(2*seedLength-2)
		if i < whole {
			continue
		}
		hash := min(kmer, other) * multiplier
		position := uint64(offset + i - (seedLength - 1))
		batch[count%seedBatch] = seed(hash<<sampleBits&^(1<<32-1) | position<<1 | (other-kmer)>>63)
		count += (hash>>(64-sampleBits) - 1) >> 63
	}
	return int(count)
}

// sortByHighHalf is a stable radix sort on the top 32 bits. It uses the memory
// of both slices, and returns the sorted one and the one left over.
func sortByHighHalf[T ~uint64](values, scratch []T) (sorted, spare []T) {
	const digitBits, digitMask = 11, 1<<11 - 1
	var counts [3][1 << digitBits]uint32
	for _, v := range values {
		counts[0][v>>32&digitMask]++
		counts[1][v>>(32+digitBits)&digitMask]++
		counts[2][v>>(32+2*digitBits)]++
	}
	scratch = slices.Grow(scratch[:0], len(values))[:len(values)]
	for pass := range counts {
		next := &counts[pass]
		total := uint32(0)
		for digit, count := range next {
			next[digit] = total
			total += count
		}
		shift := uint(32+pass*digitBits) & 63
		for _, v := range values {
			digit := v >> shift & digitMask
			scratch[next[digit]] = v
			next[digit]++
		}
		values, scratch = scratch, values
	}
	return values, scratch
}
