package block

import (
	"cmp"
	"context"

	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// team is the workers on one pair.
type team struct {
	*anchor.Pair
	workers []Worker
}

func (c *team) init(p *anchor.Pair, threads int) error {
	c.Pair, c.workers = p, make([]Worker, threads)
	for i := range c.workers {
		if err := c.workers[i].init(); err != nil {
			return err
		}
	}
	return nil
}

// begin readies the workers for the pair's present genomes.
func (c *team) begin(ctx context.Context) {
	for i := range c.workers {
		w := &c.workers[i]
		w.ctx, w.err, w.ambiguous = ctx, nil, c.Target.Ambiguous || c.Query[seq.Forward].Ambiguous
	}
}

// Each does independent jobs on the workers.
func (c *team) Each(jobs int, do func(w *Worker, job int)) {
	parallel.Each(len(c.workers), jobs, func(worker, job int) { do(&c.workers[worker], job) })
}

// Failure returns why the comparison cannot go on, or nil. No job may be running.
func (c *team) Failure() error {
	err := c.workers[0].ctx.Err()
	for i := range c.workers {
		err = cmp.Or(err, c.workers[i].err)
	}
	return err
}

// ContigsOf returns those that a path lies on.
func (c *team) ContigsOf(p *Path) seq.ContigPair { return c.ContigsAt(p.Strand, p.Start) }

// Collinear reports whether one path follows another in a contig of each genome.
func (c *team) Collinear(left, right *Path) bool {
	dt, dq := seq.Between(left.End, right.Start)
	if left.Strand != right.Strand || dt < 0 || dq < 0 {
		return false
	}
	contigs := c.ContigsOf(left)
	return right.Start.Target < contigs.Target.End && right.Start.Query < contigs.Query.End
}
