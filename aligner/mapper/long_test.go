package mapper_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/aligner/mapper"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

func longOptions(t *testing.T, preset string, effort aligner.Effort) mapper.Options {
	t.Helper()
	options, err := mapper.Preset(preset)
	if options.Effort = effort; err != nil {
		t.Fatal(err)
	}
	return options
}

func partsOf(p mapper.Placement) []mapper.Placement {
	if !p.Aligned {
		return nil
	}
	return append([]mapper.Placement{p}, p.Supplementary...)
}

func pairScore(s *aligner.Scoring, a, b byte) int {
	switch {
	case a == 'N' || b == 'N':
		return -1
	case a == b:
		return s.Match
	}
	return -s.Mismatch
}

func bestLocal(s *aligner.Scoring, target, query []byte) int {
	anywhere := func(int, int) bool { return true }
	return textbook.Problem{
		Rows: len(query), Cols: len(target), CanStart: anywhere, CanEnd: anywhere,
		Pair: func(i, j int) int { return pairScore(s, query[i], target[j]) }, Gaps: [][2]int{{s.GapOpen, s.GapExtend}, {s.LongGapOpen, s.LongGapExtend}},
	}.Score()
}

// scoreOf replays a CIGAR, which must use up both sequences.
func scoreOf(t *testing.T, s *aligner.Scoring, ops cigar.Cigar, target, query []byte) (score int) {
	t.Helper()
	for _, op := range ops {
		n := op.Len()
		if op.Kind().IsGap() {
			score -= min(s.GapOpen+n*s.GapExtend, s.LongGapOpen+n*s.LongGapExtend)
		}
		for i := 0; i < n && !op.Kind().IsGap(); i++ {
			score += pairScore(s, target[i], query[i])
		}
		if op.Kind().ConsumesTarget() {
			target = target[n:]
		}
		if op.Kind().ConsumesQuery() {
			query = query[n:]
		}
	}
	if len(target)+len(query) > 0 {
		t.Fatal("letters are left over")
	}
	return score
}

// Each genome has near copies of one stretch: side by side, on the other strand and at a contig's end.
func TestProvedPartsAndTheirMarginsAreTheTextbooks(t *testing.T) {
	trials, proved, graded := 30, 0, 0
	if testing.Short() {
		trials = 12
	}
	for trial := range trials {
		s := seqtest.New(uint64(trial))
		unit := seqtest.Pick(s, s.Letters, s.Letters, s.Repetitive)(800)
		near := func() []byte { return s.Noisy(unit, seqtest.Pick(s, 0, 0.002, 0.004, 0.03)) }
		contigs := [][]byte{slices.Concat(s.Letters(300), near(), near(), s.Letters(700)), slices.Concat(s.Letters(400), seqtest.OtherStrand(near())[:600+s.IntN(150)])}
		copy(contigs[0][s.IntN(len(contigs[0])):], "NNNNN"[:s.IntN(6)])
		piece := func() []byte {
			letters := contigs[0][s.IntN(len(contigs[0])-700):][:520+s.IntN(180)]
			return seqtest.Pick(s, bytes.Clone, seqtest.OtherStrand)(s.Noisy(letters, seqtest.Pick(s, 0.003, 0.02, 0.06)))
		}
		read := slices.Concat(piece(), s.Letters(s.IntN(40)), piece()[:s.IntN(2)*400])
		options := longOptions(t, seqtest.Pick(s, "map-ont", "map-hifi"), seqtest.Pick(s, aligner.Budgeted, aligner.Budgeted, aligner.Exact))
		scoring, taken := &options.Scoring, make([]bool, len(read))
		for _, p := range partsOf(place(t, newMapper(t, options, contigs...), "r", read)) {
			if slices.Contains(taken[p.QueryStart:p.QueryEnd], true) {
				t.Fatalf("trial %d: parts share letters", trial)
			}
			copy(taken[p.QueryStart:], slices.Repeat([]bool{true}, p.QueryEnd-p.QueryStart))
			own, other := read[p.QueryStart:p.QueryEnd], seqtest.OtherStrand(read[p.QueryStart:p.QueryEnd])
			if p.Reverse {
				own, other = other, own
			}
			home, away, middle := contigs[p.Contig], contigs[1-p.Contig], (p.TargetStart+p.TargetEnd)/2
			if score := scoreOf(t, scoring, p.Cigar, home[p.TargetStart:p.TargetEnd], own); score != p.Score || options.Effort == aligner.Exact && !p.Optimal {
				t.Fatalf("trial %d: %+v scores %d", trial, p, score)
			}
			if !p.Optimal {
				continue
			}
			next := max(bestLocal(scoring, home[:middle], own), bestLocal(scoring, home[middle:], own),
				bestLocal(scoring, home, other), bestLocal(scoring, away, own), bestLocal(scoring, away, other))
			mismatch := scoring.Match + scoring.Mismatch
			earned := min((20*(p.Score-next)+mismatch-1)/mismatch, 60)
			if best := max(next, bestLocal(scoring, home, own)); best != p.Score || p.Quality > earned {
				t.Fatalf("trial %d: the score %d has the quality %d, but the best is %d and the next place has %d", trial, p.Score, p.Quality, best, next)
			}
			if proved++; 0 < p.Quality && p.Quality < 60 {
				graded++
			}
		}
	}
	if proved < trials/2 || graded == 0 {
		t.Errorf("only %d parts were proved, %d of them with a close rival", proved, graded)
	}
}

