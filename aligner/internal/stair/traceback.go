package stair

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/cigar"
)

// traceback takes a match whenever there is one, and at an edit recomputes the
// steps around it, a group of stairs at a time.
func (a *Aligner) traceback(p *grid.Pair, path *grid.Path) {
	query, target, at, ops := p.PaddedQuery, p.Padded[grid.Pad-kernel.Overrun:], p.Last(), path.Ops
	legs := a.record.legs
	// The trace starts with stair first, whose word starts in row top.
	first, top := Unknown, 0
	for {
		run := kernel.SlideBack(a.ISA, query, target, at.Row, at.Col)
		if at = at.Before(cigar.Equal, run); at.Row == 0 || at.Col == 0 {
			ops = ops.Append(cigar.Equal, run).Append(cigar.Insertion, at.Row).Append(cigar.Deletion, at.Col)
			break
		}
		stair, step := (at.Row+at.Col-1)>>4, (at.Row+at.Col-1)&15
		bit := at.Row - 1 - 8*(stair-first) - top
		if stair < first || bit < step || bit > 63 {
			for legs[len(legs)-1].first > stair {
				legs = legs[:len(legs)-1]
			}
			l := &legs[len(legs)-1]
			first = stair &^ (kernel.StairGroup - 1)
			highest := l.top - 1 + stair - l.first
			offset := min(max((at.Row-step/2-28)>>3-highest, 0), l.Width-6)
			l.Record(a.ISA, first-l.first, offset, &a.trace)
			top = 8 * (highest + offset - (stair - first))
			bit = at.Row - 1 - 8*(stair-first) - top
		}
		cells := &a.trace[step]
		kind, before := at.Undo(^cells[0][stair&7]>>(bit&63)&1, cells[1][stair&7]>>(bit&63)&1)
		ops, at = grid.Extend(ops, run, kind), before
	}
	slices.Reverse(ops)
	path.Ops = ops
}
