package main

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	shellBlock = regexp.MustCompile("(?ms)^```sh\n(.*?)^```$")
	// notRun matches the commands that would run this test again, that fetch the
	// repository which the test already stands in, or that time things.
	notRun = regexp.MustCompile(`(?m)^.*(\bgo test\b|\.ci/|\bgit clone\b|^cd bandalign$|@latest|/bench\b).*$`)
)

// TestDocumentedCommands runs each page's sh blocks, in order, in a copy of the
// repository.
func TestDocumentedCommands(t *testing.T) {
	if testing.Short() {
		t.Skip("the README's commands compile the program again")
	}
	root, err := filepath.Abs("../..")
	noError(t, err)
	for page, programs := range map[string][]string{
		"README.md": {"go"}, "docs/commands.md": nil, "docs/formats.md": nil, "docs/recipes.md": nil,
	} {
		t.Run(page, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(root, page))
			noError(t, err)
			var blocks []string
			for _, block := range shellBlock.FindAllStringSubmatch(string(text), -1) {
				blocks = append(blocks, notRun.ReplaceAllString(block[1], ""))
			}
			script := strings.Join(blocks, "")
			if !strings.Contains(script, "bandalign") {
				t.Fatal("the page has no command to run")
			}
			needPrograms(t, append(programs, regexp.MustCompile(`\b(sam|bcf)tools\b`).FindAllString(script, -1)...)...)
			inFolderWith(t)
			// A command that is cut short by head has not failed.
			shell(t, "cp -R '"+root+"'/* .\nhead() { command head \"$@\"; [[ ! -p /dev/stdin ]] || cat >/dev/null; }\n"+script)
		})
	}
}

func TestCommandsPageListsEveryFlag(t *testing.T) {
	page, err := os.ReadFile("../../docs/commands.md")
	noError(t, err)
	app := newApp(io.Discard, io.Discard)
	for _, name := range []string{"align", "distance", "simulate"} {
		for _, flag := range app.Command(name).Flags {
			if !strings.Contains(string(page), "`--"+flag.Names()[0]) {
				t.Errorf("%s --%s is missing", name, flag.Names()[0])
			}
		}
	}
}
