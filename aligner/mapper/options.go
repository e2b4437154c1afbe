package mapper

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/shortread"
	"github.com/bandalign/bandalign/encode"
)

// Options configure a Mapper. The zero value is the preset "sr".
type Options struct {
	// Scoring needs a match bonus. Each end of a short read that is left out costs ClipPenalty.
	Scoring     aligner.Scoring
	ClipPenalty int
	// UnknownPenalty is that for a pair of letters that are not both bases. Nil means 1.
	UnknownPenalty *int
	// Effort is Budgeted, Exact or Fast.
	Effort aligner.Effort
	// MaxInsert is the length of the longest proper pair, from one 5' end to the other. Zero means 1,000.
	MaxInsert int
}

const defaultMaxInsert = 1000

// Preset returns the options of a name: "sr" for short reads, or one of aligner.Preset's, which clip for free.
func Preset(name string) (Options, error) {
	if name == "sr" {
		return Options{Scoring: aligner.Scoring{Match: 2, Mismatch: 8, GapOpen: 12, GapExtend: 2, LongGapOpen: 24, LongGapExtend: 1}, ClipPenalty: 10}, nil
	}
	scoring, err := aligner.Preset(name)
	if err != nil {
		err = fmt.Errorf("%w, or sr", err)
	}
	return Options{Scoring: scoring}, err
}

// Survey gathers from the first reads of a run what suits it. The zero value is ready.
type Survey struct {
	reads, long int
	// errors sums the chances that the long reads' letters are wrong.
	letters, errors float64
	inserts         []int
}

// AddRead takes a read's length and its qualities as in FASTQ, if it has any.
func (s *Survey) AddRead(length int, qualities []byte) {
	if s.reads++; length <= shortread.MaxRows {
		return
	}
	s.long, s.letters, s.errors = s.long+1, s.letters+float64(length), s.errors+float64(length-len(qualities))
	for _, quality := range qualities {
		s.errors += math.Ldexp(1, -max(int(quality)-'!', 0)/3)
	}
}

// Preset returns "sr" unless most reads are long, and then "map-hifi" if their qualities promise
// 99% or else "map-ont".
func (s *Survey) Preset() string {
	switch {
	case 2*s.long <= s.reads:
		return "sr"
	case 100*s.errors <= s.letters:
		return "map-hifi"
	}
	return "map-ont"
}

// AddPair takes the placements of two mates. Only those that are sure, and face each other, count.
func (s *Survey) AddPair(mates [2]Placement) {
	const sure, longest = 20, 100_000
	if length := insertOf(&mates); length > 0 && length <= longest && min(mates[0].Quality, mates[1].Quality) >= sure {
		s.inserts = append(s.inserts, length)
	}
}

// MaxInsert returns the upper quartile of the pairs' lengths with three times their interquartile range
// added, or a quarter if that is more. From fewer than 50 pairs it returns 1,000.
func (s *Survey) MaxInsert() int {
	if len(s.inserts) < 50 {
		return defaultMaxInsert
	}
	slices.Sort(s.inserts)
	lower, upper := s.inserts[len(s.inserts)/4], s.inserts[len(s.inserts)*3/4]
	return upper + max(3*(upper-lower), upper/4)
}

// insertOf returns the length from one mate's 5' end to the other's if they face each other, and otherwise at most 0.
func insertOf(mates *[2]Placement) int {
	forward, reverse := &mates[0], &mates[1]
	if forward.Reverse {
		forward, reverse = reverse, forward
	}
	if !forward.Aligned || !reverse.Aligned || forward.Contig != reverse.Contig || forward.Reverse == reverse.Reverse {
		return 0
	}
	return reverse.TargetEnd - forward.TargetStart
}

// resolved checks what package aligner does not, and fills in the defaults.
func (o Options) resolved() (Options, error) {
	if o.Scoring == (aligner.Scoring{}) {
		sr, _ := Preset("sr") // It exists.
		o.Scoring, o.ClipPenalty = sr.Scoring, cmp.Or(o.ClipPenalty, sr.ClipPenalty)
	}
	o.UnknownPenalty, o.MaxInsert = new(*cmp.Or(o.UnknownPenalty, new(1))), min(cmp.Or(o.MaxInsert, defaultMaxInsert), aligner.MaxLength)
	switch {
	case o.Scoring.Match <= 0 && o.Scoring.Matrix == nil:
		return o, errors.New("mapping needs a match bonus, or leaving out the whole read always wins")
	case o.ClipPenalty < 0 || o.ClipPenalty > 1_000_000:
		return o, fmt.Errorf("the clip penalty must be from 0 to 1000000, not %d", o.ClipPenalty)
	case o.MaxInsert < 0:
		return o, errors.New("the longest insert cannot be negative")
	}
	return o, nil
}

func (o *Options) forAligner(mode aligner.Mode) aligner.Options {
	return aligner.Options{
		Mode: mode, Effort: o.Effort, Scoring: o.Scoring, Alphabet: encode.DNA, Ambiguity: encode.Unknown, UnknownPenalty: o.UnknownPenalty,
	}
}

// forShortReads reports false for a scoring that package shortread cannot take.
func (o *Options) forShortReads() (shortread.Config, bool) {
	s := &o.Scoring
	costs := grid.Costs{
		Skip: s.Match, Mismatch: s.Match + s.Mismatch, Unknown: s.Match + *o.UnknownPenalty,
		Gaps: grid.Pieces(grid.Gap{Open: s.GapOpen, Extend: s.GapExtend}, grid.Gap{Open: s.LongGapOpen, Extend: s.LongGapExtend}),
	}
	c := shortread.Config{
		Costs: extension.Costs{Costs: costs, Clip: o.ClipPenalty}, Strands: [2]bool{true, true},
		MaxInsert: o.MaxInsert, Unpaired: costs.Mismatch * 7 / 2, Margin: fullMargin * costs.Mismatch,
		Budget: shortread.DefaultBudget, Guesses: true,
	}
	switch o.Effort {
	case aligner.Exact:
		c.Budget, c.Exhaustive = shortread.Budget{ProofHits: math.MaxInt / 8, SpareHits: math.MaxInt / 8, Steps: math.MaxInt}, true
	case aligner.Fast:
		c.ProofHits, c.SpareHits = 256, 64
	}
	return c, s.Matrix == nil && c.LongestStep() <= shortread.MaxStep
}

// proofWork returns the cells for each letter of a long read that its proof may take.
func (o *Options) proofWork() int {
	if o.Effort == aligner.Fast {
		return 0
	}
	return 20_000
}
