package filter

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/encode/buffer"
)

// Window is a stretch of one target. Its columns count from the start of the first target.
type Window struct {
	Target, From, To int
	// Floor is a cost that no path of interest in the window is below.
	Floor int
}

// Holds reports whether another window lies within w.
func (w Window) Holds(other Window) bool { return w.From <= other.From && other.To <= w.To }

// Query is one strand of a query as an Index sees it, and the memory for seeking it.
type Query struct {
	index *Index
	pair  *grid.Pair
	// keys has the letters from each row on, packed as in the tables.
	keys []uint32
	// known lists the stretches of rows that seeds can lie in.
	known []stretch
	// mismatch is the least cost of pairing a seed's letter with a different one that the
	// tables list, and unknown with one that they do not.
	mismatch, unknown int

	lookups []kmer.Lookup
	order   []int
	hits    []uint64
	tally
}

// Reset prepares for a pair whose target is all those of an index.
func (q *Query) Reset(x *Index, p *grid.Pair) {
	q.index, q.pair, q.known = x, p, q.known[:0]
	q.keys = buffer.Resized(q.keys, p.Rows())
	key, down, up := uint32(0), uint(x.letterBits)&31, uint(32-x.letterBits)&31
	for row, code := range slices.Backward(p.Query) {
		key = key>>down | uint32(code)<<up
		q.keys[row] = key
	}
	from, listed := 0, p.Symbols
	if x.bases {
		listed = grid.Bases
		for to, next := range grid.BeyondBases(p.Query) {
			q.known, from = append(q.known, stretch{from, to}), next
		}
	}
	q.known = append(q.known, stretch{from, p.Rows()})
	if q.mismatch, q.unknown = p.Mismatch, p.Mismatch; !p.Plain() {
		q.mismatch, q.unknown = leastCost(p.Costs, listed, 0, listed), leastCost(p.Costs, listed, listed, p.Symbols)
	}
}

// leastCost returns that of pairing one of the first query codes with another code, from from up to to.
func leastCost(c *grid.Costs, first, from, to int) int {
	least := math.MaxInt
	for q := range first {
		for t := from; t < to; t++ {
			if q != t {
				least = min(least, c.Substitution(byte(q), byte(t)))
			}
		}
	}
	return least
}

// seek adds the k-mer that starts at a row to the lookups.
func (q *Query) seek(row int) {
	q.lookups = append(q.lookups, kmer.Lookup{Hash: q.keys[row], Start: int32(row)})
}

// find finds the first k letters of each lookup in a table, and returns the number of hits.
func (q *Query) find(t *table, k int) int {
	q.index.ready(t)
	t.kmers.FindPrefixes(q.lookups, uint(k*q.index.letterBits))
	return hitsOf(q.lookups)
}

func hitsOf(lookups []kmer.Lookup) (hits int) {
	for i := range lookups {
		hits += len(lookups[i].Found)
	}
	return hits
}

// Candidate is a window and the number of k-mers that point to it.
type Candidate struct {
	Window
	Votes int
}

// usualDrift returns how many diagonals the path of a read crosses, unless it has a long gap.
func usualDrift(rows int) int { return 8 + rows/8 }

// Likely yields the windows where the query's rarer k-mers gather, in order of position.
// Unless it is to be thorough it looks up only a few, which is enough for an accurate read.
func (q *Query) Likely(thorough bool) iter.Seq[Candidate] {
	q.listRareHits(thorough)
	return q.gather
}

func (q *Query) gather(yield func(Candidate) bool) {
	x, rows := q.index, q.pair.Rows()
	spread := usualDrift(rows)
	diagonal := func(i int) int { return int(q.hits[i]&(1<<diagonalBits-1)) - rows }
	for at := 0; at < len(q.hits); {
		// The best run of hits stands once another as wide has passed without beating it.
		target, first, bestFirst, bestLast := int(q.hits[at]>>diagonalBits), at, at, at
		for ; at < len(q.hits) && int(q.hits[at]>>diagonalBits) == target && diagonal(at) <= diagonal(bestLast)+spread; at++ {
			for diagonal(at)-diagonal(first) > spread {
				first++
			}
			if at-first > bestLast-bestFirst {
				bestFirst, bestLast = first, at
			}
		}
		from, to := max(diagonal(bestFirst)-spread, x.starts[target]), min(diagonal(bestLast)+spread+rows, x.starts[target+1])
		if !yield(Candidate{Window{Target: target, From: from, To: to}, bestLast - bestFirst + 1}) {
			return
		}
	}
}

// diagonalBits is the room for a hit's diagonal, below the number of its target.
const diagonalBits = 33

// listRareHits sorts into hits those of the k-mers that have fewest, which tell most.
func (q *Query) listRareHits(thorough bool) {
	x, t, rows := q.index, &q.index.sparse, q.pair.Rows()
	// Of so many rows in a run as the table's step, one meets a listed k-mer.
	spacing := min(rows/2048+1, 16) * t.step
	if !thorough {
		spacing = min(max(rows/48, 4*t.step), 128*t.step)
	}
	q.lookups, q.hits = q.lookups[:0], q.hits[:0]
	for _, known := range q.known {
		for first := known.from; first < known.to; first += spacing {
			for row := first; row < first+t.step && row+t.k <= known.to; row++ {
				q.seek(row)
			}
		}
	}
	room := 256 + len(q.lookups)
	if q.find(t, t.k) > room {
		slices.SortFunc(q.lookups, func(a, b kmer.Lookup) int { return cmp.Or(len(a.Found)-len(b.Found), int(a.Start-b.Start)) })
	}
	for _, l := range q.lookups {
		for _, sample := range l.Found[:min(len(l.Found), room-len(q.hits))] {
			q.hits = append(q.hits, uint64(x.targetAt(sample.Start()))<<diagonalBits|uint64(sample.Start()-int(l.Start)+rows))
		}
	}
	slices.Sort(q.hits)
}
