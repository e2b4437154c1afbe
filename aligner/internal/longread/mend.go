package longread

import (
	"context"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// In a tandem repeat, errors make anchors with the wrong unit, and a path through those has long gaps that the read has not.
const (
	// jump is the length of a gap that may be such a one.
	jump = 16
	// A stretch between jumps is firm if it has firmRows, and firmFactor times the letters of those jumps or else sureRows.
	firmRows, firmFactor, sureRows = 1000, 3, 5000
	// looseRows at either end of a firm stretch may yet belong with the jump.
	looseRows = 300
)

// core is the operations from first up to end, which lead from one point to another.
type core struct {
	first, end int
	from, to   grid.Point
}

func (c *core) rows() int { return c.to.Row - c.from.Row }

// findCores lists the parts of m.path that are not in doubt: at least one.
func (m *Mapper) findCores() {
	ops, stretch := m.path.Ops, core{from: m.path.Start, to: m.path.Start}
	longest, before := stretch, 0
	m.cores = m.cores[:0]
	for ; stretch.end <= len(ops); stretch.end++ {
		next, after := stretch.to, 0
		if stretch.end < len(ops) {
			op := ops[stretch.end]
			if next, after = next.After(op), op.Len(); !op.Kind().IsGap() || after < jump {
				stretch.to = next
				continue
			}
		}
		if stretch.rows() >= max(firmRows, min(firmFactor*max(before, after), sureRows)) {
			m.cores = append(m.cores, stretch)
		} else if stretch.rows() > longest.rows() {
			longest = stretch
		}
		stretch, before = core{stretch.end + 1, stretch.end, next, next}, after
	}
	if len(m.cores) == 0 {
		m.cores = append(m.cores, longest)
	}
	for i := range m.cores {
		c := &m.cores[i]
		loose := min(looseRows, c.rows()/2)
		for last := c.from.Row + loose; c.first > 0 && c.first < c.end && c.from.After(ops[c.first]).Row <= last; c.first++ {
			c.from = c.from.After(ops[c.first])
		}
		for first := c.to.Row - loose; c.end < len(ops) && c.first < c.end && c.to.Before(ops[c.end-1].Kind(), ops[c.end-1].Len()).Row >= first; c.end-- {
			c.to = c.to.Before(ops[c.end-1].Kind(), ops[c.end-1].Len())
		}
	}
}

// mend aligns what lies between and beyond the cores of m.path without its anchors, and keeps that where it scores higher.
func (m *Mapper) mend(ctx context.Context, on *site) error {
	m.findCores()
	old, mended, done := &m.path, &m.mended, 0
	mended.Start, mended.End, mended.Ops = old.Start, old.End, mended.Ops[:0]
	for i := range len(m.cores) + 1 {
		next := core{first: len(old.Ops), end: len(old.Ops)}
		if i < len(m.cores) {
			next = m.cores[i]
		}
		if way := old.Ops[done:next.first]; len(way) > 0 {
			if err := m.findDetour(ctx, on, i); err != nil {
				return err
			}
			if m.roughScore(m.detour.Ops) > m.roughScore(way) {
				if way = m.detour.Ops; i == 0 {
					mended.Start = m.detour.Start
				} else if i == len(m.cores) {
					mended.End = m.detour.End
				}
			}
			mended.Ops = grid.Join(mended.Ops, way)
		}
		mended.Ops, done = grid.Join(mended.Ops, old.Ops[next.first:next.end]), next.end
	}
	m.path, m.mended = m.mended, m.path
	return nil
}

// findDetour sets m.detour to a way that ends at the i-th core, or starts at the last.
func (m *Mapper) findDetour(ctx context.Context, on *site, i int) (err error) {
	switch m.waypoints = m.waypoints[:0]; i {
	case 0:
		m.waypoints = append(m.waypoints, m.cores[0].from)
		err = m.extend(ctx, on, seq.Backward)
	case len(m.cores):
		m.waypoints = append(m.waypoints, m.cores[i-1].to)
		err = m.extend(ctx, on, seq.Onward)
	default:
		m.waypoints = append(m.waypoints, m.cores[i-1].to, m.cores[i].from)
	}
	if err != nil {
		return err
	}
	return m.trace(ctx, on, &m.detour)
}

// roughScore takes unknown letters for mismatches.
func (m *Mapper) roughScore(ops cigar.Cigar) (score int) {
	for _, op := range ops {
		switch op.Kind() {
		case cigar.Equal:
			score += op.Len() * m.Skip
		case cigar.Mismatch:
			score += op.Len() * (m.Skip - m.Mismatch)
		default:
			score -= m.Deletion(op.Len())
		}
	}
	return score
}
