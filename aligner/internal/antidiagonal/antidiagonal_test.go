package antidiagonal

import (
	"flag"
	"slices"
	"testing"

	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/frontier"
	"github.com/bandalign/bandalign/aligner/internal/textbook"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/testdata/seqtest"
)

var scale = flag.Int("scale", 1, "multiply the number of cases in each property test")

type source struct{ seqtest.Source }

func forEachSeed(t *testing.T, cases int, test func(s source, seed int)) {
	t.Helper()
	if testing.Short() {
		cases /= 10
	}
	for seed := range cases * *scale {
		test(source{seqtest.New(uint64(seed))}, seed)
	}
}

// noisy edits about one code in every so many.
func (s source) noisy(codes []byte, every int) (out []byte) {
	for _, code := range codes {
		if s.IntN(every) > 0 {
			out = append(out, code)
		} else {
			out = append(out, s.Codes(s.IntN(3), 4)...)
		}
	}
	return out
}

// misleading returns a pair whose start says little about the rest.
func (s source) misleading(n int) (target, query []byte) {
	symbols := 1 + s.IntN(4) + s.IntN(3)/2*s.IntN(5)
	for range 1 + s.IntN(4) {
		piece := s.Codes(s.IntN(n/2+1), symbols)
		switch s.IntN(6) {
		case 0:
			target = append(target, piece...)
		case 1:
			query = append(query, piece...)
		default:
			target, query = append(target, piece...), append(query, s.noisy(piece, 1<<s.IntN(8))...)
		}
	}
	for _, codes := range [][]byte{target, query} {
		if len(codes) > 0 && s.IntN(3) == 0 {
			codes[s.IntN(len(codes))] = byte(4 + s.IntN(4))
		}
	}
	return target, query
}

// pair surrounds the sequences with noise.
func (s source) pair(target, query []byte) *grid.Pair {
	padded := slices.Concat(s.Codes(kernel.Overrun, 256), query, s.Codes(kernel.Overrun, 256))
	return &grid.Pair{
		Query: padded[kernel.Overrun:][:len(query)], PaddedQuery: padded,
		Padded: slices.Concat(s.Codes(grid.Pad, 256), target, s.Codes(grid.Pad, 256)),
		Costs:  &grid.Costs{Mismatch: 1, Gaps: []grid.Gap{{Extend: 1}}, Symbols: int(slices.Max(slices.Concat(target, query, []byte{3}))) + 1},
	}
}

// leftmostPath is the textbook traceback that prefers the diagonal, then an insertion.
func leftmostPath(target, query []byte) (ops cigar.Cigar) {
	costs := make([][]int16, len(query)+1)
	for i := range costs {
		costs[i] = make([]int16, len(target)+1)
		for j := range costs[i] {
			switch {
			case i == 0 || j == 0:
				costs[i][j] = int16(i + j)
			case query[i-1] == target[j-1]:
				costs[i][j] = costs[i-1][j-1]
			default:
				costs[i][j] = 1 + min(costs[i-1][j-1], costs[i-1][j], costs[i][j-1])
			}
		}
	}
	at := grid.Point{Row: len(query), Col: len(target)}
	for at.Row > 0 && at.Col > 0 {
		kind, less := cigar.Deletion, costs[at.Row][at.Col]-1
		switch {
		case query[at.Row-1] == target[at.Col-1]:
			kind = cigar.Equal
		case costs[at.Row-1][at.Col-1] == less:
			kind = cigar.Mismatch
		case costs[at.Row-1][at.Col] == less:
			kind = cigar.Insertion
		}
		ops, at = ops.Append(kind, 1), at.Before(kind, 1)
	}
	ops = ops.Append(cigar.Insertion, at.Row).Append(cigar.Deletion, at.Col)
	slices.Reverse(ops)
	return ops
}

func TestPathIsTheTextbooks(t *testing.T) {
	var a Aligner
	forEachSeed(t, 500, func(s source, seed int) {
		target, query := s.misleading([]int{20, 200, 900, 1800}[seed%4])
		p, want := s.pair(target, query), leftmostPath(target, query)
		optimum := want.Stats().Edits()
		for _, a.ISA = range kernel.Supported() {
			bound := []int{Unknown, Unknown, optimum, optimum + s.IntN(500)}[s.IntN(4)]
			limit := []int{1 << 30, 1 << 30, optimum, optimum - 1, s.IntN(optimum + 1)}[s.IntN(5)]
			var path grid.Path
			trace := s.IntN(4) > 0
			switch outcome := a.Align(p, bound, limit, trace, &path); {
			case outcome == grid.Beyond && limit < optimum:
			case outcome != grid.Found || limit < optimum || path.Cost != optimum || trace && !slices.Equal(path.Ops, want):
				t.Fatalf("seed %d, %v, bound %d, limit %d: outcome %d, cost %d, %v; want %d, %v", seed, a.ISA, bound, limit, outcome, path.Cost, path.Ops, optimum, want)
			}
		}
	})
}

