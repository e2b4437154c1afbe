package gotoh_test

import (
	"flag"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/engine/gotoh"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

var scale = flag.Uint64("scale", 1, "multiply the number of cases in each test")

type source struct{ seqtest.Source }

func newSource(seed uint64) source { return source{seqtest.New(seed)} }

// pair returns two related sequences, with gaps of up to longest letters.
func (s source) pair(c *grid.Costs, ends [2]grid.Freedom, rows, longest int) *grid.Pair {
	var query, target []byte
	for common := seqtest.Pick(s, 2, grid.Bases, c.Symbols); len(query) < rows; {
		shared := s.Codes(s.IntN(seqtest.Pick(s, 4, 30, 300)), min(common, c.Symbols))
		query = slices.Concat(query, shared, s.Codes(s.IntN(seqtest.Pick(s, 1, 2, 4, min(longest, rows))), c.Symbols))
		target = slices.Concat(target, shared, s.Codes(s.IntN(seqtest.Pick(s, 1, 2, 4, longest)), c.Symbols))
	}
	for i, code := range query {
		if c.Unknowns && code >= grid.Bases {
			query[i] = byte(c.Symbols - 1)
		}
	}
	for i, code := range target {
		if c.Unknowns && code >= grid.Bases {
			target[i] = grid.Bases
		}
	}
	padding := s.Codes(grid.Pad, 256)
	return &grid.Pair{Query: query[:rows], Padded: slices.Concat(padding, target, padding), Start: ends[0], End: ends[1], Costs: c}
}

// letters completes costs with some way of pricing pairs, at up to dearest.
func (s source) letters(c grid.Costs, dearest int) *grid.Costs {
	c.Symbols, c.Mismatch = seqtest.Pick(s, 4, 4, 5, 7, 24), 2+s.IntN(dearest)
	switch s.IntN(5) {
	case 0:
		c.Symbols, c.Unknowns, c.Unknown = 6, true, s.IntN(dearest)
	case 1:
		for range c.Symbols * c.Symbols {
			c.Relation = append(c.Relation, s.IntN(3) == 0)
		}
	case 2:
		for i := range c.Symbols * c.Symbols {
			c.Table = append(c.Table, s.IntN(dearest)*min(i%(c.Symbols+1), 1))
		}
	}
	return &c
}

var modes = [][2]grid.Freedom{
	{grid.Corner, grid.Corner}, {grid.AlongTarget, grid.AlongTarget}, {grid.Corner, grid.AlongTarget},
	{grid.AlongEither, grid.AlongEither}, {grid.Anywhere, grid.Anywhere}, {grid.Anywhere, grid.Corner}, {grid.Corner, grid.Anywhere},
}

// allows reports whether a path may start or end so far from its corner.
func allows(freedom grid.Freedom, rows, cols int) bool {
	return [...]bool{rows+cols == 0, rows == 0, rows*cols == 0, true}[freedom]
}

func optimum(p *grid.Pair) int {
	problem := textbook.Problem{
		Rows: p.Rows(), Cols: p.Cols(),
		Pair:     func(i, j int) int { return p.Skip - p.Substitution(p.Query[i], p.Target()[j]) },
		CanStart: func(i, j int) bool { return allows(p.Start, i, j) },
		CanEnd:   func(i, j int) bool { return allows(p.End, p.Rows()-i, p.Cols()-j) },
	}
	for _, gap := range p.Gaps {
		problem.Gaps = append(problem.Gaps, [2]int{gap.Open, gap.Extend})
	}
	return p.Skip*p.Rows() - problem.Score()
}

// checker keeps a solver for each kernel, so that their memory is used again.
type checker []*dp.Solver

func newChecker() (c checker) {
	for i, isa := range kernel.Supported() {
		c = append(c, &dp.Solver{Machine: engine.Machine{ISA: isa, Threads: 1 + i, ThreadWidth: 300}})
	}
	return c
}

// check holds the exact pass to the textbook, with a bound just too low and with another.
func (c checker) check(s source, p *grid.Pair) error {
	want, slack := optimum(p), seqtest.Pick(s, 0, 0, p.Insertion(s.IntN(100)), 1<<40)
	var first grid.Path
	for i, solver := range c {
		var path grid.Path
		if solver.Below(p, want-1, false, &path) {
			return fmt.Errorf("%v found a cost of %d below the optimum %d", solver.ISA, path.Cost, want)
		}
		if !solver.Below(p, want+slack, true, &path) || path.Cost != want || p.Tally(&path) != want {
			return fmt.Errorf("%v found a cost of %d, want %d", solver.ISA, path.Cost, want)
		}
		if !allows(p.Start, path.Start.Row, path.Start.Col) || !allows(p.End, p.Rows()-path.End.Row, p.Cols()-path.End.Col) {
			return fmt.Errorf("%v found a path from %v to %v", solver.ISA, path.Start, path.End)
		}
		if i == 0 {
			first = path
		} else if !reflect.DeepEqual(path, first) {
			return fmt.Errorf("%v and the twin found different paths", solver.ISA)
		}
	}
	return nil
}

func testScorings(t *testing.T, cases uint64, draw func(s source, ends [2]grid.Freedom) *grid.Pair) {
	t.Helper()
	c := newChecker()
	for seed := range cases * *scale {
		s := newSource(seed)
		p := draw(s, modes[seed%uint64(len(modes))])
		if err := c.check(s, p); err != nil {
			t.Fatalf("seed %d, %d by %d, ends %d and %d, %+v: %v", seed, p.Rows(), p.Cols(), p.Start, p.End, *p.Costs, err)
		}
	}
}

func (s source) usual() *grid.Costs {
	gaps := seqtest.Pick(s, []grid.Gap{{Open: 6, Extend: 2}}, []grid.Gap{{Extend: 2}}, []grid.Gap{{Open: 400, Extend: 30}},
		[]grid.Gap{{Open: 4, Extend: 2}, {Open: 24, Extend: 1}}, []grid.Gap{{Open: 39, Extend: 3}, {Open: 81, Extend: 1}})
	return s.letters(grid.Costs{Gaps: gaps, Skip: 1 + s.IntN(4)}, 4*gaps[0].Extend)
}

func TestEveryModeAndPricing(t *testing.T) {
	testScorings(t, 140, func(s source, ends [2]grid.Freedom) *grid.Pair {
		return s.pair(s.usual(), ends, seqtest.Pick(s, 1+s.IntN(400), 127+s.IntN(3), 256), 60)
	})
}

// These take several windows in a block, and several stages and threads in a strip.
func TestLongGaps(t *testing.T) {
	testScorings(t, 7, func(s source, ends [2]grid.Freedom) *grid.Pair {
		return s.pair(s.usual(), ends, 500+s.IntN(300), 6000)
	})
}

// Each penalty in turn is raised until a width no longer takes it.
func TestLargestPenaltiesOfEachWidthAndOneMore(t *testing.T) {
	testScorings(t, 210, func(s source, ends [2]grid.Freedom) *grid.Pair {
		kind, dearest := gotoh.Kind8, 300
		if s.IntN(3) == 0 {
			kind, dearest = gotoh.Kind16, 70_000
		}
		gaps := []grid.Gap{{Open: s.IntN(40), Extend: 3 + s.IntN(4)}, {Open: s.IntN(70), Extend: 1 + s.IntN(2)}}[:1+s.IntN(2)]
		p := s.pair(s.letters(grid.Costs{Gaps: gaps, Skip: 1 + s.IntN(4)}, seqtest.Pick(s, 8, dearest)), ends, 130+s.IntN(100), 100)
		last := &gaps[len(gaps)-1]
		raised := seqtest.Pick(s, &p.Skip, &gaps[0].Open, &gaps[0].Extend, &last.Open)
		for kind.Serves(p) {
			*raised++
		}
		*raised -= s.IntN(2) * min(*raised-1, 1)
		return p
	})
}

func TestPresetsTakeBytes(t *testing.T) {
	asm5 := grid.Costs{Mismatch: 20, Skip: 1, Gaps: []grid.Gap{{Open: 39, Extend: 3}, {Open: 81, Extend: 1}}}
	for _, ends := range modes {
		if !gotoh.Kind8.Serves(&grid.Pair{Start: ends[0], End: ends[1], Costs: &asm5}) {
			t.Errorf("asm5 with ends %v needs wider lanes", ends)
		}
	}
}
