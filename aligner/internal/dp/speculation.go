package dp

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// In a narrow band, the traceback would recompute nearly every cell. But the
// paths to neighbouring cells soon merge, so the sweep can speculate: it records its
// blocks, walks back from the cheapest cell one block further on, and keeps the way
// through each. The traceback takes such a way only if it arrives at the very point
// that it starts from, so a wrong one costs time and nothing else.

// speculationBytes is the size of the largest block that is worth speculating on.
const speculationBytes = 192 << 10

// blockPath is the best way up through one block from a point of its last row.
type blockPath struct {
	bottom, top grid.Point
	cost        int
	// first is where its operations start in speculation.ops.
	first, count int32
}

type speculation struct {
	// list is in the order of the rows.
	list   []blockPath
	ops    cigar.Cigar
	cursor engine.Cursor
	// The blocks from oldest to before next are recorded but not yet walked. They
	// take turns in blocksAtOnce+1 slots.
	oldest, next int
}

func (s *speculation) reset() { s.list, s.ops, s.oldest, s.next = s.list[:0], s.ops[:0], 0, 0 }

// advanceSpeculating is the engine's advance for a strip of a band that will be traced.
func (s *Solver) advanceSpeculating(row, rows, lo, hi int) {
	const slots = blocksAtOnce + 1
	ahead := &s.speculation
	if rows > s.engine.BlockRows() || s.engine.BlockBytes(hi-lo-rows) > speculationBytes {
		s.engine.Advance(row, rows, lo, hi, nil)
		ahead.oldest = ahead.next
		return
	}
	s.engine.Record(ahead.next%slots, row, rows, lo, hi)
	if ahead.next++; ahead.next-ahead.oldest < slots {
		return
	}
	c, start := &ahead.cursor, len(ahead.list)
	*c = engine.Cursor{Point: grid.Point{Row: row + rows}, Ops: c.Ops[:0]}
	c.Col, c.Cost = s.engine.Cheapest(c.Row, lo)
	for block := ahead.next - 1; block >= ahead.oldest; block-- {
		bottom, cost, whole := c.Point, c.Cost, c.Pending == 0
		c.Ops = c.Ops[:0]
		if s.engine.Walk(block%slots, c); block < ahead.next-1 && whole && c.Pending == 0 && len(ahead.ops) < 1<<30 {
			ahead.list = append(engine.RoomFor(ahead.list, 1), blockPath{bottom, c.Point, cost - c.Cost, int32(len(ahead.ops)), int32(len(c.Ops))})
			ahead.ops = append(engine.RoomFor(ahead.ops, len(c.Ops)), c.Ops...)
		}
	}
	slices.Reverse(ahead.list[start:])
	ahead.oldest = ahead.next - 1
}

// take moves the cursor up through a block, if there is a way for where it stands.
func (s *speculation) take(c *engine.Cursor) bool {
	for ; len(s.list) > 0; s.list = s.list[:len(s.list)-1] {
		last := &s.list[len(s.list)-1]
		if last.bottom.Row > c.Row {
			continue
		}
		if last.bottom != c.Point || c.Pending > 0 {
			return false
		}
		c.Ops, c.Point, c.Cost = grid.Join(c.Ops, s.ops[last.first:][:last.count]), last.top, c.Cost-last.cost
		return true
	}
	return false
}
