package main

import (
	"runtime"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/shard"
)

// The groups of flags in help.
const (
	groupInput     = "Input"
	groupAlignment = "Alignment"
	groupScoring   = "Scoring"
	groupEffort    = "Effort"
	groupOutput    = "Output"
	groupGeneral   = "General"
)

func outputFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "output", Aliases: []string{"o"}, Category: groupOutput,
		Usage: "write to `FILE`, which appears whole or not at all; .gz, .zst and .xz compress",
	}
}

// runFlags are the flags of every command that works through many pairs.
func runFlags() []cli.Flag {
	return []cli.Flag{
		&cli.IntFlag{Name: "threads", Aliases: []string{"t"}, Category: groupGeneral, Usage: "use `N` threads (default all); output does not depend on it"},
		&cli.StringFlag{Name: "shard", Category: groupGeneral, Usage: "do only part `I/N` of the work; the parts' rows, in order, are those of one run"},
		&cli.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Category: groupGeneral, Usage: "show no progress bar and no hints"},
	}
}

// runSettings reads runFlags, but for --quiet.
func runSettings(c *cli.Context) (threads int, part shard.Shard, err error) {
	const most = 1024
	if threads = c.Int("threads"); threads < 0 {
		return 0, part, cmdline.Usagef("-t cannot be negative")
	} else if threads == 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	part, err = shard.Parse(c.String("shard"))
	return min(threads, most), part, asUsage(err)
}

func asUsage(err error) error {
	if err == nil {
		return nil
	}
	return cmdline.Usagef("%w", err)
}
