package main

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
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
		Flags: slices.Concat([]cli.Flag{
			cmdline.Choice("alphabet", flags.GroupInput, "how letters are read; auto goes by the patterns", "auto", flags.AlphabetNames),
			&cli.IntFlag{Name: "max-cost", Aliases: []string{"k"}, Category: flags.GroupAlignment, Usage: "allow `N` mismatched, inserted or deleted letters (default 0)"},
			&cli.BoolFlag{Name: "no-gaps", Category: flags.GroupAlignment, Usage: "allow only mismatches, and write every place within -k of them"},
			&cli.IntFlag{Name: "fixed-start", Category: flags.GroupAlignment, Usage: "allow no edit in a pattern's first `N` letters (default 0)"},
			&cli.IntFlag{Name: "fixed-end", Category: flags.GroupAlignment, Usage: "allow no edit in a pattern's last `N` letters, such as a PAM (default 0)"},
			&cli.BoolFlag{Name: "best", Category: flags.GroupAlignment, Usage: "for each record of the text, write only the sites with the fewest edits"},
			cmdline.Choice("strand", flags.GroupAlignment, "strands of the patterns", "both", flags.StrandNames),
			cmdline.Choice("ambiguous", flags.GroupAlignment, "what N and the other ambiguity codes match", "query", flags.AmbiguityNames),
			flags.Output(), flags.FormatChoice(sites.Formats),
		}, flags.Records(), flags.Running()),
		Action: sites.Run,
	}
}
