package lanes

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

var modes = [][2]grid.Freedom{
	{grid.Corner, grid.Corner},
	{grid.AlongTarget, grid.AlongTarget},
	{grid.Corner, grid.AlongTarget},
	{grid.AlongEither, grid.AlongEither},
	{grid.Anywhere, grid.Anywhere},
}

// textbookScore returns the best of weight times the score, plus perEdit for each edit.
func textbookScore(p *Problem, target []byte, weight, perEdit int) int {
	free := func(freedom grid.Freedom, rows, columns int) bool {
		return [...]bool{rows == 0 && columns == 0, rows == 0, rows == 0 || columns == 0, true}[freedom]
	}
	problem := textbook.Problem{
		Rows: len(p.Query), Cols: len(target),
		Pair: func(i, j int) int {
			score := weight * (p.Skip - p.Substitution(p.Query[i], target[j]))
			if p.Matches(p.Query[i], target[j]) {
				return score
			}
			return score + perEdit
		},
		CanStart: func(i, j int) bool { return free(p.Start, i, j) },
		CanEnd:   func(i, j int) bool { return free(p.End, len(p.Query)-i, len(target)-j) },
	}
	for _, gap := range p.Gaps {
		problem.Gaps = append(problem.Gaps, [2]int{weight * gap.Open, weight*gap.Extend - perEdit})
	}
	return problem.Score()
}

// judge holds a result to the optimum, and to the fewest and the most edits that reach it.
func judge(t *testing.T, p *Problem, target []byte, got Result) {
	t.Helper()
	const weight = 1 << 20
	score := textbookScore(p, target, 1, 0)
	if got.Score != score {
		t.Fatalf("%+v %+v with %v: got %+v, want the score %d", p, p.Costs, target, got, score)
	}
	if !p.Edits {
		return
	}
	fewest := weight*score - textbookScore(p, target, weight, -1)
	if got.Edits != fewest && (!p.local() || got.Edits < fewest || got.Edits > textbookScore(p, target, weight, 1)-weight*score) {
		t.Fatalf("%+v %+v with %v: got %+v, but the fewest edits are %d", p, p.Costs, target, got, fewest)
	}
}

// randomCosts come in sizes that fill each width of lanes, and overflow them all.
func randomCosts(random seqtest.Source, clips bool) *grid.Costs {
	size := []int{2, 5, 12, 100, 3000, 1_000_000}[random.IntN(6)]
	c := &grid.Costs{Symbols: []int{2, 4, 5, 17, 25, 64}[random.IntN(6)], Skip: random.IntN(size)}
	if clips {
		c.Skip++
	}
	c.Mismatch = c.Skip + 1 + random.IntN(size)
	for range 1 + random.IntN(2) {
		c.Gaps = append(c.Gaps, grid.Gap{Open: random.IntN(size), Extend: 1 + random.IntN(size/2)})
	}
	related, tabled := random.IntN(3) == 0, random.IntN(3) == 0
	for i := range c.Symbols * c.Symbols {
		if related {
			c.Relation = append(c.Relation, random.IntN(4) == 0)
		}
		if tabled {
			c.Table = append(c.Table, random.IntN(c.Mismatch+1)*min(i%(c.Symbols+1), 1))
		}
	}
	if !clips && random.IntN(6) == 0 {
		c.Skip, c.Mismatch, c.Table, c.Gaps = 0, 1, nil, []grid.Gap{{Extend: 1}}
	}
	return c
}

// randomTargets are unrelated to the query, or hold a part of it with a few changes.
func randomTargets(random seqtest.Source, p *Problem, count int) (targets [][]byte) {
	for range count {
		target := random.Codes(random.IntN(1+random.IntN(150)), p.Symbols)
		if random.IntN(2) == 0 {
			target = slices.Insert(target, random.IntN(len(target)+1), p.Query[random.IntN(len(p.Query))/2:]...)
			for range random.IntN(5) {
				at := random.IntN(len(target) + 1)
				target = slices.Replace(target, at, min(at+random.IntN(8), len(target)), random.Codes(random.IntN(8), p.Symbols)...)
			}
		}
		targets = append(targets, target)
	}
	return targets
}

