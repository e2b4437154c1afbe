package table

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// testdata holds a table of each version as compare wrote it, beside the matrix that
// the same program made of it. Neither is ever written again.
func TestStoredTablesOpenWhole(t *testing.T) {
	paths, err := filepath.Glob("testdata/version*.tsv")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no stored tables: %v", err)
	}
	for _, path := range paths {
		stored, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		want, err := os.ReadFile(strings.TrimSuffix(path, "tsv") + "phy")
		if err != nil {
			t.Fatal(err)
		}
		var m Matrix
		var got bytes.Buffer
		if err := m.Read(bytes.NewReader(stored)); err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		if err := m.WritePHYLIP(&got); err != nil || !bytes.Equal(got.Bytes(), want) {
			t.Errorf("%s: error %v, matrix\n%s", path, err, &got)
		}
	}
}

func TestNamesComeBackUnchanged(t *testing.T) {
	names := []string{"=1+1", "+a", "-b", "@c", "'=d", "'e", `"f"`, "café", "Košice"}
	text := []byte(Header)
	for _, name := range names[1:] {
		text = (&Row{Target: names[0], Query: name}).Append(text)
	}
	for encoding, saved := range map[string]string{
		"UTF-8": string(text), "Windows-1252": strings.NewReplacer("é", "\xe9", "š", "\x9a").Replace(string(text)),
	} {
		var m Matrix
		if err := m.Read(strings.NewReader(saved)); err != nil || !slices.Equal(m.Names(), names) {
			t.Errorf("%s: error %v, names %q", encoding, err, m.Names())
		}
	}
	if !bytes.Contains(text, []byte("\n'=1+1\t'+a\t")) {
		t.Errorf("a spreadsheet would find formulas in\n%s", text)
	}
}
