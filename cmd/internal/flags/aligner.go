package flags

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/encode"
)

// Each list is in the order of the constants that it names.
var (
	modeNames      = []string{"global", "infix", "prefix", "overlap", "local"}
	strandNames    = []string{"forward", "reverse", "both"}
	alphabetNames  = []string{"auto", "dna", "protein", "bytes"}
	ambiguityNames = []string{"literal", "iupac", "mismatch", "unknown", "query"}
)

// Aligner returns the flags that say how pairs are aligned.
func Aligner() []cli.Flag {
	return slices.Concat([]cli.Flag{
		cmdline.Choice("alphabet", GroupInput, "how letters are read", "auto", alphabetNames),
		cmdline.Choice("mode", GroupAlignment, "which ends are free", "global", modeNames),
		cmdline.Choice("strand", GroupAlignment, "strands of the query (default forward, and both with MATES)", "", strandNames),
		cmdline.Choice("ambiguous", GroupAlignment, "what N and the other ambiguity codes match (default literal, and unknown with a preset's scoring)", "", ambiguityNames),
		&cli.IntFlag{Name: "max-cost", Aliases: []string{"k"}, Category: GroupAlignment, Usage: "report pairs that cost more than `N` as unaligned, and end them early"},
	}, scoringFlags(), []cli.Flag{
		&cli.BoolFlag{Name: "exact", Category: groupEffort, Usage: "prove every result optimal, however long that takes"},
		&cli.BoolFlag{Name: "fast", Category: groupEffort, Usage: "take near-linear time on every input; prove only what comes free"},
		&cli.BoolFlag{Name: "paper", Category: groupEffort, Usage: "run Ganesh and Sy's algorithm as published"},
		&cli.IntFlag{Name: "paper-k", Category: groupEffort, Usage: "with --paper, use windows of `K` times ln n letters"},
		&cli.IntFlag{Name: "paper-radius", Category: groupEffort, Usage: "with --paper, use a band of `N` letters on either side"},
	})
}

// Chosen returns the index of a flag's value among names.
func Chosen[T ~uint8 | ~int](c *cli.Context, flag string, names []string) T {
	return T(max(slices.Index(names, c.String(flag)), 0))
}

// AlignerOptions reads the flags of Aligner and checks them together.
func AlignerOptions(c *cli.Context, mates bool) (options aligner.Options, err error) {
	options = aligner.Options{
		Mode:     Chosen[aligner.Mode](c, "mode", modeNames),
		Strand:   Chosen[aligner.Strand](c, "strand", strandNames),
		Alphabet: Chosen[encode.Alphabet](c, "alphabet", alphabetNames),
		PaperK:   c.Int("paper-k"), PaperRadius: c.Int("paper-radius"),
	}
	if mates && !c.IsSet("strand") {
		options.Strand = aligner.Both
	}
	if options.Effort, err = effort(c); err != nil {
		return options, err
	}
	if options.Scoring, err = scoring(c, options.Mode); err != nil {
		return options, err
	}
	if options.Ambiguity, options.UnknownPenalty, err = ambiguity(c, options.Mode); err != nil {
		return options, err
	}
	if c.IsSet("max-cost") {
		options.MaxCost = new(c.Int("max-cost"))
		if *options.MaxCost < 0 && options.Scoring.Match == 0 && options.Scoring.Matrix == nil {
			return options, cmdline.Usagef("-k cannot be negative without a match bonus, for no cost is")
		}
	}
	_, err = aligner.New(options)
	return options, AsUsage(err)
}

func effort(c *cli.Context) (aligner.Effort, error) {
	level := aligner.Budgeted
	for flag, named := range map[string]aligner.Effort{"exact": aligner.Exact, "fast": aligner.Fast, "paper": aligner.Paper} {
		if c.Bool(flag) {
			if level != aligner.Budgeted {
				return level, cmdline.Usagef("give only one of --exact, --fast and --paper")
			}
			level = named
		}
	}
	for _, flag := range []string{"paper-k", "paper-radius"} {
		if c.IsSet(flag) && (level != aligner.Paper || c.Int(flag) < 1) {
			return level, cmdline.Usagef("--%s needs --paper and a value of at least 1", flag)
		}
	}
	return level, nil
}
