package short

import (
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/approx"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

const (
	// wordRows is the height of the word band, and the highest cost that it proves
	// optimal when it is not steered: a cheaper path keeps to its 64 diagonals.
	wordRows = 64
	// maxWordLetters keeps the record of a word band in cache.
	maxWordLetters = 1 << 16
	// The band is steered between stretches of so many columns, by at most maxTurn.
	stretch = 64
	maxTurn = 16
	// lostEdits in two stretches are too many for a true path. The path is then
	// sought nearby, before each stretch, up to maxSearches times in a row.
	lostEdits   = 52
	maxSearches = 12
)

// Word finds a path with few edits in a band of 64 diagonals. Unless the last
// Transition expected few edits, it steers the band after the cheapest cells. It
// needs four codes at most and no free ends, and gives the path unit costs whatever
// the pair's. It reports whether it found a path, and whether none has fewer edits.
func (a *Aligner) Word(p *grid.Pair, path *grid.Path) (found, fewest bool) {
	if max(p.Rows(), p.Cols()) > maxWordLetters {
		return false, false
	}
	last := p.Last().Diagonal()
	steered := a.estimate > 2*wordRows && p.Rows() > 8*wordRows || max(last, -last) >= wordRows
	// In column j, bit b stands for row j-top+b.
	top := (wordRows - 1 + last) / 2
	if steered {
		top = wordRows / 2
	}

	// A word of padding comes first, for the rows above the grid.
	words := max(p.Rows(), p.Cols())/64 + 5
	a.planes = slices.Grow(a.planes[:0], words)[:words]
	a.planes[0] = [2]uint64{}
	clear(a.planes[1+p.Rows()/64:])
	kernel.BasePlanes(a.ISA, a.planes[1:], p.Query)
	a.steps, a.tops = slices.Grow(a.steps[:0], p.Cols())[:p.Cols()], a.tops[:0]

	// Above the grid each row is one less than the last, which gives row 0 its costs.
	w := word{Word: valley(top), top: top}
	for col, target, searches := 0, p.Target(), 0; col < len(target); col += stretch {
		if !steered || w.edits+w.editsBefore < lostEdits {
			searches = 0
		} else if searches++; searches > maxSearches {
			return false, false
		} else if col+stretch <= len(target) {
			w.search(p.Query, target, col, 96+32*searches)
		}
		if col-w.top > p.Rows() {
			return false, false
		}
		a.tops = append(a.tops, w.top)
		matches := a.matches(col - w.top)
		w.editsBefore, w.edits = w.edits, kernel.SweepWord(a.ISA, &w.Word, &matches, target[col:], a.steps[col:min(col+stretch, len(target))])
		if steered {
			w.steer()
		}
	}
	a.wordTraceback(p, path)
	return true, !steered && path.Cost <= wordRows
}

// word is the band in one column: its vertical differences and highest diagonal.
type word struct {
	kernel.Word
	top int
	// The cost along the middle diagonal rose by so much in the last two stretches.
	edits, editsBefore int
}

// steer centres the band. Costs rise on both sides of the path, so it is central
// when the word's two ends cost the same.
func (w *word) steer() {
	rises, falls := w.Word[kernel.Plus], w.Word[kernel.Minus]
	turn := min(max((bits.OnesCount64(rises)-bits.OnesCount64(falls))/2, -maxTurn), maxTurn)
	if w.top += turn; turn > 0 {
		w.Word = kernel.Word{rises << turn, falls<<turn | (1<<turn - 1)}
	} else {
		w.Word = kernel.Word{rises>>-turn | ^(^uint64(0) >> -turn), falls >> -turn}
	}
}

// valley returns a column whose costs fall for so many rows and then rise.
func valley(falls int) kernel.Word { return kernel.Word{^uint64(0) << falls, 1<<falls - 1} }

// search starts the band afresh where the next stretch is found within slack, if
// that is off the band's middle.
func (w *word) search(query, target []byte, col, slack int) {
	const middle = wordRows / 2
	expected := col - w.top + middle + stretch
	from, to := max(expected-stretch-slack, 0), min(expected+slack, len(query))
	if from >= to {
		return
	}
	end, distance := approx.Place((*[stretch]byte)(target[col:]), query[from:to], expected-from)
	if off := expected - from - end; distance < approx.Unrelated(0.25) && max(off, -off) > maxTurn {
		*w = word{Word: valley(middle), top: min(w.top+off, col+wordRows-1)}
	}
}

// matches returns, for each code, which of the 128 query letters from a given one on hold it.
func (a *Aligner) matches(from int) (matches [4][2]uint64) {
	word, shift := (from+64)/64, uint(from+64)%64
	for half := range 2 {
		near, far := a.planes[word+half], a.planes[word+half+1]
		low, high := near[0]>>shift|far[0]<<(64-shift), near[1]>>shift|far[1]<<(64-shift)
		matches[0][half], matches[1][half], matches[2][half], matches[3][half] = ^low&^high, low&^high, ^low&high, low&high
	}
	return matches
}

// wordTraceback takes a gap back to the band wherever steering has left it outside.
func (a *Aligner) wordTraceback(p *grid.Pair, path *grid.Path) {
	query, target, at, ops, cost := p.PaddedQuery, p.Padded[grid.Pad-kernel.Overrun:], p.Last(), path.Ops[:0], 0
	for ; ; cost++ {
		run := kernel.SlideBack(a.ISA, query, target, at.Row, at.Col)
		if at = at.Before(cigar.Equal, run); at.Row == 0 || at.Col == 0 {
			ops = ops.Append(cigar.Equal, run).Append(cigar.Insertion, at.Row).Append(cigar.Deletion, at.Col)
			break
		}
		// The vertical differences are stored already moved for the next column.
		step, bit := &a.steps[at.Col-1], a.tops[uint(at.Col-1)/stretch]-at.Diagonal()
		same, above := step[kernel.Same]>>(bit&63)&1, step[kernel.Above]<<1>>(bit&63)&1
		if uint(bit) >= wordRows {
			same, above = 1, uint64(^bit)>>63
		}
		kind, before := at.Undo(same, above)
		ops, at = grid.Extend(ops, run, kind), before
	}
	slices.Reverse(ops)
	*path = grid.Path{End: p.Last(), Ops: ops, Cost: cost + at.Row + at.Col}
}
