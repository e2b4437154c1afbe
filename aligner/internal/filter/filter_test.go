package filter

import (
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

type source struct{ seqtest.Source }

// spoiled returns a copy with edits about so far apart. Evenly spaced ones are the worst
// case for seeds, and long gaps for windows. Codes 4 and 5 are the unknown letters of DNA.
func (s source) spoiled(codes []byte, spacing int, kinds ...byte) (out []byte) {
	jitter := seqtest.Pick(s, 1, 1, spacing)
	for at := s.IntN(spacing); at < len(codes); at = max(spacing-jitter/2+s.IntN(jitter)-1, 1) {
		out, codes = append(out, codes[:at]...), codes[at:]
		n := min(seqtest.Pick(s, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 1+s.IntN(80)), len(codes))
		switch seqtest.Pick(s, kinds...) {
		case 'X':
			out, codes = append(out, codes[0]^1), codes[1:]
		case 'N':
			out, codes = append(out, slices.Repeat([]byte{byte(4 + s.IntN(2))}, n)...), codes[n:]
		case 'I':
			out = append(out, s.Codes(n, 4)...)
		case 'D':
			codes = codes[n:]
		}
	}
	return append(out, codes...)
}

// costs draws costs over six codes, of every kind that an ambiguity rule or a matrix gives.
func (s source) costs(clips bool) *grid.Costs {
	c := seqtest.Pick(s,
		grid.Costs{Mismatch: 1, Gaps: []grid.Gap{{Extend: 1}}},
		grid.Costs{Mismatch: 1, Gaps: []grid.Gap{{Extend: 1}}},
		grid.Costs{Mismatch: 6, Skip: 2, Gaps: []grid.Gap{{Open: 4, Extend: 2}, {Open: 24, Extend: 1}}},
		grid.Costs{Mismatch: 1 + s.IntN(20), Skip: s.IntN(3), Gaps: []grid.Gap{{Open: s.IntN(20), Extend: 1 + s.IntN(3)}}})
	if c.Symbols = 6; clips {
		c.Skip = max(c.Skip, 1)
	}
	switch s.IntN(5) {
	case 0:
		c.Unknowns, c.Unknown = true, s.IntN(c.Mismatch+1)
	case 1:
		for i := range 36 {
			c.Relation = append(c.Relation, i/6 == i%6 || max(i/6, i%6) >= 4 && s.IntN(2) == 0)
		}
	case 2:
		for i := range 36 {
			if c.Table = append(c.Table, c.Mismatch+s.IntN(2)); i/6 == i%6 || i%6 == 5 {
				c.Table[i] = s.IntN(2) * s.IntN(2)
			}
		}
	}
	return &c
}

func pairOf(query, codes []byte, c *grid.Costs, ends grid.Freedom) *grid.Pair {
	pad := make([]byte, grid.Pad)
	return &grid.Pair{Query: query, Padded: slices.Concat(pad, codes, pad), Costs: c, Start: ends, End: ends}
}

// cheapest returns by the textbook the least cost of a path that starts and ends in allowed columns of a stretch.
func cheapest(p *grid.Pair, from, to int, start, end func(col int) bool) int {
	var gaps [][2]int
	for _, gap := range p.Gaps {
		gaps = append(gaps, [2]int{gap.Open, gap.Extend})
	}
	target := p.Target()[from:to]
	return p.Skip*p.Rows() - textbook.Problem{
		Rows: p.Rows(), Cols: len(target), Gaps: gaps,
		Pair:     func(i, j int) int { return p.Skip - p.Substitution(p.Query[i], target[j]) },
		CanStart: func(i, j int) bool { return (i == 0 || p.Start.Clips()) && start(from+j) },
		CanEnd:   func(i, j int) bool { return (i == p.Rows() || p.End.Clips()) && end(from+j) },
	}.Score()
}

func anywhere(int) bool { return true }

// Every plan is tried, also those that would never be chosen. Local paths include those of all other modes.
func TestNoPathWithinTheBoundEscapesTheWindows(t *testing.T) {
	var index Index
	var q Query
	tested := map[bool]int{}
	for seed := range uint64(1200) {
		s := source{seqtest.New(seed)}
		ends, bases, spacing := seqtest.Pick(s, grid.AlongTarget, grid.AlongTarget, grid.Anywhere), s.IntN(5) > 0, 4+s.IntN(30)
		query := s.Codes(20+s.IntN(seqtest.Pick(s, 60, 300)), 4)
		var codes []byte
		starts := []int{0}
		for range 1 + s.IntN(3) {
			copied := s.spoiled(query[s.IntN(4):len(query)-s.IntN(4)], spacing, []byte(seqtest.Pick(s, "X", "I", "D", "N", "XID", "XIDN"))...)
			codes = slices.Concat(codes, s.Codes(s.IntN(2)*s.IntN(200), 4), copied, s.Codes(s.IntN(2)*s.IntN(200), 4))
			starts = append(starts, len(codes))
		}
		if s.IntN(4) == 0 {
			query = s.spoiled(query, 50, 'N')
		}
		p := pairOf(query, codes, s.costs(ends.Clips()), ends)
		index.Reset(codes, starts, bases, ManyQueries)
		q.Reset(&index, p)
		var best []int
		for target := range len(starts) - 1 {
			best = append(best, cheapest(p, starts[target], starts[target+1], anywhere, anywhere))
		}
		bound, checked := seqtest.Pick(s, best...)+seqtest.Pick(s, 0, 0, 0, s.IntN(10)), map[[3]int]bool{}
		check := func(pl plan, windows []Window) {
			for target, cost := range best {
				own := slices.DeleteFunc(slices.Clone(windows), func(w Window) bool { return w.Target != target })
				if cost <= bound && !slices.ContainsFunc(own, func(w Window) bool { return w.Floor <= cost }) {
					t.Fatalf("seed %d, %+v: target %d costs %d, within %d, but its windows are %v", seed, pl, target, cost, bound, own)
				}
				if cost > bound || len(own) != 1 || len(checked) > 3 || checked[[3]int{target, own[0].From, own[0].To}] {
					continue
				}
				checked[[3]int{target, own[0].From, own[0].To}] = true
				from, to := starts[target], starts[target+1]
				if from < own[0].From && cheapest(p, from, to, func(col int) bool { return col < own[0].From }, anywhere) <= bound ||
					to > own[0].To && cheapest(p, from, to, anywhere, func(col int) bool { return col > own[0].To }) <= bound {
					t.Fatalf("seed %d, %+v: a path within %d leaves %v", seed, pl, bound, own)
				}
			}
		}
		check(plan{}, q.Within(Search{Bound: bound, ColumnWork: 1e6, Budget: 1e15}, nil))
		for length := longestSeed; length >= 2; length-- {
			pl, _ := q.newPlan(seqtest.Pick(s, &index.sparse, &index.dense, &index.dense), length, bound)
			if pl.needed < 1 || !q.lookUp(&pl, bound, seqtest.Pick(s, 1<<30, 1<<30, s.IntN(100))) {
				continue
			}
			pl.blockSeeds = s.IntN(2) * q.blockSeeds(&pl)
			check(pl, q.sieve(&pl, bound, nil))
			tested[pl.blockSeeds > 0]++
		}
	}
	if min(tested[false], tested[true]) < 1000 {
		t.Errorf("only %v plans vouched for anything", tested)
	}
}

func TestLittleButItsOwnWindowIsLeftForANoisyRead(t *testing.T) {
	s := source{seqtest.New(5)}
	codes := s.Codes(1<<20, 4)
	var index Index
	index.Reset(codes, []int{0, 1 << 19, 1 << 20}, true, ManyQueries)
	for _, c := range [][2]int{{100, 2}, {1000, 60}, {10_000, 1270}} {
		const at = 700_000
		rows, edits := c[0], c[1]
		query := slices.Clone(codes[at:][:rows])
		for _, row := range s.Perm(rows)[:edits] {
			query[row] ^= 1
		}
		var q Query
		q.Reset(&index, pairOf(query, codes, &grid.Costs{Mismatch: 1, Gaps: []grid.Gap{{Extend: 1}}, Symbols: 4}, grid.AlongTarget))
		own := Window{From: at, To: at + rows}
		if best := slices.MaxFunc(slices.Collect(q.Likely(true)), func(a, b Candidate) int { return a.Votes - b.Votes }); !best.Holds(own) || best.Target != 1 {
			t.Errorf("%d rows: the likeliest window is %v", rows, best)
		}
		got := q.Within(Search{Bound: edits, ColumnWork: rows, Budget: 1e12}, nil)
		if len(got) > 2 || !slices.ContainsFunc(got, func(w Window) bool { return w.Holds(own) && w.To-w.From <= 2*rows+200 }) {
			t.Errorf("%d rows: the windows are %v", rows, got)
		}
	}
}

func TestEditScreenAgreesWithTextbook(t *testing.T) {
	for seed := range uint64(300) {
		s := source{seqtest.New(seed)}
		query := s.Codes(1+s.IntN(seqtest.Pick(s, 40, 200)), 4)
		// Codes that match nothing keep a lane from finding its neighbour's copy.
		var codes []byte
		var windows []Window
		for target := range 1 + s.IntN(seqtest.Pick(s, 3, 40)) {
			window := slices.Concat(s.Codes(s.IntN(2)*s.IntN(100), 4), s.spoiled(query, 3+s.IntN(30), 'X', 'I', 'D', 'N'), s.Codes(s.IntN(2)*s.IntN(100), 4))
			windows = append(windows, Window{Target: target, From: len(codes), To: len(codes) + len(window)})
			codes = slices.Concat(codes, window, slices.Repeat([]byte{5}, 2000))
		}
		p := pairOf(query, codes, &grid.Costs{Mismatch: 1, Gaps: []grid.Gap{{Extend: 1}}, Symbols: 6}, grid.AlongTarget)
		costOf := func(w Window) int { return cheapest(p, w.From, w.To, anywhere, anywhere) }
		screen, bound := EditScreen{ISA: seqtest.Pick(s, kernel.Supported()...)}, max(costOf(windows[0])+seqtest.Pick(s, -1, 0, 0, 20), 0)
		screen.Raise(p, bound, windows)
		for _, w := range windows {
			if want := min(costOf(w), bound+1); w.Floor != want {
				t.Fatalf("seed %d: %v, want a floor of %d within %d", seed, w, want, bound)
			}
		}
	}
}

// tightCopy returns a copy of a query in which no edit is wasted on a spoiled seed, and the
// cost of the path through it.
func (s source) tightCopy(query []byte, length int, c *grid.Costs, clips bool) (target []byte, cost int) {
	kind, odds, from, to := seqtest.Pick(s, 'X', 'N', 'G', 0), 1+s.IntN(40), 0, len(query)/length*length
	if clips {
		from, to = 1+s.IntN(2)*s.IntN(to/3), to-1
		cost = (from + len(query) - to) * c.Skip
	}
	for row := from; row < to; row++ {
		switch seed := row / length; {
		case kind == 'X' && row%length == 1 && seed%odds == 0:
			target, cost = append(target, query[row]^1), cost+c.Mismatch
		case kind == 'N' && (row+1)%length < 2 && (row+1)/length%odds == odds/2:
			target, cost = append(target, 4), cost+c.Unknown
		case kind == 'G' && row%length == 0 && seed%odds == odds/2 && row > from:
			gap := s.Codes(seqtest.Pick(s, 1, 2, blockDrift, blockDrift+1, 2*blockDrift), 4)
			target, cost = append(append(target, gap...), query[row]), cost+c.Deletion(len(gap))
		default:
			target = append(target, query[row])
		}
	}
	if !clips {
		target = append(target, query[to:]...)
	}
	return target, cost
}

func TestBoundHoldsWhereItIsTight(t *testing.T) {
	var index Index
	var q Query
	tight := 0
	for seed := range uint64(4000) {
		s := source{seqtest.New(seed)}
		ends, length := seqtest.Pick(s, grid.AlongTarget, grid.Anywhere), 8+s.IntN(6)
		c, query := s.costs(ends.Clips()), s.Codes(length*(4+s.IntN(seqtest.Pick(s, 10, 100))), 4)
		c.Relation, c.Table, c.Unknowns, c.Unknown = nil, nil, true, s.IntN(seqtest.Pick(s, 2, c.Mismatch))
		copied, cost := s.tightCopy(query, length, c, ends.Clips())
		before := s.Codes(s.IntN(200), 4)
		codes := slices.Concat(before, copied, s.Codes(200, 4))
		index.Reset(codes, []int{0, len(codes)}, true, ManyQueries)
		// Whole seeds are looked up, so that no hit by chance takes up the slack.
		index.dense.k = length
		q.Reset(&index, pairOf(query, codes, c, ends))
		pl, _ := q.newPlan(&index.dense, length, cost)
		if pl.needed < 1 || !q.lookUp(&pl, cost, 1<<30) {
			continue
		}
		pl.blockSeeds = s.IntN(2) * q.blockSeeds(&pl)
		windows, own := q.sieve(&pl, cost, nil), Window{From: len(before), To: len(before) + len(copied)}
		at := slices.IndexFunc(windows, func(w Window) bool { return w.Holds(own) && w.Floor <= cost })
		if at < 0 {
			t.Fatalf("seed %d, %+v: the path in %v costs %d, but the windows are %v", seed, pl, own, cost, windows)
		}
		if cost > 0 && windows[at].Floor == cost {
			tight++
		}
	}
	if tight < 200 {
		t.Errorf("the bound was tight only %d times", tight)
	}
}
