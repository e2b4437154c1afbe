package main

import (
	"strings"
	"testing"
)

func TestUnknownLettersByDefaultAndByFlag(t *testing.T) {
	piece := randomDNA(noisyChannel(t, 0), 1000)
	masked := piece[:400] + strings.Repeat("N", 200) + piece[600:]
	inFolderWith(t, "run.fa", ">t\n"+piece+"\n>q\n"+masked+"\n", "swapped.fa", ">t\n"+masked+"\n>q\n"+piece+"\n",
		"reverse.fa", ">t\n"+piece+"\n>q\n"+otherStrand(masked[100:])+"\n", "primer.fa", ">t\nACGTN\n>q\nRCNTN\n")
	for line, want := range map[string]struct{ cigar, score, remark string }{
		"run.fa -x asm5":                             {"1000M", "600", ""},
		"run.fa -x asm5 --score-N 0":                 {"1000M", "800", ""},
		"run.fa --mode overlap":                      {"1000M", "1400", ""},
		"run.fa -B4 -O6 -E1 --score-N 2":             {"1000M", "-400", ""},
		"run.fa -B4 -O6 -E1 --ambiguous unknown":     {"1000M", "-200", ""},
		"run.fa":                                     {"1000M", "-200", ""},
		"run.fa -x asm5 --ambiguous literal":         {"", "238", ""},
		"run.fa -B4 -O6 -E1":                         {"", "-412", "--ambiguous unknown"},
		"run.fa -B4 -O6 -E1 -q":                      {"", "-412", ""},
		"swapped.fa -B4 -O6 -E1":                     {"", "-412", "--ambiguous unknown"},
		"reverse.fa -B4 -O6 -E1 --strand both":       {"", "-518", "--ambiguous unknown"},
		"primer.fa --ambiguous query":                {"5M", "-1", ""},
		"primer.fa --ambiguous query --mode overlap": {"", "4", ""},
	} {
		got := try(t, "align --format tsv "+line)
		if cut(got.stdout, 7) != want.score || want.cigar != "" && cut(got.stdout, 20) != want.cigar ||
			!strings.Contains(got.stderr, want.remark) || (got.stderr == "") != (want.remark == "") {
			t.Errorf("%s: got %q and %q, want %+v", line, cut(got.stdout, 7, 20), got.stderr, want)
		}
	}
	for _, line := range []string{"--score-N 1 --ambiguous iupac", "--score-N -1"} {
		if got := try(t, "distance run.fa "+line); got.status != 2 {
			t.Errorf("%s: %+v", line, got)
		}
	}
}

func TestProteinsWithoutMatrixAreWarnedOf(t *testing.T) {
	inFolderWith(t, "protein.fa", strings.Repeat(">t\nMEWKLPQEFIL\n>q\nMEWKLPQEFL\n", 2), "dna.fa", ">t\nACGTACGT\n>q\nACGTACG\n")
	for line, want := range map[string]int{
		"protein.fa --mode local": 1, "protein.fa --mode overlap": 1, "protein.fa -x asm20": 1, "protein.fa": 0, "dna.fa --mode local": 0,
		"protein.fa --mode local --matrix BLOSUM62": 0, "protein.fa --mode local -A 5 -B 1": 0,
	} {
		if got := try(t, "distance "+line).stderr; strings.Count(got, "--matrix") != want {
			t.Errorf("%s: standard error has %q", line, got)
		}
	}
}
