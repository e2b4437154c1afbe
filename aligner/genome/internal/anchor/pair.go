// Package anchor is the first stage of a comparison: from two genomes to chains of exact matches.
//
// A hash samples the same k-mers from every genome. A few of them are its sketch, which rules out most
// unrelated pairs, and all are its index, which shows its repeats. The seeds that a pair shares
// are hits. These grow into anchors, and collinear anchors are linked.
package anchor

import (
	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// Side is one strand of an indexed genome.
type Side struct {
	seq.Oriented
	*index
}

// Pair is the genomes of a comparison.
type Pair struct {
	Target Side
	Query  [2]Side
}

// ContigsAt returns the contigs that hold a point.
func (c *Pair) ContigsAt(s seq.Strand, at seq.Point) seq.ContigPair {
	return seq.ContigPair{Target: c.Target.ContigAt(at.Target), Query: c.Query[s].ContigAt(at.Query)}
}

// HoldsUnknownRun reports whether a long run of N touches either span.
func (c *Pair) HoldsUnknownRun(s seq.Strand, onTarget, onQuery seq.Span) bool {
	return len(onTarget.Overlapping(c.Target.UnknownRuns)) > 0 || len(c.Query[s].Mirror(onQuery).Overlapping(c.Query[s].UnknownRuns)) > 0
}

// Finder finds the chains of one pair after another, and keeps its working memory.
type Finder struct {
	Pair
	workers []hitWorker

	hitMemory  []hit
	sketchBits seq.Bitset
	indexing   indexScratch
}

// hitWorker is the memory of one goroutine.
type hitWorker struct {
	seq.Buffers
	hits, spareHits []hit
	anchors         []chain.Anchor
	strand          []byte
}

// NewFinder returns a finder that may use so many threads.
func NewFinder(threads int) *Finder { return &Finder{workers: make([]hitWorker, threads)} }

// Load indexes a pair by one of the samplings, unless that is done.
func (c *Finder) Load(target, query *Genome, sampling int) {
	c.Target = Side{seq.Oriented{Assembly: &target.Assembly, Strand: seq.Forward}, target.indexed(sampling, len(c.workers), &c.indexing)}
	for s := range c.Query {
		c.Query[s] = Side{seq.Oriented{Assembly: &query.Assembly, Strand: seq.Strand(s)}, query.indexed(sampling, len(c.workers), &c.indexing)}
	}
}

// Unload lets go of the genomes, which may be large.
func (c *Finder) Unload() { c.Pair = Pair{} }

// Chains returns those of the seeds that can be trusted to pair the right copies, and the other seeds.
func (c *Finder) Chains() ([]chain.Chain, []SharedSeed) {
	trusted, untrusted := c.findHits()
	chains := c.findChains(c.findAnchors(trusted))
	if len(untrusted) == 0 && c.needsWords(chains) {
		chains = c.findChains(c.wordAnchors())
	}
	return chains, untrusted
}

// ChainsOutside returns the chains of untrusted seeds, less those that touch a set bit of their genome.
func (c *Finder) ChainsOutside(untrusted []SharedSeed, target, query seq.Bitset) []chain.Chain {
	return c.findChains(c.findAnchors(c.freeHits(untrusted, target, query)))
}

func (c *Finder) each(jobs int, do func(w *hitWorker, job int)) {
	parallel.Each(len(c.workers), jobs, func(worker, job int) { do(&c.workers[worker], job) })
}
