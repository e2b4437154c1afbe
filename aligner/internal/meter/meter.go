// Package meter follows the work on a pair.
package meter

import "context"

// pollCells is how much work may pass between looks at the context.
const pollCells = 1 << 24

// Meter counts the cells computed, stops the work once a context is done, and
// reports progress. The zero value only counts.
type Meter struct {
	// Cells is the number computed since Start.
	Cells int

	ctx      context.Context
	report   func(fraction float64)
	err      error
	nextPoll int
	// The current stage runs from fraction from to fraction to, and is expected
	// to take the count of cells from base to base+planned.
	from, to, reported float64
	base, planned      int
}

// Start begins a new alignment; report may be nil.
func (m *Meter) Start(ctx context.Context, report func(fraction float64)) {
	*m = Meter{ctx: ctx, report: report, nextPoll: pollCells}
}

// Helper returns a Meter for another goroutine, which stops with m. Its cells are to be added to m's.
func (m *Meter) Helper() Meter { return Meter{ctx: m.ctx, nextPoll: pollCells} }

// Plan says that the next stage computes about so many cells, and takes a share
// of what is left to do.
func (m *Meter) Plan(cells int, share float64) {
	m.from, m.to, m.base, m.planned = m.reported, m.reported+share*(1-m.reported), m.Cells, cells
}

// Add counts cells and reports whether the work may go on.
func (m *Meter) Add(cells int) bool {
	if m.Cells += cells; m.Cells >= m.nextPoll {
		m.nextPoll = m.Cells + pollCells
		if m.report != nil {
			m.reported = m.from + (m.to-m.from)*min(float64(m.Cells-m.base)/float64(m.planned+1), 1)
			m.report(m.reported)
		}
		m.Poll()
	}
	return m.err == nil
}

// Poll looks at the context and reports whether the work may go on.
func (m *Meter) Poll() bool {
	if m.ctx != nil && m.err == nil {
		m.err = m.ctx.Err()
	}
	return m.err == nil
}

// Finish reports completion, if any progress was reported, and returns Err.
func (m *Meter) Finish() error {
	if m.reported > 0 && m.err == nil {
		m.report(1)
	}
	m.ctx = nil
	return m.err
}

// Err returns why the work stopped. Once it is not nil, no outcome of any stage
// means anything.
func (m *Meter) Err() error { return m.err }
