// Package pairwise solves one pair: from letters to a path, its proof and its description.
// docs/architecture.md follows a pair through it.
package pairwise

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/encode"
)

// Effort is aligner.Effort.
type Effort uint8

// The efforts, in the order of aligner's.
const (
	Budgeted Effort = iota
	Exact
	Fast
	Paper
)

// Config is aligner.Options, checked and in the terms of the grid.
type Config struct {
	Start, End grid.Freedom
	Effort     Effort
	// Strands lists those that are tried; true is the reverse.
	Strands []bool

	// Narrowest is the first alphabet that a pair may be read in, and with Detects false the only one.
	Narrowest encode.Alphabet
	Detects   bool
	Ambiguity encode.Ambiguity
	// Costs has all that does not depend on a pair's letters. Matrix, unless nil, scores those.
	Costs  grid.Costs
	Matrix func(target, query byte) (score int, ok bool)

	MaxCost                      *int
	Threads, PaperK, PaperRadius int
	Progress                     func(fraction float64)
	BorrowCigar, JudgePlacement  bool
	ISA                          kernel.ISA
	Tuning
}

// Tuning holds the thresholds between strategies. None affects whether a proof
// is true, which the tests show by setting them to extremes. Work is counted in
// unit-cost cells, so that every machine takes the same decisions.
type Tuning struct {
	// Budget is the most work that the Budgeted effort spends on a proof.
	Budget int
	// WholeWork is the work per letter up to which the whole grid is computed, and
	// DirectWork that up to which the band is made wide enough to be its own proof.
	WholeWork, DirectWork int
	// WidenWork is the work per letter that widening a band may cost; dearer cells get up to 18 times that.
	WidenWork int
	// Radius is how far a unit-cost band reaches either side of the track.
	Radius int
	// PieceRows is the least spacing of the pinches in a band.
	PieceRows int
	// GenomeLetters is the length above which a target is taken for a genome, or a part of one.
	GenomeLetters int
	// SkipShort leaves even the shortest pairs to the band.
	SkipShort bool
}

// DefaultTuning serves all but tests.
var DefaultTuning = Tuning{
	Budget: 2e12, WholeWork: 1000, DirectWork: 8000, WidenWork: 1500, Radius: 96, PieceRows: 1 << 14, GenomeLetters: 1 << 16,
}

// Limit returns the highest cost of interest for a pair.
func (c *Config) Limit(p *grid.Pair) int {
	if k := c.MaxCost; k != nil {
		return min(min(max(*k, -grid.Unbounded), grid.Unbounded)+p.Skip*p.Rows(), grid.Unbounded)
	}
	return grid.Unbounded
}
