package main

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
)

// scripted is a tool that runs a shell script.
func scripted(name string, peer bool, script string) tool {
	return tool{name: name, peer: peer, parse: parseScores, arguments: func(job) []string { return []string{"sh", "-c", script} }}
}

func newBench(t *testing.T, tools ...tool) (*bench, *strings.Builder) {
	t.Helper()
	needPeers(t)
	table := new(strings.Builder)
	return &bench{dir: t.TempDir(), tools: tools, limit: time.Minute, longLimit: time.Minute, out: table}, table
}

func TestCompareReportsEachOutcome(t *testing.T) {
	const proved, unproved = `printf '0.5\n-3\n-7\n'`, `printf '0.5\n-3\n-7?\n'`
	const same, better, worse = `printf '2\n-3\n-7\n'`, `printf '2\n-3\n-6\n'`, `printf '2\n-4\n-7\n'`
	for name, test := range map[string]struct{ ours, theirs, cell, fault string }{
		"ratio":          {proved, same, "| set | 0.500 | 2.00 | 4.00× | -10, agreed |", ""},
		"memory":         {proved, same, "| Peak memory (MB) | ours | theirs | Ratio |", ""},
		"false proof":    {proved, better, "DISAGREE", "pair 2: ours calls -7 optimal, and another tool scores -6"},
		"peer's fault":   {proved, worse, "DISAGREE", "pair 1: theirs calls -4 optimal"},
		"short of best":  {unproved, better, "1 unproved; ours has -10 for -9", ""},
		"heuristic":      {proved, `printf '2\n-3?\n-8?\n'`, "| unchecked; theirs has -11 for -10 |", ""},
		"failure":        {proved, "echo broken >&2; exit 3", "| failed | – | unchecked |", "theirs: exit status 3: broken"},
		"too few scores": {proved, `printf '2\n-3\n'`, "| failed |", "1 scores for 2 pairs"},
	} {
		b, table := newBench(t, scripted("ours", false, test.ours), scripted("theirs", true, test.theirs))
		_, err := b.compare([]set{{name: "set", source: simulated(2, 10, 0)}})
		if (err == nil) != (test.fault == "") || err != nil && !strings.Contains(err.Error(), test.fault) {
			t.Errorf("%s: got the error %v; want %q", name, err, test.fault)
		}
		if !strings.Contains(table.String(), test.cell) {
			t.Errorf("%s: %q is not in %s", name, test.cell, table)
		}
	}
}

func TestKeptScoresStandInForAPeer(t *testing.T) {
	t.Cleanup(func() { delete(expectations, "set") })
	for want, test := range map[string]struct {
		ours string
		kept expectation
	}{
		"| -10, as kept from Edlib": {"-7", expectation{40, -10, byBoth}},
		"| DISAGREE |":              {"-7", expectation{40, -9, byBoth}},
		"| DISAGREE; 1 unproved |":  {"-7?", expectation{40, -11, byBoth}},
		"| unchecked; 1 unproved |": {"-7?", expectation{40, -9, byBoth}},
		"| unchecked |":             {"-7", expectation{41, -9, byBoth}},
	} {
		b, table := newBench(t, scripted("ours", false, `printf '1\n-3\n`+test.ours+`\n'`))
		expectations["set"] = test.kept
		_, err := b.compare([]set{{name: "set", source: simulated(2, 10, 0)}})
		if !strings.Contains(table.String(), want) || (err != nil) != strings.Contains(want, disagree) {
			t.Errorf("got %v, and want %q in %s", err, want, table)
		}
	}
}

