package aligner

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/encode"
)

var freedoms = [...][2]grid.Freedom{
	Global:  {grid.Corner, grid.Corner},
	Infix:   {grid.AlongTarget, grid.AlongTarget},
	Prefix:  {grid.Corner, grid.AlongTarget},
	Overlap: {grid.AlongEither, grid.AlongEither},
	Local:   {grid.Anywhere, grid.Anywhere},
}

// config puts resolved options in the terms of the packages below.
func (o *Options) config(isa kernel.ISA) pairwise.Config {
	s := &o.Scoring
	c := pairwise.Config{
		Start: freedoms[o.Mode][0], End: freedoms[o.Mode][1], Effort: pairwise.Effort(o.Effort),
		Strands:   [...][]bool{Forward: {false}, Reverse: {true}, Both: {false, true}}[o.Strand],
		Narrowest: max(o.Alphabet, encode.DNA), Detects: o.Alphabet == encode.Auto, Ambiguity: o.Ambiguity,
		Costs:   grid.Costs{Skip: s.bonus(), Mismatch: s.bonus() + s.Mismatch, Unknown: s.bonus() + *o.UnknownPenalty, Gaps: grid.Pieces(grid.Gap{Open: s.GapOpen, Extend: s.GapExtend}, grid.Gap{Open: s.LongGapOpen, Extend: s.LongGapExtend})},
		MaxCost: o.MaxCost, Threads: o.Threads, PaperK: o.PaperK, PaperRadius: o.PaperRadius, Progress: o.Progress,
		BorrowCigar: o.BorrowCigar, JudgePlacement: o.JudgePlacement, ISA: isa, Tuning: pairwise.DefaultTuning,
	}
	if s.Matrix != nil {
		if c.Matrix = s.Matrix.Score; c.Detects && !s.Matrix.scoresDNA() {
			c.Narrowest = encode.Protein
		}
	}
	return c
}
