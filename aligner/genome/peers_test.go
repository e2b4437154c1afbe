package genome_test

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/seqio"
)

var realGenome = flag.String("genome", "", "a FASTA file to derive strains from, for TestAccuracyBesidePeers")

// accuracy sums calls over strains.
type accuracy struct{ known, found, called, right int }

func (a *accuracy) addSNPs(truth, calls map[snp]bool) {
	a.known, a.called = a.known+len(truth), a.called+len(calls)
	for call := range calls {
		if truth[call] {
			a.found, a.right = a.found+1, a.right+1
		}
	}
}

// addStructural lets an insertion anywhere along its letters stand for a duplication.
func (a *accuracy) addStructural(truth, calls []genome.StructuralVariant) {
	same := func(want, call genome.StructuralVariant) bool {
		if want.Kind == genome.Duplication && call.Kind == genome.Insertion {
			call.Kind, call.Target.Start = want.Kind, max(call.Target.Start-want.Length, min(call.Target.Start, want.Target.Start))
		}
		return sameEvent(want, call, 20+want.Length/10)
	}
	a.known, a.called = a.known+len(truth), a.called+len(calls)
	for _, want := range truth {
		if slices.ContainsFunc(calls, func(call genome.StructuralVariant) bool { return same(want, call) }) {
			a.found++
		}
	}
	for _, call := range calls {
		if slices.ContainsFunc(truth, func(want genome.StructuralVariant) bool { return same(want, call) }) {
			a.right++
		}
	}
}

func (a *accuracy) String() string {
	return fmt.Sprintf("found %d of %d, %d false: precision %.2f%%, recall %.2f%%",
		a.found, a.known, a.called-a.right, 100*float64(a.right)/float64(a.called), 100*float64(a.found)/float64(a.known))
}

// rowsOf runs a script that prints a table.
func rowsOf(t *testing.T, script string) (rows [][]string) {
	t.Helper()
	printed, err := exec.CommandContext(t.Context(), "sh", "-c", script).Output()
	if err != nil {
		t.Fatalf("%s: %v", script, err)
	}
	for line := range strings.Lines(string(printed)) {
		rows = append(rows, strings.Fields(line))
	}
	return rows
}

func number(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

// minimap2Calls takes SNPs and long gaps from the cs tags, and inversions from their records.
func minimap2Calls(t *testing.T) (snps map[snp]bool, structural []genome.StructuralVariant) {
	snps = map[snp]bool{}
	for _, row := range rowsOf(t, "minimap2 -c --cs --secondary=no -x asm5 target.fa query.fa") {
		at := number(row[7])
		add := func(kind genome.StructuralKind, length int) {
			if length > 60 {
				structural = append(structural, genome.StructuralVariant{Kind: kind, Target: genome.Region{Start: at}, Length: length})
			}
		}
		if slices.Contains(row, "tp:A:I") {
			add(genome.Inversion, number(row[8])-at)
		}
		for _, op := range regexp.MustCompile(`[:*+-]\w+`).FindAllString(strings.TrimPrefix(row[len(row)-1], "cs:Z:"), -1) {
			switch op[0] {
			case ':':
				at += number(op[1:])
			case '*':
				if !strings.Contains(op, "n") {
					snps[snp{at, strings.ToUpper(op)[2]}] = true
				}
				at++
			case '+':
				add(genome.Insertion, len(op)-1)
			case '-':
				add(genome.Deletion, len(op)-1)
				at += len(op) - 1
			}
		}
	}
	return snps, structural
}

func dnadiffSNPs(t *testing.T) map[snp]bool {
	snps := map[snp]bool{}
	for _, row := range rowsOf(t, "dnadiff target.fa query.fa && cat out.snps") {
		if strings.Trim(row[1]+row[2], "ACGT") == "" {
			snps[snp{number(row[0]) - 1, row[2][0]}] = true
		}
	}
	return snps
}

func writeFASTA(t *testing.T, path string, contigs ...[]byte) {
	t.Helper()
	var text []byte
	for i, letters := range contigs {
		text = fmt.Appendf(text, ">contig%d\n%s\n", i, letters)
	}
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
}

// TestAccuracyBesidePeers logs the figures of docs/compare.md.
func TestAccuracyBesidePeers(t *testing.T) {
	if *realGenome == "" {
		t.Skip("needs -genome, minimap2 and dnadiff")
	}
	records, err := seqio.ReadFile(*realGenome, seqio.Options{})
	if err != nil || len(records) == 0 {
		t.Fatalf("no genome: %v", err)
	}
	t.Chdir(t.TempDir())
	target := index(t, records[0].Letters)
	writeFASTA(t, "target.fa", target.Contigs()[0].Letters)
	var trusted, all, structural, minimap2, minimap2Structural, dnadiff accuracy
	for seed := range uint64(5) {
		truth := newSource(seed).strainOf(target.Contigs()[0].Letters)
		query := index(t, truth.contigs...)
		got := compare(t, target, query)
		calls := [2]map[snp]bool{{}, {}}
		for snp, doubt := range snpsOf(got, query) {
			if calls[0][snp] = true; doubt == genome.Trusted {
				calls[1][snp] = true
			}
		}
		all.addSNPs(truth.snps, calls[0])
		trusted.addSNPs(truth.snps, calls[1])
		structural.addStructural(truth.structural, slices.DeleteFunc(got.Structural, func(v genome.StructuralVariant) bool { return v.Doubt != genome.Trusted }))

		writeFASTA(t, "query.fa", truth.contigs...)
		snps, events := minimap2Calls(t)
		minimap2.addSNPs(truth.snps, snps)
		minimap2Structural.addStructural(truth.structural, events)
		dnadiff.addSNPs(truth.snps, dnadiffSNPs(t))
	}
	t.Logf("SNPs\ntrusted: %v\nall: %v\nminimap2: %v\ndnadiff: %v\nstructural\ntrusted: %v\nminimap2: %v",
		&trusted, &all, &minimap2, &dnadiff, &structural, &minimap2Structural)
	if 1000*trusted.right < 998*trusted.called || 100*trusted.found < 98*trusted.known || structural.found < minimap2Structural.found {
		t.Error("too many calls are false or missed")
	}
}
