package genome

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/parallel"
)

// Options configure a Comparer. The zero value aligns all that two genomes share.
type Options struct {
	// MinShared, from 0 to 1, is the least share of the shorter genome that
	// chains of exact matches must span. A pair below it is unrelated: nothing
	// is aligned, which saves most of the time.
	MinShared float64
	// Threads is how many goroutines may work on one pair; 0 means 1. Results do not
	// depend on it.
	Threads int
}

// Comparer compares pairs of genomes one after another and keeps its working
// memory between them. It is not safe for concurrent use: give each goroutine
// its own.
type Comparer struct {
	options Options
	workers []worker

	target side
	query  [2]side

	// Memory for the next pair.
	hitMemory  []hit
	sketchBits claims
	indexing   indexScratch
}

// NewComparer returns a Comparer, or an error that names the option at fault.
func NewComparer(options Options) (*Comparer, error) {
	if !(0 <= options.MinShared && options.MinShared <= 1) {
		return nil, fmt.Errorf("the least shared part must be from 0 to 1, not %v", options.MinShared)
	}
	if options.Threads < 0 {
		return nil, errors.New("threads cannot be negative")
	}
	c := &Comparer{options: options, workers: make([]worker, max(options.Threads, 1))}
	for i := range c.workers {
		if err := c.workers[i].init(); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// Compare finds the blocks that two genomes share, and their differences. It fails only
// when the context ends.
func (c *Comparer) Compare(ctx context.Context, target, query *Genome) (Comparison, error) {
	if err := ctx.Err(); err != nil {
		return Comparison{}, err
	}
	kind := samplingFor(target, query)
	if kind == dense && c.RulesOut(target.sketched(len(c.workers)), query.sketched(len(c.workers))) {
		return Comparison{}, nil
	}
	return c.compare(ctx, target, query, kind)
}

func samplingFor(target, query *Genome) int {
	if max(target.Len(), query.Len()) > maxDenselySampled {
		return sparse
	}
	return dense
}

func (c *Comparer) compare(ctx context.Context, target, query *Genome, sampling int) (Comparison, error) {
	c.load(ctx, target, query, sampling)
	defer c.unload()

	trusted, untrusted := c.findHits()
	chains := c.findChains(trusted)
	if !c.sharesEnough(chains, untrusted) {
		return Comparison{}, c.failure()
	}
	chains = c.dropParalogs(chains)
	c.resetClaims()
	// Ends grow only once the chains are placed, so that a weak extension takes nothing from
	// one. But a stray copy of a repeat gives way to the paths that lead into it.
	paths, strays := c.releaseStrays(c.placeChains(chains))
	rate := differenceRate(paths)
	for i := range c.workers {
		c.workers[i].distant = rate > maxCloseRate
	}
	paths = c.fillInverted(c.growAndJoin(paths, rate))
	paths = append(paths, c.growAndJoin(c.placeAgain(strays), rate)...)
	paths = append(paths, c.placeRepeats(c.findChains(c.freeHits(untrusted)), rate)...)
	paths = c.finish(c.splitInversions(c.placeIslands(paths)))
	if len(paths) == 0 || c.failure() != nil {
		return Comparison{}, c.failure()
	}
	comparison := c.summarise(paths)
	if err := c.failure(); err != nil {
		return Comparison{}, err
	}
	return comparison, nil
}

func (c *Comparer) load(ctx context.Context, target, query *Genome, sampling int) {
	c.target.Genome, c.target.index = target, target.indexed(sampling, len(c.workers), &c.indexing)
	for s := range c.query {
		c.query[s].Genome, c.query[s].index, c.query[s].strand = query, query.indexed(sampling, len(c.workers), &c.indexing), strand(s)
	}
	for i := range c.workers {
		w := &c.workers[i]
		w.ctx, w.err, w.ambiguous = ctx, nil, target.ambiguous || query.ambiguous
	}
}

// unload lets go of the genomes, which may be large.
func (c *Comparer) unload() {
	for _, s := range [...]*side{&c.target, &c.query[forward], &c.query[reverse]} {
		s.Genome, s.index = nil, nil
	}
}

// each does independent jobs on the workers.
func (c *Comparer) each(jobs int, do func(w *worker, job int)) {
	parallel.Each(len(c.workers), jobs, func(worker, job int) { do(&c.workers[worker], job) })
}

// failure returns why the comparison cannot go on, or nil. No job may be running.
func (c *Comparer) failure() error {
	err := c.workers[0].ctx.Err()
	for i := range c.workers {
		err = cmp.Or(err, c.workers[i].err)
	}
	return err
}

func (c *Comparer) contigsAt(s strand, at point) contigPair {
	return contigPair{c.target.contigAt(at.target), c.query[s].contigAt(at.query)}
}

func (c *Comparer) contigsOf(p *path) contigPair { return c.contigsAt(p.strand, p.start) }

func (c *Comparer) resetClaims() {
	c.target.resetClaims()
	c.query[forward].resetClaims()
	c.query[reverse].claims = c.query[forward].claims
}

// claim claims the letters of both genomes from one point to another.
func (c *Comparer) claim(s strand, from, to point) {
	c.target.claim(span{from.target, to.target})
	c.query[s].claim(span{from.query, to.query})
}

func (c *Comparer) release(s strand, from, to point) {
	c.target.release(span{from.target, to.target})
	c.query[s].release(span{from.query, to.query})
}

func (c *Comparer) isFree(s strand, from, to point) bool {
	return c.target.isFree(span{from.target, to.target}) && c.query[s].isFree(span{from.query, to.query})
}

// sharesEnough reports whether anchors and their bridges cover Options.MinShared in both
// genomes. The repeats are chained only if the rest falls short.
func (c *Comparer) sharesEnough(chains []chain, repeats []sharedSeed) bool {
	target, query := &c.target, &c.query[forward]
	needed := c.options.MinShared * float64(min(target.Len(), query.Len()))
	spanEnough := func(chains []chain) bool {
		c.resetClaims()
		for _, ch := range chains {
			for i, a := range ch.anchors {
				from := a.point
				if i > 0 && bridgeable(ch.anchors[i-1].end(), from) {
					from = ch.anchors[i-1].end()
				}
				c.claim(ch.strand, from, a.end())
			}
		}
		spanned := min(target.claimedBases(), query.claimedBases())
		return float64(spanned) >= needed
	}
	// For most related pairs the best chain settles it.
	if spanEnough(chains[:min(len(chains), 1)]) || spanEnough(chains) {
		return true
	}
	c.resetClaims()
	return spanEnough(slices.Concat(chains, c.findChains(c.freeHits(repeats))))
}

func (c *Comparer) growAndJoin(paths []path, rate float64) []path {
	c.extendAll(paths)
	return c.drop(c.resolveJunctions(paths, rate), isWeak)
}

func isWeak(p path) bool { return totalScore(p.ops) < minBlockScore }

// drop takes some paths out, and frees their letters.
func (c *Comparer) drop(paths []path, unwanted func(path) bool) []path {
	return slices.DeleteFunc(paths, func(p path) bool {
		dropped := unwanted(p)
		if dropped {
			c.release(p.strand, p.start, p.end)
		}
		return dropped
	})
}

// finish gives paths the form of blocks, in the order of the target.
func (c *Comparer) finish(paths []path) []path {
	parts := make([][]path, len(paths))
	c.each(len(paths), func(_ *worker, i int) {
		contigs := c.contigsOf(&paths[i])
		paths[i].alignLeft(&contigs)
		// A gap that has moved may be first in the path, or have joined another.
		parts[i] = paths[i].splitAtLongGaps()
	})
	paths = slices.Concat(parts...)
	sortByTarget(paths)
	return paths
}
