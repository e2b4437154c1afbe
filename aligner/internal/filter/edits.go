package filter

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	myers "github.com/bandalign/bandalign/aligner/internal/kernel/myerslanes"
	"github.com/bandalign/bandalign/encode/buffer"
)

// EditScreen bounds the edit distance of a query with any part of each of many short
// windows, a window in each lane of a vector. It keeps its working memory.
type EditScreen struct {
	ISA kernel.ISA

	// matches has the table of each strip of rows. The first strip is filled up with spare rows
	// on top, which match anything and cost nothing.
	matches [][myers.Classes]uint32
	spare   int
	strip   myers.Strip
	blocks  []myers.Block
	// entry has the cost of the last swept row where each block starts.
	entry []myers.Values
}

// Raise raises the Floor of each narrow window of a short read under unit costs to the fewest edits
// there or, if those are over bound, to more than bound. Codes from myerslanes.Classes up, and the
// letters just past a window, may leave it lower. It reorders the windows.
func (e *EditScreen) Raise(p *grid.Pair, bound int, windows []Window) {
	const mostRows, mostCols = 2048, 4096
	if !p.Unit() || p.Start != grid.AlongTarget || p.Rows() < 1 || p.Rows() > mostRows || p.Symbols > 2*myers.Classes {
		return
	}
	narrow := 0
	for i, w := range windows {
		if w.To-w.From <= mostCols {
			windows[i], windows[narrow] = windows[narrow], w
			narrow++
		}
	}
	windows = windows[:narrow]
	e.tabulate(p)
	bound = min(bound, p.Rows())
	slices.SortFunc(windows, func(a, b Window) int { return cmp.Compare(a.To-a.From, b.To-b.From) })
	for batch := range slices.Chunk(windows, myers.Lanes) {
		e.load(p, batch)
		least := e.sweep(p.Rows(), bound)
		for lane := range batch {
			batch[lane].Floor = max(batch[lane].Floor, min(int(least[lane]), bound+1))
		}
	}
}

func (e *EditScreen) tabulate(p *grid.Pair) {
	strips := (p.Rows() + myers.Rows - 1) / myers.Rows
	e.matches, e.spare = zeroed(e.matches, strips), strips*myers.Rows-p.Rows()
	for i, q := range p.Query {
		row := e.spare + i
		for t := range p.Symbols {
			if p.Matches(q, byte(t)) {
				e.matches[row/myers.Rows][t%myers.Classes] |= 1 << (row % myers.Rows)
			}
		}
	}
}

// load sets the blocks to the codes of some windows, the last of which is the widest.
func (e *EditScreen) load(p *grid.Pair, batch []Window) {
	widest := batch[len(batch)-1]
	count := (widest.To-widest.From)/myers.Cols + 1
	e.blocks, e.entry = buffer.Resized(e.blocks, count), buffer.Resized(e.entry, count+1)
	for lane := range myers.Lanes {
		// A narrow window at the very end grows leftwards instead, and spare lanes repeat a window.
		from := min(batch[min(lane, len(batch)-1)].From, p.Cols()-(widest.To-widest.From))
		codes := p.Padded[grid.Pad+from:][:count*myers.Cols]
		for i := range e.blocks {
			quads, next := &e.blocks[i].Codes, (*[myers.Cols]byte)(codes[i*myers.Cols:])
			quads[0][lane], quads[1][lane] = binary.LittleEndian.Uint32(next[0:]), binary.LittleEndian.Uint32(next[4:])
			quads[2][lane], quads[3][lane] = binary.LittleEndian.Uint32(next[8:]), binary.LittleEndian.Uint32(next[12:])
		}
	}
}

func repeated(value uint32) (values myers.Values) {
	for lane := range values {
		values[lane] = value
	}
	return values
}

// levelRow is the top row, where a path may start anywhere. The zero value is a row of deletions.
var levelRow = func() (steps [myers.Cols]myers.Step) {
	for col := range steps {
		steps[col].NotPlus = repeated(1)
	}
	return steps
}()

// sweep returns each lane's least cost in the last row, where that is within bound. Each
// strip covers only the blocks that some lane can reach within bound.
func (e *EditScreen) sweep(rows, bound int) myers.Values {
	s, least := &e.strip, repeated(math.MaxUint32)
	// The strip covers the blocks from lo up to hi. Those from known on lack the row above.
	lo, hi, known := 0, len(e.blocks), 0
	e.entry[0] = myers.Values{}
	for i := range e.matches {
		spare, done := 0, (i+1)*myers.Rows-e.spare
		if s.Matches = e.matches[i]; i == 0 {
			spare = e.spare
		}
		s.Plus, s.Minus = repeated(math.MaxUint32<<spare), myers.Values{}
		for class := range s.Matches {
			s.Matches[class] |= 1<<spare - 1
		}
		for lane, cost := range &e.entry[lo] {
			s.Cost[lane] = cost + uint32(myers.Rows-spare)
		}
		// Further right, the rows that are left would need more than bound insertions.
		hi = min(hi, len(e.blocks), len(e.blocks)-(rows-done-bound)/myers.Cols)
		first, reach := -1, 0
		if int(slices.Min(s.Cost[:])) <= bound {
			first, reach = lo, lo*myers.Cols+bound
		}
		for b := lo; b < hi; b++ {
			if block := &e.blocks[b]; i == 0 {
				block.Steps = levelRow
			} else if b >= known {
				clear(block.Steps[:])
			}
			e.entry[b] = s.Cost
			slack := bound - int(myers.Sweep(e.ISA, s, &e.blocks[b]))
			if slack < 0 {
				continue
			}
			if reach = max(reach, (b+1)*myers.Cols+slack); first < 0 {
				first = b
			}
			for lane := 0; done == rows && lane < myers.Lanes; lane++ {
				least[lane] = min(least[lane], s.Least[lane])
			}
		}
		if first < 0 {
			break
		}
		if hi <= lo {
			e.entry[lo] = s.Cost
		}
		lo, hi, known = first, (reach+myers.Rows)/myers.Cols+1, hi
	}
	return least
}
