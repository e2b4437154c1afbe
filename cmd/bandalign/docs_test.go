package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/cmd/internal/table"
)

var (
	// shellBlock matches commands and any output shown right below, fenced or indented.
	shellBlock = regexp.MustCompile("(?ms)^```sh\n(.*?)^```$(?:\n\n```text\n(.*?)^```$|\n\n((?:    [^\n]*\n)+))?")
	// notRun matches the commands that would run this test again, that fetch the
	// repository which the test already stands in, or that time things.
	notRun       = regexp.MustCompile(`(?m)^.*(\bgo test\b|\.ci/|\bgit clone\b|^cd bandalign$|@latest|/bench\b).*$`)
	otherProgram = regexp.MustCompile(`\b(go|samtools|bcftools|fasttree|snp-sites)\b`)
)

// furtherClaims has for some pages a script that checks the files which their commands leave.
var furtherClaims = map[string]string{
	"docs/tutorial.md": "cmp tutorial.svg docs/tutorial.svg",
	"docs/map.md":      `[[ $(bcftools query -f '%POS %REF %ALT,' sample1.vcf) == '3047 GATTA GA,3906 T G,' ]]`,
	// The tree parts a and b from the others.
	"docs/cohorts.md": `cmp sites.fa core.fa; grep -E '\(a:[^(),]*,b:[^(),]*\)|\(reference:[^(),]*,c:[^(),]*\)' tree.nwk`,
}

// TestDocumentedCommands runs each page's sh blocks, in order, in a copy of the
// repository, and compares any output that the page shows, but for its spacing.
func TestDocumentedCommands(t *testing.T) {
	if testing.Short() {
		t.Skip("the README's commands compile the program again")
	}
	root, err := filepath.Abs("../..")
	noError(t, err)
	for _, page := range []string{
		"README.md", "docs/tutorial.md", "docs/align.md", "docs/map.md", "docs/targets.md", "docs/search.md", "docs/compare.md",
		"docs/variants.md", "docs/cohorts.md", "docs/commands.md", "docs/formats.md", "docs/recipes.md",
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
			needPrograms(t, otherProgram.FindAllString(script, -1)...)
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
			if claims := furtherClaims[page]; claims != "" {
				shell(t, claims)
			}
		})
	}
}

func readPages(t *testing.T, pages ...string) (text string) {
	t.Helper()
	for _, page := range pages {
		content, err := os.ReadFile("../../docs/" + page + ".md")
		noError(t, err)
		text += string(content)
	}
	return text
}

func TestPagesListEveryFlagAndColumn(t *testing.T) {
	app := newApp(io.Discard, io.Discard)
	ofPairs, ofGenomes := readPages(t, "align", "targets", "commands"), readPages(t, "compare", "variants", "cohorts", "commands")
	for name, text := range map[string]string{
		"align": ofPairs, "distance": ofPairs, "simulate": readPages(t, "commands"), "map": readPages(t, "map", "align", "commands"),
		"search": readPages(t, "search"), "compare": ofGenomes, "plot": ofGenomes,
	} {
		for _, flag := range app.Command(name).Flags {
			if !strings.Contains(text, "`--"+flag.Names()[0]) {
				t.Errorf("%s --%s is missing from its pages", name, flag.Names()[0])
			}
		}
	}
	for column := range strings.FieldsSeq(table.Header + table.ContigsHeader + table.StructuralHeader) {
		if !strings.Contains(ofGenomes, "`"+column) {
			t.Errorf("compare's column %s is missing from its pages", column)
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	link, heading, sign := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`), regexp.MustCompile(`(?m)^#+ (.*)$`), regexp.MustCompile(`[^\w -]`)
	pages, _ := filepath.Glob("../../docs/*.md")
	nested, _ := filepath.Glob("../../docs/*/*.md")
	for _, page := range slices.Concat(pages, nested, []string{"../../README.md"}) {
		text, err := os.ReadFile(page)
		noError(t, err)
		for _, to := range link.FindAllStringSubmatch(string(text), -1) {
			content, err := os.ReadFile(filepath.Join(filepath.Dir(page), cmp.Or(to[1], filepath.Base(page))))
			isAnchor := func(title []string) bool {
				return strings.ReplaceAll(strings.ToLower(sign.ReplaceAllString(title[1], "")), " ", "-") == to[2]
			}
			if err != nil || to[2] != "" && !slices.ContainsFunc(heading.FindAllStringSubmatch(string(content), -1), isAnchor) {
				t.Errorf("%s: the link %s leads nowhere", page, to[0][1:])
			}
		}
	}
}
