package flags

import (
	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/search"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/encode"
	"github.com/urfave/cli/v2"
)

// Searcher returns the flags that say which sites of a pattern count.
func Searcher() []cli.Flag {
	return []cli.Flag{
		cmdline.Choice("alphabet", GroupInput, "how letters are read; auto goes by the patterns", "auto", alphabetNames),
		&cli.IntFlag{Name: "max-cost", Aliases: []string{"k"}, Category: GroupAlignment, Usage: "allow `N` mismatched, inserted or deleted letters (default 0)"},
		&cli.BoolFlag{Name: "no-gaps", Category: GroupAlignment, Usage: "allow only mismatches, and write every place within -k of them"},
		&cli.IntFlag{Name: "fixed-start", Category: GroupAlignment, Usage: "allow no edit in a pattern's first `N` letters (default 0)"},
		&cli.IntFlag{Name: "fixed-end", Category: GroupAlignment, Usage: "allow no edit in a pattern's last `N` letters, such as a PAM (default 0)"},
		&cli.BoolFlag{Name: "best", Category: GroupAlignment, Usage: "for each record of the text, write only the sites with the fewest edits"},
		cmdline.Choice("strand", GroupAlignment, "strands of the patterns", "both", strandNames),
		cmdline.Choice("ambiguous", GroupAlignment, "what N and the other ambiguity codes match", "query", ambiguityNames),
	}
}

// SearcherOptions reads the flags of Searcher.
func SearcherOptions(c *cli.Context) (search.Options, error) {
	options := search.Options{
		MaxEdits: c.Int("max-cost"), Best: c.Bool("best"),
		NoGaps: c.Bool("no-gaps"), FixedStart: c.Int("fixed-start"), FixedEnd: c.Int("fixed-end"),
		Strand:    Chosen[aligner.Strand](c, "strand", strandNames),
		Alphabet:  Chosen[encode.Alphabet](c, "alphabet", alphabetNames),
		Ambiguity: Chosen[encode.Ambiguity](c, "ambiguous", ambiguityNames),
	}
	switch {
	case options.MaxEdits < 0:
		return options, cmdline.Usagef("-k cannot be negative")
	case min(options.FixedStart, options.FixedEnd) < 0:
		return options, cmdline.Usagef("--fixed-start and --fixed-end cannot be negative")
	}
	return options, nil
}
