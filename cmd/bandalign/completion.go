package main

import (
	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
)

func completionCommand() *cli.Command {
	return &cli.Command{
		Name:      "completion",
		Usage:     "print a shell's completion script",
		ArgsUsage: "bash|zsh|fish",
		UsageText: "source <(bandalign completion bash)\nbandalign completion fish > ~/.config/fish/completions/bandalign.fish",
		Action: func(c *cli.Context) error {
			script := cmdline.Completions[c.Args().First()]
			if script == nil || c.NArg() != 1 {
				return cmdline.Usagef("name one shell: bash, zsh or fish")
			}
			return printText(c.App.Writer, script(c.App))
		},
	}
}
