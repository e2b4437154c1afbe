package cmdline

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

const helpWidth = 100

// AppHelp returns the help of the whole program.
func AppHelp(app *cli.App) string {
	var help strings.Builder
	fmt.Fprintf(&help, "%s: %s\n\nUsage:\n  %[1]s COMMAND [flags] [FILE...]\n  %[1]s COMMAND --help\n  %[1]s --version\n\nCommands:\n", app.Name, app.Usage)
	for _, command := range app.VisibleCommands() {
		fmt.Fprintf(&help, "  %-12s%s\n", command.Name, command.Usage)
	}
	fmt.Fprintf(&help, "\nExamples:\n%s\n%s", indented(app.UsageText), wrapped(app.Description, 0))
	return help.String()
}

// CommandHelp returns the help of one command, with its flags in groups.
func CommandHelp(app *cli.App, command *cli.Command) string {
	var help strings.Builder
	fmt.Fprintf(&help, "%s %s: %s\n\nUsage:\n%s", app.Name, command.Name, command.Usage, indented(synopsis(app, command)))
	if command.Description != "" {
		fmt.Fprintf(&help, "\n%s", wrapped(command.Description, 0))
	}
	const column = 28
	for _, group := range grouped(flagsOf(command.Flags)) {
		fmt.Fprintf(&help, "\n%s:\n", group[0].category)
		for _, f := range group {
			fmt.Fprintf(&help, "  %-*s %s", column-3, f.heading(), wrapped(f.explanation(), column))
		}
	}
	if command.UsageText != "" {
		fmt.Fprintf(&help, "\nExamples:\n%s", indented(command.UsageText))
	}
	return help.String()
}

func (f *flag) heading() string {
	return strings.TrimSpace(strings.Join(f.spellings, ", ") + " " + f.placeholder)
}

func synopsis(app *cli.App, command *cli.Command) string {
	prefix := app.Name + " " + command.Name + " "
	if len(command.Flags) > 0 {
		prefix += "[flags] "
	}
	return strings.TrimSpace(prefix + strings.ReplaceAll(command.ArgsUsage, "\n", "\n"+prefix))
}

func indented(lines string) string { return "  " + strings.ReplaceAll(lines, "\n", "\n  ") + "\n" }

// wrapped fills lines that start at a column, where the first already stands.
// Blank lines part paragraphs.
func wrapped(text string, column int) string {
	var paragraphs []string
	for paragraph := range strings.SplitSeq(text, "\n\n") {
		var lines []string
		for word := range strings.FieldsSeq(paragraph) {
			if last := len(lines) - 1; last >= 0 && column+len(lines[last])+len(word) < helpWidth {
				lines[last] += " " + word
			} else {
				lines = append(lines, word)
			}
		}
		paragraphs = append(paragraphs, strings.Join(lines, "\n"+strings.Repeat(" ", column))+"\n")
	}
	return strings.Join(paragraphs, "\n")
}
