package main

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/testdata/seqtest"
)

func inFolderOfPairs(t *testing.T) {
	t.Helper()
	inFolderWith(t,
		"one.fa", ">a\nAAAACCCC\n",
		"two.fa", ">a\nAAAACCCC\n>b\nGGGGTTTA\n",
		"q.fa", ">b\nGGGGTTTT\n>a\nAAAACCC\n",
		"three.fa", ">a\nA\n>b\nC\n>c\nG\n",
		"twins.fa", ">a\nAAAACCCC\n>a\nAAAACCCG\n",
		"r1.fq", fastqOf("a/1", "AAAA")+fastqOf("b/1", "GGGG"),
		"r2.fq", fastqOf("a/2", "GGGG")+fastqOf("b/2", "TAAA"),
		"cut.fq", fastqOf("a/2", "GGGG")+"@b/2\nAC",
		"empty.fa", "",
	)
}

func TestPairing(t *testing.T) {
	inFolderOfPairs(t)
	for line, want := range map[string]string{
		"one.fa q.fa":                           "b a + 8, a a + 1",
		"two.fa q.fa":                           "b a + 8, a b + 8",
		"q.fa":                                  "a b + 8",
		"--pairing zip two.fa q.fa":             "b a + 8, a b + 8",
		"--pairing name two.fa q.fa":            "b b + 1, a a + 1",
		"--pairing all two.fa q.fa":             "b a + 8, b b + 1, a a + 1, a b + 8",
		"--pairing all two.fa q.fa -t 5":        "b a + 8, b b + 1, a a + 1, a b + 8",
		"--pairing best two.fa q.fa":            "b b + 1, a a + 1",
		"--strand both one.fa q.fa":             "b a - 0, a a + 1",
		"--strand reverse one.fa q.fa":          "b a - 0, a a - 8",
		"-k 1 one.fa q.fa":                      "b a NA NA, a a + 1",
		"--mode infix two.fa r1.fq r2.fq":       "a/1 a + 0, a/2 a - 0, b/1 b + 0, b/2 b - 0",
		"--pairing name two.fa r1.fq r2.fq":     "a/1 a + 4, a/2 a - 4, b/1 b + 4, b/2 b - 4",
		"--pairing best two.fa r1.fq r2.fq -k4": "a/1 a + 4, a/2 a - 4, b/1 b + 4, b/2 b - 4",
		"one.fa empty.fa":                       "",
	} {
		for _, command := range []string{"distance ", "align --format tsv "} {
			if got := cut(stdoutOf(t, command+line), 1, 2, 5, 6); got != want {
				t.Errorf("%s%s: got %q, want %q", command, line, got, want)
			}
		}
	}
	for line, want := range map[string]string{
		"--pairing all two.fa q.fa":       "b 256 a 0, b 0 b 60, a 0 a 60, a 256 b 0",
		"--pairing best twins.fa q.fa":    "b 0 a 0, a 0 a 0",
		"twins.fa q.fa":                   "b 0 a 60, a 0 a_2 60",
		"--mode infix two.fa r1.fq r2.fq": "a 99 a 0, a 147 a 0, b 99 b 0, b 147 b 0",
	} {
		if got := cut(stdoutOf(t, "align "+line), 1, 2, 3, 5); got != want {
			t.Errorf("%s: got %q, want %q", line, got, want)
		}
	}
}

