package main

import (
	"strings"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

func TestUnknownLettersByDefaultAndByFlag(t *testing.T) {
	piece := string(seqtest.New(11).Letters(1000))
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

// No seed finds the read in the second target, where every seventh letter is changed.
func TestUnprovedOmissionsAreWarnedOf(t *testing.T) {
	source := seqtest.New(11)
	read := string(source.Letters(150))
	changed := []byte(read)
	for i := 3; i < len(changed); i += 7 {
		changed[i] = otherStrand(read[i : i+1])[0]
	}
	inFolderWith(t, "r.fa", ">r\n"+read+"\n", "far.fa", ">r\n"+string(changed)+"\n",
		"t.fa", ">t0\n"+string(source.Letters(80_000))+read+"\n>t1\n"+string(source.Letters(60_000))+string(changed)+"\n",
		"t0.fa", ">t0\n"+string(source.Letters(800_000))+read+"\n")
	for line, want := range map[string]struct {
		targets string
		warns   bool
	}{
		"distance t.fa r.fa --top 2":                   {"t0", true},
		"distance t.fa r.fa --top 2 --fast":            {"t0", true},
		"distance t.fa r.fa --top 2 --exact":           {"t0, t1", false},
		"distance t0.fa far.fa --aligned-only":         {"", true},
		"distance t0.fa far.fa --aligned-only --exact": {"t0", false},
	} {
		got := try(t, line+" --mode infix -x map-ont -k -100")
		if cut(got.stdout, 2) != want.targets || strings.Contains(got.stderr, "not proved to be beyond -k") != want.warns {
			t.Errorf("%s: %+v, want %+v", line, got, want)
		}
	}
}
