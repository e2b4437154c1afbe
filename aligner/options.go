package aligner

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/bandalign/bandalign/encode"
)

// Mode says which ends of the sequences may be left out at no cost.
type Mode uint8

const (
	// Global aligns both sequences from end to end.
	Global Mode = iota
	// Infix aligns the whole query with any part of the target.
	Infix
	// Prefix aligns the whole query with a start of the target.
	Prefix
	// Overlap leaves out a start of one sequence and an end of one.
	Overlap
	// Local aligns any part of the query with any part of the target.
	Local
)

// Effort says how much work goes into proving a result optimal.
type Effort uint8

const (
	// Budgeted proves the result unless that would pass a fixed amount of work,
	// some seconds' worth. The budget counts cells, so that results are the
	// same on every machine.
	Budgeted Effort = iota
	// Exact proves the result however long that takes.
	Exact
	// Fast takes near-linear time on every input, and proves the result only
	// where the proof comes free.
	Fast
	// Paper runs Ganesh and Sy's algorithm as published: ApproxAlign and a band
	// of fixed radius. It needs Global mode.
	Paper
)

// Strand says which strands of a nucleotide query are tried.
type Strand uint8

const (
	// Forward aligns the query as given.
	Forward Strand = iota
	// Reverse aligns its reverse complement.
	Reverse
	// Both takes the better of the two, and Forward on a tie. A query that is
	// not nucleotides has only the forward strand.
	Both
)

// Options configure an Aligner. The zero value gives the global edit distance
// with the Budgeted effort.
type Options struct {
	Mode   Mode
	Effort Effort
	Strand Strand

	// Scoring is edit distance when zero, except that Overlap and Local, which
	// need a match bonus, then take the preset "map-ont", and with it
	// encode.Unknown in place of encode.Literal.
	Scoring Scoring

	// Alphabet is detected for each pair when it is encode.Auto.
	Alphabet encode.Alphabet
	// Ambiguity says what N and its like match. With a Preset, encode.Unknown is
	// what minimap2 does; under encode.Literal a long run of N can turn into gaps.
	Ambiguity encode.Ambiguity

	// MaxCost, unless nil, is the largest cost of interest, a cost being minus
	// the score. A pair beyond it ends early, with Result.Aligned false.
	MaxCost *int

	// Threads is how many goroutines may work on one long pair; 0 means 1.
	// Results do not depend on it.
	Threads int

	// Progress, unless nil, is called now and then during a long alignment with
	// the fraction done, from 0 to 1, on the goroutine that asked for it.
	Progress func(fraction float64)

	// PaperK and PaperRadius tune the Paper effort: its windows are PaperK·ln n
	// letters long, and its band reaches PaperRadius letters either side of the
	// approximate alignment. Zero picks a default.
	PaperK, PaperRadius int

	// BorrowCigar leaves Result.Cigar in the Aligner's memory, where it is valid until
	// the Aligner's next call. Alignment then allocates nothing for each pair.
	BorrowCigar bool

	// UnknownPenalty is the penalty, under encode.Unknown, for a pair of letters that
	// are not both bases, whatever the Scoring says of them. Nil means 1.
	UnknownPenalty *int

	// JudgePlacement has each alignment with a CIGAR say whether its place is in doubt,
	// in Result.Equalled, Result.Presumed and Result.ByChance.
	JudgePlacement bool
}

// resolved checks the options and fills in their defaults.
func (o Options) resolved() (Options, error) {
	if o.Scoring == (Scoring{}) {
		o.Scoring = editDistance
		if o.clips() {
			o.Scoring, o.Ambiguity = presets["map-ont"], cmp.Or(o.Ambiguity, encode.Unknown)
		}
	}
	if o.MaxCost != nil {
		o.MaxCost = new(*o.MaxCost)
	}
	o.UnknownPenalty = new(*cmp.Or(o.UnknownPenalty, new(1)))
	switch {
	case o.Mode > Local, o.Effort > Paper, o.Strand > Both, o.Alphabet > encode.Bytes, o.Ambiguity > encode.Query:
		return o, errors.New("unknown mode, effort, strand, alphabet or ambiguity rule")
	case o.Threads < 0, o.PaperK < 0, o.PaperRadius < 0:
		return o, errors.New("threads and the paper's k and radius cannot be negative")
	case *o.UnknownPenalty < 0, *o.UnknownPenalty > maxPenalty:
		return o, fmt.Errorf("the penalty for an unknown letter must be from 0 to %d, not %d", maxPenalty, *o.UnknownPenalty)
	case o.Effort == Paper && o.Mode != Global:
		return o, errors.New("the paper's algorithm aligns in global mode only")
	case o.Strand == Reverse && o.Alphabet > encode.DNA:
		return o, fmt.Errorf("the %v alphabet has no reverse strand", o.Alphabet)
	case o.clips() && o.Scoring.bonus() == 0:
		return o, errors.New("overlap and local modes need a match bonus, or the empty alignment always wins")
	}
	return o, o.Scoring.validate()
}

// clips reports whether the mode may leave out letters of the query.
func (o *Options) clips() bool { return o.Mode == Overlap || o.Mode == Local }
