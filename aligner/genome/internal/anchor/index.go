package anchor

import (
	"cmp"
	"slices"
	"sync"

	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/encode/buffer"
)

const (
	// PositionBits limits the size of a genome.
	PositionBits = 37
	// A chunk is the positions that one job samples, or grows the hits of.
	chunkBits = 20
	chunkSize = 1 << chunkBits
	// maxKeptChunks is the size of the largest genome whose working memory is kept for the next.
	maxKeptChunks = 64
)

// seed packs, from the top, the 26 bits of a k-mer's hash that follow those of its
// bucket, its position, and a bit that tells which strand was the lesser.
type seed uint64

func (s seed) hash() uint32       { return uint32(s >> (PositionBits + 1)) }
func (s seed) position() int      { return int(s >> 1 & (1<<PositionBits - 1)) }
func (s seed) strand() seq.Strand { return seq.Strand(s & 1) }

// Genome is a genome with its indexes and its sketch, each built on first need. It is safe for concurrent use.
type Genome struct {
	seq.Assembly
	indexes [len(Samplings)]struct {
		once sync.Once
		*index
	}
	sketchOnce sync.Once
	sketch     Sketch
}

// index is the seeds of a genome, and the repeats that they show.
type index struct {
	sampling
	// Each bucket is sorted by hash and then by position.
	buckets [][]seed
	repeats
}

// indexScratch is the memory that one index after another is built with.
type indexScratch struct {
	samples []sample
	seeds   buffer.Slab[seed]
}

// indexed returns the genome's index of one of the samplings, which the first call builds.
func (g *Genome) indexed(kind, threads int, scratch *indexScratch) *index {
	built := &g.indexes[kind]
	built.once.Do(func() {
		x := &index{sampling: Samplings[kind]}
		x.fill(g, threads, scratch)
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

func (x *index) fill(g *Genome, threads int, scratch *indexScratch) {
	chunks := make([][]sample, chunksOf(&g.Assembly))
	// A chunk outgrows its room only if it is rich in some short repeat.
	room := func(positions int) int { return positions>>x.sampleBits + positions>>(x.sampleBits+5) }
	memory := buffer.Grow(scratch.samples, room(g.Positions))
	if len(chunks) <= maxKeptChunks {
		scratch.samples = memory
	}
	// next counts each chunk's seeds by bucket, and then holds where they go in it.
	next := make([][]int, len(chunks))
	bucketShift := 64 - x.bucketBits
	parallel.Each(threads, len(chunks), func(_, i int) {
		chunk := chunkOf(&g.Assembly, i)
		own := memory[room(chunk.Start):room(chunk.Start):room(chunk.End)]
		g.eachBaseRun(chunk, x.Length, func(contig []byte, run seq.Span, start int) {
			own = x.appendSamples(own, contig[run.Start:run.End], start-chunk.Start)
		})
		chunks[i], next[i] = own, make([]int, 1<<x.bucketBits)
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
	seeds := scratch.seeds.Make(total)
	for _, size := range sizes {
		x.buckets, seeds = append(x.buckets, seeds[:size]), seeds[size:]
	}
	parallel.Each(threads, len(chunks), func(_, i int) {
		const hashMask = ^seed(1<<(PositionBits+1) - 1)
		for _, s := range chunks[i] {
			bucket := s >> bucketShift
			x.buckets[bucket][next[i][bucket]] = seed(s)<<x.bucketBits&hashMask | seed(i)<<(chunkBits+1) | seed(s&samplePlace)
			next[i][bucket]++
		}
	})
	spare := make([][]seed, threads)
	parallel.Each(threads, len(x.buckets), func(worker, i int) { sortByTopBits(x.buckets[i], 26, &spare[worker]) })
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

func chunksOf(g *seq.Assembly) int { return (g.Positions + chunkSize - 1) / chunkSize }

func chunkOf(g *seq.Assembly, number int) seq.Span {
	return seq.Span{Start: number * chunkSize, End: (number + 1) * chunkSize}.Within(seq.Span{Start: 0, End: g.Positions})
}
