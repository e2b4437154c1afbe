package search

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

// textbookCosts returns the last row of Sellers's dynamic program, without the steps that the options forbid.
func textbookCosts(text, pattern []byte, options *Options) []int {
	const forbidden = 1 << 20
	price := func(allowed bool) int {
		if allowed {
			return 1
		}
		return forbidden
	}
	row := make([]int, len(text)+1)
	for i, letter := range pattern {
		free, freeAfter := i >= options.FixedStart && i < len(pattern)-options.FixedEnd, i+1 >= options.FixedStart && i < len(pattern)-options.FixedEnd
		var substitution [256]int
		for other := range substitution {
			if !options.Alphabet.Matches(byte(other), letter, options.Ambiguity) {
				substitution[other] = price(free)
			}
		}
		insertion, deletion := price(free && !options.NoGaps), price(freeAfter && !options.NoGaps)
		diagonal := row[0]
		row[0] += insertion
		for j, other := range text {
			diagonal, row[j+1] = row[j+1], min(diagonal+substitution[other], row[j]+deletion, row[j+1]+insertion)
		}
	}
	return row
}

// testWidest makes plateaus of the repeats in short texts.
const testWidest = 20

// textbookMinima follows the definition in the manual.
func textbookMinima(costs []int, options *Options) (minima []minimum) {
	for first, next := 0, 0; first < len(costs); first = next {
		cost := costs[first]
		for next < len(costs) && costs[next] == cost {
			next++
		}
		plateau, lowest := next-first > testWidest, (first == 0 || costs[first-1] > cost) && (next == len(costs) || costs[next] > cost)
		for end := first; end < next && cost <= options.MaxEdits && (lowest || plateau || options.NoGaps); end++ {
			if width := 2*cost + 1; end == first || options.NoGaps || plateau && end%width == 0 || !plateau && (end-first)%width == 0 {
				minima = append(minima, minimum{ends: ends{end, end}, cost: cost})
			}
			minima[len(minima)-1].last = end
		}
	}
	return minima
}

// replay checks that a site's CIGAR is true and has its edits.
func replay(site *Site, text, pattern []byte, options *Options) error {
	i, j := 0, site.TargetStart
	for _, op := range site.Cigar {
		for range op.Len() {
			// A deletion lies before letter i.
			if last := len(pattern) - options.FixedEnd; op.Kind() != cigar.Equal &&
				(i < options.FixedStart || i > last || i == last && op.Kind().ConsumesQuery() || options.NoGaps && op.Kind().IsGap()) {
				return fmt.Errorf("the edit at %d is not allowed", j)
			}
			if !op.Kind().IsGap() && options.Alphabet.Matches(text[j], pattern[i], options.Ambiguity) != (op.Kind() == cigar.Equal) {
				return fmt.Errorf("the CIGAR is untrue at %d", j)
			}
			if op.Kind().ConsumesQuery() {
				i++
			}
			if op.Kind().ConsumesTarget() {
				j++
			}
		}
	}
	if i != len(pattern) || j != site.TargetEnd || site.QueryStart != 0 || site.QueryEnd != i ||
		site.Cigar.Stats().Edits() != site.Edits || site.Score != -site.Edits || !site.Aligned || !site.Optimal {
		return errors.New("the fields disagree with the CIGAR")
	}
	return nil
}

