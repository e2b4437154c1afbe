package grid

import "github.com/bandalign/bandalign/cigar"

// Mark tells of a path's last point in a row.
type Mark struct {
	// Row is set by the caller. Col and Cost are as a Walker has them there.
	Row, Col, Cost int
	// Pairs is true if the path is in the row, and its next step is diagonal.
	Pairs bool
}

// Mark fills in marks whose rows ascend. It is much quicker than ToRow for each, where they lie close together.
func (w *Walker) Mark(marks []Mark) {
	for len(marks) > 0 {
		if w.used == 0 && w.gap == 0 && w.At.Row <= marks[0].Row && w.pair.Table == nil && !w.pair.Unknowns {
			if marks = w.markWhole(marks); len(marks) == 0 {
				return
			}
		}
		m := &marks[0]
		w.ToRow(m.Row, nil)
		m.Col, m.Cost, m.Pairs = w.At.Col, w.CostAt(m.Row), w.At.Row == m.Row && len(w.ops) > 0 && !w.ops[0].Kind().IsGap()
		marks = marks[1:]
	}
}

// markWhole is Mark for prices that do not depend on the letters. It passes only whole operations, with no
// branch on their kinds, and returns the marks that it leaves.
func (w *Walker) markWhole(marks []Mark) []Mark {
	p, row, col, cost, done := w.pair, w.At.Row, w.At.Col, w.cost, 0
	// What a letter of each kind adds. An insertion that goes on counts as in CostAt.
	type rate struct{ row, col, cost, gap int }
	rates := [8]rate{cigar.Insertion: {1, 0, p.Down(), 1}, cigar.Deletion: {0, 1, p.Right(), 1}, cigar.Equal: {1, 1, 0, 0}, cigar.Mismatch % 8: {1, 1, p.Mismatch, 0}}
	first, last := p.Gaps[0], p.Gaps[len(p.Gaps)-1]
	first.Extend, last.Extend = first.Extend-p.Right(), last.Extend-p.Right()
	passed := 0
	for _, op := range w.ops {
		r, n := &rates[op%8], op.Len()
		if n == cigar.MaxOpLen {
			break
		}
		end := row + n*r.row
		for ; done < len(marks) && marks[done].Row < end; done++ {
			m := &marks[done]
			m.Col, m.Cost, m.Pairs = col+(m.Row-row)*r.col, cost+(m.Row-row)*r.cost, r.gap == 0
		}
		if done == len(marks) {
			break
		}
		row, col, passed = end, col+n*r.col, passed+1
		cost += n*r.cost + min(first.Open+n*first.Extend, last.Open+n*last.Extend)*r.gap
	}
	w.At, w.cost, w.ops = Point{row, col}, cost, w.ops[passed:]
	return marks[done:]
}
