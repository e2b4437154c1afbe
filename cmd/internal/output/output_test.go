package output_test

import (
	"bytes"
	"context"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/biogo/hts/bgzf"

	"github.com/bandalign/bandalign/cmd/internal/output"
	"github.com/bandalign/bandalign/seqio"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func started(ctx context.Context, t *testing.T, path, text string, options output.Options) *output.File {
	t.Helper()
	file, err := output.Create(ctx, path, options)
	must(t, err)
	_, err = io.WriteString(file, text)
	must(t, err)
	must(t, file.Flush())
	return file
}

func contents(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must(t, err)
	return string(text)
}

func TestWholeOrNotAtAll(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	must(t, os.WriteFile(path, []byte("old"), 0o600))
	expect := func(when, want string) {
		t.Helper()
		if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 || contents(t, path) != want {
			t.Errorf("%s: %v holding %q, want one file holding %q", when, entries, contents(t, path), want)
		}
	}
	started(t.Context(), t, path, "new", output.Options{}).Abort()
	expect("after Abort", "old")

	ctx, cancel := context.WithCancel(t.Context())
	file := started(ctx, t, path, "new", output.Options{})
	if cancel(); file.Commit() == nil {
		t.Error("a cancelled output was committed")
	}
	file.Abort()
	expect("after cancelling", "old")

	file = started(t.Context(), t, path, "new", output.Options{})
	must(t, file.Commit())
	file.Abort()
	expect("after Commit", "new")
	if info, _ := os.Stat(path); runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the mode became %v", info.Mode())
	}
}

func TestLinksAndInputs(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Symlink("real", "link"); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	must(t, started(t.Context(), t, "link", "text", output.Options{}).Commit())
	if got := contents(t, "real"); got != "text" {
		t.Errorf("writing through a link left %q", got)
	}
	must(t, os.Link("real", "hard"))
	for _, path := range []string{"real", "./real", "link", "hard"} {
		if _, err := output.Create(t.Context(), path, output.Options{Inputs: []string{"link"}}); err == nil || !strings.Contains(err.Error(), "also an input") {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestCompressionBySuffix(t *testing.T) {
	letters := strings.Repeat("ACGTTGCAAC", 40_000)
	for suffix, magic := range map[string]string{"": ">a", ".GZ": "\x1f\x8b", ".bgz": "\x1f\x8b", ".zst": "\x28\xb5", ".xz": "\xfd7z"} {
		path := filepath.Join(t.TempDir(), "out.fa"+suffix)
		must(t, started(t.Context(), t, path, ">a\n"+letters, output.Options{}).Commit())
		records, err := seqio.ReadFile(path, seqio.Options{})
		if must(t, err); !strings.HasPrefix(contents(t, path), magic) || string(records[0].Letters) != letters {
			t.Errorf("%s does not read back", path)
		}
	}
}

func TestBGZFIsValidAndTheSameOnAnyThreads(t *testing.T) {
	// Noise does not compress, which is the worst case for a block's size.
	text := make([]byte, 700_001)
	_, err := rand.NewChaCha8([32]byte{}).Read(text)
	must(t, err)
	var one, three bytes.Buffer
	must(t, started(t.Context(), t, "", string(text), output.Options{Stdout: &one, BGZF: true, Threads: 1}).Commit())
	must(t, started(t.Context(), t, "", string(text), output.Options{Stdout: &three, BGZF: true, Threads: 3}).Commit())
	ended, err := bgzf.HasEOF(bytes.NewReader(one.Bytes()))
	if must(t, err); !ended || !bytes.Equal(one.Bytes(), three.Bytes()) {
		t.Errorf("end block: %v; %d and %d bytes", ended, one.Len(), three.Len())
	}
	reader, err := bgzf.NewReader(&one, 1)
	must(t, err)
	back, err := io.ReadAll(reader)
	if must(t, err); !bytes.Equal(back, text) {
		t.Error("the text changed")
	}
}