func TestReadsAreSplitWhereTheyLeaveTheGenome(t *testing.T) {
	s := seqtest.New(6)
	a, b := s.Letters(60_000), s.Letters(9000)
	for name, test := range map[string]struct {
		pieces [][]byte
		want   string
	}{
		"a join":                         {[][]byte{a[1000:5000], b[2000:4000]}, "[0:1+ 1:2+]"},
		"an inversion":                   {[][]byte{a[1000:5000], seqtest.OtherStrand(a[5000:7000]), a[7000:10_000]}, "[0:1+ 0:7+ 0:5-]"},
		"the origin":                     {[][]byte{a[57_000:], a[:2000]}, "[0:57+ 0:0+]"},
		"a duplication":                  {[][]byte{a[1000:9000], a[3000:10_000]}, "[0:1+ 0:3+]"},
		"a long loss":                    {[][]byte{a[1000:5000], a[30_000:33_000]}, "[0:1+ 0:30+]"},
		"a short loss":                   {[][]byte{a[1000:5000], a[6000:9000]}, "[0:1+]"},
		"a short inversion":              {[][]byte{a[1000:5000], seqtest.OtherStrand(a[5000:5300]), a[5300:8000]}, "[0:1+ 0:5+ 0:5-]"},
		"a loss that the flanks pay for": {[][]byte{a[1000:12_000], a[24_000:35_000]}, "[0:1+]"},
		"a loss that they do not":        {[][]byte{a[1000:2200], a[7000:8000]}, "[0:1+ 0:7+]"},
		"foreign ends":                   {[][]byte{s.Letters(3000), a[1000:5000], s.Letters(3000)}, "[0:1+]"},
		"a foreign read":                 {[][]byte{s.Letters(50_000)}, "[]"},
	} {
		// The cases come in any order, so each has a source of its own.
		noise := seqtest.New(7)
		for _, rate := range []float64{0.005, 0.1} {
			m := newMapper(t, longOptions(t, "map-ont", aligner.Budgeted), a, b)
			got := []string{}
			for _, p := range partsOf(place(t, m, "r", noise.Noisy(slices.Concat(test.pieces...), rate))) {
				got = append(got, fmt.Sprintf("%d:%d%c", p.Contig, (p.TargetStart+500)/1000, map[bool]rune{false: '+', true: '-'}[p.Reverse]))
				if p.Quality < 30 {
					t.Errorf("%s at %v: a unique part has the quality %d", name, rate, p.Quality)
				}
			}
			if fmt.Sprint(got) != test.want {
				t.Errorf("%s at %v: got %v, want %s", name, rate, got, test.want)
			}
		}
	}
}

// The units of the array differ a little, so a read's errors make anchors with the wrong ones.
func TestNoisyReadsInATandemArrayHaveNoLongGap(t *testing.T) {
	s := seqtest.New(7)
	unit, genome := s.Letters(60), s.Letters(20_000)
	for range 50 {
		genome = append(genome, s.Noisy(unit, 0.04)...)
	}
	genome = append(genome, s.Letters(20_000)...)
	m := newMapper(t, longOptions(t, "map-ont", aligner.Budgeted), genome)
	for at := 17_500; at < 22_000; at += 150 {
		p := place(t, m, "r", s.Noisy(genome[at:at+4000], 0.1))
		if longest := slices.MaxFunc(p.Cigar, func(a, b cigar.Op) int { return gapIn(a) - gapIn(b) }); gapIn(longest) >= 40 || len(p.Supplementary) > 0 {
			t.Errorf("the read from %d has a gap of %d and %d further parts", at, gapIn(longest), len(p.Supplementary))
		}
	}
}

func gapIn(op cigar.Op) int {
	if op.Kind().IsGap() {
		return op.Len()
	}
	return 0
}
