package main

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/cmd/internal/batch"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/pool"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/table"
	"github.com/bandalign/bandalign/encode"
)

func compareCommand() *cli.Command {
	return &cli.Command{
		Name:      "compare",
		Usage:     "compare whole genomes: identity, aligned share, SNPs, indels and inversions",
		ArgsUsage: "GENOME GENOME...\n--reference GENOME GENOME...\n--list FILE",
		Description: "Each file is one genome, of any number of contigs in any order and orientation. Every genome " +
			"is compared with every later one or, with --reference, with that one. The table has a row for each " +
			"pair. PAF, SAM and BAM hold the aligned blocks, and VCF the variants within them.",
		UsageText: "bandalign compare a.fa b.fa\n" +
			"bandalign compare genomes/*.fa.gz -o table.tsv --phylip distances.phy\n" +
			"bandalign compare --reference ref.fa --list isolates.txt\n" +
			"bandalign compare ref.fa draft.fa -o variants.vcf.gz --table summary.tsv",
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "reference", Aliases: []string{"r"}, Category: groupInput, Usage: "compare each genome with the one in `FILE` only"},
			&cli.StringFlag{Name: "list", Aliases: []string{"l"}, Category: groupInput, Usage: "read more genomes' paths from `FILE`, one on each line"},
			&cli.StringFlag{Name: "from-table", Category: groupInput, Usage: "compare nothing, but write the PHYLIP matrix of the table in `FILE`"},
			&cli.Float64Flag{Name: "min-shared", Value: 10, Category: groupAlignment, Usage: "call a pair unrelated when matches span under `PERCENT` of the shorter genome (default 10)"},
			outputFlag(), formatFlag(compareFormats),
			&cli.StringFlag{Name: "table", Category: groupOutput, Usage: "also write the table to `FILE`"},
			&cli.StringFlag{Name: "phylip", Category: groupOutput, Usage: "also write the distance matrix to `FILE`"},
		},
			slices.DeleteFunc(recordFlags(), func(f cli.Flag) bool { return f.Names()[0] == "copy-comment" }),
			runFlags(),
			[]cli.Flag{&cli.StringFlag{Name: "memory", Value: "2G", Category: groupGeneral, Usage: "keep `SIZE` of genomes in memory, and read the others again (default 2G)"}},
		),
		Action: runCompare,
	}
}

// comparison is one run of compare.
type comparison struct {
	genomeList
	options  genome.Options
	cache    *batch.Cache
	outputs  *compareOutputs
	reporter *progress.Reporter
}

// comparedPair is a pair on its way through the pool.
type comparedPair struct {
	batch.Pair
	row    table.Row
	blocks []byte // encoded, when an output wants them
}

func runCompare(c *cli.Context) error {
	if c.IsSet("from-table") {
		return convertTable(c)
	}
	threads, part, err := runSettings(c)
	if err != nil {
		return err
	}
	budget, err := parseSize(c.String("memory"))
	if err != nil {
		return err
	}
	minShared := c.Float64("min-shared")
	if !(0 <= minShared && minShared <= 100) {
		return cmdline.Usagef("--min-shared is a percentage, from 0 to 100")
	}
	run := &comparison{options: genome.Options{MinShared: minShared / 100}}
	if run.genomeList, err = listGenomes(c); err != nil {
		return err
	}
	if run.outputs, err = createCompareOutputs(c, &run.genomeList, part, threads); err != nil {
		return err
	}
	defer run.outputs.abort()
	run.reporter = progress.Start(c.App.ErrWriter, c.Command.Name, c.Bool("quiet"))
	defer run.reporter.Close()

	start, end := part.Range(run.plan.Len())
	pairs := run.plan.Pairs(start, end)
	run.cache = batch.NewCache(len(run.paths), pairs, budget, run.loader(readingOptions(encode.DNA, run.reporter)))
	if err := run.outputs.start(run.cache, run.reporter); err != nil {
		return err
	}
	if err := run.comparePairs(c.Context, threads, pairs, end-start); err != nil {
		return err
	}
	return run.outputs.commit()
}

func (r *comparison) comparePairs(ctx context.Context, threads int, pairs iter.Seq[batch.Pair], count int) error {
	next, stop := iter.Pull(pairs)
	defer stop()
	return pool.Run(ctx, threads, pool.Stages[comparedPair]{
		Fill: func(item *comparedPair) (more bool, _ error) {
			item.Pair, more = next()
			return more, nil
		},
		NewWorker: r.newWorker,
		Drain: func(item *comparedPair) error {
			r.reporter.Advance(1 / float64(count))
			return r.outputs.write(item)
		},
	})
}

func (r *comparison) newWorker(threads int) (func(context.Context, *comparedPair) error, error) {
	comparer, err := genome.NewComparer(r.options)
	encoder := r.outputs.newBlockEncoder()
	return func(ctx context.Context, item *comparedPair) error {
		target, query, err := r.borrow(item.Pair, threads)
		defer r.cache.Return(item.Target)
		defer r.cache.Return(item.Query)
		if err != nil {
			return err
		}
		item.row = table.Row{Target: r.names[item.Target], Query: r.names[item.Query], TargetLength: target.Len(), QueryLength: query.Len()}
		if item.row.Comparison, err = comparer.Compare(ctx, target, query); err != nil || encoder == nil {
			return err
		}
		item.blocks, err = encoder.appendBlocks(item.blocks[:0], &item.row, target, query)
		return err
	}, err
}

// borrow loads the two genomes side by side when there are threads to spare.
func (r *comparison) borrow(pair batch.Pair, threads int) (target, query *genome.Genome, err error) {
	var load sync.WaitGroup
	var targetErr error
	load.Go(func() { target, targetErr = r.cache.Borrow(pair.Target) })
	if threads == 1 {
		load.Wait()
	}
	query, err = r.cache.Borrow(pair.Query)
	load.Wait()
	return target, query, cmp.Or(targetErr, err)
}
