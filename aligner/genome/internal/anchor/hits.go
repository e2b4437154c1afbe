package anchor

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/encode/buffer"
)

// maxPairings is the most hits that one repeated seed may give by pairing all
// its copies. Beyond it the copies pair off in order, so hits stay linear in
// the genomes' lengths.
const maxPairings = 128

// hit is a shared seed. It packs, from the top, the query's strand, the position
// within a chunk of the target, and the position on that strand of the query.
type hit uint64

const hitTargetShift = 63 - chunkBits

func (h hit) strand() seq.Strand { return seq.Strand(h >> 63) }
func (h hit) point(chunk int) seq.Point {
	return seq.Point{Target: chunk*chunkSize + int(h>>hitTargetShift&(chunkSize-1)), Query: int(h & (1<<PositionBits - 1))}
}

// hits holds the hits of each chunk of the target.
type hits [][]hit

// hitJobs is how many parts the seeds are merged in, each into hits of its own.
const hitJobs = 16

// emptyHits returns hits for each job, with room for a target that is all shared once.
func (c *Finder) emptyHits() []hits {
	chunks := chunksOf(c.Target.Assembly)
	room := min(chunkSize, c.Target.Positions, c.Query[seq.Forward].Positions/max(chunks-1, 1)) >> c.Target.sampleBits * 9 / 8 / hitJobs
	memory := buffer.Grow(c.hitMemory, hitJobs*chunks*room)
	if chunks <= maxKeptChunks {
		c.hitMemory = memory
	}
	sets := make([]hits, hitJobs)
	for job := range sets {
		for chunk := range chunks {
			start := (chunk*hitJobs + job) * room
			sets[job] = append(sets[job], memory[start:start:start+room])
		}
	}
	return sets
}

func (c *Finder) addHit(to hits, t, q seed) {
	s := t.strand() ^ q.strand()
	positions := [...]int{q.position(), c.Query[seq.Reverse].Positions - c.Target.Length - q.position()}
	chunk := &to[t.position()>>chunkBits]
	*chunk = append(*chunk, hit(s)<<63|hit(t.position()&(chunkSize-1))<<hitTargetShift|hit(positions[s]))
}

// SharedSeed is the copies of one seed in each genome.
type SharedSeed struct{ target, query []seed }

// findHits merges the sorted seeds of the pair. It sets aside those that cannot be
// trusted to pair the right copies: the seeds in tandem repeats, and the very frequent.
func (c *Finder) findHits() (trusted []hits, untrusted []SharedSeed) {
	target, query := &c.Target, &c.Query[seq.Forward]
	trusted, bucketsPerJob := c.emptyHits(), len(target.buckets)/hitJobs
	setAside := make([][]SharedSeed, hitJobs)
	c.each(hitJobs, func(_ *hitWorker, job int) {
		for i := job * bucketsPerJob; i < (job+1)*bucketsPerJob; i++ {
			for ts, qs := target.buckets[i], query.buckets[i]; ; {
				if ts, qs = skipUnshared(ts, qs); len(ts) == 0 || len(qs) == 0 {
					break
				}
				nt, nq := copies(ts), copies(qs)
				if nt+nq == 2 && c.trusts(ts[0], qs[0]) {
					c.addHit(trusted[job], ts[0], qs[0])
				} else if shared := (SharedSeed{ts[:nt], qs[:nq]}); shared.isFrequent() || !c.pairTrusted(trusted[job], shared) {
					setAside[job] = append(setAside[job], shared)
				}
				ts, qs = ts[nt:], qs[nq:]
			}
		}
	})
	return trusted, slices.Concat(setAside...)
}

func (s SharedSeed) isFrequent() bool { return len(s.target) > maxPairings/len(s.query) }

func (c *Finder) trusts(t, q seed) bool {
	return !c.Target.Tandem.has(t.position()) && !c.Query[seq.Forward].Tandem.has(q.position())
}

// pairTrusted pairs the copies that lie outside tandem repeats, and reports whether all do.
func (c *Finder) pairTrusted(to hits, shared SharedSeed) (all bool) {
	all = true
	for _, t := range shared.target {
		for _, q := range shared.query {
			if c.trusts(t, q) {
				c.addHit(to, t, q)
			} else {
				all = false
			}
		}
	}
	return all
}

// freeHits pairs the copies of some seeds that touch no set bit of their genome.
func (c *Finder) freeHits(seeds []SharedSeed, target, query seq.Bitset) []hits {
	found := make(hits, chunksOf(c.Target.Assembly))
	appendFree := func(free, seeds []seed, taken seq.Bitset) []seed {
		for _, s := range seeds {
			if taken.RunAfter(s.position(), c.Target.Length, false) == c.Target.Length {
				free = append(free, s)
			}
		}
		return free
	}
	var ts, qs []seed
	for _, shared := range seeds {
		if ts = appendFree(ts[:0], shared.target, target); len(ts) == 0 {
			continue
		}
		qs = appendFree(qs[:0], shared.query, query)
		if len(qs) == 0 || !(SharedSeed{ts, qs}).isFrequent() {
			for _, t := range ts {
				for _, q := range qs {
					c.addHit(found, t, q)
				}
			}
			continue
		}
		for i, t := range ts[:min(len(ts), len(qs))] {
			if t.strand() == qs[i].strand() {
				c.addHit(found, t, qs[i])
			} else {
				c.addHit(found, t, qs[len(qs)-1-i])
			}
		}
	}
	return []hits{found}
}

// skipUnshared advances both lists to the next hash that they share, or one to
// its end. It steps by arithmetic, since which list is behind is a coin toss.
func skipUnshared(ts, qs []seed) ([]seed, []seed) {
	i, j := 0, 0
	for i < len(ts) && j < len(qs) {
		difference := uint64(ts[i].hash()) - uint64(qs[j].hash())
		if difference == 0 {
			break
		}
		behind := int(difference >> 63)
		i, j = i+behind, j+1-behind
	}
	return ts[i:], qs[j:]
}
