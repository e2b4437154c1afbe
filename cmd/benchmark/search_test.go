package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner"
)

// printing makes a program that ignores its arguments and prints a text.
func printing(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "program")
	if err := os.WriteFile(path, []byte("#!/bin/sh\nprintf '"+text+"'\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestSearchesAreGraded(t *testing.T) {
	// Query i is target i, and one edit from the other.
	both := [][]byte{[]byte("ACGTACGT"), []byte("ACGTTCGT")}
	data := func(string) (pairs, error) {
		return pairs{targets: both, queries: both, origins: []origin{{0, 0}, {1, 0}}}, nil
	}
	best := countBest(job{Mode: aligner.Infix, Scoring: edit})
	const right, wrong = `@SQ\tSN:0\n0\t0\t0\t1\t60\t8M\n1\t0\t1\t1\t60\t8M\n`, `0\t0\t0\t1\t60\t8M\n1\t0\t0\t1\t60\t4S3M1I\n`
	for name, test := range map[string]struct {
		ours, theirs  string
		grade         grader
		remark, fault string
	}{
		"better":      {right, wrong, best, "the best target for 2 and 1 of 2 queries", ""},
		"false proof": {wrong, right, best, "DISAGREE", "query 2: bandalign calls -1 the best score, and the peer's hit has 0"},
		"unproved":    {`0\t0\t0\n1\t0\t0\top:A:N\n`, right, best, "for 1 and 2 of 2 queries; 1 of 2 unproved", ""},
		"barcodes":    {right, wrong, countBarcodes, "2 and 1 of 2 barcodes found, 0 and 1 false", ""},
		"unmapped":    {right, `0\t0\t0\t1\t9\t8M\n0\t256\t1\t1\t0\t8M\n1\t4\t*\n`, countPlaced, "2 and 1 of 2 reads placed", ""},
		"doubtful":    {`0\t0\t0\t1\t60\t8M\n1\t0\t1\t1\t0\t8M\n`, right, countPlaced, "1 and 2 of 2 reads placed", ""},
		"origins":     {right, wrong, countRight, "100.00% and 50.00% right, 0 and 1 misleading", ""},
		"mates":       {`0\t65\t0\t1\t60\t8M\n0\t129\t1\t1\t60\t8M\n`, `0\t65\t0\t99\t3\t8M\n0\t133\t1\t1\t0\t*\n`, countRight, "100.00% and 0.00% right, 0 and 0 misleading", ""},
		"letters":     {right, wrong, countShare, "100.0% and 75.0% of the letters aligned", ""},
		"no answer":   {right, `usage\n`, countSites, "| failed | – |", "it found nothing"},
	} {
		b, table := newBench(t)
		b.program = printing(t, test.ours)
		peer := searcher{command: printing(t, test.theirs) + " TARGETS QUERIES", targetColumn: 2}
		_, err := b.compareSearches([]search{
			{name: name, source: data, peers: []searcher{peer}, grade: test.grade},
			{name: "absent", peers: []searcher{{command: "no-such-program", needs: debian("some-tool")}}},
		})
		if (err == nil) != (test.fault == "") || err != nil && !strings.Contains(err.Error(), test.fault) {
			t.Errorf("%s: got the error %v; want %q", name, err, test.fault)
		}
		if got := table.String(); !strings.Contains(got, test.remark) || !strings.Contains(got, "skipped: needs Debian's some-tool") {
			t.Errorf("%s: %q is not in %s", name, test.remark, got)
		}
	}
}
