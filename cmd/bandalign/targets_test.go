package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

// inFolderOfGenome has two chromosomes that share a repeat, and reads of them.
func inFolderOfGenome(t *testing.T) {
	t.Helper()
	source := seqtest.New(11)
	one, two := string(source.Letters(5000)), string(source.Letters(5000))
	fasta := func(records ...string) (text string) {
		for i := 0; i < len(records); i += 2 {
			text += fmt.Sprintf(">%s\n%s\n", records[i], records[i+1])
		}
		return text
	}
	inFolderWith(t,
		"genome.fa", fasta("one", one, "two", two+one[4000:4400]),
		"joined.fa", fasta("joined", one+two+one[4000:4400]),
		"reordered.fa", fasta("two", two, "one", one),
		"renamed.fa", fasta("2", two, "1", one),
		"ordered.fa", fasta("1", one, "2", two),
		"read.fa", fasta("a", two[999:1299]),
		"swapped.fa", fasta("a", two[999:1299], "b", one[1999:2299]),
		"reads.fa", fasta("a", two[999:1299], "b", otherStrand(one[1999:2299]), "c", one[2999:3299]),
		"doubtful.fa", fasta("repeat", one[4050:4350], "junk", string(source.Letters(300)), "c", one[2999:3299]),
	)
}

func TestAutoPairingOfSeveralTargets(t *testing.T) {
	inFolderOfGenome(t)
	const reads = "--mode infix --strand both "
	for line, want := range map[string]struct{ pairs, warning string }{
		reads + "genome.fa reads.fa":                 {"a two, b one, c one", ""},
		reads + "genome.fa reads.fa --shard 3/3":     {"c one", ""},
		reads + "genome.fa read.fa":                  {"a two", ""},
		reads + "genome.fa swapped.fa":               {"a one, b two", "--pairing best"},
		reads + "genome.fa swapped.fa --pairing zip": {"a one, b two", ""},
		"--mode local genome.fa swapped.fa":          {"a one, b two", "--pairing best"},
		"genome.fa reordered.fa":                     {"two one, one two", "--pairing name"},
		"genome.fa renamed.fa":                       {"2 one, 1 two", "--pairing best"},
		"genome.fa ordered.fa":                       {"1 one, 2 two", ""},
	} {
		for _, command := range []string{"distance ", "align -q --format tsv "} {
			got := try(t, command+line)
			if cut(got.stdout, 1, 2) != want.pairs || !strings.Contains(got.stderr, want.warning) || strings.Count(got.stderr, "\n") != min(len(want.warning), 1) {
				t.Errorf("%s%s: got %q and %q, want %+v", command, line, cut(got.stdout, 1, 2), got.stderr, want)
			}
		}
	}
}

func TestAutoPairingLooksAheadOnPipes(t *testing.T) {
	inFolderOfGenome(t)
	stdoutOf(t, "simulate -n 3000 -l 50 -o t.fa --queries q.fa")
	for _, files := range [][2]string{{"genome.fa", "reads.fa"}, {"t.fa", "q.fa"}} {
		want := strings.TrimSpace(stdoutOf(t, "distance --mode infix "+files[0]+" "+files[1]))
		if got := shell(t, fmt.Sprintf("cat %s | bandalign distance --mode infix - <(gzip -c %s)", files[0], files[1])); got != want {
			t.Errorf("%v: pipes gave %.200q, and files %.200q", files, got, want)
		}
	}
}

func TestUnevenCountsFailBeforeAnyOutput(t *testing.T) {
	inFolderWith(t)
	stdoutOf(t, "simulate -n 900 -l 200 -o t.fa --queries q.fa")
	queries, err := os.ReadFile("q.fa")
	noError(t, err)
	noError(t, os.WriteFile("q.fa", append(queries, ">more\nACGT\n"...), 0o600))
	if got := try(t, "distance t.fa q.fa"); got.status != 1 || got.stdout != "" || !strings.Contains(got.stderr, "query 901 has no target") {
		t.Errorf("exit %d, %d bytes of output, and %q", got.status, len(got.stdout), got.stderr)
	}
}

func TestRanksAndMappingQuality(t *testing.T) {
	inFolderOfGenome(t)
	for line, want := range map[string]string{
		"joined.fa doubtful.fa":                                 "repeat 0 joined 0, junk 0 joined 0, c 0 joined 60",
		"genome.fa doubtful.fa -k 2":                            "repeat 0 one 0, junk 4 * 0, c 0 one 60",
		"genome.fa doubtful.fa -k 2 --pairing all":              "repeat 0 one 0, repeat 256 two 0, junk 4 * 0, c 0 one 60",
		"genome.fa doubtful.fa -k 2 --top 5":                    "repeat 0 one 0, repeat 256 two 0, junk 4 * 0, c 0 one 60",
		"genome.fa doubtful.fa -k 2 --aligned-only":             "repeat 0 one 0, c 0 one 60",
		"joined.fa doubtful.fa -k 2 --aligned-only":             "repeat 0 joined 0, c 0 joined 60",
		"genome.fa read.fa --pairing best --top 2":              "a 0 two 60, a 256 one 0",
		"genome.fa read.fa --pairing all":                       "a 256 one 0, a 0 two 60",
		"genome.fa read.fa --pairing all -k 2":                  "a 0 two 60",
		"genome.fa read.fa read.fa -k 2 --top 2 --aligned-only": "a 65 two 60, a 129 two 60",
	} {
		if got := cut(stdoutOf(t, "align --mode infix "+line), 1, 2, 3, 5); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
	for line, want := range map[string]string{
		"--pairing all":                "a one NA, a two 0",
		"--pairing all --aligned-only": "a two 0",
		"--top 2":                      "a two 0",
	} {
		if got := cut(stdoutOf(t, "distance --mode infix -k 2 genome.fa read.fa "+line), 1, 2, 6); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
	for _, line := range []string{"--top 0 genome.fa read.fa", "--top 2 --pairing all genome.fa read.fa", "--top 2 genome.fa"} {
		if got := try(t, "distance "+line); got.status != 2 {
			t.Errorf("%s: %+v", line, got)
		}
	}
}
