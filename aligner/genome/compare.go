package genome

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
	"github.com/bandalign/bandalign/aligner/genome/internal/block"
	"github.com/bandalign/bandalign/aligner/internal/seq"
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
	// MaskDense doubts every cluster of differences, and not only those whose alignment is in doubt.
	MaskDense bool
	// Mask, unless nil, has letters of the target whose variants get the doubt Masked.
	Mask *Mask
}

// Comparer compares pairs of genomes one after another and keeps its working
// memory between them. It is not safe for concurrent use: give each goroutine
// its own.
type Comparer struct {
	options Options
	finder  *anchor.Finder
	builder *block.Builder
}

// NewComparer returns a Comparer, or an error that names the option at fault.
func NewComparer(options Options) (*Comparer, error) {
	if !(0 <= options.MinShared && options.MinShared <= 1) {
		return nil, fmt.Errorf("the least shared part must be from 0 to 1, not %v", options.MinShared)
	}
	if options.Threads < 0 {
		return nil, errors.New("threads cannot be negative")
	}
	options.Threads = max(options.Threads, 1)
	f := anchor.NewFinder(options.Threads)
	b, err := block.NewBuilder(f, options.Threads)
	if err != nil {
		return nil, err
	}
	return &Comparer{options, f, b}, nil
}

// RulesOut reports whether two genomes share so few seeds that, but for a chance of under
// one in a million, they fall short of Options.MinShared. Compare then finds no blocks.
func (c *Comparer) RulesOut(target, query *Sketch) bool {
	return c.finder.RulesOut(target.sketch, query.sketch, c.options.MinShared)
}

// Compare finds the blocks that two genomes share, and their differences. It fails only
// when the context ends.
func (c *Comparer) Compare(ctx context.Context, target, query *Genome) (Comparison, error) {
	if err := ctx.Err(); err != nil {
		return Comparison{}, err
	}
	t, q, threads := &target.indexed, &query.indexed, c.options.Threads
	kind := anchor.SamplingFor(t, q)
	if kind == anchor.Dense && c.finder.RulesOut(t.Sketched(threads), q.Sketched(threads), c.options.MinShared) {
		return Comparison{}, nil
	}
	return c.compare(ctx, target, query, kind)
}

func (c *Comparer) compare(ctx context.Context, target, query *Genome, sampling int) (Comparison, error) {
	c.finder.Load(&target.indexed, &query.indexed, sampling)
	defer c.finder.Unload()
	chains, repeats := c.finder.Chains()
	paths, err := c.builder.Build(ctx, chains, repeats, c.options.MinShared)
	if len(paths) == 0 || err != nil {
		return Comparison{}, err
	}
	backbone := c.builder.FindBackbone(paths)
	// Copies of interspersed repeats match all over two genomes that have nothing else in common.
	if 2*float64(backbone.Letters()) < c.options.MinShared*float64(min(target.Len(), query.Len())) {
		return Comparison{}, nil
	}
	comparison := newCaller(backbone, c.builder.Rivalries(backbone, chains), &c.options).summarise()
	if err := c.builder.Failure(); err != nil {
		return Comparison{}, err
	}
	return comparison, nil
}

// caller is the last stage, which reads the results off the paths and their backbone.
type caller struct {
	*block.Backbone
	// rivalries has one for each path.
	rivalries []block.Rivalry
	// mask and clusters are spans of the target, in order.
	mask, clusters []seq.Span
	flanks         map[*block.Node]flanks
	maskDense      bool
}

func newCaller(backbone *block.Backbone, rivalries []block.Rivalry, options *Options) caller {
	c := caller{Backbone: backbone, rivalries: rivalries, mask: options.Mask.on(backbone.Target.Assembly), maskDense: options.MaskDense}
	c.clusters = findClusters(slices.DeleteFunc(slices.Clone(c.ByTarget), isAllRepeat))
	c.flanks = c.findFlanks()
	return c
}