// The best path leaves at once for a diagonal near the edge of a band that is too
// narrow on purpose, and so may cost just what the sweep says that it must.
func TestNoPathEscapesForLess(t *testing.T) {
	a, tight := Aligner{ISA: slices.Max(kernel.Supported())}, 0
	forEachSeed(t, 800, func(s source, seed int) {
		shared, shift := s.Codes(900+s.IntN(300), 4), 180+s.IntN(30)
		target, query := slices.Concat(s.Codes(shift, 4), shared), slices.Concat(shared, s.Codes(shift-s.IntN(40), 4))
		if s.IntN(2) == 0 {
			target, query = query, target
		}
		p, optimum := s.pair(target, query), textbook.Distance(target, query)
		a.letters.load(a.ISA, p)
		cost, escape, _ := a.sweep(p.Last(), s.IntN(300), 1<<30, 1<<30, false)
		if cost < optimum || cost > optimum && escape > optimum {
			t.Fatalf("seed %d: the band's best is %d and a way out costs at least %d, but the optimum is %d", seed, cost, escape, optimum)
		}
		if cost > optimum && escape == optimum {
			tight++
		}
	})
	if tight == 0 && !testing.Short() {
		t.Error("no case came to the edge of the band")
	}
}

func TestDearPairIsGivenUpEarly(t *testing.T) {
	s, a := source{seqtest.New(1)}, Aligner{ISA: slices.Max(kernel.Supported())}
	outcome := a.Align(s.pair(s.Codes(100_000, 4), s.Codes(100_000, 4)), Unknown, 1<<30, true, new(grid.Path))
	if done := a.costs.frontier * frontier.Steps / 2; outcome != grid.GaveUp || done > 5000 {
		t.Errorf("outcome %d after %d letters; want it given up within 5000", outcome, done)
	}
}

// cheapestWithin is the textbook DP over the points of a band alone.
func cheapestWithin(target, query []byte, b *band.Band) int {
	const far = 1 << 20
	above, row := make([]int, len(target)+1), make([]int, len(target)+1)
	for i := range len(query) + 1 {
		lo, hi := b.Span(max(i-1, 0), min(i+1, len(query)))
		for j := range row {
			switch {
			case j < lo || j > hi:
				row[j] = far
			case i == 0 || j == 0:
				row[j] = i + j
			case query[i-1] == target[j-1]:
				row[j] = min(above[j-1], above[j]+1, row[j-1]+1)
			default:
				row[j] = 1 + min(above[j-1], above[j], row[j-1])
			}
		}
		above, row = row, above
	}
	return above[len(target)]
}

// The bands follow tracks that have nothing to do with the letters, so that the best
// paths press against their edges.
func TestNoPathInABandIsCheaper(t *testing.T) {
	var a Aligner
	solved := 0
	forEachSeed(t, 300, func(s source, seed int) {
		target, query := s.misleading(2400)
		target, query = append(target, 0), append(query, 1)
		p, track := s.pair(target, query), band.Track{{}}
		for range s.IntN(4) {
			last := track[len(track)-1]
			track = append(track, band.Waypoint{Point: last.Plus(grid.Point{Row: s.IntN(len(query) - last.Row), Col: s.IntN(len(target) - last.Col)})})
		}
		var b band.Band
		b.Around(p.Last(), append(track, band.Waypoint{Point: p.Last()}), band.Shape{Radius: s.IntN(150)})
		var path grid.Path
		a.ISA = kernel.Supported()[seed%len(kernel.Supported())]
		if _, ok := a.Within(p, b.Piece(0), &path); !ok {
			return
		}
		solved++
		for row := range p.Rows() {
			lo, hi := b.Span(row, row+1)
			for _, at := range []grid.Point{{Row: row, Col: lo}, {Row: row, Col: hi}, {Row: row + 1, Col: lo}, {Row: row + 1, Col: hi}} {
				section := max(at.Row+at.Col-1, 0) / frontier.Steps / longestSection
				if m, first := a.windows[section], section*longestSection; at.Diagonal() > 16*(first-m.top) || at.Diagonal() < 16*(first-m.bottom) {
					t.Fatalf("seed %d: the band's point %v is outside section %d", seed, at, section)
				}
			}
		}
		err := path.Ops.Verify(target, query, nil)
		if want := cheapestWithin(target, query, &b); err != nil || path.Cost > want || path.Ops.Stats().Edits() != path.Cost {
			t.Fatalf("seed %d: cost %d by %v, %v; the band holds a path of %d", seed, path.Cost, path.Ops, err, want)
		}
	})
	if solved == 0 {
		t.Error("every band was refused")
	}
}