func TestBadInputLeavesNoOutput(t *testing.T) {
	inFolderOfPairs(t)
	before, err := os.ReadDir(".")
	noError(t, err)
	for line, want := range map[string]string{
		"two.fa three.fa":                  "three.fa: line 5: query 3 has no target: two.fa ends after 2; to pair otherwise than in order, use --pairing",
		"three.fa q.fa":                    "three.fa: line 5: target 3 has no query: q.fa ends after 2; to pair otherwise than in order, use --pairing",
		"three.fa q.fa --shard 2/2":        "target 3 has no query",
		"--pairing zip one.fa q.fa":        "query 2 has no target",
		"three.fa":                         "three.fa: line 5: target 2 has no query",
		"empty.fa q.fa":                    "empty.fa holds no records",
		"--pairing best empty.fa q.fa":     "empty.fa holds no records",
		"--pairing name two.fa three.fa":   `three.fa: line 5: no target in two.fa is named "c"`,
		"--pairing name twins.fa q.fa":     `twins.fa: line 3: a different target is also named "a"`,
		"one.fa r1.fq one.fa":              "r1.fq: line 5: read 2 has no mate",
		"one.fa one.fa r2.fq":              "r2.fq: line 5: mate 2 has no read",
		"one.fa r1.fq q.fa":                `q.fa: line 1: "b" is not the mate of "a/1"`,
		"one.fa r1.fq cut.fq":              "cut.fq: line 6: truncated",
		"one.fa missing.fa":                "missing.fa",
		"one.fa q.fa --matrix one.fa":      "one.fa: ",
		"one.fa q.fa -o q.fa --format tsv": "cannot write q.fa: it is also an input",
		"one.fa q.fa -o no/such/folder":    "cannot write no/such/folder",
	} {
		for _, command := range []string{"distance -o out ", "align -o out "} {
			if got := try(t, command+line); got.status != 1 || !strings.Contains(got.stderr, want) || got.stdout != "" {
				t.Errorf("%s%s: %+v, want %q", command, line, got, want)
			}
		}
	}
	if after, _ := os.ReadDir("."); fmt.Sprint(after) != fmt.Sprint(before) {
		t.Errorf("the folder held %v, and now %v", before, after)
	}
}

func TestScoringAndAlphabetFlags(t *testing.T) {
	inFolderWith(t,
		// The query has one substitution and a deletion of 30.
		"gap.fa", ">t\nACGTTGCATGCCATAGGATC"+strings.Repeat("A", 30)+"CTTGACCGTATCGGCTTAGC\n>q\nACGTTGCATGGCATAGGATCCTTGACCGTATCGGCTTAGC\n",
		"codes.fa", ">t\nACNRT\n>q\nacNAu\n",
		"protein.fa", ">t\nWEWKC\n>q\nWEWC\n",
		"matrix", "  A C E K W\nA 1 0 0 0 0\nC 0 2 0 0 0\nE 0 0 3 0 0\nK 0 0 0 4 0\nW 0 0 0 0 5\n",
	)
	for line, want := range map[string]string{
		"gap.fa":                             "-31",
		"gap.fa --exact":                     "-31",
		"gap.fa -B 4 -O 6 -E 2":              "-70",
		"gap.fa -B4 -O6,26 -E2,1":            "-60",
		"gap.fa -O 5":                        "-36",
		"gap.fa -x map-ont":                  "20",
		"gap.fa -x map-ont -A 1":             "-19",
		"gap.fa -x map-ont -O 4 -E 2":        "10",
		"gap.fa --mode local":                "40",
		"gap.fa --mode local -A 1":           "20",
		"codes.fa":                           "-1",
		"codes.fa --ambiguous iupac":         "0",
		"codes.fa --ambiguous mismatch":      "-2",
		"codes.fa --alphabet protein":        "-2",
		"codes.fa --alphabet bytes":          "-4",
		"protein.fa --matrix blosum62":       "24",
		"protein.fa --matrix matrix -O0 -E2": "13",
	} {
		if got := cut(stdoutOf(t, "distance "+line), 7); got != want {
			t.Errorf("%s: score %s, want %s", line, got, want)
		}
	}
	if got, want := cut(stdoutOf(t, "align gap.fa --mode local"), 4, 6), "51 20S20M"; got != want {
		t.Errorf("local: got %s, want %s", got, want)
	}
}

