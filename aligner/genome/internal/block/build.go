// Package block is the second stage of a comparison: from chains to paths that share no letter,
// and to the backbone among them. Builder.Build lists the steps.
package block

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
	"github.com/bandalign/bandalign/aligner/internal/chain"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// Builder makes the paths of one pair after another.
type Builder struct {
	team
	finder *anchor.Finder
	// These are the pair's sides, with their claims.
	target claimedSide
	query  [2]claimedSide
}

// NewBuilder returns a builder for the pairs that a finder loads.
func NewBuilder(f *anchor.Finder, threads int) (*Builder, error) {
	c := &Builder{finder: f}
	c.target.Side, c.query[seq.Forward].Side, c.query[seq.Reverse].Side = &f.Target, &f.Query[seq.Forward], &f.Query[seq.Reverse]
	return c, c.init(&f.Pair, threads)
}

// Build returns paths that share no letter, in the order of the target, or none if the chains span less
// than a share of the shorter genome. A letter goes to the first of these steps that wants it.
func (c *Builder) Build(ctx context.Context, chains []chain.Chain, repeats []anchor.SharedSeed, share float64) ([]Path, error) {
	if c.begin(ctx); !c.sharesEnough(chains, repeats, share) {
		return nil, c.Failure()
	}
	// 1. Chains take their letters, the best first, but none that pairs a repeat with a worse copy.
	chains = c.dropParalogs(slices.Clone(chains))
	c.resetClaims()
	paths := c.alignChains(chains)

	// 2. Those off the backbone let go, while the others grow at their ends and join. Growing
	// comes only now, so that a weak extension takes nothing from a chain.
	paths, offBackbone := c.releaseOffBackbone(paths)
	rate := differenceRate(paths)
	for i := range c.workers {
		c.workers[i].distant = rate > maxCloseRate
	}
	paths = c.growAndJoin(paths, rate)

	// 3. A gap between neighbours is tried on the other strand.
	paths = c.fillInverted(paths)

	// 4. The paths off the backbone take what is left of their letters, and then repeats that no path has led into.
	paths = append(paths, c.growAndJoin(c.reclaim(offBackbone), rate)...)
	paths = append(paths, c.alignRepeats(c.freeChains(repeats), rate)...)

	// 5. A few bases between runs of N follow their neighbour's diagonal.
	paths = c.alignFragments(paths)

	// 6. Of two contigs that overlap, the one that sees a difference better takes it.
	sortByTarget(paths)
	c.cutOverlaps(paths)

	// Last, short inversions are cut out of the paths that ran through them.
	return c.finish(c.splitInversions(paths)), c.Failure()
}

// freeChains chains the copies of repeats that no path has claimed.
func (c *Builder) freeChains(repeats []anchor.SharedSeed) []chain.Chain {
	return c.finder.ChainsOutside(repeats, c.target.claims, c.query[seq.Forward].claims)
}

// sharesEnough reports whether anchors and their bridges cover a share of the shorter genome in both.
// The repeats are chained only if the rest falls short.
func (c *Builder) sharesEnough(chains []chain.Chain, repeats []anchor.SharedSeed, share float64) bool {
	target, query := &c.target, &c.query[seq.Forward]
	needed := share * float64(min(target.Len(), query.Len()))
	spanEnough := func(chains []chain.Chain) bool {
		c.resetClaims()
		for _, ch := range chains {
			for i, a := range ch.Anchors {
				from := a.Point
				if i > 0 && bridgeable(ch.Anchors[i-1].End(), from) {
					from = ch.Anchors[i-1].End()
				}
				c.claim(ch.Strand, from, a.End())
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
	return spanEnough(slices.Concat(chains, c.freeChains(repeats)))
}

func (c *Builder) growAndJoin(paths []Path, rate float64) []Path {
	c.extendAll(paths)
	return c.drop(c.resolveJunctions(paths, rate), isWeak)
}

func isWeak(p Path) bool { return TotalScore(p.Ops) < minBlockScore }

// drop takes some paths out, and frees their letters.
func (c *Builder) drop(paths []Path, unwanted func(Path) bool) []Path {
	return slices.DeleteFunc(paths, func(p Path) bool {
		dropped := unwanted(p)
		if dropped {
			c.release(p.Strand, p.Start, p.End)
		}
		return dropped
	})
}

// finish gives paths the form of blocks, in the order of the target.
func (c *Builder) finish(paths []Path) []Path {
	parts := make([][]Path, len(paths))
	c.Each(len(paths), func(_ *Worker, i int) {
		contigs := c.ContigsOf(&paths[i])
		paths[i].alignLeft(&contigs)
		// A gap that has moved may be first in the path, or have joined another.
		parts[i] = paths[i].splitAtLongGaps()
	})
	paths = slices.Concat(parts...)
	sortByTarget(paths)
	c.slideIndelsLeft(paths)
	return paths
}
