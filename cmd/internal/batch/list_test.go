package batch

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestReadList(t *testing.T) {
	accept := func(string) error { return nil }
	got, err := ReadList(strings.NewReader("a.fa\n\n# comment\n  my genome.fa \nc.fa"), accept)
	if want := []string{"a.fa", "my genome.fa", "c.fa"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, error %v", got, err)
	}
	for _, text := range []string{">genome\nACGT\n", "a\x00.\x00f\x00a\x00"} {
		if _, err := ReadList(strings.NewReader(text), accept); err == nil {
			t.Errorf("%q is accepted", text)
		}
	}
}

func TestNames(t *testing.T) {
	got := Names([]string{"x/GCF_1.2.FNA.gz", "a/contigs.fa", "b/contigs.fasta", "my\tgenome.fa", "same.fa", "./same.fa", ".fa", "caf\xe9.gbff.gz"})
	want := []string{"GCF_1.2", filepath.Clean("a/contigs.fa"), filepath.Clean("b/contigs.fasta"), "my_genome", "same", "same", ".fa", "café"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestNamerKeepsNamesApart(t *testing.T) {
	names := Namer{}
	var got []string
	for name := range strings.FieldsSeq("a a_3 a a a_2 b") {
		got = append(got, names.Unique(name))
	}
	if want := strings.Fields("a a_3 a_2 a_4 a_2_2 b"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