// judge checks that sites are the textbook's minima, one to one.
func judge(sites []Site, text []byte, patterns [][]byte, options *Options) error {
	for index, letters := range patterns {
		for _, reverse := range []bool{false, true} {
			options := new(*options)
			if reverse {
				letters, options.FixedStart, options.FixedEnd = encode.AppendReverseComplement(nil, letters), options.FixedEnd, options.FixedStart
			}
			var want []minimum
			if reverse && options.Strand != aligner.Forward && options.Alphabet == encode.DNA || !reverse && options.Strand != aligner.Reverse {
				want = textbookMinima(textbookCosts(text, letters, options), options)
			}
			got := slices.DeleteFunc(slices.Clone(sites), func(s Site) bool { return s.Pattern != index || s.Reverse != reverse })
			slices.SortFunc(got, func(a, b Site) int { return a.TargetEnd - b.TargetEnd })
			if !slices.EqualFunc(got, want, func(s Site, m minimum) bool {
				return s.Edits == m.cost && m.first <= s.TargetEnd && s.TargetEnd <= m.last
			}) {
				return fmt.Errorf("%s: got %v, want %v", letters, got, want)
			}
			for i := range got {
				if err := replay(&got[i], text, letters, options); err != nil {
					return fmt.Errorf("%s: %+v: %w", letters, got[i], err)
				}
			}
		}
	}
	return nil
}

// source makes random letters of an alphabet.
type source struct {
	seqtest.Source
	rare string
}

func (s source) letters(n int) []byte {
	letters := s.Letters(n)
	for i := range letters {
		if s.IntN(25) == 0 {
			letters[i] = s.rare[s.IntN(len(s.rare))]
		}
	}
	return letters
}

func (s source) edited(letters []byte, edits int) []byte {
	letters = slices.Clone(letters)
	for range edits {
		at := s.IntN(len(letters) + 1)
		letters = slices.Replace(letters, at, min(at+s.IntN(2), len(letters)), s.letters(s.IntN(2))...)
	}
	return letters
}

// pattern is often a tandem repeat, whose sites overlap and whose minima are wide.
func (s source) pattern(n int) []byte {
	if s.IntN(3) > 0 {
		return s.letters(n)
	}
	return append(s.edited(bytes.Repeat(s.letters(1+s.IntN(3)), n)[:n-1], s.IntN(3)), s.letters(1)...)
}

func (s source) text(n int, patterns [][]byte, k int) (text []byte) {
	for len(text) < n {
		letters := patterns[s.IntN(len(patterns))]
		switch s.IntN(6) {
		case 0:
			text = append(text, s.letters(s.IntN(100))...)
		case 1:
			text = append(text, bytes.Repeat(letters[:min(1+s.IntN(3), len(letters))], s.IntN(60))...)
		case 2:
			text = encode.AppendReverseComplement(text, s.edited(letters, s.IntN(k+2)))
		default:
			text = append(text, s.edited(letters, s.IntN(2*k+2))...)
		}
	}
	return text[len(text)-n:]
}

// randomSearch returns patterns that compile, and a text that is rich in their sites.
func randomSearch(seed uint64) (text []byte, patterns [][]byte, options Options) {
	s := source{seqtest.New(seed), "NNRYBacgtuX"}
	options = Options{Strand: aligner.Strand(s.IntN(3)), Alphabet: encode.DNA, Ambiguity: encode.Ambiguity(s.IntN(int(encode.Query) + 1))}
	if s.IntN(5) == 0 {
		s.Alphabet, s.rare = "ACDEFGHIKLMNPQRSTVWY", "BZXak*\xff"
		options.Alphabet, options.Strand = encode.Protein+encode.Alphabet(s.IntN(2)), aligner.Both
	}
	length, count, size := []int{6, 14, 22, 30, 60, 125, 260}[s.IntN(7)], 1+s.IntN(3), s.IntN(1+s.IntN(1500))
	if length < 100 && s.IntN(6) == 0 {
		count, size = s.IntN(150)+1, size/3
	} else if s.IntN(15) == 0 {
		size += 2 * window
	}
	options.MaxEdits = s.IntN(1 + s.IntN(length/2))
	if s.IntN(2) == 0 {
		options.NoGaps, options.FixedStart, options.FixedEnd = s.IntN(3) == 0, s.IntN(2)*s.IntN(8), s.IntN(2)*s.IntN(8)
	}
	for len(patterns) < count {
		letters := s.pattern(length + s.IntN(2+length/2))
		if _, err := Compile([][]byte{letters}, options); err == nil {
			patterns = append(patterns, letters)
		}
	}
	return s.text(size, patterns, options.MaxEdits), patterns, options
}

