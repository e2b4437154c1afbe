package shortread

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

var (
	cases     = flag.Uint64("cases", 1200, "number of random cases")
	firstSeed = flag.Uint64("seed", 0, "seed of the first case")
)

func randomConfig(s seqtest.Source) Config {
	skip := 1 + s.IntN(3)
	costs := seqtest.Pick(s,
		extension.Costs{Costs: grid.Costs{Skip: 2, Mismatch: 10, Unknown: 3, Gaps: []grid.Gap{{Open: 12, Extend: 2}, {Open: 24, Extend: 1}}}, Clip: 10},
		extension.Costs{Costs: grid.Costs{Skip: 2, Mismatch: 10, Unknown: 3, Gaps: []grid.Gap{{Open: 12, Extend: 2}, {Open: 24, Extend: 1}}}, Clip: 10},
		extension.Costs{Costs: grid.Costs{Mismatch: 1, Unknown: 1, Gaps: []grid.Gap{{Extend: 1}}}, Clip: extension.Never},
		extension.Costs{Clip: s.IntN(12) * s.IntN(2), Costs: grid.Costs{
			Skip: skip, Mismatch: skip + 1 + s.IntN(8), Unknown: skip + s.IntN(4),
			Gaps: grid.Pieces(grid.Gap{Open: s.IntN(9), Extend: 1 + s.IntN(3)}, grid.Gap{Open: s.IntN(16), Extend: 1}),
		}},
	)
	c := Config{
		Costs: costs, Strands: [2]bool{true, s.IntN(10) > 0}, MaxInsert: 60 + s.IntN(100), Unpaired: costs.Mismatch * 7 / 2,
		Margin: 1 + s.IntN(3*costs.Mismatch), Budget: DefaultBudget, Guesses: costs.Skip > 0 && s.IntN(4) > 0,
	}
	switch s.IntN(8) {
	case 0:
		c.Budget, c.Exhaustive = Budget{math.MaxInt / 8, math.MaxInt / 8, math.MaxInt}, costs.Skip > 0
	case 1, 2:
		c.Budget = Budget{s.IntN(30), s.IntN(8), 1 << s.IntN(14)}
	}
	return c
}

// randomGenome has near copies of one piece on both strands, tandem repeats, lower case and unknown letters.
func randomGenome(s seqtest.Source) (contigs [][]byte) {
	family := s.Letters(60 + s.IntN(120))
	for range 1 + s.IntN(3) {
		var contig []byte
		for range s.IntN(5) {
			part := seqtest.Pick(s, s.Letters, s.Repetitive)(s.IntN(80))
			if s.IntN(2) == 0 {
				part = s.Noisy(family, seqtest.Pick(s, 0, 0.01, 0.03))
			}
			contig = append(contig, seqtest.Pick(s, seqtest.OtherStrand, bytes.ToLower, bytes.Clone)(part)...)
		}
		for i := s.IntN(8) * s.IntN(2); i > 0 && len(contig) > 0; i-- {
			copy(contig[s.IntN(len(contig)):], seqtest.Pick(s, "N", "N", "R", "NNN", "NNNN", "NNNN", "NNNNNNNN"))
		}
		contigs = append(contigs, contig)
	}
	return contigs
}

// randomReads takes one read or two mates from the contigs end to end, so that some span two.
func randomReads(s seqtest.Source, c *Config, contigs [][]byte) (reads []Read) {
	source := bytes.ToUpper(slices.Concat(slices.Concat(contigs...), s.Letters(10)))
	at, flipped := s.IntN(len(source)), s.IntN(2)
	for i := range 1 + s.IntN(2) {
		letters := bytes.Clone(source[at:min(at+25+s.IntN(45), len(source))])
		for j, letter := range letters {
			if !seedindex.IsBase(letter) && s.IntN(4) > 0 {
				letters[j] = s.Letters(1)[0]
			}
		}
		letters = append(s.Noisy(letters, seqtest.Pick(s, 0, 0.02, 0.02, 0.05, 0.15)), s.Letters(s.IntN(12)*s.IntN(2)*s.IntN(2))...)
		if i == flipped {
			letters = seqtest.OtherStrand(letters)
		}
		reads = append(reads, Read{letters, max(cmp.Or(c.Skip, 1)*(len(letters)-10-s.IntN(8)), -1)})
		at = seqtest.Pick(s, s.IntN(len(source)), min(at+s.IntN(c.MaxInsert), len(source)-1), min(at+s.IntN(c.MaxInsert), len(source)-1))
	}
	return reads
}

