// Package flags declares the flags that commands share, and reads them into the library's options.
package flags

import (
	"cmp"
	"runtime"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/shard"
)

// The groups of flags in help.
const (
	GroupInput     = "Input"
	GroupAlignment = "Alignment"
	groupScoring   = "Scoring"
	groupEffort    = "Effort"
	GroupOutput    = "Output"
	GroupGeneral   = "General"
)

// Output returns -o.
func Output() cli.Flag {
	return &cli.StringFlag{
		Name: "output", Aliases: []string{"o"}, Category: GroupOutput,
		Usage: "write to `FILE`, which appears whole or not at all; .gz, .zst and .xz compress",
	}
}

// Threads returns -t.
func Threads() cli.Flag {
	return &cli.IntFlag{Name: "threads", Aliases: []string{"t"}, Category: GroupGeneral, Usage: "use `N` threads (default all); output does not depend on it"}
}

// ThreadCount returns what a value of -t stands for.
func ThreadCount(given int) (int, error) {
	const most = 1024
	if given < 0 {
		return 0, cmdline.Usagef("the number of threads cannot be negative")
	}
	return min(cmp.Or(given, runtime.GOMAXPROCS(0)), most), nil
}

// Running are the flags of every command that works through many pairs.
func Running() []cli.Flag {
	return []cli.Flag{
		Threads(),
		&cli.StringFlag{Name: "shard", Category: GroupGeneral, Usage: "do only part `I/N` of the work; the parts' rows, in order, are those of one run"},
		&cli.BoolFlag{Name: "quiet", Aliases: []string{"q"}, Category: GroupGeneral, Usage: "show no progress bar and no hints"},
	}
}

// RunSettings reads the flags of Running, but for --quiet.
func RunSettings(c *cli.Context) (threads int, part shard.Shard, err error) {
	if threads, err = ThreadCount(c.Int("threads")); err != nil {
		return 0, part, err
	}
	part, err = shard.Parse(c.String("shard"))
	return threads, part, AsUsage(err)
}

// AsUsage blames any error on the command line.
func AsUsage(err error) error {
	if err == nil {
		return nil
	}
	return cmdline.Usagef("%w", err)
}
