package cmdline

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// ManPage returns the program's manual in roff. Unlike the page of urfave/cli,
// it has the groups, the choices and the examples.
func ManPage(app *cli.App, version string) string {
	var page strings.Builder
	fmt.Fprintf(&page, ".TH %s 1 \"\" \"%s %s\"\n.nh\n.ad l\n", strings.ToUpper(app.Name), app.Name, version)
	fmt.Fprintf(&page, ".SH NAME\n%s \\- %s\n.SH SYNOPSIS\n.nf\n", app.Name, roff(app.Usage))
	for _, command := range app.VisibleCommands() {
		fmt.Fprintln(&page, roff(synopsis(app, command)))
	}
	fmt.Fprintf(&page, ".fi\n.SH DESCRIPTION\n%s\n", roff(app.Description))
	for _, command := range app.VisibleCommands() {
		summary := strings.ToUpper(command.Usage[:1]) + command.Usage[1:] + ". " + command.Description
		fmt.Fprintf(&page, ".SH %s\n%s\n", strings.ToUpper(command.Name), roff(strings.TrimSpace(summary)))
		flags := flagsOf(command.Flags)
		for _, group := range grouped(flags[:len(command.Flags)]) {
			fmt.Fprintf(&page, ".SS %s\n", roff(group[0].category))
			for _, f := range group {
				fmt.Fprintf(&page, ".TP\n\\fB%s\\fR\n%s\n", roff(f.heading()), roff(f.explanation()))
			}
		}
		if command.UsageText != "" {
			fmt.Fprintf(&page, ".SS Examples\n.nf\n%s\n.fi\n", roff(command.UsageText))
		}
	}
	return page.String()
}

// roff escapes text, in which blank lines part paragraphs.
func roff(text string) string {
	return strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "·", `\(pc`, "\n\n", "\n.PP\n", "\n.", "\n\\&.").Replace(text)
}
