package main

import (
	"slices"

	"github.com/urfave/cli/v2"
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
		Flags:  slices.Concat(pairFlags(alignmentFormats), recordFlags(), runFlags()),
		Action: func(c *cli.Context) error { return runPairs(c, alignmentFormats, true) },
	}
}
