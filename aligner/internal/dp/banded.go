package dp

import (
	"sort"

	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// strip is the rectangle that a band took above row bottom.
type strip struct{ bottom, lo, hi int }

// Within finds the cheapest path inside a region that holds the band. Unless
// trace is set it gives only the path's cost. It reports false if the meter
// stopped it.
func (s *Solver) Within(p *grid.Pair, b *band.Band, trace bool, path *grid.Path) bool {
	if b.Pieces() == 1 {
		return s.withinPiece(p, b, 0, trace, path)
	}
	pieces := make([]grid.Path, b.Pieces())
	s.Share(len(pieces), func(i int) int { return b.Piece(i).Area() }, func(s *Solver, i int) { s.withinPiece(p, b, i, trace, &pieces[i]) })
	if s.Meter.Err() != nil {
		return false
	}
	count := 0
	for i := range pieces {
		count += len(pieces[i].Ops)
	}
	*path = grid.Path{Ops: engine.RoomFor(path.Ops[:0], count)}
	for i := range pieces {
		path.Cost, path.Ops = path.Cost+pieces[i].Cost, grid.Join(path.Ops, pieces[i].Ops)
	}
	if last := len(pieces) - 1; trace {
		path.Start, path.End = pieces[0].Start, b.Piece(last).From.Plus(pieces[last].End)
	}
	return true
}

func (s *Solver) withinPiece(whole *grid.Pair, b *band.Band, number int, trace bool, path *grid.Path) bool {
	piece := b.Piece(number)
	p := whole.Part(piece.From, piece.To)
	if b.Pieces() > 1 && p.Unit() && p.Plain() {
		// A piece is small enough, as a rule, to record all of it in one narrow sweep.
		s.antiDiagonals.ISA = s.ISA
		if cells, ok := s.antiDiagonals.Within(&p, piece, path); ok {
			return s.Meter.Add(cells)
		}
	}
	s.attach(&p)
	for row := 0; row < p.Rows(); {
		lo, hi := piece.Span(row, min(row+s.engine.BlockRows(), p.Rows()))
		rows := s.engine.FixedRows(p.Rows()-row, hi-lo-s.engine.BlockRows())
		lo, hi = piece.Span(row, row+rows)
		row += rows
		s.strips = append(s.strips, strip{row, lo, hi})
	}
	return s.solve(grid.Unbounded, trace, path)
}

func (s *Solver) stripBelow(row int) strip {
	return s.strips[sort.Search(len(s.strips), func(i int) bool { return s.strips[i].bottom > row })]
}