// scoreEverywhere returns the results, which must be the same with every kernel.
func scoreEverywhere(t *testing.T, scorer *Scorer, p *Problem, targets [][]byte) (first []Result) {
	t.Helper()
	for _, scorer.ISA = range kernel.Supported() {
		results := make([]Result, len(targets))
		if err := scorer.Score(t.Context(), p, targets, results); err != nil {
			t.Fatal(err)
		}
		if first == nil {
			first = results
		} else if !slices.Equal(results, first) {
			t.Fatalf("%+v %+v: %v gives %v, and Go %v", p, p.Costs, scorer.ISA, results, first)
		}
	}
	return first
}

func TestScoresAndEditsAreTheTextbooks(t *testing.T) {
	var scorer Scorer
	seeds := uint64(400)
	if testing.Short() {
		seeds = 60
	}
	for seed := range seeds {
		random, mode := seqtest.New(seed), modes[min(seed%6, 4)]
		p := &Problem{Start: mode[0], End: mode[1], Costs: randomCosts(random, mode[0].Clips()), Edits: random.IntN(3) > 0}
		p.Query = random.Codes(1+random.IntN(1+random.IntN(120)), p.Symbols)
		targets := randomTargets(random, p, 1+random.IntN(1+random.IntN(80)))
		results := scoreEverywhere(t, &scorer, p, targets)
		for i, target := range targets {
			if results[i].Scored {
				judge(t, p, target, results[i])
			} else if p.Mismatch < 1000 && p.Gaps[0].Open < 1000 {
				t.Fatalf("seed %d: target %d is handed over, though its scores are small", seed, i)
			}
		}
		if alone := scoreEverywhere(t, &scorer, p, targets[:1]); alone[0] != results[0] {
			t.Fatalf("seed %d: a target gets %+v alone, and %+v among others", seed, alone[0], results[0])
		}
	}
}

func TestScoresAtTheLimitsOfEachWidth(t *testing.T) {
	for _, mode := range modes {
		for _, match := range []int{1, 255, 257} {
			p := &Problem{Query: make([]byte, 258), Start: mode[0], End: mode[1]}
			p.Costs = &grid.Costs{Symbols: 2, Skip: match, Mismatch: match + 1, Gaps: []grid.Gap{{Open: 1, Extend: 1}}}
			var targets [][]byte
			for n := 253; n <= 258; n++ {
				targets = append(targets, p.Query[:n])
			}
			for _, p.Edits = range []bool{false, true} {
				for i, result := range scoreEverywhere(t, new(Scorer), p, targets) {
					judge(t, p, targets[i], result)
				}
			}
		}
	}
}

// The score fits a byte, and the alignment a window, but its edits do not fit below the score.
func TestWeakAlignmentWithManyEdits(t *testing.T) {
	const matches, spacing = 8, 50
	p := &Problem{Start: grid.Anywhere, End: grid.Anywhere, Edits: true}
	p.Costs = &grid.Costs{Symbols: matches + 1, Skip: 60, Mismatch: 120, Gaps: []grid.Gap{{Extend: 1}}}
	var target []byte
	for code := range byte(matches) {
		target, p.Query = append(target, code), append(p.Query, code)
		p.Query = append(p.Query, slices.Repeat([]byte{matches}, spacing)...)
	}
	want := Result{Scored: true, Score: 130, Edits: 350}
	if got := scoreEverywhere(t, new(Scorer), p, [][]byte{target})[0]; got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestCodesTranslateTheTargets(t *testing.T) {
	p := &Problem{Query: []byte{0, 1, 1}, Codes: &[256]byte{'a': 0, 'b': 1}}
	p.Costs = &grid.Costs{Symbols: 2, Mismatch: 1, Gaps: []grid.Gap{{Extend: 1}}}
	want := []Result{{true, 0, 0}, {true, -2, 2}, {true, -3, 3}}
	if got := scoreEverywhere(t, new(Scorer), p, [][]byte{[]byte("abb"), []byte("aa"), nil}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := new(Scorer).Score(ctx, p, [][]byte{nil}, want); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled run returns %v", err)
	}
}
