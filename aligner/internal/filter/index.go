// Package filter finds where in a long target, or in which of many, a query can lie.
// Shared k-mers give the likeliest windows. A lower bound from the query's disjoint
// k-mers, its seeds, then rules out all but a few windows for any path within a cost.
// docs/internals/placing.md gives the argument.
package filter

import (
	"math/bits"
	"sort"
	"sync"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/encode/buffer"
)

const (
	// MaxLetters is the most letters that an Index can hold.
	MaxLetters = 1<<32 - 64
	// ManyQueries is how many a shared target is taken to serve.
	ManyQueries = 256
	// sparseStep is the spacing of the k-mers in the table that serves most queries.
	sparseStep = 8
	// maxDenseLetters limits the table of every k-mer, which takes 12 bytes for each.
	maxDenseLetters = 1 << 27
)

// Index lists the k-mers of targets that lie end to end. Its tables are built on first
// need. After Reset it is safe for concurrent use.
type Index struct {
	// served is the number of queries that share the cost of building a table.
	served int

	codes []byte
	// starts has the column at which each target starts, and then the end of the last.
	starts []int
	// bases is true for DNA, where seeds have only A, C, G and T. unknown lists the runs of other letters.
	bases   bool
	unknown []stretch

	// A table keeps letterBits of each code. Letters that it confuses only add hits.
	letterBits int
	// chance is that of two letters being equal.
	chance        float64
	sparse, dense table
}

type stretch struct{ from, to int }

// table lists the k-mers that start at multiples of step.
type table struct {
	step, k int
	once    sync.Once
	kmers   kmer.Index
	// text is memory for building, which is kept if small.
	text []byte
}

// Reset makes x the index of new targets that will serve about so many queries, reusing its memory.
// There must be at most MaxLetters codes.
func (x *Index) Reset(codes []byte, starts []int, bases bool, queries int) {
	x.codes, x.starts, x.bases, x.served, x.unknown = codes, starts, bases, queries, x.unknown[:0]
	x.chance = kmer.Chance(codes)
	if x.letterBits = min(bits.Len(uint(1.25/x.chance)-1), 4); bases {
		// Runs of N are not indexed, however much of the sample they are.
		x.letterBits, x.chance = 2, min(max(x.chance, 0.25), 0.35)
		for from, to := range grid.BeyondBases(codes) {
			x.unknown = append(x.unknown, stretch{from, to})
		}
	}
	x.chance = max(x.chance, 1/float64(int(1)<<x.letterBits))
	longest := 32 / x.letterBits
	x.sparse.step, x.sparse.k, x.sparse.once = sparseStep, min(kmer.Rare(len(codes), 1, x.chance), longest), sync.Once{}
	// Keys no longer than the number of a bucket need no sorting within it.
	x.dense.step, x.dense.k, x.dense.once = 1, max((bits.Len(uint(len(codes)))-1)/x.letterBits, 1), sync.Once{}
}

// ready builds a table unless that is done.
func (x *Index) ready(t *table) {
	t.once.Do(func() {
		// With letters to spare, the last k-mers are listed too, for their prefixes.
		text, mask := buffer.Resized(t.text, len(x.codes)+t.k-1), byte(1<<x.letterBits-1)
		if clear(text[len(x.codes):]); len(text) < 1<<20 {
			t.text = text
		}
		for i, code := range x.codes {
			text[i] = code & mask
		}
		// Scattered bases in place of a run of N draw no more hits than any others.
		for _, run := range x.unknown {
			for i := run.from; i < run.to; i++ {
				text[i] = byte(uint64(i) * uint64(i) * 0x9E3779B97F4A7C15 >> 62)
			}
		}
		t.kmers.Build(kmer.Sampler{Hasher: kmer.Ordered(t.k, x.letterBits), Step: t.step}, text)
	})
}

// targetAt returns the target that holds a column, which must be a letter's.
func (x *Index) targetAt(col int) int {
	return sort.SearchInts(x.starts, col+1) - 1
}
