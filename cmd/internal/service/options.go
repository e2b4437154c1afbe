package service

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/bandalign/bandalign/cmd/internal/cmdline"
	"github.com/bandalign/bandalign/cmd/internal/flags"
	"github.com/urfave/cli/v2"
)

// wordsOf takes apart options, each of which is NAME=VALUE and a zero byte.
func wordsOf(options []byte) []string {
	return strings.FieldsFunc(string(options), func(c rune) bool { return c == 0 })
}

// efforts are flags to the commands, and values of one option here.
var efforts = []string{"exact", "fast", "paper"}

// parse reads options as some flags, and passes them to read. Its errors spell the flags as options.
func parse(known []cli.Flag, options []string, read func(*cli.Context) error) error {
	var names, levels, arguments []string
	for _, f := range known {
		if name := f.Names()[0]; slices.Contains(efforts, name) {
			levels = append(levels, name)
		} else {
			names = append(names, strings.ReplaceAll(name, "-", "_"))
		}
	}
	if len(levels) > 0 {
		names, levels = append(names, "effort"), append(levels, "budgeted")
	}
	for _, option := range options {
		switch name, value, _ := strings.Cut(option, "="); {
		case !slices.Contains(names, name):
			return fmt.Errorf("unknown option %q: choose from %s", name, strings.Join(names, ", "))
		case name != "effort":
			arguments = append(arguments, "--"+strings.ReplaceAll(name, "_", "-")+"="+value)
		case !slices.Contains(levels, value):
			return fmt.Errorf("effort takes one of %s, not %q", strings.Join(levels, ", "), value)
		case value != "budgeted":
			arguments = append(arguments, "--"+value)
		}
	}
	err := parseFlags(known, arguments, read)
	if usage, ok := errors.AsType[cmdline.UsageError](err); ok {
		return errors.New(asOptions(usage.Error(), known))
	}
	return err
}

func parseFlags(known []cli.Flag, arguments []string, read func(*cli.Context) error) error {
	normal, err := cmdline.Normalize(&cli.Command{Flags: known}, arguments)
	set := flag.NewFlagSet("", flag.ContinueOnError)
	set.SetOutput(io.Discard)
	for _, f := range known {
		err = errors.Join(err, f.Apply(set))
	}
	if err = cmp.Or(err, set.Parse(normal.Words())); err != nil {
		return err
	}
	return read(cli.NewContext(nil, set, nil))
}

// asOptions respells the flags in a message.
func asOptions(message string, known []cli.Flag) string {
	return regexp.MustCompile(`\B--?[a-zA-Z][\w-]*`).ReplaceAllStringFunc(message, func(word string) string {
		for _, f := range known {
			if name := f.Names()[0]; slices.Contains(efforts, name) && word == "--"+name {
				return fmt.Sprintf("effort=%q", name)
			} else if slices.Contains(f.Names(), strings.TrimLeft(word, "-")) {
				return strings.ReplaceAll(name, "-", "_")
			}
		}
		return word
	})
}

// withThreads adds the option threads.
func withThreads(known []cli.Flag) []cli.Flag { return append(known, flags.Threads()) }

// threadsOf returns 1 unless the option is given: the library is a guest in its process.
func threadsOf(c *cli.Context) (int, error) {
	if !c.IsSet("threads") {
		return 1, nil
	}
	return flags.ThreadCount(c.Int("threads"))
}
