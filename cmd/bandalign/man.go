package main

import (
	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
)

func manCommand() *cli.Command {
	return &cli.Command{
		Name:      "man",
		Usage:     "print the man page",
		UsageText: "bandalign man | man -l -",
		Action: func(c *cli.Context) error {
			if c.NArg() > 0 {
				return cmdline.Usagef("man takes no arguments")
			}
			return printText(c.App.Writer, cmdline.ManPage(c.App, programVersion()))
		},
	}
}
