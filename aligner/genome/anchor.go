package genome

import (
	"slices"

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

func (h hit) strand() strand { return strand(h >> 63) }
func (h hit) point(chunk int) point {
	return point{chunk*chunkSize + int(h>>hitTargetShift&(chunkSize-1)), int(h & (1<<positionBits - 1))}
}

// hits holds the hits of each chunk of the target.
type hits [][]hit

// hitJobs is how many parts the seeds are merged in, each into hits of its own.
const hitJobs = 16

// emptyHits returns hits for each job, with room for a target that is all shared once.
func (c *Comparer) emptyHits() []hits {
	chunks := c.target.chunks()
	room := min(chunkSize, c.target.positions, c.query[forward].positions/max(chunks-1, 1)) >> c.target.sampleBits * 9 / 8 / hitJobs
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

func (c *Comparer) addHit(to hits, t, q seed) {
	s := t.strand() ^ q.strand()
	positions := [...]int{q.position(), c.query[reverse].positions - c.target.length - q.position()}
	chunk := &to[t.position()>>chunkBits]
	*chunk = append(*chunk, hit(s)<<63|hit(t.position()&(chunkSize-1))<<hitTargetShift|hit(positions[s]))
}

// sharedSeed is the copies of one seed in each genome.
type sharedSeed struct{ target, query []seed }

// anchor is an exact match. Its query position counts along the matching strand.
type anchor struct {
	point
	length int
}

func (a anchor) end() point     { return a.moved(onward, a.length, a.length) }
func (a anchor) onTarget() span { return span{a.target, a.target + a.length} }
func (a anchor) onQuery() span  { return span{a.query, a.query + a.length} }

// from drops the letters of the anchor that come before either position.
func (a anchor) from(p point) anchor {
	cut := min(max(p.target-a.target, p.query-a.query, 0), a.length)
	return anchor{a.moved(onward, cut, cut), a.length - cut}
}

// findHits merges the sorted seeds of the pair. It sets aside those that cannot be
// trusted to pair the right copies: the seeds in tandem repeats, and the very frequent.
func (c *Comparer) findHits() (trusted []hits, untrusted []sharedSeed) {
	target, query := &c.target, &c.query[forward]
	trusted, bucketsPerJob := c.emptyHits(), len(target.buckets)/hitJobs
	setAside := make([][]sharedSeed, hitJobs)
	c.each(hitJobs, func(_ *worker, job int) {
		for i := job * bucketsPerJob; i < (job+1)*bucketsPerJob; i++ {
			for ts, qs := target.buckets[i], query.buckets[i]; ; {
				if ts, qs = skipUnshared(ts, qs); len(ts) == 0 || len(qs) == 0 {
					break
				}
				nt, nq := copies(ts), copies(qs)
				if nt+nq == 2 && c.trusts(ts[0], qs[0]) {
					c.addHit(trusted[job], ts[0], qs[0])
				} else if shared := (sharedSeed{ts[:nt], qs[:nq]}); shared.isFrequent() || !c.pairTrusted(trusted[job], shared) {
					setAside[job] = append(setAside[job], shared)
				}
				ts, qs = ts[nt:], qs[nq:]
			}
		}
	})
	return trusted, slices.Concat(setAside...)
}

func (s sharedSeed) isFrequent() bool { return len(s.target) > maxPairings/len(s.query) }

func (c *Comparer) trusts(t, q seed) bool {
	return !c.target.tandem.has(t.position()) && !c.query[forward].tandem.has(q.position())
}

// pairTrusted pairs the copies that lie outside tandem repeats, and reports whether all do.
func (c *Comparer) pairTrusted(to hits, shared sharedSeed) (all bool) {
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

// freeHits pairs the copies of some seeds that no path has claimed.
func (c *Comparer) freeHits(seeds []sharedSeed) []hits {
	found := make(hits, c.target.chunks())
	appendFree := func(free, seeds []seed, on *side) []seed {
		for _, s := range seeds {
			if on.isFree(span{s.position(), s.position() + on.length}) {
				free = append(free, s)
			}
		}
		return free
	}
	var ts, qs []seed
	for _, shared := range seeds {
		if ts = appendFree(ts[:0], shared.target, &c.target); len(ts) == 0 {
			continue
		}
		qs = appendFree(qs[:0], shared.query, &c.query[forward])
		if len(qs) == 0 || !(sharedSeed{ts, qs}).isFrequent() {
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

// findAnchors uses up the hits. It returns the anchors of each strand, by contig of the target.
func (c *Comparer) findAnchors(found []hits) (anchors [2][]anchor) {
	byChunk := make([][2][]anchor, c.target.chunks())
	c.each(len(byChunk), func(w *worker, chunk int) {
		count := 0
		for _, part := range found {
			count += len(part[chunk])
		}
		w.hits = slices.Grow(w.hits[:0], count)
		for _, part := range found {
			w.hits, part[chunk] = append(w.hits, part[chunk]...), nil
		}
		// Two anchors of one diagonal lie further apart than the low bits tell.
		sortByTopBits(w.hits, 1+chunkBits-3, &w.spareHits)
		firstReverse, _ := slices.BinarySearch(w.hits, 1<<63)
		byChunk[chunk] = [2][]anchor{c.growHits(w, chunk, w.hits[:firstReverse]), c.growHits(w, chunk, w.hits[firstReverse:])}
	})
	for s := range anchors {
		parts := make([][]anchor, len(byChunk))
		for chunk := range byChunk {
			parts[chunk], byChunk[chunk][s] = byChunk[chunk][s], nil
		}
		anchors[s] = slices.Concat(parts...)
	}
	return anchors
}

// growHits grows sorted hits of one strand into exact matches, each once. They are
// maximal within the chunk.
func (c *Comparer) growHits(w *worker, chunk int, hits []hit) []anchor {
	w.anchors = w.anchors[:0]
	bounds := c.target.chunk(chunk)
	// reached holds, for each diagonal, the target position where its last anchor ends.
	reached := map[int]int{}
	var diagonal, end int
	for _, h := range hits {
		at := h.point(chunk)
		if at.target-at.query != diagonal {
			diagonal, end = at.target-at.query, reached[at.target-at.query]
		}
		if at.target < end {
			continue
		}
		contigs := c.contigsAt(h.strand(), at)
		ahead := contigs.matches(at, onward, max(bounds.end-at.target, c.target.length), w)
		if ahead < c.target.length {
			continue // the hashes collided
		}
		behind := contigs.matches(at, backward, at.target-bounds.start, w)
		w.anchors = append(w.anchors, anchor{at.moved(backward, behind, behind), behind + ahead})
		end = at.target + ahead
		reached[diagonal] = end
	}
	return slices.Clone(w.anchors)
}
