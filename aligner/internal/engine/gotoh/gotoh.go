// Package gotoh is the engine for all costs but those of edit distance. It keeps the
// differences between neighbouring cells, in the narrowest lanes that are sure to hold them.
package gotoh

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/difference"
)

// The kinds are named for the bits in a lane. Kind32 serves any penalties below 2²⁸.
var (
	Kind8  = kindOf[int8](8, 12, 10)
	Kind16 = kindOf[int16](18, 28, 30)
	Kind32 = kindOf[int32](500, 700, 200)
)

// kindOf takes the work of a cell with gaps of one piece and of two, and what scores from
// a profile add to that.
func kindOf[T difference.Lane](onePiece, twoPieces, profile int) engine.Kind {
	return engine.Kind{
		Serves: func(p *grid.Pair) bool {
			s := scoringOf(p)
			return s.fits(difference.Largest[T]())
		},
		Weight: func(c *grid.Costs) int {
			weight := [...]int{onePiece, twoPieces}[len(c.Gaps)-1]
			// Keys serve nearly all strips of DNA, which has no more codes than these.
			if c.Table != nil || c.Symbols > 16 {
				weight += profile
			}
			return weight
		},
		New: func(m *engine.Machine) engine.Engine { return &sweeper[T]{Machine: m} },
	}
}

// sweeper splits a strip into stages, which sweep the frontier in place one after another.
type sweeper[T difference.Lane] struct {
	*engine.Machine
	pair *grid.Pair
	scoring
	// table has the scores by keys of the first keyedCodes query codes.
	table      [16]T
	keyedCodes int
	keys       columnKeys[T]
	// edges caches the usual start of a stage, and of one of double height.
	edges [2]edge[T]

	frontier, spare frontier[T]
	savedEnds       []ends
	savedFields     engine.Stack[T]

	stages []*stage[T]
	blocks []*block[T]
}

func (e *sweeper[T]) Begin(p *grid.Pair, lo, hi int) {
	e.scoring = scoringOf(p)
	e.pair, e.keyedCodes = p, keyTable(p, &e.scoring, &e.table)
	e.keys.forget()
	f, first, fresh := &e.frontier, lo, 0
	if p.Start == grid.Corner {
		first, fresh = 0, grid.Unbounded
	}
	f.isa, f.ends = e.ISA, ends{lo: first, hi: first, deletion: [2]int{-e.opening(0), -e.opening(1)}}
	f.reset(first, hi)
	f.fill(&e.scoring, first, first, 0)
	f.extend(&e.scoring, hi, fresh)
	f.cut(&e.scoring, lo)
}

// FixedRows weighs the corners that a taller strip wastes against the scans of the
// frontier that it saves. Only a strip of whole blocks leaves a frontier that can go on.
func (*sweeper[T]) FixedRows(rows, width int) int {
	if width < 4096 {
		return min(rows, difference.Rows)
	}
	return min(rows, difference.DoubleRows*min(1+width/8192, 16))
}

func (e *sweeper[T]) QuickestRows(rows, width int) int {
	quickest := e.FixedRows(rows, width)
	if threads := e.threads(width); threads > 1 {
		quickest = max(quickest, 2*threads*difference.DoubleRows)
	} else if e.hasDoubleHeight() && width > difference.Rows {
		quickest = max(quickest, difference.DoubleRows)
	}
	return min(rows, quickest)
}

func (e *sweeper[T]) hasDoubleHeight() bool {
	return e.ISA == kernel.AVX512 && difference.Size[T]() == 1 && !e.local
}

func (e *sweeper[T]) threads(width int) int {
	const threadWidth = 6144
	return min(e.Threads, width/cmp.Or(e.ThreadWidth, threadWidth))
}

// open cuts or extends the frontier to the columns of a strip. It never goes further
// left, since the first column from which a path can meet a goal only moves right.
func (e *sweeper[T]) open(row, lo, hi int) {
	p, f := e.pair, &e.frontier
	lo = max(lo, f.lo)
	hi = max(hi, lo)
	if hi > f.hi {
		fresh := grid.Unbounded
		if p.Start == grid.Anywhere || p.Start != grid.Corner && row == 0 {
			fresh = row * p.Skip
		}
		f.extend(&e.scoring, hi, fresh)
	}
	f.cut(&e.scoring, lo)
	if f.hi = hi; e.local {
		// The rows that run past the last column must find nothing better there.
		f.fill(&e.scoring, hi+1, hi+difference.Rows, 0)
	}
	e.coverKeys(lo, hi)
}

