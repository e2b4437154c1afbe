package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
)

func newApp(stdout, stderr io.Writer) *cli.App {
	app := &cli.App{
		Name:  "bandalign",
		Usage: "align pairs of sequences in near-linear time, and prove the result optimal",
		Description: "Inputs are FASTA, FASTQ, SAM, BAM, GenBank, EMBL or GFF3 with sequences, plain or compressed, and - is " +
			"standard input. Only results go to standard output. The exit status is 0 when done, 1 for bad input or a " +
			"failure to read or write, and 2 for bad usage. BANDALIGN_KERNEL forces the vector code: avx512, avx2, neon or go.",
		UsageText: "bandalign align target.fa query.fa > out.sam\n" +
			"bandalign align --format text target.fa query.fa\n" +
			"bandalign distance targets.fa queries.fq.gz\n" +
			"bandalign map genome.fa r1.fq.gz r2.fq.gz -o reads.bam\n" +
			"bandalign search -k 2 genome.fa primers.fa",
		Commands: []*cli.Command{
			alignCommand(),
			distanceCommand(),
			mapCommand(),
			searchCommand(),
			compareCommand(),
			plotCommand(),
			simulateCommand(),
			completionCommand(),
			manCommand(),
		},
		Writer: stdout, ErrWriter: stderr,
		// dispatch handles help, and run reports errors.
		HideHelp: true, HideHelpCommand: true, DisableSliceFlagSeparator: true,
		ExitErrHandler: func(*cli.Context, error) {},
		Metadata:       map[string]any{flags.VersionKey: programVersion()},
	}
	for _, command := range app.Commands {
		command.HideHelp, command.HideHelpCommand = true, true
		command.OnUsageError = func(_ *cli.Context, err error, _ bool) error { return cmdline.Usagef("%w", err) }
	}
	return app
}

func dispatch(ctx context.Context, app *cli.App, args []string) error {
	if len(args) == 0 {
		return cmdline.Usagef("no command: see bandalign --help")
	}
	switch name := args[0]; {
	case name == "--version" || name == "-V" || name == "version":
		return printVersion(app.Writer)
	case name == "help" && len(args) > 1:
		args = []string{args[1], "--help"}
	case name == "help" || name == "--help" || name == "-h":
		return printText(app.Writer, cmdline.AppHelp(app))
	}
	command := app.Command(args[0])
	if command == nil {
		return cmdline.Usagef("unknown command %q: the command comes first; see bandalign --help", args[0])
	}
	arguments, err := cmdline.Normalize(command, args[1:])
	if arguments.Help {
		return printText(app.Writer, cmdline.CommandHelp(app, command))
	}
	if err == nil {
		app.Metadata[flags.ArgumentsKey] = arguments
		err = app.RunContext(ctx, append([]string{app.Name, command.Name}, arguments.Words()...))
	}
	if errors.As(err, new(cmdline.UsageError)) {
		return fmt.Errorf("%w (see bandalign %s --help)", err, command.Name)
	}
	return err
}

func printText(stdout io.Writer, text string) error {
	_, err := io.WriteString(stdout, text)
	return err
}
