package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/bandalign/bandalign/cmd/internal/sites"
)

func searchCommand() *cli.Command {
	return &cli.Command{
		Name:      "search",
		Usage:     "find every site of primers, barcodes or other patterns within k edits",
		ArgsUsage: "TEXT PATTERNS",
		Description: "TEXT holds reads or a genome, and streams. Each row is a local minimum of a pattern's edit " +
			"distance along the text, with the pattern as the query, and none is missed. A pattern's ambiguity codes " +
			"match their bases; those of the text match nothing.",
		UsageText: "bandalign search -k 2 genome.fa primers.fa -o sites.bed\n" +
			"bandalign search -k 4 --best reads.fq.gz barcodes.fa\n" +
			"bandalign search -k 3 --no-gaps --fixed-end 3 genome.fa guides.fa",
		Flags: slices.Concat(flags.Searcher(), []cli.Flag{
			flags.Output(), flags.FormatChoice(sites.Formats),
		}, flags.Records(), flags.Running()),
		Action: sites.Run,
	}
}
