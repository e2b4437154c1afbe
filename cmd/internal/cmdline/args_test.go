package cmdline_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
)

var command = &cli.Command{Flags: []cli.Flag{
	&cli.IntFlag{Name: "threads", Aliases: []string{"t"}},
	&cli.StringFlag{Name: "output", Aliases: []string{"o"}},
	&cli.BoolFlag{Name: "quiet", Aliases: []string{"q"}},
	cmdline.Choice("mode", "", "", "", []string{"global", "local"}),
}}

func TestNormalize(t *testing.T) {
	for line, want := range map[string]string{
		"a -t4 b":                  "--threads=4 -- a b",
		"a b -t 010 --quiet":       "--threads=10 --quiet=true -- a b",
		"-qt=4 -oa=b - h":          "--quiet=true --threads=4 --output=a=b -- - h",
		"--mode=LOCAL -o - -- -t4": "--mode=local --output=- -- -t4",
		"-t -1":                    "--threads=-1 --",
	} {
		arguments, err := cmdline.Normalize(command, strings.Fields(line))
		if got := strings.Join(arguments.Words(), " "); got != want || err != nil {
			t.Errorf("%s: got %s, %v; want %s", line, got, err, want)
		}
	}
	for line, want := range map[string]string{
		"a -t":        "-t needs a value",
		"-o --quiet":  "-o needs a value",
		"--output=":   "--output needs a value",
		"-t 0x10":     `-t takes a whole number, not "0x10"`,
		"--thread 2":  "unknown flag --thread: did you mean --threads?",
		"-z":          "unknown flag -z",
		"-output x":   "-output needs two dashes: --output",
		"--mode both": `--mode takes one of global, local, not "both"`,
	} {
		if _, err := cmdline.Normalize(command, strings.Fields(line)); !errors.As(err, new(cmdline.UsageError)) || err.Error() != want {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
	if arguments, err := cmdline.Normalize(command, []string{"a", "--nonsense", "-h"}); !arguments.Help || err != nil {
		t.Errorf("help after a mistake: %+v, %v", arguments, err)
	}
}
