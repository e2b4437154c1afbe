package table

import (
	"fmt"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner/genome"
)

func twoContigs(t testing.TB) *genome.Genome {
	t.Helper()
	g, err := genome.New([]genome.Contig{{Name: "chr", Letters: []byte("ACGTACGT")}, {Name: "#2", Letters: []byte("ACGT")}})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestReadBED(t *testing.T) {
	for text, want := range map[string]string{
		"\ufefftrack name=x\n# note\n\nchr\t1\t8\tphage one\r\n#2 0 0\n": "[{0 1 8} {1 0 0}] <nil>",
		"chr\t1\n":           "line 1: BED needs",
		"chr 0 1\nchr 3 2\n": `line 2: "3" and "2" are not`,
		"chr start end\n":    `line 1: "start" and "end" are not`,
		"chr 0 9\n":          "line 1: 9 is beyond the 8 letters",
		"chr1 0 1\n":         `line 1: the target has 0 contigs named "chr1"`,
	} {
		if got := fmt.Sprintln(ReadBED(strings.NewReader(text), twoContigs(t))); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func FuzzReadBED(f *testing.F) {
	f.Add("chr\t1\t8\n")
	g := twoContigs(f)
	f.Fuzz(func(t *testing.T, text string) {
		regions, _ := ReadBED(strings.NewReader(text), g)
		for _, r := range regions {
			if r.Start < 0 || r.End < r.Start || r.End > len(g.Contigs()[r.Contig].Letters) {
				t.Errorf("%+v is no region", r)
			}
		}
	})
}