func (e *sweeper[T]) coverKeys(lo, hi int) {
	if e.keyedCodes >= min(e.pair.Symbols, grid.Bases) {
		e.keys.cover(e.pair.Target(), lo, hi)
	}
}

// keyed reports whether the table serves some rows.
func (e *sweeper[T]) keyed(row, rows int) bool {
	return e.keyedCodes == e.pair.Symbols || e.keyedCodes >= grid.Bases && int(slices.Max(e.pair.Query[row:row+rows])) < e.keyedCodes
}

// stage returns a stage that is assigned some rows, and the frontier's columns.
func (e *sweeper[T]) stage(number, row, rows int) *stage[T] {
	s := engine.Pooled(&e.stages, number)
	s.sweeper, s.row, s.lo, s.hi, s.notesLast = e, row, e.frontier.lo, e.frontier.hi, false
	s.shape = difference.Shape{ISA: e.ISA, TwoPiece: e.pieces == 2, Local: e.local}
	s.shape.Double = e.hasDoubleHeight() && rows >= difference.DoubleRows && e.keyed(row, difference.DoubleRows)
	s.shape.Used = min(rows, s.shape.Height())
	e.edges[s.shape.Height()/difference.DoubleRows].set(&e.scoring, &s.shape, grid.Unbounded)
	return s
}

func (e *sweeper[T]) Advance(row, rows, lo, hi int, end *engine.Finish) {
	e.open(row, lo, hi)
	p, f, count := e.pair, &e.frontier, 0
	endsInLast := end != nil && p.End == grid.AlongEither && f.hi == p.Cols()
	for done := 0; done < rows; count++ {
		s := e.stage(count, row+done, rows-done)
		s.notesLast, done = endsInLast, done+s.shape.Used
	}
	stages, columns := e.stages[:count], f.hi-f.lo+1
	if threads := e.threads(columns); threads > 1 && count > 1 {
		const handOver = 1024
		e.Pipeline.Run(threads, count, columns, handOver, e.sweepStage)
	} else {
		for i := range stages {
			e.sweepStage(i, 0, columns)
		}
	}
	stages[count-1].close(f)
	if endsInLast {
		e.offerLastColumn(stages, end)
	} else if end != nil && p.End == grid.Anywhere {
		for _, s := range stages {
			s.offerPeaks(end)
		}
	}
}

// sweepStage takes a stage over some of the frontier's columns, counted from its first,
// and returns how many its last row has passed.
func (e *sweeper[T]) sweepStage(number, from, to int) (done int) {
	s, f := e.stages[number], &e.frontier
	if from == 0 && number == 0 {
		s.start(f.cost)
	} else if from == 0 {
		s.start(e.stages[number-1].bottomCost)
	}
	if to > s.hi-s.lo {
		for row := 0; s.notesLast && row < s.shape.Used; row++ {
			s.run(f, to+row, nil)
			s.lastDowns[row] = s.strip.Down[s.shape.Slot(row)]
		}
		to = s.steps()
	}
	if s.run(f, to, nil); from == 0 {
		s.settle(f)
	}
	return to - s.shape.Used + 1
}

// offerLastColumn offers the paths that end in the last column of the stages just swept.
func (e *sweeper[T]) offerLastColumn(stages []*stage[T], end *engine.Finish) {
	f, best := &e.frontier, engine.Finish{Cost: grid.Unbounded}
	cost := f.costAt(&e.scoring, f.hi)
	for _, s := range slices.Backward(stages) {
		for i, down := range slices.Backward(s.lastDowns[:s.shape.Used]) {
			row := s.row + i + 1
			if total := cost + e.skip*(e.pair.Rows()-row); total <= best.Cost {
				best.Row, best.Cost = row, total
			}
			cost -= e.cost(1, 0, int(down))
		}
	}
	end.Offer(best.Row, f.hi, best.Cost)
}
