// Package cmdline makes urfave/cli take arguments as Unix tools do, and writes
// help, a man page and shell completions from the command definitions.
//
// In a definition, a flag's Category is its group and a word of its Usage in
// backquotes names its value. A command's ArgsUsage has a line for each form
// of its arguments, and its UsageText holds examples.
package cmdline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// UsageError is a fault in the command line, as opposed to one in the input.
type UsageError struct{ error }

// Usagef returns a UsageError.
func Usagef(format string, args ...any) error { return UsageError{fmt.Errorf(format, args...)} }

// ChoiceFlag is a flag whose value is one of a list. Help and completions show
// the list, and Normalize enforces it.
type ChoiceFlag struct {
	*cli.StringFlag
	Choices []string
}

// Choice returns a ChoiceFlag with a default, which may be empty.
func Choice(name, category, usage, value string, choices []string) ChoiceFlag {
	return ChoiceFlag{&cli.StringFlag{Name: name, Category: category, Usage: usage, Value: value}, choices}
}

// flag is what the package needs to know of a definition.
type flag struct {
	definition cli.Flag
	// spellings has the short names first, with their dashes.
	spellings []string
	// placeholder names the value, and is empty when there is none.
	placeholder     string
	usage, category string
	byDefault       string
	choices         []string
}

func flagsOf(definitions []cli.Flag) []flag {
	help := &cli.BoolFlag{Name: "help", Aliases: []string{"h"}, Usage: "show this help"}
	var flags []flag
	for _, definition := range append(slices.Clip(definitions), help) {
		flags = append(flags, describe(definition))
	}
	return flags
}

func describe(definition cli.Flag) flag {
	f := flag{definition: definition, category: "General"}
	names := slices.Clone(definition.Names())
	slices.SortStableFunc(names, func(a, b string) int { return min(len(a), 2) - min(len(b), 2) })
	for _, name := range names {
		f.spellings = append(f.spellings, "--"[:min(len(name), 2)]+name)
	}
	if choice, ok := definition.(ChoiceFlag); ok {
		f.choices = choice.Choices
	}
	if grouped, ok := definition.(cli.CategorizableFlag); ok && grouped.GetCategory() != "" {
		f.category = grouped.GetCategory()
	}
	if documented, ok := definition.(cli.DocGenerationFlag); ok {
		f.usage = strings.ReplaceAll(documented.GetUsage(), "`", "")
		if documented.TakesValue() {
			f.placeholder = "VALUE"
			if parts := strings.Split(documented.GetUsage(), "`"); len(parts) > 2 {
				f.placeholder = parts[1]
			} else if f.choices != nil {
				f.placeholder = "NAME"
			}
			if value := documented.GetValue(); value != "0" {
				f.byDefault = value
			}
		}
	}
	return f
}

// explanation is the flag's usage with its choices and its default.
func (f *flag) explanation() string {
	text := f.usage
	if f.choices != nil {
		text += ": " + strings.Join(f.choices, ", ")
	}
	if f.byDefault != "" && !strings.Contains(text, "(default") {
		text += " (default " + f.byDefault + ")"
	}
	return text
}

// grouped returns the flags by category, in order of first appearance.
func grouped(flags []flag) (groups [][]flag) {
	for _, f := range flags {
		i := slices.IndexFunc(groups, func(group []flag) bool { return group[0].category == f.category })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], f)
	}
	return groups
}
