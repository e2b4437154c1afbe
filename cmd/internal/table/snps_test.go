package table

import (
	_ "embed"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// snpMatrix is as users have stored it, so it must always open.
//
//go:embed testdata/snps-version1.tsv
var snpMatrix string

func TestSNPsAreWrittenAndReadBack(t *testing.T) {
	names, rows := []string{"a", "=b", "c"}, [][]int{{0, 1, 70}, {1, 0, 69}, {70, 69, 0}}
	var text strings.Builder
	if err := WriteSNPs(&text, names, slices.All(rows)); err != nil || text.String() != snpMatrix {
		t.Fatalf("error %v, text\n%s", err, &text)
	}
	m, err := ReadSNPs(strings.NewReader(snpMatrix))
	if err != nil || !slices.Equal(m.Names(), names) || !m.CountsSNPs() || m.UnrelatedPairs() != 0 {
		t.Fatalf("error %v, matrix %+v", err, m)
	}
	for i, row := range rows {
		for j, want := range row {
			if got, known := m.Distance(i, j); !known || got != float64(want) {
				t.Errorf("%d and %d are %g apart, want %d", i, j, got, want)
			}
		}
	}
}

func TestSNPsAsOtherProgramsSaveThem(t *testing.T) {
	want, _ := ReadSNPs(strings.NewReader(snpMatrix))
	for _, text := range []string{strings.ReplaceAll(snpMatrix, "\n", "\t\r\n"), strings.NewReplacer("0", "0.0", "69", "6.9e1").Replace(snpMatrix)} {
		if got, err := ReadSNPs(strings.NewReader(text)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q: %+v, %v", text, got, err)
		}
	}
}

func TestReadSNPsNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		snpMatrix + "d\t1\t1\t1\n":                    "line 5: the matrix has more rows",
		strings.Split(snpMatrix, "\nc")[0]:            "ends after 2 rows of 3",
		strings.Replace(snpMatrix, "\t69\n", "\n", 1): "line 3: 3 columns",
		strings.Replace(snpMatrix, "\nc", "\nd", 1):   `line 4: the row of "d"`,
		strings.Replace(snpMatrix, "70", "0.7", 1):    `line 2: "0.7" is not`,
		strings.Replace(snpMatrix, "70", "NaN", 1):    `line 2: "NaN" is not`,
		strings.Replace(snpMatrix, "70", "-7", 1):     `line 2: "-7" is not`,
	} {
		if _, err := ReadSNPs(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzReadSNPs(f *testing.F) {
	f.Add(snpMatrix)
	f.Fuzz(func(t *testing.T, text string) {
		m, err := ReadSNPs(strings.NewReader(text))
		if err != nil {
			return
		}
		for i := range m.Names() {
			if distance, known := m.Distance(i, 0); !known || distance < 0 {
				t.Fatalf("row %d has the distance %g", i, distance)
			}
		}
	})
}
