package main

import (
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/bandalign/bandalign/aligner"
)

// buildDir holds the peers' driver, which all tests share.
var buildDir string

func TestMain(m *testing.M) {
	if isWorker() {
		main()
		return
	}
	var err error
	if buildDir, err = os.MkdirTemp("", "bandalign-benchmark-test"); err != nil {
		exit(1, err)
	}
	m.Run()
	if err := os.RemoveAll(buildDir); err != nil {
		exit(1, err)
	}
}

var sharedPeers = sync.OnceValues(func() ([]tool, error) {
	if _, err := output(exec.Command("time", "--quiet", "timeout", "--foreground", "10", "true")); err != nil {
		return nil, err
	}
	return buildPeers(buildDir)
})

// needPeers skips the test on a machine without them, except under CI.
func needPeers(t *testing.T) []tool {
	t.Helper()
	peers, err := sharedPeers()
	if err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip("needs GNU time and timeout, and the peers: ", err)
	}
	return peers
}

func TestPlanSelectsSets(t *testing.T) {
	p, err := parsePlan([]string{"-sets", "^affine/sim-1(50|k)$"})
	if err != nil || len(p.sets) != 2 || p.sets[1].name != "affine/sim-1k" || p.scaling {
		t.Errorf("got %+v, %v", p, err)
	}
	p, err = parsePlan(nil)
	if err != nil || len(p.sets) != len(builtInSets()) || !p.scaling {
		t.Errorf("with no flags got %+v, %v", p, err)
	}
}

func TestPlanForFiles(t *testing.T) {
	p, err := parsePlan(strings.Fields("-mode infix -costs 1,2,3,4,5,6 -exact t.fa q.fa"))
	want := job{Mode: aligner.Infix, Effort: aligner.Exact, Scoring: aligner.Scoring{
		Match: 1, Mismatch: 2, GapOpen: 3, GapExtend: 4, LongGapOpen: 5, LongGapExtend: 6,
	}}
	if err != nil || p.scaling || len(p.sets) != 1 || p.sets[0].job != want {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestPlanRefusesBadUsage(t *testing.T) {
	for arguments, want := range map[string]string{
		"t.fa":                        "a target file and a query file",
		"t.fa q.fa -exact":            "after the flags",
		"-sets nothing":               "edit/sim-150",
		"-sets (":                     "regexp",
		"-sets mito t.fa q.fa":        "-sets does not apply",
		"-costs affine":               "-costs does not apply",
		"-limit 0":                    "positive",
		"-sets mito -plot a.svg":      "needs the set scaling",
		"-sets scaling -ratios a.svg": "needs a set other",
		"-plot a.doc":                 "unsupported format",
		"-mode glocal t q":            "unknown mode",
		"-mode local t q":             "match bonus",
		"-costs 1,2,3 t q":            "A,B,O,E",
		"-costs 1,x,3,4 t q":          "A,B,O,E",
		"-costs 0,0,0,0 t q":          "A,B,O,E",
		"-costs 1,2,3,0 t q":          "extension",
		"-matrix BLOSUM61 t.fa q2":    "unknown matrix",
	} {
		if _, err := parsePlan(strings.Fields(arguments)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v; want %s", arguments, err, want)
		}
	}
}