func searcherOf(t *testing.T, patterns [][]byte, options Options) *Searcher {
	t.Helper()
	compiled, err := Compile(patterns, options)
	if err != nil {
		t.Fatal(err)
	}
	compiled.widest = testWidest
	return compiled.NewSearcher()
}

func find(t *testing.T, s *Searcher, text []byte, from, to int) []Site {
	t.Helper()
	sites, err := s.FindStartingIn(t.Context(), text, from, to)
	if err != nil {
		t.Fatal(err)
	}
	return sites
}

func checkSearch(t *testing.T, seed uint64) {
	text, patterns, options := randomSearch(seed)
	want := find(t, searcherOf(t, patterns, options), text, 0, len(text))
	if err := judge(want, text, patterns, &options); err != nil {
		t.Fatalf("seed %d, %+v: %v", seed, options, err)
	}
	random := seqtest.New(seed)
	for _, isa := range kernel.Supported() {
		t.Setenv(kernel.Variable, isa.String())
		s := searcherOf(t, patterns, options)
		var got []Site
		for from := 0; from < len(text); {
			to := min(from+random.IntN(2+random.IntN(len(text))), len(text))
			got, from = append(got, find(t, s, text, from, to)...), to
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d, %v: in parts the sites are %v, and whole %v", seed, isa, got, want)
		}
	}
	if options.Best = true; len(want) > 0 {
		least := slices.MinFunc(want, func(a, b Site) int { return cmp.Compare(a.Edits, b.Edits) }).Edits
		want = slices.DeleteFunc(want, func(s Site) bool { return s.Edits > least })
	}
	if got := find(t, searcherOf(t, patterns, options), text, 0, len(text)); !reflect.DeepEqual(got, want) {
		t.Fatalf("seed %d: the best sites are %v, not %v", seed, want, got)
	}
}

func TestSitesAreTheTextbooks(t *testing.T) {
	seeds := uint64(400)
	if testing.Short() {
		seeds = 20
	}
	for seed := range seeds {
		checkSearch(t, seed)
	}
}

func FuzzSitesAreTheTextbooks(f *testing.F) {
	f.Add(uint64(1000))
	f.Fuzz(checkSearch)
}

// The site is as long as its edits allow, and lies in turn across every border between scans.
func TestNoSiteIsLostBetweenScans(t *testing.T) {
	const pattern, site = "ACGGTCATGCAAGTCC", "ACGGTTCATGGCAAGGTCC"
	for _, count := range []int{1, 130} {
		s := searcherOf(t, slices.Repeat([][]byte{[]byte(pattern)}, count), Options{MaxEdits: 3})
		for shift := range 2 * len(site) {
			if testing.Short() && shift%8 > 0 {
				continue
			}
			text := append(bytes.Repeat([]byte("N"), shift), bytes.Repeat([]byte(site+"NNNNNNNNNNNNNNNNNNN"), 250)...)
			if got := len(find(t, s, text, 0, len(text))); got != 250*count {
				t.Fatalf("%d patterns, shift %d: %d sites, want 250 of each", count, shift, got)
			}
		}
	}
}

func TestSiteReachesFarBeyondItsRange(t *testing.T) {
	s := searcherOf(t, [][]byte{[]byte("ACGGTCATGCAAGTCC")}, Options{MaxEdits: 3})
	if sites := find(t, s, []byte("ACGGTCATNNNGCAAGTCCNN"), 0, 1); len(sites) != 1 || sites[0].Cigar.String() != "8=3D8=" {
		t.Errorf("got %v", sites)
	}
}

// countedContext counts the looks at it, of which a column takes one in checkEvery letters.
type countedContext struct {
	context.Context
	looks *int
}

func (c countedContext) Err() error {
	*c.looks++
	return nil
}

