package cohort_test

import (
	"bytes"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/aligner/genome/cohort"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func genomeOf(t testing.TB, sequences ...[]byte) *genome.Genome {
	t.Helper()
	var contigs []genome.Contig
	for _, letters := range sequences {
		contigs = append(contigs, genome.Contig{Letters: letters})
	}
	g, err := genome.New(contigs)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func call(t testing.TB, c *cohort.Cohort, name string, keepDoubtful bool, contigs ...[]byte) *cohort.Sample {
	t.Helper()
	comparer, err := genome.NewComparer(genome.Options{})
	if err != nil {
		t.Fatal(err)
	}
	query := genomeOf(t, contigs...)
	comparison, err := comparer.Compare(t.Context(), c.Reference(), query)
	if err != nil {
		t.Fatal(err)
	}
	return c.Call(name, query, &comparison, keepDoubtful)
}

func TestEachKindOfDifference(t *testing.T) {
	random := seqtest.New(1)
	plasmid, left, right := random.Letters(500), random.Letters(2000), random.Letters(2000)
	withMiddle := func(middle string) []byte { return slices.Concat(left, []byte(middle), right) }
	c := cohort.New("reference", genomeOf(t, plasmid, withMiddle("TTGCATGACCTAGGRATCCAGT")))
	rows := map[string]string{"reference": "TTGCATGACCTAGGNATCCAGT"}
	for _, s := range []struct{ name, middle, row string }{
		{"snp", "TTGCAAGACCTAGGAATCCAGT", "TTGCAAGACCTAGGNATCCAGT"},
		{"other", "TTGCACGACCTAGGRATCCAGT", "TTGCACGACCTAGGNATCCAGT"},
		{"deletion", "TTGCGACCTAGGRATCCAGT", "TTGC--GACCTAGGNATCCAGT"},
		{"insertion", "TTGCGGATGACCTAGGRATCCAGT", "TTGCATGACCTAGGNATCCAGT"},
		{"ambiguous", "TTGCAYGACCTAGGRATCCAGT", "TTGCANGACCTAGGNATCCAGT"},
		{"masked", "TTNNNNNNNNNNNNRATCCAGT", "TTNNNNNNNNNNNNNATCCAGT"},
	} {
		c.Add(call(t, c, s.name, false, encode.AppendReverseComplement(nil, withMiddle(s.middle))))
		rows[s.name] = s.row
	}
	c.Add(call(t, c, "lost", false, slices.Concat(left[:1500], right[500:]), plasmid))
	rows["lost"] = strings.Repeat("-", 22)
	for row, name := range c.Names() {
		letters := string(c.AppendRow(nil, row))
		if hasPlasmid := name == "reference" || name == "lost"; letters[2500:2522] != rows[name] || (letters[:500] == strings.Repeat("N", 500)) == hasPlasmid {
			t.Errorf("%s has %s, and starts with %.20s", name, letters[2500:2522], letters)
		}
	}
	var sites []string
	for site := range c.Sites() {
		sites = append(sites, fmt.Sprint(*site))
	}
	want := []string{"{1 2003 [CAT CGGAT C] [0 0 2 1 -1 -1 -1]}", "{1 2005 [T A C *] [1 2 3 0 -1 -1 -1]}"}
	if !slices.Equal(sites, want) {
		t.Errorf("the sites are %q, want %q", sites, want)
	}
}

func TestDoubtfulLettersAreUnknownUnlessKept(t *testing.T) {
	reference := seqtest.New(2).Letters(100_000)
	query := slices.Clone(reference)
	for _, at := range []int{12, 5000, 5010, 5020, 5030, 5040, 5050, 5060} {
		query[at] = seqtest.OtherStrand(query[at : at+1])[0]
	}
	c := cohort.New("reference", genomeOf(t, reference))
	c.Add(call(t, c, "filtered", false, query))
	c.Add(call(t, c, "kept", true, query))
	if filtered, kept := c.AppendRow(nil, 1), c.AppendRow(nil, 2); !bytes.Equal(filtered, slices.Concat(query[:12], []byte("N"), query[13:])) || !bytes.Equal(kept, query) {
		t.Errorf("the rows have\n%s\n%s", filtered[:20], kept[:20])
	}
}

func TestMaskLeavesTheOtherLetters(t *testing.T) {
	for seed := range uint64(5) {
		c, text := randomCohort(t, seed)
		samples, _ := c.Read(bytes.NewReader(text))
		masked := cohort.New("reference", c.Reference())
		for i, s := range samples {
			masked.Mask(s, genome.NewMask([]genome.Region{{Contig: 2, Start: 100, End: 400}, {Start: 300, End: 900}, {Start: 200, End: 350}}))
			if _, err := masked.Read(bytes.NewReader(s.Append(masked.AppendHeader(nil)))); err != nil {
				t.Fatal(err)
			}
			masked.Add(s)
			before := c.AppendRow(nil, i+1)
			for at, letter := range masked.AppendRow(nil, i+1) {
				if inside := 200 <= at && at < 900 || 1600 <= at && at < 1900; inside && letter != 'N' || !inside && letter != before[at] && before[at] != '-' {
					t.Fatalf("seed %d: sample %d has %c for %c at %d", seed, i, letter, before[at], at)
				}
			}
		}
	}
}

func TestOnlyAnEarlierDeletionGivesTheStar(t *testing.T) {
	c := cohort.New("reference", genomeOf(t, []byte("ACGTACGTACGTAC")))
	samples, err := c.Read(strings.NewReader(string(c.AppendHeader(nil)) + ">long\n3\t-8\n//\n>short\n6\t-2\n//\n"))
	if err != nil {
		t.Fatal(err)
	}
	c.Add(samples[0])
	c.Add(samples[1])
	var got string
	for site := range c.Sites() {
		got += fmt.Sprint(*site)
	}
	if want := "{0 1 [CGTACGTAC C] [1 0]}{0 4 [ACG A *] [2 1]}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// randomCohort has samples that share sites, with indels, runs of N and missing parts.
func randomCohort(t testing.TB, seed uint64) (*cohort.Cohort, []byte) {
	random := seqtest.New(seed)
	contigs := [][]byte{random.Letters(1500), nil, random.Letters(1000)}
	contigs[0][700] = 'N'
	c := cohort.New("reference", genomeOf(t, contigs...))
	text := c.AppendHeader(nil)
	for i := range 20 {
		var changed [][]byte
		for _, letters := range contigs[random.IntN(8)/7:] {
			for at := len(letters) - 100; at > 50; at -= 25 * (1 + random.IntN(6)) {
				at := at + random.IntN(3)
				with := [][]byte{random.Letters(1), random.Letters(1), random.Letters(1), random.Letters(random.IntN(4)), []byte("NNNNNNNNNNNN")}[random.IntN(5)]
				letters = slices.Concat(letters[:at], with, letters[at+[]int{len(with), len(with), 3}[random.IntN(3)]:])
			}
			changed = append(changed, letters)
		}
		sample := call(t, c, fmt.Sprint("sample", i), false, changed...)
		c.Add(sample)
		text = sample.Append(text)
	}
	return c, text
}

func isBase(letter byte) bool { return letter != 'N' && letter != '-' }

// checkAgainstRows recomputes from the plain alignment what the cohort finds from its differences.
func checkAgainstRows(t *testing.T, c *cohort.Cohort) {
	t.Helper()
	var rows [][]byte
	for row := range c.Names() {
		rows = append(rows, c.AppendRow(nil, row))
	}
	columns := c.Columns()
	for i, distances := range columns.Distances(3) {
		for j, got := range distances {
			want := 0
			for at := range rows[i] {
				if isBase(rows[i][at]) && isBase(rows[j][at]) && rows[i][at] != rows[j][at] {
					want++
				}
			}
			if got != want {
				t.Fatalf("rows %d and %d are %d apart, want %d", i, j, got, want)
			}
		}
	}
	var varying, core []int
	for at, base := range rows[0] {
		if slices.ContainsFunc(rows, func(row []byte) bool { return isBase(row[at]) && row[at] != base }) {
			if varying = append(varying, at); !slices.ContainsFunc(rows, func(row []byte) bool { return !isBase(row[at]) }) {
				core = append(core, at)
			}
		}
	}
	for i, letters := range columns.Core() {
		if !slices.EqualFunc(letters, core, func(letter byte, at int) bool { return letter == rows[i][at] }) {
			t.Fatalf("row %d has the core %s, but the columns are %v", i, letters, core)
		}
	}
	var snps []int
	for site := range c.Sites() {
		if len(site.Alleles[0]) > 1 || len(site.Alleles[1]) > 1 {
			continue
		}
		at := site.Position
		for _, contig := range c.Reference().Contigs()[:site.Contig] {
			at += len(contig.Letters)
		}
		snps = append(snps, at)
		for i, genotype := range site.Genotypes {
			if letter := rows[i+1][at]; genotype == cohort.Unknown && isBase(letter) ||
				genotype != cohort.Unknown && strings.ReplaceAll(site.Alleles[genotype], "*", "-") != string(letter) {
				t.Fatalf("sample %d has %c at %+v", i, letter, site)
			}
		}
	}
	if !slices.Equal(snps, varying) || columns.Len() != len(varying) {
		t.Fatalf("%d SNP sites and %d columns, but %d vary", len(snps), columns.Len(), len(varying))
	}
}

func TestAllViewsAgreeAndSurviveText(t *testing.T) {
	for seed := range uint64(5) {
		c, text := randomCohort(t, seed)
		if checkAgainstRows(t, c); c.Columns().Len() < 50 {
			t.Errorf("only %d columns vary", c.Columns().Len())
		}
		samples, err := c.Read(bytes.NewReader(slices.Concat(c.AppendHeader(nil), text)))
		again := c.AppendHeader(nil)
		for _, sample := range samples {
			again = sample.Append(again)
		}
		if err != nil || !bytes.Equal(again, text) {
			t.Errorf("seed %d: error %v, or other text", seed, err)
		}
	}
}

// Users keep calls to add genomes later, so this text must always open.
func TestStoredCallsOfVersion1Open(t *testing.T) {
	file, err := os.ReadFile("testdata/version1.calls")
	if err != nil {
		t.Fatal(err)
	}
	stored := string(file)
	c := cohort.New("reference", genomeOf(t, []byte("ACGTNACGTA"), []byte("ACGT")))
	samples, err := c.Read(strings.NewReader(stored))
	if err != nil || len(samples) != 1 {
		t.Fatalf("%d samples, %v", len(samples), err)
	}
	if saved, err := c.Read(strings.NewReader("\ufeff" + strings.ReplaceAll(stored, "\n", " \t\r\n"))); err != nil || !reflect.DeepEqual(saved, samples) {
		t.Errorf("as an editor saves them: %v, %v", saved, err)
	}
	c.Add(samples[0])
	if got, want := string(c.AppendRow(nil, 1)), "C--TNNCGAA--GT"; got != want {
		t.Errorf("the row is %s, want %s", got, want)
	}
}

func TestReadNamesTheFault(t *testing.T) {
	c := cohort.New("reference", genomeOf(t, []byte("ACGTNACGTA"), []byte("ACGT")))
	header := string(c.AppendHeader(nil))
	for text, want := range map[string]string{
		"":                                     "no calls",
		">a\nACGT\n":                           "line 1: not the calls",
		"#bandalign calls 1 14 00000000\n":     "line 1: these calls were made against another reference",
		header + ">a\n1\tC\n":                  "line 4: the calls of a are cut short",
		header + ">a\n1\tC\n" + header:         "line 4: \"#bandalign",
		header + ">a\n15\tC\n//\n":             "line 3: \"15",
		header + ">a\n1\tA\n//\n":              "line 3: \"1\\tA\" does not fit",
		header + ">a\n9\t-3\n//\n":             "line 3: \"9\\t-3\" does not fit",
		header + ">a\n2\t?3\n3\tA\n//\n":       "line 4: \"3\\tA\" does not fit",
		header + ">a\n3\t+AC\n2\t+AC\n//\n":    "line 4: \"2\\t+AC\" does not fit",
		header + ">a\n//\n\n>b\n3\t+A,C\n//\n": "line 6: \"3\\t+A,C\" does not fit",
	} {
		if _, err := c.Read(strings.NewReader(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	reference := genomeOf(f, []byte("ACGTNACGTA"), nil, []byte("ACGT"))
	f.Add(">a\n2\t-2\n6\t?1\n11\t~2\n1\tC\n9\tA\n1\t+AC\n//\n>b\n1\tG\n14\t+N\n//\n")
	f.Fuzz(func(t *testing.T, text string) {
		c := cohort.New("reference", reference)
		samples, _ := c.Read(strings.NewReader(string(c.AppendHeader(nil)) + text))
		for _, sample := range samples {
			c.Add(sample)
		}
		checkAgainstRows(t, c)
	})
}
