package dp

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// In a narrow band, the traceback would recompute nearly every cell. But the
// paths to neighbouring cells soon merge, so the sweep can guess: it records its
// tiles, walks back from the cheapest cell one tile further on, and keeps the way
// through each. The traceback takes a guess only if it arrives at the very point
// that the guess starts from, so a wrong one costs time and nothing else.

// guessBytes is the size of the largest tile that is worth a guess.
const guessBytes = 192 << 10

// guess is the best way up through one tile from a point of its last row.
type guess struct {
	bottom, top grid.Point
	cost        int
	// first is where its operations start in guesses.ops.
	first, count int32
}

type guesses struct {
	// list is in the order of the rows.
	list   []guess
	ops    cigar.Cigar
	cursor cursor
	// The tiles from oldest to before next are recorded but not yet walked. They
	// take turns in blockTiles+1 slots.
	oldest, next int
}

func (g *guesses) reset() { g.list, g.ops, g.oldest, g.next = g.list[:0], g.ops[:0], 0, 0 }

// advanceGuessing is the engine's advance for a strip of a band that will be traced.
func (s *Solver) advanceGuessing(row, rows, lo, hi int) {
	const slots = blockTiles + 1
	g := &s.guesses
	if rows > s.engine.tileRows() || s.engine.tileBytes(hi-lo-rows) > guessBytes {
		s.engine.advance(row, rows, lo, hi, nil)
		g.oldest = g.next
		return
	}
	s.engine.record(g.next%slots, row, rows, lo, hi)
	if g.next++; g.next-g.oldest < slots {
		return
	}
	c, start := &g.cursor, len(g.list)
	*c = cursor{Point: grid.Point{Row: row + rows}, ops: c.ops[:0]}
	c.Col, c.cost = s.engine.cheapest(c.Row, lo)
	for tile := g.next - 1; tile >= g.oldest; tile-- {
		bottom, cost, whole := c.Point, c.cost, c.pending == 0
		c.ops = c.ops[:0]
		if s.engine.walk(tile%slots, c); tile < g.next-1 && whole && c.pending == 0 && len(g.ops) < 1<<30 {
			g.list = append(roomFor(g.list, 1), guess{bottom, c.Point, cost - c.cost, int32(len(g.ops)), int32(len(c.ops))})
			g.ops = append(roomFor(g.ops, len(c.ops)), c.ops...)
		}
	}
	slices.Reverse(g.list[start:])
	g.oldest = g.next - 1
}

// take moves the cursor up through a tile, if there is a guess for where it stands.
func (g *guesses) take(c *cursor) bool {
	for ; len(g.list) > 0; g.list = g.list[:len(g.list)-1] {
		last := &g.list[len(g.list)-1]
		if last.bottom.Row > c.Row {
			continue
		}
		if last.bottom != c.Point || c.pending > 0 {
			return false
		}
		c.ops, c.Point, c.cost = grid.Join(c.ops, g.ops[last.first:][:last.count]), last.top, c.cost-last.cost
		return true
	}
	return false
}
