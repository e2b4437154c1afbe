package aligner

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
)

func TestNamedMatrixEntries(t *testing.T) {
	for name, want := range map[string]map[string]int{
		"blosum62": {
			"AA": 4, "WW": 11, "CC": 9, "YF": 3, "IV": 3, "DB": 4, "ZE": 4, "WD": -4, "A*": -4, "**": 1, "kr": 2,
			// J, U, O and anything else are read as X.
			"XA": 0, "JA": 0, "JW": -2, "JJ": -1, "UC": -2, "UT": 0, "OP": -2, "-C": -2, "\xffC": -2,
		},
		"Nuc.4.4": {"AA": 5, "AT": -4, "AW": 1, "AB": -4, "SS": -1, "BM": -3, "AN": -2, "NN": -1, "uT": 5, "UU": 5, "XA": -2},
		"NUC.4":   {"GG": 5, "GC": -4, "Ut": 5},
		"PAM250":  {"WW": 17, "CC": 12, "FY": 7, "WC": -8},
		// In third-bits, as in EMBOSS, and in half-bits.
		"BLOSUM80":       {"AA": 7, "WW": 16, "DW": -8},
		"blosum80.BLAST": {"AA": 5, "WW": 11, "DW": -6, "JL": 3, "UA": -1},
		// B and Z are read as X.
		"GONNET": {"CC": 12, "CX": -3, "CB": -3, "CZ": -3},
	} {
		m, err := NamedMatrix(name)
		if err != nil {
			t.Fatal(err)
		}
		checkEntries(t, name, m, want)
	}
}

func checkEntries(t *testing.T, name string, m *Matrix, want map[string]int) {
	t.Helper()
	for pair, score := range want {
		if got, ok := m.Score(pair[0], pair[1]); !ok || got != score {
			t.Errorf("%s scores %q as %d, %v; want %d", name, pair, got, ok, score)
		}
	}
}

func TestNamedMatrixSummaryListsEveryName(t *testing.T) {
	names := strings.Fields("BLOSUM62 BLOSUM100 BLOSUMN DAYHOFF GONNET IDENTITY MATCH NUC.4 NUC.4.4 " +
		"PAM40.cdi PAM80.cdi PAM120.cdi PAM160.cdi PAM200.cdi PAM250.cdi")
	for n := 30; n <= 90; n += 5 {
		names = append(names, fmt.Sprint("BLOSUM", n))
	}
	for n := 10; n <= 500; n += 10 {
		names = append(names, fmt.Sprint("PAM", n))
	}
	if len(names) != len(namedMatrices) {
		t.Errorf("the summary stands for %d names, and there are %d", len(names), len(namedMatrices))
	}
	for _, name := range names {
		m, err := NamedMatrix(name)
		if err != nil {
			t.Fatal(err)
		}
		if m.nucleotide() != strings.HasPrefix(name, "NUC") || strings.ContainsAny(m.letters, "-J") || m.highest() <= 0 {
			t.Errorf("%s has letters %s and highest score %d", name, m.letters, m.highest())
		}
	}
	if _, err := NamedMatrix("BLOSUM63"); err == nil || !strings.Contains(err.Error(), namedMatrixSummary) {
		t.Errorf("an unknown name gave %v", err)
	}
}

func TestMatrixWithoutWildcard(t *testing.T) {
	m, err := NamedMatrix("NUC.4")
	if err != nil {
		t.Fatal(err)
	}
	for _, pair := range []string{"NA", "AN", "RR"} {
		if score, ok := m.Score(pair[0], pair[1]); ok {
			t.Errorf("NUC.4 scores %s as %d", pair, score)
		}
	}
}

const rnaMatrix = "\ufeff# Rows out of order.\r\n\r\n\ta  U n\r\nU  3 +4 -1 # note\r\nA  1  2 -1000000\r\nN -5 -6 -7"

func TestReadMatrix(t *testing.T) {
	m, err := ReadMatrix(strings.NewReader(rnaMatrix))
	if err != nil {
		t.Fatal(err)
	}
	// A pair is target then query, so column then row.
	checkEntries(t, "the file", m, map[string]int{"AA": 1, "UA": 2, "AU": 3, "tT": 4, "GA": -1000000, "AG": -5})
}

func TestReadMatrixNamesLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "no matrix",
		"# A C\n":                      "no matrix",
		"#\n>chr1\nACGT\n":             `line 2: a column is named by one letter, not ">chr1"`,
		"A \xe9\n":                     "line 1: a column is named by one letter",
		"A a\n":                        "line 1: two columns are named 'A'",
		"A C\nG 1 2\n":                 `line 2: a row starts with one of the letters AC, not "G"`,
		"A C\nAC 1 2\n":                "line 2: a row starts with",
		"A C\nA 1 2\na 1 2\n":          "line 3: two rows are named 'A'",
		"A C\nA 1\n":                   "line 2: row 'A' has 1 entries for 2 columns",
		"A C\nA 1 2 3\n":               "line 2: row 'A' has 3 entries",
		"A C\nA 1 0.5\n":               `line 2: row 'A', column 'C': "0.5" is not a whole number`,
		"A\nA 1000001\n":               "line 2: row 'A', column 'A'",
		"A\nA -1000001\n":              "from -1000000 to 1000000",
		"A C\nA 1 2\n":                 "line 2: the file ends without a row for 'C'",
		strings.Repeat("ACGT", 20_000): "line 1: too long",
	} {
		if _, err := ReadMatrix(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q gave %v; want %s", text, err, want)
		}
	}
}

func TestReadMatrixBlamesAFailedReadAndNotTheLine(t *testing.T) {
	failing := io.MultiReader(strings.NewReader("A C\nA 1"), iotest.ErrReader(io.ErrUnexpectedEOF))
	if _, err := ReadMatrix(failing); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("got %v", err)
	}
}

// FuzzReadMatrix checks that whatever is accepted can be written out through
// Score and read back the same.
func FuzzReadMatrix(f *testing.F) {
	f.Add(rnaMatrix)
	f.Add("A * 0\n* 1 2 3\n0 4 5 6\nA 7 8 9\n")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := ReadMatrix(strings.NewReader(text))
		if err != nil {
			return
		}
		var written strings.Builder
		written.WriteString(strings.Join(strings.Split(m.letters, ""), " "))
		for _, query := range []byte(m.letters) {
			fmt.Fprintf(&written, "\n%c", query)
			for _, target := range []byte(m.letters) {
				score, _ := m.Score(target, query)
				fmt.Fprintf(&written, " %d", score)
			}
		}
		if again, err := ReadMatrix(strings.NewReader(written.String())); err != nil || !reflect.DeepEqual(m, again) {
			t.Errorf("%q was read as %v and then as %v, %v", text, m, again, err)
		}
	})
}

func TestMatrixNeedsNoRowsForAbsentBases(t *testing.T) {
	m, err := ReadMatrix(strings.NewReader("R Y\nR 2 -1\nY -1 3\n"))
	if err != nil {
		t.Fatal(err)
	}
	if got := mustAlign(t, []byte("RYRY"), []byte("RYYY"), Options{Scoring: Scoring{Matrix: m, GapExtend: 5}}); got.Score != 7 {
		t.Errorf("score %d, want 7", got.Score)
	}
}
