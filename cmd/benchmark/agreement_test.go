package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/channel"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// TestAgreement holds the library to the scores of aligners that share no code
// with it.
func TestAgreement(t *testing.T) {
	const aminoAcids = "ACDEFGHIKLMNPQRSTVWY"
	var (
		global   = []aligner.Mode{aligner.Global}
		whole    = []aligner.Mode{aligner.Global, aligner.Infix, aligner.Prefix}
		all      = append(slices.Clone(whole), aligner.Overlap, aligner.Local)
		dna      = []string{"ACGT", "ACGT", "ACGTN", "AC"}
		bonus    = aligner.Scoring{Match: 2, Mismatch: 4, GapOpen: 4, GapExtend: 2}
		blosum   = aligner.Scoring{GapOpen: 11, GapExtend: 1}
		linear   = aligner.Scoring{Mismatch: 3, GapExtend: 2}
		longGaps = aligner.Scoring{Match: 2, Mismatch: 4, GapOpen: 4, GapExtend: 2, LongGapOpen: 24, LongGapExtend: 1}
	)
	peers := needPeers(t)
	for seed, test := range []struct {
		peer, costs string
		job         job
		modes       []aligner.Mode
		alphabets   []string
	}{
		{"Edlib", "edit", job{Scoring: edit}, whole, append(slices.Clone(dna), aminoAcids, "01")},
		{"parasail", "affine", job{Scoring: affine}, whole, dna},
		{"parasail", "bonus", job{Scoring: bonus}, all, dna},
		{"parasail", "BLOSUM62", job{Scoring: blosum, Matrix: "BLOSUM62"}, all, []string{aminoAcids, aminoAcids + "BZX"}},
		{"WFA2", "linear", job{Scoring: linear}, global, dna},
		{"BiWFA", "two-piece", job{Scoring: twoPiece}, global, dna},
		{"BiWFA", "map-ont", job{Scoring: longGaps}, global, dna},
	} {
		peer := peers[slices.IndexFunc(peers, func(p tool) bool { return p.name == test.peer })]
		p := randomPairs(t, uint64(seed), test.alphabets)
		for _, test.job.Mode = range test.modes {
			t.Run(fmt.Sprint(test.peer, "/", test.costs, "/", modeNames[test.job.Mode]), func(t *testing.T) {
				checkAgreement(t, peer, test.job, p)
			})
		}
	}
}

// checkAgreement stops at the first fault, which is also the smallest.
func checkAgreement(t *testing.T, peer tool, j job, p pairs) {
	in, err := p.write(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	want, err := peer.invocation(j, in).once(time.Minute)
	if err != nil || want.stopped {
		t.Fatalf("%s did not finish: %v", peer.name, err)
	}
	a, err := j.newAligner()
	if err != nil {
		t.Fatal(err)
	}
	for i, query := range p.queries {
		target := p.targets[i]
		check := func(method string, got aligner.Result, err error) {
			if err != nil || got.Score != want.scores[i].value || !got.Optimal {
				t.Fatalf("%s scores %d (proved %v, error %v) and %s %d\ntarget %s\nquery  %s",
					method, got.Score, got.Optimal, err, peer.name, want.scores[i].value, target, query)
			}
		}
		got, err := a.Align(t.Context(), target, query)
		check("Align", got, err)
		got, err = a.Distance(t.Context(), target, query)
		check("Distance", got, err)
		got, err = a.AlignTo(t.Context(), aligner.NewTarget(target), query)
		check("AlignTo", got, err)
	}
}

// randomPairs returns ever longer pairs, none empty as parasail refuses those.
// A pair shares a noisy core, and may have unrelated flanks and a long insertion.
func randomPairs(t *testing.T, seed uint64, alphabets []string) (p pairs) {
	count := 300
	if testing.Short() {
		count = 60
	}
	random := seqtest.New(seed)
	for i := range count {
		rate := []float64{0, 0.01, 0.03, 0.1, 0.3}[random.IntN(5)]
		c, err := channel.New(channel.Model{
			Substitution: rate, Deletion: rate / 2, DeletionExtension: 0.5, Insertion: rate / 2, InsertionExtension: 0.5,
			Letters: alphabets[random.IntN(len(alphabets))],
		}, random.Uint64())
		if err != nil {
			t.Fatal(err)
		}
		length := 1 + random.IntN(i+1)
		if i >= count-count/60 {
			length = 800 + random.IntN(1000)
		}
		extra := func() []byte {
			letters, _, _ := c.Pair(random.IntN(length+1) * (random.IntN(4) / 3))
			return letters
		}
		pad := func(core []byte) []byte {
			cut := random.IntN(len(core) + 1)
			return slices.Concat(extra(), core[:cut], extra(), core[cut:], extra())
		}
		if target, query, _ := c.Pair(length); len(query) > 0 {
			p.add(pad(target), pad(query))
		}
	}
	return p
}

func TestEveryToolAgreesOnSmallSets(t *testing.T) {
	if testing.Short() {
		t.Skip("builds the command")
	}
	b, table := newBench(t)
	var err error
	if b.program, err = buildProgram(b.dir); err != nil {
		t.Fatal(err)
	}
	if b.tools, err = newTools(b.dir, b.program); err != nil {
		t.Fatal(err)
	}
	sets := []set{
		{name: "edit", source: simulated(2, 1000, 0.05), job: job{Scoring: edit}},
		{name: "affine", source: simulated(100, 150, 0.02), job: job{Scoring: affine}},
		{name: "two-piece", source: simulated(2, 1000, 0.05), job: job{Scoring: twoPiece, Effort: aligner.Exact}},
		{name: "shared", source: placed(5, 100, 1, 1000, 0.05), job: job{Scoring: affine, Mode: aligner.Infix}},
		{name: "prefix", source: simulated(5, 100, 0.1), job: job{Scoring: edit, Mode: aligner.Prefix}},
		{name: "matrix", source: placed(5, 100, 5, 300, 0.1), job: job{
			Scoring: aligner.Scoring{GapOpen: 10, GapExtend: 1}, Matrix: "NUC.4.4", Mode: aligner.Local,
		}},
	}
	if _, err := b.compare(sets); err != nil || strings.Count(table.String(), ", agreed |") != len(sets) {
		t.Errorf("got %v and %s", err, table)
	}
	if os.Getenv("CI") != "" && !strings.Contains(table.String(), "| Block |") {
		t.Error("CI needs cargo, for Block aligner")
	}
}
