package gotoh

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/difference"
)

// scoring turns costs into the scores that the kernel maximises. The score of a point is
// skip for each row, plus tilt for each row and each column, less its cost.
type scoring struct {
	skip, tilt int
	// gaps holds the penalties that remain, with the cheaper extension last.
	gaps   [2]grid.Gap
	pieces int
	// local is true if scores are compared with 0 or with each other across the grid, and
	// so cannot be tilted. Otherwise the tilt makes extending the last piece free.
	local bool
}

func scoringOf(p *grid.Pair) scoring {
	first, last := p.Gaps[0], p.Gaps[len(p.Gaps)-1]
	if first.Extend < last.Extend {
		first, last = last, first
	}
	s := scoring{skip: p.Skip, pieces: len(p.Gaps), local: max(p.Start, p.End) == grid.Anywhere}
	if !s.local {
		s.tilt = last.Extend
	}
	s.gaps = [2]grid.Gap{{Open: first.Open, Extend: first.Extend - s.tilt}, {Open: last.Open, Extend: last.Extend - s.tilt}}
	return s
}

// match returns the score of a pair of letters that costs nothing.
func (s *scoring) match() int { return s.skip + 2*s.tilt }

// opening returns the penalty of a gap of one letter in a piece.
func (s *scoring) opening(piece int) int { return s.gaps[piece].Open + s.gaps[piece].Extend }

// gap returns the penalty of a gap of n letters, n > 0.
func (s *scoring) gap(n int) int {
	return min(s.gaps[0].Open+n*s.gaps[0].Extend, s.gaps[1].Open+n*s.gaps[1].Extend)
}

// fits reports whether every difference is from -largest-1 to largest, for any letters. A
// cell is at most gap(1) below a neighbour to its left or above it, and so at most
// match+gap(1) above one. A gap that goes on from it is an opening lower still.
func (s *scoring) fits(largest int) bool {
	dearest := max(s.opening(0), s.opening(1))
	return s.match()+s.gap(1) <= largest && s.gap(1)+dearest <= largest+1 && dearest <= largest
}

// cost returns that of a point with a score, both taken from some other point. It also
// turns a cost into a score.
func (s *scoring) cost(rows, cols, score int) int { return rows*(s.skip+s.tilt) + cols*s.tilt - score }

// barred returns a score for a pair of letters that never beats two gaps.
func barred[T difference.Lane]() T { return T(-difference.Largest[T]() - 1) }

func pairScore[T difference.Lane](p *grid.Pair, s *scoring, q, t byte) T {
	return T(max(s.match()-p.Substitution(q, t), int(barred[T]())))
}

// queryKeys and targetKeys are such that the difference of two keys tells equal bases,
// unequal bases, one other code and two other codes apart. A column outside a strip has
// key 0, which gives entry 0 of the table.
var queryKeys, targetKeys = keysOf(4, 0), keysOf(8, 15)

func keysOf(firstBase, other byte) (keys [256]byte) {
	for code := range keys {
		if keys[code] = other; code < grid.Bases {
			keys[code] = firstBase + byte(code)
		}
	}
	return keys
}

// keyTable fills in the scores by keys, and returns how many query codes, from 0, it is true for.
func keyTable[T difference.Lane](p *grid.Pair, s *scoring, table *[16]T) (codes int) {
	var known [len(table)]bool
	for q := range p.Symbols {
		for t := range p.Symbols {
			entry, score := targetKeys[t]-queryKeys[q], pairScore[T](p, s, byte(q), byte(t))
			if known[entry] && table[entry] != score {
				return q
			}
			known[entry], table[entry] = true, score
		}
	}
	return p.Symbols
}

// columnKeys holds the keys of the columns after lo and up to hi, between keys of 0.
// Successive strips share most of them.
type columnKeys[T difference.Lane] struct {
	difference.Keys[T]
	// base is the column of the first key.
	base, lo, hi int
}

// forget must be called when the target changes.
func (k *columnKeys[T]) forget() { k.lo = grid.Unbounded }

func (k *columnKeys[T]) cover(target []byte, lo, hi int) {
	if lo < k.lo || hi+difference.Margin-k.base > k.Len() {
		k.Reserve((hi-lo)*5/4 + 16*difference.Margin)
		k.base, k.hi = lo-difference.Margin, lo
	}
	if from := max(k.hi, lo); from < hi {
		k.Set(from+1-k.base, target[from:hi], &targetKeys)
	}
	k.lo, k.hi = lo, hi
	k.Clear(lo + 1 - difference.DoubleRows - k.base)
	k.Clear(hi + 1 - k.base)
}
