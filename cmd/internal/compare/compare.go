// Package compare is the work of the command compare: it lends pairs of genomes to workers, and
// writes what they find to several files.
package compare

import (
	"context"
	"iter"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/aligner/genome/cohort"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/pool"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/table"
	"github.com/bandalign/bandalign/seqio/format"
)

// comparison is one run of compare.
type comparison struct {
	genomes  *genomeSource
	options  genome.Options
	outputs  *compareOutputs
	reporter *progress.Reporter
}

// comparedPair is a pair on its way through the pool.
type comparedPair struct {
	genomePair
	row table.Row
	// These are set when some output wants them. texts has one for each file.
	texts      [][]byte
	sample     *cohort.Sample
	structural format.StructuralSample
	bed        []table.BEDLine
}

// Run is the action of compare.
func Run(c *cli.Context) error {
	if c.IsSet("from-table") {
		return convertTable(c)
	} else if c.Bool("print-list") {
		return printList(c)
	}
	threads, part, err := flags.RunSettings(c)
	if err != nil {
		return err
	}
	run := new(comparison)
	if run.options, err = flags.ComparerOptions(c); err != nil {
		return err
	}
	if run.genomes, err = listGenomes(c, part); err != nil {
		return err
	}
	if run.outputs, err = createCompareOutputs(c, run.genomes, threads); err != nil {
		return err
	}
	defer run.outputs.abort()
	run.reporter = progress.Start(c.App.ErrWriter, c.Command.Name, c.Bool("quiet"))
	defer run.reporter.Close()

	if err := run.genomes.open(run.reporter); err != nil {
		return err
	}
	if err := run.outputs.start(run.reporter); err != nil {
		return err
	}
	run.options.Mask = run.outputs.mask
	if c.IsSet("from-calls") {
		err = run.outputs.cohort.read(c.String("from-calls"))
	} else {
		err = run.comparePairs(c.Context, threads)
	}
	if err != nil {
		return err
	}
	return run.outputs.commit()
}

func (r *comparison) comparePairs(ctx context.Context, threads int) error {
	next, stop := iter.Pull2(r.genomes.pairs())
	defer stop()
	return pool.Run(ctx, threads, pool.Stages[comparedPair]{
		Fill: func(item *comparedPair) (more bool, err error) {
			item.genomePair, err, more = next()
			return more, err
		},
		NewWorker: r.newWorker,
		Drain: func(item *comparedPair) error {
			r.reporter.Advance(item.share)
			err := r.outputs.write(item)
			item.row = table.Row{} // The item may wait long for its next pair.
			return err
		},
	})
}

func (r *comparison) newWorker(threads int) (func(context.Context, *comparedPair) error, error) {
	options := r.options
	options.Threads = threads
	comparer, err := genome.NewComparer(options)
	encode := r.outputs.newEncoder()
	return func(ctx context.Context, item *comparedPair) error {
		item.row = table.Row{Target: item.targetName, Query: item.queryName}
		if target, query, ok := r.genomes.outlines(&item.genomePair); ok && !r.outputs.needsUnrelated() && comparer.RulesOut(target.Sketch, query.Sketch) {
			r.genomes.cache.Skip(item.Pair)
			item.row.TargetLength, item.row.QueryLength = target.Letters, query.Letters
			return encode(item, nil, nil)
		}
		return r.genomes.with(&item.genomePair, threads, func(target, query *genome.Genome) (err error) {
			item.row.TargetLength, item.row.QueryLength = target.Len(), query.Len()
			if item.row.Comparison, err = comparer.Compare(ctx, target, query); err != nil {
				return err
			}
			if len(item.row.Blocks) > 0 {
				r.genomes.hintAtSamples(item.Target, target)
				r.genomes.hintAtSamples(item.Query, query)
			}
			return encode(item, target, query)
		})
	}, err
}