func TestWorkInAPlateauIsThatOfTheRange(t *testing.T) {
	compiled, err := Compile([][]byte{[]byte("AAAAAAAAAACAAAAAAAAA")}, Options{MaxEdits: 1})
	if err != nil {
		t.Fatal(err)
	}
	text, looks := bytes.Repeat([]byte("A"), 1000*checkEvery), 0
	sites, err := compiled.NewSearcher().FindStartingIn(countedContext{t.Context(), &looks}, text, len(text)/2, len(text)/2+300)
	if err != nil || len(sites) != 100 || looks > 50 {
		t.Errorf("%d sites after %d looks at the context: %v", len(sites), looks, err)
	}
}

func TestSitesThatUsersExpect(t *testing.T) {
	for _, c := range []struct {
		pattern, text string
		k             int
		want          string
	}{
		{"AAAA", "CAAAAAAC", 0, "1 4=, 2 4=, 3 4=, "},
		{"GATTACAGG", "CCTATTACAGCTT", 2, "2 1X7=1X, "},
		{"GATTACAGTT", "CCGATTACAGTACC", 1, "2 9=1X, "},
		{"GATTTACAGC", "CCGATTACAGCCC", 1, "2 2=1I7=, "},
		{"GATTACAGC", "TTACAGCCCCGATTACAG", 2, "0 2I7=, 10 8=1I, "},
		{"GATNGG", "GATNGGNNNNNNGATCGG", 0, "12 6=, "},
	} {
		got := ""
		s := searcherOf(t, [][]byte{[]byte(c.pattern)}, Options{MaxEdits: c.k, Ambiguity: encode.Query})
		for _, site := range find(t, s, []byte(c.text), 0, len(c.text)) {
			got += fmt.Sprintf("%d %v, ", site.TargetStart, site.Cigar)
		}
		if got != c.want {
			t.Errorf("%s in %s: got %q, want %q", c.pattern, c.text, got, c.want)
		}
	}
}

func TestPatternsThatMatchEverywhereAreRefused(t *testing.T) {
	const barcode = "AAGAAAGTTGTCGGTGTCTTTGTG"
	for _, c := range []struct {
		pattern string
		k       int
		refused bool
	}{
		{barcode, 10, false}, {barcode, 16, true}, {barcode, 24, true}, {barcode, 1<<63 - 1, true},
		{"A", 0, false}, {"NNN", 0, true}, {"NNNNNNNNNNNNNNNNNNNNNGG", 0, false}, {"NNNNNNNNNNNNNNNNNNNNNGG", 2, true},
	} {
		patterns := [][]byte{bytes.Repeat([]byte(barcode), 5), []byte(c.pattern)}
		_, err := Compile(patterns, Options{MaxEdits: c.k, Ambiguity: encode.Query, Strand: aligner.Both})
		fault, _ := errors.AsType[*PatternError](err)
		if errors.Is(err, ErrMatchesEverywhere) != c.refused || c.refused && c.k < 100 && fault.Pattern != 1 {
			t.Errorf("%s within %d edits: %v", c.pattern, c.k, err)
		}
	}
}

func TestMisuseIsAnError(t *testing.T) {
	peptide := [][]byte{[]byte("PEPTIDE")}
	for _, options := range []Options{{MaxEdits: -1}, {FixedStart: -1}, {FixedEnd: -1}, {Strand: aligner.Reverse}, {Ambiguity: 99}} {
		if _, err := Compile(peptide, options); err == nil {
			t.Errorf("%+v is accepted", options)
		}
	}
	if _, err := Compile([][]byte{nil}, Options{}); err == nil {
		t.Error("an empty pattern is accepted")
	}
	s := searcherOf(t, peptide, Options{})
	if _, err := s.FindStartingIn(t.Context(), peptide[0], 0, 8); err == nil {
		t.Error("a range beyond the text is accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Find(ctx, peptide[0]); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search returns %v", err)
	}
	if sites := find(t, s, peptide[0], 0, 7); len(sites) != 1 {
		t.Errorf("after that it finds %v", sites)
	}
}
