package genome

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/encode/buffer"
)

// sampling says which k-mers are seeds. The hash of the lesser strand decides, so
// every genome picks the same ones.
type sampling struct {
	// length is odd, so that no seed is its own reverse complement.
	length int
	// One k-mer in 2^sampleBits is a seed, and the hash's next bucketBits pick its bucket.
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

const (
	positionBits = 37
	// A chunk is the positions that one job samples, or grows the hits of.
	chunkBits = 20
	chunkSize = 1 << chunkBits
)

// seed packs, from the top, the 26 bits of a k-mer's hash that follow those of its
// bucket, its position, and a bit that tells which strand was the lesser.
type seed uint64

func (s seed) hash() uint32   { return uint32(s >> (positionBits + 1)) }
func (s seed) position() int  { return int(s >> 1 & (1<<positionBits - 1)) }
func (s seed) strand() strand { return strand(s & 1) }

// sample is a seed that has yet to find its bucket: it has those bits of the hash too,
// and a position within its chunk.
type sample uint64

const samplePlace = 1<<(chunkBits+1) - 1

func (s sample) position() int { return int(s & samplePlace >> 1) }

// index is the seeds of a genome, and the repeats that they show.
type index struct {
	sampling
	// Each bucket is sorted by hash and then by position.
	buckets [][]seed
	repeats
}

// indexed returns the genome's index of one of the samplings, which the first call builds.
func (g *Genome) indexed(kind, threads int) *index {
	built := &g.indexes[kind]
	built.once.Do(func() {
		x := &index{sampling: samplings[kind]}
		x.fill(g, threads)
		x.markRepeats(g, threads)
		built.index = x
	})
	return built.index
}

// has reports whether a sample's k-mer is among the seeds.
func (x *index) has(s sample) bool {
	_, found := slices.BinarySearchFunc(x.buckets[s>>(64-x.bucketBits)], seed(s<<x.bucketBits).hash(), func(s seed, hash uint32) int {
		return cmp.Compare(s.hash(), hash)
	})
	return found
}

func chunksOf(positions int) int { return (positions + chunkSize - 1) / chunkSize }

func (x *index) fill(g *Genome, threads int) {
	chunks := make([][]sample, chunksOf(g.positions))
	// A chunk outgrows its room only if it is rich in some short repeat.
	room := func(positions int) int { return positions>>x.sampleBits + positions>>(x.sampleBits+5) }
	memory := buffer.Make[sample](room(g.positions), room(g.positions))
	// next counts each chunk's seeds by bucket, and then holds where they go in it.
	next := make([][]int, len(chunks))
	bucketShift := 64 - x.bucketBits
	parallel.Each(threads, len(chunks), func(_, i int) {
		chunk := span{i * chunkSize, (i + 1) * chunkSize}.within(span{0, g.positions})
		own := memory[room(chunk.start):room(chunk.start):room(chunk.end)]
		chunks[i], next[i] = x.appendSamples(own, g, chunk), make([]int, 1<<x.bucketBits)
		for _, s := range chunks[i] {
			next[i][s>>bucketShift]++
		}
	})
	sizes, total := make([]int, 1<<x.bucketBits), 0
	for i, counts := range next {
		for bucket, count := range counts {
			counts[bucket], sizes[bucket] = sizes[bucket], sizes[bucket]+count
		}
		total += len(chunks[i])
	}
	seeds := buffer.Make[seed](total, total)
	for _, size := range sizes {
		x.buckets, seeds = append(x.buckets, seeds[:size]), seeds[size:]
	}
	parallel.Each(threads, len(chunks), func(_, i int) {
		const hashMask = ^seed(1<<(positionBits+1) - 1)
		for _, s := range chunks[i] {
			bucket := s >> bucketShift
			x.buckets[bucket][next[i][bucket]] = seed(s)<<x.bucketBits&hashMask | seed(i)<<(chunkBits+1) | seed(s&samplePlace)
			next[i][bucket]++
		}
	})
	scratch := make([][]seed, threads)
	parallel.Each(threads, len(x.buckets), func(worker, i int) { sortByTopBits(x.buckets[i], 26, &scratch[worker]) })
}

// appendSamples appends those that start in a chunk. Those of equal hash ascend.
func (s sampling) appendSamples(samples []sample, g *Genome, chunk span) []sample {
	var batch [sampleBatch]sample
	for _, place := range chunk.overlapping(g.places) {
		if place.len() < s.length {
			continue
		}
		contig, _ := g.places.locate(place.start)
		starts := span{place.start, place.end - s.length + 1}.within(chunk)
		if starts.len() == 0 {
			continue
		}
		letters := g.contigs[contig].Letters[starts.start-place.start:][:starts.len()+s.length-1]
		offset, unsampled := starts.start-chunk.start, 0
		longGap := 4 << s.sampleBits
		for start := 0; start < starts.len(); start += sampleBatch {
			end := min(start+sampleBatch+s.length-1, len(letters))
			for _, next := range batch[:s.sampleBatch(&batch, letters[start:end], offset+start)] {
				at := next.position() - offset
				if at-unsampled >= longGap {
					samples = s.appendPeriodic(samples, letters[unsampled:at+s.length-1], offset+unsampled)
				}
				samples, unsampled = append(samples, next), at+1
			}
		}
		if starts.len()-unsampled >= longGap {
			samples = s.appendPeriodic(samples, letters[unsampled:], offset+unsampled)
		}
	}
	return samples
}

const (
	sampleBatch    = 2048
	hashMultiplier = 0x9e3779b97f4a7c15
)

// sampleBatch writes every k-mer and steps past only the seeds, because a
// branch on the hash cannot be predicted.
func (s sampling) sampleBatch(batch *[sampleBatch]sample, letters []byte, offset int) int {
	mask, last := uint64(1)<<(2*s.length)-1, uint(2*s.length-2)&63
	highest, spread := ^uint64(0)>>s.sampleBits, uint64(1)<<s.sampleBits
	var kmer, other, count uint64
	whole := s.length - 1 // where the first k-mer of plain bases ends
	offset -= whole
	for i, letter := range letters {
		code := uint64(baseCodes[letter])
		if code == notBase {
			whole = i + s.length
			continue
		}
		kmer = (kmer<<2 | code) & mask
		other = other>>2 | (code^3)<<last
		if i < whole {
			continue
		}
		hash := min(kmer, other) * hashMultiplier
		batch[count%sampleBatch] = sample(hash*spread&^samplePlace | uint64(offset+i)<<1 | (other-kmer)>>63)
		count += (hash&^highest>>1 - 1) >> 63
	}
	return int(count)
}

// appendPeriodic gives seeds to letters that the hash has passed over, if they repeat
// a short unit: it has so few k-mers that none may be picked, however long the array.
// The seeds are the copies of the unit's k-mer with the least hash.
func (s sampling) appendPeriodic(samples []sample, letters []byte, offset int) []sample {
	middle := letters[(len(letters)-s.length)/2:]
	period := 1 + bytes.Index(middle[1:], middle[:s.length])
	if period == 0 || period > sampleBatch || slices.ContainsFunc(middle[:period+s.length], func(letter byte) bool { return !isBase(letter) }) {
		return samples
	}
	every := sampling{length: s.length}
	var batch [sampleBatch]sample
	least := slices.Min(batch[:every.sampleBatch(&batch, middle[:period+s.length-1], 0)])
	kmer := middle[least.position():][:s.length]
	for at := 0; ; at++ {
		skipped := bytes.Index(letters[at:], kmer)
		if skipped < 0 {
			return samples
		}
		at += skipped
		samples = append(samples, least&^samplePlace|sample(offset+at)<<1|least&1)
	}
}

// sortByTopBits sorts values by at least so many of their top bits, up to 36. Those
// that ascend already stay in order.
func sortByTopBits[T ~uint64](values []T, bits int, scratch *[]T) {
	const digitBits, digitMask = 9, 1<<9 - 1
	if len(values) < 1<<digitBits/4 {
		slices.Sort(values)
		return
	}
	passes := (bits + digitBits - 1) / digitBits
	*scratch = slices.Grow((*scratch)[:0], len(values))
	from, to := values, (*scratch)[:len(values)]
	for pass := range passes {
		shift := uint(64-(passes-pass)*digitBits) & 63
		var next [1 << digitBits]int
		for _, v := range from {
			next[v>>shift&digitMask]++
		}
		total := 0
		for digit, count := range next {
			next[digit], total = total, total+count
		}
		for _, v := range from {
			digit := v >> shift & digitMask
			to[next[digit]] = v
			next[digit]++
		}
		from, to = to, from
	}
	if passes%2 == 1 {
		copy(values, from)
	}
}

// copies counts the leading seeds that share a hash.
func copies(seeds []seed) int {
	n := 1
	for n < len(seeds) && seeds[n].hash() == seeds[0].hash() {
		n++
	}
	return n
}
