package main

import (
	"context"
	"iter"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/aligner/genome/cohort"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/pool"
	"github.com/bandalign/bandalign/cmd/internal/progress"
	"github.com/bandalign/bandalign/cmd/internal/table"
	"github.com/bandalign/bandalign/seqio/format"
)

const groupCohort = "Cohort, with --reference"

func compareCommand() *cli.Command {
	return &cli.Command{
		Name:      "compare",
		Usage:     "compare whole genomes: identity, variants, structural differences and cohorts",
		ArgsUsage: "GENOME GENOME...\n--reference GENOME GENOME...\n--list FILE",
		Description: "Each file is one genome, of any number of contigs in any order and orientation. Every genome " +
			"is compared with every later one or, with --reference, with that one. The table has a row for each " +
			"pair. PAF, SAM and BAM hold the aligned blocks, and VCF the variants within them. With --reference, " +
			"VCF has a column for each genome and FASTA is their alignment.",
		UsageText: "bandalign compare a.fa b.fa\n" +
			"bandalign compare genomes/*.fa.gz -o table.tsv --phylip distances.phy\n" +
			"bandalign compare ref.fa draft.fa -o variants.vcf.gz --sv structural.vcf --table summary.tsv\n" +
			"bandalign compare --reference ref.fa --list isolates.txt -o core.fa --core --snp-matrix snps.tsv\n" +
			"bandalign compare --reference ref.fa --each-record consensus.fa -o cohort.vcf.gz",
		Flags: slices.Concat([]cli.Flag{
			&cli.StringFlag{Name: "reference", Aliases: []string{"r"}, Category: groupInput, Usage: "compare each genome with the one in `FILE` only"},
			&cli.StringFlag{Name: "list", Aliases: []string{"l"}, Category: groupInput, Usage: "read more genomes' paths from `FILE`, one on each line"},
			&cli.BoolFlag{Name: "each-record", Category: groupInput, Usage: "take each record for a genome, except those of --reference"},
			&cli.StringFlag{Name: "from-table", Category: groupInput, Usage: "compare nothing, but write the PHYLIP matrix of the table in `FILE`"},
			&cli.Float64Flag{Name: "min-shared", Value: 10, Category: groupAlignment, Usage: "call a pair unrelated when matches span under `PERCENT` of the shorter genome (default 10)"},
			outputFlag(), formatFlag(compareFormats),
			&cli.StringFlag{Name: "table", Category: groupOutput, Usage: "also write the table to `FILE`"},
			&cli.StringFlag{Name: "phylip", Category: groupOutput, Usage: "also write the distance matrix to `FILE`"},
			&cli.StringFlag{Name: "sv", Category: groupOutput, Usage: "also write the structural differences to `FILE`: VCF, or TSV or BED by its suffix"},
			&cli.StringFlag{Name: "contigs", Category: groupOutput, Usage: "also write a row for each contig of either genome to `FILE`"},
			&cli.BoolFlag{Name: "core", Category: groupCohort, Usage: "keep only the alignment's columns that vary and are known in every row"},
			&cli.StringFlag{Name: "snp-matrix", Category: groupCohort, Usage: "also write the SNPs between each two rows of the alignment to `FILE`"},
			&cli.BoolFlag{Name: "keep-doubtful", Category: groupCohort, Usage: "take doubtful letters as they align, rather than as unknown"},
			&cli.StringFlag{Name: "calls", Category: groupCohort, Usage: "also write each genome's differences to `FILE`, for --from-calls"},
			&cli.StringFlag{Name: "from-calls", Category: groupCohort, Usage: "compare nothing, but write the cohort of the calls in `FILE`"},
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
	structural []format.Structural
}

func runCompare(c *cli.Context) error {
	if c.IsSet("from-table") {
		return convertTable(c)
	}
	threads, part, err := runSettings(c)
	if err != nil {
		return err
	}
	minShared := c.Float64("min-shared")
	if !(0 <= minShared && minShared <= 100) {
		return cmdline.Usagef("--min-shared is a percentage, from 0 to 100")
	}
	run := &comparison{options: genome.Options{MinShared: minShared / 100}}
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