// tally counts what the cases have covered.
type tally struct{ proved, unproved, proper, tied, exactMargins, lowMargins int }

func (s *Searcher) check(outcome Outcome, reads []Read, n *tally) error {
	var tables []table
	cost := 0
	for i, p := range outcome.Places[:len(reads)] {
		tables = append(tables, s.tableOf(reads[i].Letters))
		if p == nil {
			cost += reads[i].Limit + 1
			continue
		}
		target, query := s.Letters(i, p)
		between := extension.Costs{Costs: s.Costs.Costs, Clip: extension.Never}
		clips := s.Clipping(p.Start.Row) + s.Clipping(len(reads[i].Letters)-p.End.Row)
		if cost += p.Cost; byEnd(&between, query, target, -never, never)[len(target)]+clips > p.Cost {
			return fmt.Errorf("no path of read %d has the ends and the cost of %+v", i, p)
		}
	}
	if outcome.Proper {
		n.proper++
	} else if len(reads) == 2 {
		cost += s.Unpaired
	}
	optimum := s.optimum(reads, tables)
	switch {
	case cost < optimum, outcome.Proved && cost > optimum:
		return fmt.Errorf("got %d, proved: %v, want %d", cost, outcome.Proved, optimum)
	case !outcome.Proved && s.Exhaustive && !s.mayPairCheaper():
		return fmt.Errorf("%d is not proved by an exhaustive search", cost)
	case !outcome.Proved:
		n.unproved++
		return nil
	}
	n.proved++
	for i, p := range outcome.Places[:len(reads)] {
		if p == nil {
			continue
		}
		lo, hi := min(p.Start.Diagonal(), p.End.Diagonal(), p.Diagonal), max(p.Start.Diagonal(), p.End.Diagonal(), p.Diagonal)
		others := slices.Clone(tables)
		others[i] = s.without(tables[i], reads[i].Letters, p, lo, hi)
		got, want := s.MarginOf(i, lo, hi), min(s.optimum(reads, others)-cost, s.Margin)
		switch {
		case got.Proved > want:
			return fmt.Errorf("read %d has the margin %+v, want %d", i, got, want)
		case want == 0:
			n.tied++
		case got.Proved == got.Seen && got.Seen < want:
			n.lowMargins++
		case got.Proved == want:
			n.exactMargins++
		}
	}
	return nil
}

func TestPlacesPairsAndMarginsAgreeWithTextbook(t *testing.T) {
	var n tally
	for seed := *firstSeed; seed < *firstSeed+*cases; seed++ {
		s := seqtest.New(seed)
		config, contigs := randomConfig(s), randomGenome(s)
		index, err := seedindex.New(t.Context(), contigs, seedindex.Sampler{K: seqtest.Pick(s, 5, 7, 9), Sparsity: 1 + s.IntN(3)}, 1)
		if err != nil {
			t.Fatal(err)
		}
		var searcher Searcher
		searcher.Init(index, config)
		for range 2 {
			reads := randomReads(s, &config, contigs)
			outcome, err := searcher.Search(t.Context(), s.Uint64(), reads...)
			if err = cmp.Or(err, searcher.check(outcome, reads, &n)); err != nil {
				t.Fatalf("-seed %d: %v\n%+v %+v\n%s\n%s\n%+v %+v", seed, err, config, index.Sampler, contigs, reads[0].Letters, outcome.Places[0], outcome.Places[1])
			}
		}
	}
	// A margin may be too low where a rival is nearly a proper pair, or where the diagonals given are too few.
	if t.Logf("%+v", n); min(n.proved, n.unproved, n.proper, n.tied, n.exactMargins) < int(*cases)/20 || 20*n.lowMargins > n.exactMargins {
		t.Errorf("the cases cover too little, or margins are too low: %+v", n)
	}
}
