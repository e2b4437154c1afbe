package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var (
	// shellBlock matches commands and any output shown right below, fenced or indented.
	shellBlock = regexp.MustCompile("(?ms)^```sh\n(.*?)^```$(?:\n\n```text\n(.*?)^```$|\n\n((?:    [^\n]*\n)+))?")
	// notRun matches the commands that would run this test again, that fetch the
	// repository which the test already stands in, or that time things.
	notRun = regexp.MustCompile(`(?m)^.*(\bgo test\b|\.ci/|\bgit clone\b|^cd bandalign$|@latest|/bench\b).*$`)
)

// TestDocumentedCommands runs each page's sh blocks, in order, in a copy of the
// repository, and compares any output that the page shows, but for its spacing.
func TestDocumentedCommands(t *testing.T) {
	if testing.Short() {
		t.Skip("the README's commands compile the program again")
	}
	root, err := filepath.Abs("../..")
	noError(t, err)
	for page, programs := range map[string][]string{
		"README.md": {"go"}, "docs/commands.md": nil, "docs/formats.md": nil, "docs/recipes.md": nil,
		"docs/map.md": nil, "docs/search.md": nil, "docs/targets.md": nil,
	} {
		t.Run(page, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(root, page))
			noError(t, err)
			blocks, printed, script := shellBlock.FindAllStringSubmatch(string(text), -1), t.TempDir(), ""
			for i, block := range blocks {
				script += fmt.Sprintf("{ :\n%s} >'%s/%d'\n", notRun.ReplaceAllString(block[1], ""), printed, i)
			}
			if !strings.Contains(script, "bandalign") {
				t.Fatal("the page has no command to run")
			}
			needPrograms(t, append(programs, regexp.MustCompile(`\b(sam|bcf)tools\b`).FindAllString(script, -1)...)...)
			inFolderWith(t)
			// A command that is cut short by head has not failed.
			shell(t, "cp -R '"+root+"'/* .\nhead() { command head \"$@\"; [[ ! -p /dev/stdin ]] || cat >/dev/null; }\n"+script)
			for i, block := range blocks {
				got, err := os.ReadFile(filepath.Join(printed, strconv.Itoa(i)))
				noError(t, err)
				if shown := block[2] + block[3]; shown != "" && !slices.Equal(strings.Fields(string(got)), strings.Fields(shown)) {
					t.Errorf("%sprints\n%sbut the page shows\n%s", block[1], got, shown)
				}
			}
		})
	}
}

func TestPagesListEveryFlag(t *testing.T) {
	app := newApp(io.Discard, io.Discard)
	for name, pages := range map[string][]string{
		"align": {"commands"}, "distance": {"commands"}, "simulate": {"commands"},
		"map": {"map", "commands"}, "search": {"search"}, "compare": {"compare", "cohorts", "commands"},
	} {
		var text string
		for _, page := range pages {
			content, _ := os.ReadFile("../../docs/" + page + ".md")
			text += string(content)
		}
		for _, flag := range app.Command(name).Flags {
			if !strings.Contains(text, "`--"+flag.Names()[0]) {
				t.Errorf("%s --%s is missing from %v", name, flag.Names()[0], pages)
			}
		}
	}
}
