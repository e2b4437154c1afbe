package pairwise

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// Result converts to aligner.Result, which explains the fields.
type Result struct {
	Aligned, Optimal, Reverse                    bool
	Alphabet                                     encode.Alphabet
	Score, Edits                                 int
	TargetStart, TargetEnd, QueryStart, QueryEnd int
	Cigar                                        cigar.Cigar
	Equalled, ByChance, Presumed                 bool
}

// Describe fills in the result of a strand that has a path.
func (s *Solver) Describe(p *Strand, detailed bool, result *Result) {
	path := p.Known.Path
	cost, edits := path.Cost, path.Cost
	if p.Traced && !p.Known.leftmost {
		s.polisher.Polish(&p.Pair, path)
	}
	// Moving a gap changes neither figure under unit costs.
	if p.Traced && (!p.Unit() || p.End != grid.Corner) {
		cost, edits = p.Tally(path), path.Ops.Stats().Edits()
	}
	result.Aligned, result.Reverse, result.Score, result.Edits = true, p.Reverse, p.Skip*p.Rows()-cost, edits
	if !detailed {
		return
	}
	result.TargetStart, result.TargetEnd = path.Start.Col, path.End.Col
	result.QueryStart, result.QueryEnd = path.Start.Row, path.End.Row
	if p.Reverse {
		result.QueryStart, result.QueryEnd = p.Rows()-path.End.Row, p.Rows()-path.Start.Row
	}
	result.Cigar = s.keep(path.Ops)
}

// keep returns ops for the caller: a copy, unless the caller only borrows them.
func (s *Solver) keep(ops cigar.Cigar) cigar.Cigar {
	const slabOps = 2048
	if len(ops) == 0 {
		return nil
	}
	if s.BorrowCigar {
		return slices.Clip(ops)
	}
	if len(ops) > len(s.slab) {
		s.slab = make(cigar.Cigar, max(len(ops), slabOps))
	}
	kept := s.slab[:len(ops):len(ops)]
	s.slab = s.slab[copy(kept, ops):]
	return kept
}
