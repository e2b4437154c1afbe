package main

import "github.com/urfave/cli/v2"

func distanceCommand() *cli.Command {
	return &cli.Command{
		Name:        "distance",
		Usage:       "write each pair's edit distance or score as a table",
		ArgsUsage:   pairArguments,
		Description: pairDescription + " The last column says whether the row is proved optimal: Y or N.",
		UsageText: "bandalign distance target.fa query.fa\n" +
			"bandalign distance --pairing best -k 3 barcodes.fa reads.fq.gz\n" +
			"bandalign distance --pairing all seqs.fa seqs.fa -o all.tsv.gz",
		Flags:  append(pairFlags(distanceFormats), runFlags()...),
		Action: func(c *cli.Context) error { return runPairs(c, distanceFormats, false) },
	}
}
