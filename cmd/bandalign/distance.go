package main

import (
	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/pairs"
)

func distanceCommand() *cli.Command {
	return &cli.Command{
		Name:        "distance",
		Usage:       "write each pair's edit distance or score as a table",
		ArgsUsage:   pairArguments,
		Description: pairDescription + " The last column says whether the row is proved optimal: Y or N.",
		UsageText: "bandalign distance target.fa query.fa\n" +
			"bandalign distance --pairing best -k 3 barcodes.fa reads.fq.gz\n" +
			"bandalign distance --pairing all seqs.fa seqs.fa -o all.tsv.gz",
		Flags:  append(pairFlags(flags.DistanceFormats), flags.Running()...),
		Action: func(c *cli.Context) error { return pairs.Run(c, flags.DistanceFormats, false) },
	}
}
