package table

import (
	"io"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner/genome"
)

func related(target, query string, identity float64) Row {
	return Row{target, query, 1000, 2000, genome.Comparison{
		Blocks: make([]genome.Block, 3), Identity: identity, TargetAligned: 0.9, QueryAligned: 0.45, Known: 0.85,
		SNPs: 7, TrustedSNPs: 6, Indels: 2, IndelLetters: 5, Inversions: 1,
	}}
}

func TestRows(t *testing.T) {
	for want, row := range map[string]Row{
		"a b 98.76543 90.00 45.00 7 2 5 3 1 1000 2000 related 6 85.00\n": related("a", "b", 0.987654321),
		"a b NA 0.00 0.00 NA NA NA 0 NA 10 20 unrelated NA 0.00\n":       {Target: "a", Query: "b", TargetLength: 10, QueryLength: 20},
	} {
		got := string(row.Append(nil))
		if got != strings.ReplaceAll(want, " ", "\t") || strings.Count(got, "\t") != strings.Count(Header, "\t") {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestPHYLIPFromRowsAndFromText(t *testing.T) {
	const want = "    3\n" +
		"a          0.0000000 0.0123457 1.0000000\n" +
		"a_long_name 0.0123457 0.0000000 0.2000000\n" +
		"c          1.0000000 0.2000000 0.0000000\n"
	var direct, read Matrix
	text := []byte("\ufeff")
	for _, row := range []Row{related("a", "a long name", 0.987654321), {Target: "a", Query: "c"}, related("a long name", "c", 0.8)} {
		direct.Add(&row)
		text = row.Append(append(text, Header...))
	}
	quoted := regexp.MustCompile(`[\w. ]+`).ReplaceAllString(strings.ReplaceAll(string(text), "identity", "Identity"), ` "$0"`)
	if err := read.Read(strings.NewReader(quoted + "\n")); err != nil {
		t.Fatal(err)
	}
	for _, m := range []*Matrix{&direct, &read} {
		var got strings.Builder
		if err := m.WritePHYLIP(&got); err != nil || got.String() != want {
			t.Errorf("error %v, matrix\n%s", err, &got)
		}
	}
}

func TestPHYLIPNeedsEveryPair(t *testing.T) {
	var m Matrix
	m.Add(new(related("a", "b", 0.9)))
	m.Add(new(related("a", "c", 0.9)))
	var out strings.Builder
	if err := m.WritePHYLIP(&out); err == nil || !strings.Contains(err.Error(), "b and c") || out.Len() > 0 {
		t.Errorf("error %v, output %q", err, &out)
	}
}

func TestEmptyCellsAtTheEndOfARow(t *testing.T) {
	text := Header + string(new(related("a", "b", 0.5)).Append(nil)) + string((&Row{Target: "a", Query: "c"}).Append(nil))
	var want Matrix
	if err := want.Read(strings.NewReader(text)); err != nil {
		t.Fatal(err)
	}
	for _, saved := range []string{strings.ReplaceAll(text, "\n", "\t\n"), strings.ReplaceAll(text, "NA", "")} {
		var got Matrix
		if err := got.Read(strings.NewReader(saved)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%q: %+v, %v", saved, got, err)
		}
	}
}

func TestReadNamesTheFault(t *testing.T) {
	row := string(new(related("a", "b", 0.5)).Append(nil))
	for text, want := range map[string]string{
		"":                      "no rows",
		Header:                  "no rows",
		row:                     "line 1: not the header",
		Header + row + row[:20]: "line 3: 5 columns",
		Header + strings.Replace(row, "50.00000", "50,0", 1): `line 2: the identity "50,0"`,
		Header + strings.Replace(row, "50.00000", "NaN", 1):  `line 2: the identity "NaN"`,
		Header + strings.Repeat("x", 1<<17):                  "line 2: ",
	} {
		if err := new(Matrix).Read(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(Header + string(new(related("a", "b", 0.5)).Append(nil)))
	f.Fuzz(func(t *testing.T, text string) {
		var m Matrix
		if m.Read(strings.NewReader(text)) != nil || m.WritePHYLIP(io.Discard) != nil {
			return
		}
		for i := range m.Names() {
			if d, known := m.Distance(0, i); !known || !(0 <= d && d <= Unrelated) {
				t.Errorf("distance %g, known %t", d, known)
			}
		}
	})
}
