package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/compare"
	"github.com/bandalign/bandalign/cmd/internal/flags"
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
			&cli.StringFlag{Name: "reference", Aliases: []string{"r"}, Category: flags.GroupInput, Usage: "compare each genome with the one in `FILE` only"},
			&cli.StringFlag{Name: "list", Aliases: []string{"l"}, Category: flags.GroupInput, Usage: "read more genomes' paths from `FILE`, one on each line"},
			&cli.BoolFlag{Name: "print-list", Category: flags.GroupInput, Usage: "compare nothing, but print the paths in --list as they are read"},
			&cli.BoolFlag{Name: "each-record", Category: flags.GroupInput, Usage: "take each record for a genome, except those of --reference"},
			&cli.StringFlag{Name: "from-table", Category: flags.GroupInput, Usage: "compare nothing, but write the PHYLIP matrix of the table in `FILE`"},
		}, flags.Comparer(), []cli.Flag{
			&cli.StringFlag{Name: "mask", Category: flags.GroupAlignment, Usage: "give variants in the target's regions in `FILE`, a BED, the filter Masked, and make them unknown in a cohort"},
			flags.Output(), flags.FormatChoice(compare.Formats),
			&cli.StringFlag{Name: "table", Category: flags.GroupOutput, Usage: "also write the table to `FILE`"},
			&cli.StringFlag{Name: "phylip", Category: flags.GroupOutput, Usage: "also write the distance matrix to `FILE`"},
			&cli.StringFlag{Name: "sv", Category: flags.GroupOutput, Usage: "also write the structural differences to `FILE`: VCF, or TSV or BED by its suffix"},
			&cli.BoolFlag{Name: "sv-letters", Category: flags.GroupOutput, Usage: "spell out REF and ALT in the VCF of --sv"},
			&cli.StringFlag{Name: "contigs", Category: flags.GroupOutput, Usage: "also write a row for each contig of either genome to `FILE`"},
			&cli.BoolFlag{Name: "core", Category: groupCohort, Usage: "keep only the alignment's columns that vary and are known in every row"},
			&cli.Float64Flag{Name: "core-share", Category: groupCohort, Usage: "as --core, for the columns that have a base in `PERCENT` of the rows"},
			&cli.StringFlag{Name: "snp-matrix", Category: groupCohort, Usage: "also write the SNPs between each two rows of the alignment to `FILE`"},
			&cli.BoolFlag{Name: "keep-doubtful", Category: groupCohort, Usage: "take doubtful letters as they align, rather than as unknown"},
			&cli.StringFlag{Name: "calls", Category: groupCohort, Usage: "also write each genome's differences to `FILE`, for --from-calls"},
			&cli.StringFlag{Name: "from-calls", Category: groupCohort, Usage: "compare nothing, but write the cohort of the calls in `FILE`"},
		},
			slices.DeleteFunc(flags.Records(), func(f cli.Flag) bool { return f.Names()[0] == "copy-comment" }),
			flags.Running(),
			[]cli.Flag{&cli.StringFlag{Name: "memory", Value: "2G", Category: flags.GroupGeneral, Usage: "keep `SIZE` of genomes in memory, and read the others again (default 2G)"}},
		),
		Action: compare.Run,
	}
}
