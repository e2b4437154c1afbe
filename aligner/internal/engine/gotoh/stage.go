package gotoh

import (
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/difference"
)

// A stage is the rows that the kernel sweeps at once: shape.Used below row, from column
// lo to hi. In step s, its row i is at column lo+s-i.
type stage[T difference.Lane] struct {
	*sweeper[T]
	row, lo, hi int
	shape       difference.Shape
	strip       *difference.Strip[T]
	step        int
	// edge is a shared one, or ownEdge where paths can start in the first column.
	edge    *edge[T]
	ownEdge edge[T]
	// topCost and bottomCost are those of the first column.
	topCost, bottomCost int

	// Unless byKeys, the scores come from the profile, which resumes if it is at step.
	byKeys, resumes bool
	profile         difference.Profile[T]
	kinds           []uint16

	// In a local sweep, a row's score is its offset plus its Height. Both are by slot.
	offsets, peaks [difference.Rows]int
	// lastDowns holds each row's Down in the last column, if notesLast.
	notesLast bool
	lastDowns [difference.DoubleRows]T
	// The kernel gives out only the last row of a full stage. That of another is read
	// from a trace into lastRow.
	lastRow []T
	trace   []difference.Step[T]
}

func (s *stage[T]) steps() int { return s.hi - s.lo + s.shape.Used }

func (s *stage[T]) partial() bool { return s.shape.Used < s.shape.Height() }

// start readies the stage for its first step.
func (s *stage[T]) start(topCost int) {
	p := s.pair
	s.topCost, s.step, s.resumes, s.edge = topCost, 0, false, &s.edges[s.shape.Height()/difference.DoubleRows]
	lead, outside := s.row*p.Skip-topCost, barred[T]()
	if p.Start == grid.AlongEither && s.lo == 0 {
		// Along the diagonal, a start in one row is as good as a start in the next.
		outside = T(s.tilt)
	}
	if outside != barred[T]() || p.Start == grid.Anywhere && lead < s.gap(difference.Rows+1) {
		s.edge = &s.ownEdge
		s.edge.set(&s.scoring, &s.shape, lead)
	}
	if s.strip == nil {
		s.strip = new(difference.Strip[T])
	}
	*s.strip = *s.edge.strip
	s.loadQuery(outside)
	if s.local {
		for z := range s.offsets {
			s.offsets[z], s.peaks[z] = lead+s.edge.scores[z], -grid.Unbounded
		}
		s.centre()
	}
	if s.partial() {
		s.lastRow = engine.Resized(s.lastRow, s.steps())
	}
}

// loadQuery sets up the scores of the rows, with that of a column outside the stage.
func (s *stage[T]) loadQuery(outside T) {
	p := s.pair
	query := p.Query[s.row:][:s.shape.Used]
	if s.byKeys = s.keyed(s.row, len(query)); s.byKeys {
		table := s.table
		table[0] = outside
		s.strip.SetTable(&table)
		s.strip.SetQuery(&s.shape, query, &queryKeys)
		return
	}
	columns := engine.Resized(s.profile.Columns, p.Symbols+1)
	// first is, for each code, one more than the slot of a row that has it.
	var first [256]uint8
	for row, q := range query {
		z := difference.Slot(row)
		if like := int(first[q]) - 1; like >= 0 {
			for t := range columns[:p.Symbols] {
				columns[t][z] = columns[t][like]
			}
			continue
		}
		for t := range p.Symbols {
			columns[t][z] = pairScore[T](p, &s.scoring, q, byte(t))
		}
		first[q] = uint8(z + 1)
	}
	for row := len(query); row < difference.Rows; row++ {
		for t := range columns {
			columns[t][difference.Slot(row)] = barred[T]()
		}
	}
	repeat(columns[p.Symbols][:], outside)
	s.profile.Columns = columns
}

// scores returns those of the next steps, from the profile.
func (s *stage[T]) scores(steps int) []difference.Step[T] {
	s.kinds = engine.Resized(s.kinds, difference.Rows-1+steps)
	first := s.lo + s.step - (difference.Rows - 1)
	repeat(s.kinds, uint16(s.pair.Symbols))
	if from, to := max(first, s.lo+1), min(first+len(s.kinds)-1, s.hi); from <= to {
		kinds := s.kinds[from-first:][:to+1-from]
		for i, code := range s.pair.Target()[from-1 : to] {
			kinds[i] = uint16(code)
		}
	}
	scores := s.profile.Scores(s.ISA, s.kinds, s.resumes)
	s.resumes = true
	return scores
}