func TestCompareStopsASlowPeerAndSkipsMissingData(t *testing.T) {
	b, table := newBench(t, scripted("ours", false, `printf '0.1\n0\n'`), scripted("theirs", true, "exec sleep 60"))
	b.limit = 200 * time.Millisecond
	rows, err := b.compare([]set{
		{name: "slow", source: simulated(1, 10, 0)},
		{name: "absent", source: packaged("some-data", "no/such/target", "no/such/query")},
	})
	for _, want := range []string{"| > 0.200 | > 2.00× | unchecked |", "| absent | – | – | – | skipped: needs Debian's some-data |"} {
		if err != nil || !strings.Contains(table.String(), want) {
			t.Errorf("got %v, and want %q in %s", err, want, table)
		}
	}
	path := filepath.Join(b.dir, "ratios.svg")
	if err := plotRatios(path, rows); err != nil {
		t.Fatal(err)
	}
	if picture, err := os.ReadFile(path); !strings.Contains(string(picture), "&gt; 2.00×") || strings.Contains(string(picture), "absent") {
		t.Errorf("the picture is %s (%v)", picture, err)
	}
}

func TestRatioIsToTheBestPeer(t *testing.T) {
	took := func(seconds float64, peer, stopped bool) result {
		return result{outcome: outcome{seconds: seconds, stopped: stopped}, peer: peer}
	}
	ours := took(2, false, false)
	for want, results := range map[string][]result{
		"0.500×":  {ours, took(0.1, false, false), took(8, true, false), took(1, true, false), {}},
		"> 5.00×": {ours, took(30, true, false), took(10, true, true)},
		"–":       {took(100, false, true), took(1, true, false)},
	} {
		if _, got := (&row{results: results}).ratio(seconds); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestScalingIsTabledAndDrawn(t *testing.T) {
	b, table := newBench(t, scripted("ours", false, `wc -c <"$0"; echo 0`)) // A second for each byte of target.
	lengths := []int{1000, 100_000}
	curves, err := b.scale(lengths)
	if want := "| 5% | 0.1 Mbp | 100004 | 99.6× | "; err != nil || !strings.Contains(table.String(), want) {
		t.Fatalf("got %v, and want %q in %s", err, want, table)
	}
	path := filepath.Join(b.dir, "scaling.svg")
	if err := plotScaling(path, lengths, curves); err != nil {
		t.Fatal(err)
	}
	picture, err := os.ReadFile(path)
	for _, want := range []string{"1% divergence", "5% divergence", "100 kbp", "Peak memory"} {
		if !strings.Contains(string(picture), want) {
			t.Errorf("the picture lacks %q (%v)", want, err)
		}
	}
}

func TestFilesAreFoldedAndPaired(t *testing.T) {
	write := func(text string) string {
		path := filepath.Join(t.TempDir(), "in.fa")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		return path
	}
	one, two := write(">a\nacg\nu\n"), write(">a\nAC\n>b\nmeul\n")
	got, err := files(one, two)("")
	want := pairs{targets: [][]byte{[]byte("ACGT")}, queries: [][]byte{[]byte("AC"), []byte("MEUL")}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %q and %q, %v", got.targets, got.queries, err)
	}
	if _, err := files(two, one)(""); err == nil || !strings.Contains(err.Error(), "2 targets for 1 queries") {
		t.Errorf("unequal counts gave %v", err)
	}
	if _, err := files(one, write(""))(""); err == nil {
		t.Error("an empty file was accepted")
	}
}

func TestMappedSpans(t *testing.T) {
	sample := pairs{targets: [][]byte{[]byte("AACCGGTT")}, queries: [][]byte{[]byte("TACC"), []byte("G"), []byte("CGGTA")}}
	got, err := mappedSpans(sample, "0\t4\t1\t4\t+\t0\t8\t1\t4\t3\n0\t4\t0\t1\t+\t0\t8\t7\t8\t1\n2\t5\t0\t4\t-\t0\t8\t1\t5\t4\n")
	spans := [][]byte{[]byte("ACC"), []byte("ACCG")}
	if err != nil || !reflect.DeepEqual(got, pairs{targets: spans, queries: spans}) {
		t.Errorf("got %q and %q, %v", got.targets, got.queries, err)
	}
}
