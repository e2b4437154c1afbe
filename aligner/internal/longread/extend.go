package longread

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// An end is extended by stepRows at a time, looking half as far again.
const stepRows = 256

// extend adds waypoints beyond the last, up to where the score is highest, and leaves all in the order of the rows.
func (m *Mapper) extend(ctx context.Context, on *site, d seq.Direction) error {
	at, kept := m.waypoints[len(m.waypoints)-1], len(m.waypoints)
	best, score, highest := at, 0, 0
	for score > highest-m.drop() {
		rows := min(room(on.free, at.Row, d), stepRows*3/2)
		cols := min(room(seq.Span{End: len(on.target)}, at.Col, d), rows*5/4+16)
		if rows == 0 || cols == 0 {
			break
		}
		pair, err := m.encode(walk(on.target, at.Col, d, cols, &m.reversed[0]), walk(on.query, at.Row, d, rows, &m.reversed[1]))
		if err != nil {
			return err
		}
		m.box[0].Pair = pair.Pair
		result, err := m.solveBox(ctx, grid.AlongTarget)
		if err != nil {
			return err
		}
		from, done := at, grid.Point{}
		for _, op := range result.Cigar {
			if done.Row >= stepRows {
				break
			}
			next := done.After(op)
			score += (next.Row-done.Row)*m.Skip - pair.Price(done, op)
			if done, at = next, (grid.Point{Row: from.Row + int(d)*next.Row, Col: from.Col + int(d)*next.Col}); score > highest {
				best, highest, kept = at, score, len(m.waypoints)
			}
		}
		m.waypoints = append(m.waypoints, at)
	}
	if m.waypoints = m.waypoints[:kept]; highest > 0 {
		m.waypoints = append(m.waypoints, best)
	}
	if d == seq.Backward {
		slices.Reverse(m.waypoints)
	}
	return nil
}

func room(s seq.Span, from int, d seq.Direction) int {
	if d == seq.Onward {
		return s.End - from
	}
	return from - s.Start
}

// walk returns so many letters from a position on, in the order of a direction.
func walk(letters []byte, from int, d seq.Direction, n int, memory *[]byte) []byte {
	if d == seq.Onward {
		return letters[from : from+n]
	}
	*memory = append((*memory)[:0], letters[from-n:from]...)
	slices.Reverse(*memory)
	return *memory
}