func TestOutputIsTheSameOnAnyThreadsAndInShards(t *testing.T) {
	inFolderWith(t)
	stdoutOf(t, "simulate -n 900 -l 60 -o t.fa --queries q.fa")
	stdoutOf(t, "simulate -n 450 -l 60 -o pairs.fa.gz")
	stdoutOf(t, "simulate -n 2 -l 60 -o few.fa")
	stdoutOf(t, "simulate -l 60 -o one.fa --queries other.fa")
	for _, line := range []string{"align t.fa q.fa", "align pairs.fa.gz", "align --format bam t.fa q.fa", "align --pairing all t.fa few.fa"} {
		if want := stdoutOf(t, line+" -t1"); stdoutOf(t, line+" -t2") != want || stdoutOf(t, line+" -t 7") != want {
			t.Errorf("%s depends on the threads", line)
		}
	}
	for _, line := range []string{"distance t.fa q.fa", "align --format tsv pairs.fa.gz", "distance one.fa q.fa", "distance --pairing all few.fa few.fa"} {
		header, want, _ := strings.Cut(stdoutOf(t, line), "\n")
		var merged strings.Builder
		for i := 1; i <= 5; i++ {
			merged.WriteString(strings.TrimPrefix(stdoutOf(t, fmt.Sprintf("%s --shard %d/5", line, i)), header+"\n"))
		}
		if merged.String() != want || want == "" {
			t.Errorf("%s: the shards differ from one run", line)
		}
	}
}

func TestWarningsComeOnce(t *testing.T) {
	inFolderWith(t, "t.fa", ">a(1)\nAC-GT\n>a(2)\nA.CGT\n>a(2)\nACGT\n", "q.fa", ">@x\nAC--GT\n>@y\nACGT\n>z\nACGT\n")
	got := try(t, "align t.fa q.fa")
	if strings.Count(got.stderr, "\n") != 2 || !strings.Contains(got.stderr, "t.fa: line 2: alignment gaps") ||
		!strings.Contains(got.stderr, `"a(1)" is written as "a_1_"`) {
		t.Errorf("standard error has %q", got.stderr)
	}
	if cut(got.stdout, 1, 3, 6) != "_x a_1_ 4M, _y a_2_ 4M, z a_2_ 4M" || strings.Count(got.stdout, "@SQ") != 2 {
		t.Errorf("standard output has %q", got.stdout)
	}
}

func TestHintFitsTheMistake(t *testing.T) {
	source := seqtest.New(11)
	target := source.Letters(1000)
	query := source.Noisy(target, 0.1)
	for want, pair := range map[string][2]string{
		"--strand both":     {string(target), otherStrand(string(query))},
		"use --mode infix":  {string(target), string(query[300:450])},
		"swap the files":    {string(query[300:450]), string(target)},
		"bandalign compare": {string(target), string(query[500:]) + string(query[:500])},
		"":                  {string(target), string(query)},
	} {
		inFolderWith(t, "pairs.fa", strings.Repeat(">t\n"+pair[0]+"\n>q\n"+pair[1]+"\n", 2))
		if got := try(t, "align pairs.fa").stderr; !strings.Contains(got, want) || strings.Count(got, "\n") != min(len(want), 1) {
			t.Errorf("got %q, want %q", got, want)
		}
		if got := try(t, "align --quiet pairs.fa").stderr; got != "" {
			t.Errorf("--quiet gave %q", got)
		}
	}
}

func TestSimulate(t *testing.T) {
	inFolderWith(t)
	const flags = " -n 3 -l 500 --alphabet bits --seed 4"
	stdoutOf(t, "simulate -o t.fa --queries q.fa --truth truth.tsv --ps 0.01 --pd 0 --pi 0"+flags)
	truth, err := os.ReadFile("truth.tsv")
	noError(t, err)
	// So few substitutions are also the cheapest explanation.
	if got, want := cut(stdoutOf(t, "distance t.fa q.fa"), 1, 2, 3, 6), cut(string(truth), 1, 2, 3, 14); got != want || strings.HasSuffix(want, " 0") {
		t.Errorf("distances %s, planted %s", got, want)
	}
	if first := stdoutOf(t, "simulate"+flags); first != stdoutOf(t, "simulate"+flags) || first == stdoutOf(t, "simulate"+flags+"1") {
		t.Error("the seed does not decide the pairs")
	}
}

func TestUnprovedResultsNameExactOnce(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes megabases to pass the budget")
	}
	source := seqtest.New(11)
	inFolderWith(t, "pairs.fa", strings.Repeat(">t\n"+string(source.Letters(1e6))+"\n>q\n"+string(source.Letters(1e6))+"\n", 2))
	got := try(t, "distance -x asm20 pairs.fa")
	if cut(got.stdout, 8) != "N, N" || strings.Count(got.stderr, "\n") != 1 || !strings.Contains(got.stderr, "--exact") {
		t.Errorf("got %+v", got)
	}
}