// run takes the steps before to. Unless trace is nil, it starts with the current cells
// and receives those of each step.
func (s *stage[T]) run(f *frontier[T], to int, trace []difference.Step[T]) {
	for s.step < to {
		span := difference.Span[T]{Steps: to - s.step, Row: &f.Row, Keys: &s.keys.Keys, Trace: trace}
		if !s.byKeys || s.partial() {
			span.Steps = min(span.Steps, difference.ProfileSteps)
		}
		if !s.byKeys {
			span.Scores = s.scores(span.Steps)
		}
		if trace != nil {
			trace = trace[span.Steps:]
		} else if s.partial() {
			s.trace = engine.Resized(s.trace, span.Steps+1)
			span.Trace = s.trace
		}
		for span.Steps > 0 {
			span.At, span.KeyAt = s.lo+s.step-f.base, s.lo+s.step-s.keys.base
			s.passed(&span, s.strip.Sweep(&s.shape, &span))
		}
	}
}

// passed moves a span on by the steps that the kernel took.
func (s *stage[T]) passed(span *difference.Span[T], steps int) {
	if s.partial() {
		z := difference.Slot(s.shape.Used - 1)
		for i := range steps {
			s.lastRow[s.step+i] = span.Trace[i+1][z] - span.Trace[i][z]
		}
	}
	if s.step, span.Steps = s.step+steps, span.Steps-steps; span.Scores != nil {
		span.Scores = span.Scores[steps:]
	}
	if span.Trace != nil {
		span.Trace = span.Trace[steps:]
	}
	if s.local && s.strip.OutOfRange() {
		s.centre()
	}
}

// centre notes the peaks, and moves the offsets so that each Height has room either way.
// A row that could fall to 0 from there gets no offset, so that the kernel sees the floor.
func (s *stage[T]) centre() {
	k, largest := s.strip, difference.Largest[T]()
	middle, liftFrom := largest/2+1, -grid.Unbounded
	if s.pair.Start == grid.Anywhere {
		liftFrom = middle + s.gap(1)
	}
	for z := range s.offsets {
		offset, height := s.offsets[z], int(k.Height[z])
		if height < 0 && k.Across[z] > 0 {
			// The last step took it over the top.
			height += 2 * (largest + 1)
		}
		s.peaks[z] = max(s.peaks[z], offset+max(height, int(k.Peak[z])))
		// lifted is all ones or 0, since a branch here would be mispredicted.
		score := offset + height
		lifted := (liftFrom - 1 - score) >> 63
		offset = (score - middle) & lifted
		s.offsets[z], k.Height[z], k.Lifted[z] = offset, T(score-offset), T(largest&lifted)
	}
	copy(k.Peak[:difference.Rows], k.Height[:])
}

// offerPeaks offers the best path that ends in each row of a local sweep.
func (s *stage[T]) offerPeaks(end *engine.Finish) {
	for row := range s.shape.Used {
		z := difference.Slot(row)
		end.Offer(s.row+row+1, -1, s.skip*s.pair.Rows()-max(s.peaks[z], s.offsets[z]+int(s.strip.Peak[z])))
	}
}

// settle works out bottomCost, once the last row has passed the first column.
func (s *stage[T]) settle(f *frontier[T]) {
	last := s.shape.Used - 1
	score := s.edge.scores[s.shape.Slot(last)]
	if s.partial() {
		score += int(s.lastRow[last])
	} else {
		score += f.level(s.lo)
	}
	s.bottomCost = s.topCost + s.cost(s.shape.Used, 0, score)
}

// close makes the last row the frontier, after the last step.
func (s *stage[T]) close(f *frontier[T]) {
	z := s.shape.Slot(s.shape.Used - 1)
	for piece := range f.deletion {
		f.deletion[piece] = int(s.strip.Deletion[min(piece, s.pieces-1)][z]) - int(s.strip.Down[z])
	}
	if f.cost = s.bottomCost; s.partial() {
		copy(f.columns(&f.Across, s.lo+1, s.hi), s.lastRow[s.shape.Used:])
	}
}
