package flags

import (
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/aligner/mapper"
	"github.com/bandalign/bandalign/cmd/internal/cmdline"
)

// Mapper returns the flags that say how reads are mapped.
func Mapper() []cli.Flag {
	preset := cmdline.Choice("preset", groupScoring, "start from the scoring for (default by the first reads)", "", append([]string{"sr"}, presetNames...))
	preset.Aliases = []string{"x"}
	return slices.Concat([]cli.Flag{
		&cli.IntFlag{Name: "max-insert", Category: GroupAlignment, Usage: "the longest proper pair has `N` letters (default by the first pairs, or 1000)"},
		preset,
	}, scoreFlags(false), []cli.Flag{
		&cli.BoolFlag{Name: "exact", Category: groupEffort, Usage: "prove the place of every mapped read, however long that takes"},
		&cli.BoolFlag{Name: "fast", Category: groupEffort, Usage: "spend little on short reads in repeats, and prove no long read"},
	})
}

// MapperOptions reads the flags of Mapper, starting from a preset.
func MapperOptions(c *cli.Context, preset string) (options mapper.Options, err error) {
	if options, err = mapper.Preset(preset); err != nil {
		return options, AsUsage(err)
	}
	if options.MaxInsert = c.Int("max-insert"); c.IsSet("score-N") {
		options.UnknownPenalty = new(c.Int("score-N"))
	}
	if options.Effort, err = effort(c); err != nil {
		return options, err
	}
	options.Scoring, err = rescored(c, options.Scoring)
	return options, err
}
