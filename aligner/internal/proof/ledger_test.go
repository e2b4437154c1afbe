package proof

import (
	"flag"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

var scale = flag.Int("scale", 1, "multiply the number of cases in each property test")

type source struct{ seqtest.Source }

// codes returns random ones, or a tandem repeat, in which hits lie near any path.
func (s source) codes(n int) []byte {
	codes, period := make([]byte, n), seqtest.Pick(s, 1, 2, 3, 5, n, n, n, n)
	for i := range codes {
		if codes[i] = byte(s.IntN(grid.Bases)); i >= period && s.IntN(8) > 0 {
			codes[i] = codes[i-period]
		}
	}
	return codes
}

// copyOf returns codes with edits. Some copies only gain letters or only lose them, and
// so cross as many diagonals as their cost allows.
func (s source) copyOf(codes []byte) (out []byte) {
	every, kinds, length := 2+s.IntN(8), seqtest.Pick(s, "+", "+", "-", "+-x"), seqtest.Pick(s, 1, 1, 2, 4)
	for i := 0; i < len(codes); i++ {
		switch kind := kinds[s.IntN(len(kinds))]; {
		case s.IntN(every*length) > 0:
			out = append(out, codes[i])
		case kind == '+':
			out = append(append(out, codes[i]), s.codes(length)...)
		case kind == 'x':
			out = append(out, byte(s.IntN(grid.Bases)))
		default:
			i += length - 1
		}
	}
	return out
}

// mask overwrites up to two stretches with a code.
func (s source) mask(codes []byte, code byte) {
	for range s.IntN(3) {
		rest := codes[s.IntN(len(codes)+1):]
		copy(rest, slices.Repeat([]byte{code}, 1+s.IntN(2)*s.IntN(30)))
	}
}

func (s source) costs() *grid.Costs {
	costs := &grid.Costs{Mismatch: 1, Gaps: []grid.Gap{{Extend: 1}}, Symbols: grid.Bases}
	if s.IntN(2) == 0 {
		costs.Mismatch, costs.Skip, costs.Gaps = 1+s.IntN(6), s.IntN(2), []grid.Gap{{Open: s.IntN(6), Extend: 1 + s.IntN(3)}}
	}
	return costs
}

func newPair(target, query []byte, costs *grid.Costs) *grid.Pair {
	padded := slices.Concat(make([]byte, grid.QueryPad), query, make([]byte, grid.QueryPad))
	return &grid.Pair{
		Query: padded[grid.QueryPad:][:len(query)], PaddedQuery: padded,
		Padded: slices.Concat(make([]byte, grid.Pad), target, make([]byte, grid.Pad)), Costs: costs,
	}
}

// cheapestBreak is the textbook DP for a path from one row to another that takes none of
// a path's diagonal steps, and no other that is not allowed. Its cost includes the charges
// between its ends, which an outer row and column on either side carry.
func cheapestBreak(p *grid.Pair, path *grid.Path, top, bottom int, allowed func(grid.Point) bool, charges columnCharges) int {
	const far = 1 << 30
	taken, at := map[grid.Point]bool{}, path.Start
	for _, op := range path.Ops {
		for range op.Len() {
			taken[at], at = !op.Kind().IsGap(), at.After(cigar.Op(1<<4)|cigar.Op(op.Kind()))
		}
	}
	before := make([]int, p.Cols()+2)
	for col := range p.Cols() + 1 {
		before[col] = charges.before(col)
	}
	rows, gaps := bottom-top, [][2]int{}
	for _, gap := range p.Gaps {
		gaps = append(gaps, [2]int{gap.Open, gap.Extend})
	}
	return 2*far + p.Skip*rows - textbook.Problem{
		Rows: rows + 2, Cols: p.Cols() + 2, Gaps: gaps,
		Pair: func(i, j int) int {
			switch step := (grid.Point{Row: top + i - 1, Col: j - 1}); {
			case i == 0 && j <= p.Cols():
				return far + before[j]
			case i > rows && j > 0:
				return far - before[j-1]
			case j == 0 || j > p.Cols() || taken[step] || !allowed(step):
				return -far
			default:
				return p.Skip - p.Substitution(p.Query[step.Row], p.Target()[step.Col])
			}
		},
		CanStart: func(i, _ int) bool { return i == 0 },
		CanEnd:   func(i, _ int) bool { return i == rows+2 },
	}.Score()
}

// judged returns a pair's best path with free ends, and fills in the prover's ledger of it. The path's cost is
// raised by up to most, which widens the reach.
func (s source) judged(pr *Prover, p *grid.Pair, r rule, most int) *grid.Path {
	path := new(grid.Path)
	pr.Solver.ISA, p.Start, p.End = seqtest.Pick(s, kernel.Supported()...), grid.AlongTarget, grid.AlongTarget
	pr.Solver.Below(p, grid.Unbounded, true, path)
	path.Cost += 1 + s.IntN(most)
	pr.ledger.open(p, path, r)
	pr.judge(*p, 0.25)
	return path
}

func forEachSeed(cases int, test func(s source, seed int)) (done int) {
	if testing.Short() {
		cases /= 10
	}
	for seed := range cases * *scale {
		test(source{seqtest.New(uint64(seed))}, seed)
	}
	return cases * *scale
}

// The target has one copy of the query for the path and one for a break.
func TestNoBreakPaysLessThanItsCredit(t *testing.T) {
	pr, tight := Prover{Solver: new(dp.Solver)}, 0
	cases := forEachSeed(20_000, func(s source, seed int) {
		r := rule{k: seqtest.Pick(s, 2, 4, 6, 8, 8, 10), windows: windows{1 + s.IntN(5), s.IntN(3)}}
		if s.IntN(5) == 0 {
			r = rule{k: 1 + s.IntN(6)}
		}
		query := s.codes(r.k*(1+s.IntN(5)) + s.IntN(3))
		other := s.copyOf(query)
		if shared := min(r.k, 2); s.IntN(3) == 0 && len(query)/r.k == 2 {
			// Two seeds share the opening of an insertion.
			other = slices.Concat(query[:r.k-shared], query[r.k+shared:])
		}
		p, rebate := newPair(slices.Concat(seqtest.Pick(s, query, s.copyOf(query)), s.codes(s.IntN(5)), other), query, s.costs()), 0
		if s.IntN(3) == 0 {
			s.mask(p.Target(), grid.Bases)
			s.mask(p.Query, grid.Bases+1)
			p.Symbols, p.Unmatched, p.Unknowns, p.Unknown = grid.Bases+2, true, s.IntN(4) > 0, p.Skip+s.IntN(3)
			if r.windows.seeds == 0 {
				rebate = unknownColumn(p) * s.IntN(2)
			}
		}
		path, l, runs := s.judged(&pr, p, r, 30), &pr.ledger, unknownRuns(p.Costs, p.Target())

		first, keepsNear := s.IntN(l.whole())*s.IntN(2), r.windows.seeds > 0 && s.IntN(4) == 0
		last, letters, credit := l.whole()-s.IntN(l.whole()-first)*s.IntN(2), l.rowCredits(p, runs, rebate), 0
		for i := first; i < last; i++ {
			far, near := l.credit(i, letters.cost(&l.seeds[i], i*r.k))
			if keepsNear {
				credit += near
			} else if credit += far; r.windows.seeds > 0 && (i == first || i%r.windows.seeds == 0) {
				credit -= l.discount(p.Costs, i-i%r.windows.seeds, letters.apart)
			}
		}
		allowed := func(step grid.Point) bool {
			off := step.Diagonal() - (int(l.seeds[step.Row/r.k].col) - step.Row/r.k*r.k)
			return l.lo <= step.Diagonal() && step.Diagonal() <= l.hi && (!keepsNear || max(off, -off) <= r.windows.near())
		}
		least := cheapestBreak(p, path, first*r.k, last*r.k, allowed, l.columnCharges(p.Costs, runs, rebate))
		if credit > least {
			t.Fatalf("seed %d, %+v: seeds %d to %d have a credit of %d, but a break pays %d", seed, r, first, last, credit, least)
		} else if credit == least && credit > 0 {
			tight++
		}
	})
	if tight < cases/50 {
		t.Errorf("the credit was reached in only %d cases of %d", tight, cases)
	}
}

func TestClippedUnknownLetterEarnsNoMoreThanItCosts(t *testing.T) {
	p := &grid.Pair{End: grid.Anywhere, Costs: &grid.Costs{Skip: 1, Gaps: []grid.Gap{{Extend: 1}}, Unmatched: true, Unknowns: true, Unknown: 2}}
	if got := unknownRow(p); got != p.Skip {
		t.Errorf("it earns %d, but can be left out for %d", got, p.Skip)
	}
}
