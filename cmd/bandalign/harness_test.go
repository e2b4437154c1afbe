package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/encode"
)

// TestMain makes the test binary the command itself when it runs under that name.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "bandalign" {
		main()
	}
	os.Exit(m.Run())
}

func noError(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// inFolderWith moves the test to a new folder of files, given as name and text.
func inFolderWith(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for i := 0; i < len(files); i += 2 {
		noError(t, os.WriteFile(files[i], []byte(files[i+1]), 0o600))
	}
}

type outcome struct {
	status         int
	stdout, stderr string
}

// try runs a command line, whose words hold no spaces, in this process.
func try(t *testing.T, line string) outcome {
	var stdout, stderr strings.Builder
	status := run(t.Context(), newApp(&stdout, &stderr), strings.Fields(line))
	return outcome{status, stdout.String(), stderr.String()}
}

func stdoutOf(t *testing.T, line string) string {
	t.Helper()
	got := try(t, line)
	if got.status != 0 {
		t.Fatalf("%s: exit %d: %s", line, got.status, got.stderr)
	}
	return got.stdout
}

// cut returns some columns, counted from 1, of the rows of a table or a SAM file:
// spaces between columns and commas between rows.
func cut(text string, columns ...int) string {
	var rows []string
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "@") || strings.HasPrefix(line, "query\t") {
			continue
		}
		fields := strings.Split(strings.TrimSuffix(line, "\n"), "\t")
		var kept []string
		for _, column := range columns {
			kept = append(kept, fields[column-1])
		}
		rows = append(rows, strings.Join(kept, " "))
	}
	return strings.Join(rows, ", ")
}

func needPrograms(t *testing.T, names ...string) {
	t.Helper()
	for _, name := range names {
		if _, err := exec.LookPath(name); err != nil && os.Getenv("CI") != "" {
			t.Fatalf("CI needs %s", name)
		} else if err != nil {
			t.Skipf("%s is not installed", name)
		}
	}
}

// shell runs a bash script, with bandalign on its path, that must not fail at any
// step. It returns what the script printed.
func shell(t *testing.T, script string) string {
	t.Helper()
	needPrograms(t, "bash")
	self, err := os.Executable()
	noError(t, err)
	bin := t.TempDir()
	if err := os.Symlink(self, filepath.Join(bin, "bandalign")); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	command := exec.CommandContext(t.Context(), "bash", "-euo", "pipefail", "-c", script)
	command.Env = append(os.Environ(), "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"),
		"GOBIN="+t.TempDir(), "LC_ALL=C", "GORACE=atexit_sleep_ms=0")
	printed, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		t.Fatalf("%v in\n%s\n%.2000s\n%s", err, script, printed, exit.Stderr)
	}
	noError(t, err)
	return strings.TrimSpace(string(printed))
}

func otherStrand(letters string) string {
	return string(encode.AppendReverseComplement(nil, []byte(letters)))
}

// fastqOf gives a read qualities that differ along it.
func fastqOf(name, letters string) string {
	return fmt.Sprintf("@%s\n%s\n+\n%s\n", name, letters, strings.Repeat("IHGFEDCBA@?", len(letters)/11+1)[:len(letters)])
}
