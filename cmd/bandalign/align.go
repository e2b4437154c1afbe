package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/pairing"
	"github.com/bandalign/bandalign/cmd/internal/pairs"
)

func alignCommand() *cli.Command {
	return &cli.Command{
		Name:        "align",
		Usage:       "align queries with targets, and write SAM or another format",
		ArgsUsage:   pairArguments,
		Description: pairDescription + " Each record says whether it is proved optimal: op:A:Y or op:A:N.",
		UsageText: "bandalign align target.fa query.fa > out.sam\n" +
			"bandalign align --format text -x asm20 target.fa query.fa\n" +
			"bandalign align --mode infix --strand both genome.fa reads.fq.gz -o reads.bam\n" +
			"bandalign align --mode infix --pairing best amplicons.fa r1.fq r2.fq -o out.bam\n" +
			"bandalign align --mode local --matrix BLOSUM62 a.faa b.faa -o out.txt",
		Flags:  slices.Concat(pairFlags(flags.AlignmentFormats), flags.Records(), flags.Running()),
		Action: func(c *cli.Context) error { return pairs.Run(c, flags.AlignmentFormats, true) },
	}
}

// What align and distance have in common.
const (
	pairArguments   = "TARGET QUERY [MATES]\nPAIRS"
	pairDescription = "With one target, every query meets it; with several, record i meets record i or, " +
		"if the counts differ and the mode is not global, each query its best target. PAIRS is " +
		"one file that holds target, query, target, query and so on. Without scoring flags the cost is the edit " +
		"distance, except that overlap and local modes start from -x map-ont."
)

func pairFlags(formats []flags.Format) []cli.Flag {
	return slices.Concat(
		[]cli.Flag{
			cmdline.Choice("pairing", flags.GroupInput, "which targets a query meets", "auto", pairing.RuleNames),
			&cli.IntFlag{Name: "top", Category: flags.GroupInput, Usage: "with --pairing best, write the `N` best targets in order (default 1)"},
		},
		flags.Aligner(),
		[]cli.Flag{flags.Output(), flags.FormatChoice(formats), &cli.BoolFlag{Name: "aligned-only", Category: flags.GroupOutput, Usage: "leave out the pairs beyond -k"}},
	)
}
