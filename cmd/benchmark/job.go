package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/aligner"
)

// modeNames is indexed by aligner.Mode.
var modeNames = []string{"global", "infix", "prefix", "overlap", "local"}

// The cost models of the built-in sets.
var (
	edit     = aligner.Scoring{Mismatch: 1, GapExtend: 1}
	affine   = aligner.Scoring{Mismatch: 4, GapOpen: 6, GapExtend: 2}
	twoPiece = aligner.Scoring{Mismatch: 4, GapOpen: 6, GapExtend: 2, LongGapOpen: 26, LongGapExtend: 1}
)

// job is the problem that every tool solves. It reaches the worker as JSON, so
// a matrix is held by its name and not in Scoring.
type job struct {
	Mode    aligner.Mode
	Scoring aligner.Scoring
	Matrix  string
	// Effort applies to bandalign alone; the peers are always exact.
	Effort aligner.Effort
}

func parseJob(mode, costs, matrix string, exact bool) (job, error) {
	index := slices.Index(modeNames, mode)
	if index < 0 {
		return job{}, fmt.Errorf("unknown mode %q: choose from %s", mode, strings.Join(modeNames, ", "))
	}
	scoring, err := parseCosts(costs)
	if err != nil {
		return job{}, err
	}
	j := job{Mode: aligner.Mode(index), Scoring: scoring, Matrix: matrix}
	if matrix != "" {
		j.Scoring.Match, j.Scoring.Mismatch = 0, 0
	}
	if exact {
		j.Effort = aligner.Exact
	}
	_, err = j.newAligner()
	return j, err
}

func parseCosts(text string) (aligner.Scoring, error) {
	if s, ok := map[string]aligner.Scoring{"edit": edit, "affine": affine, "two-piece": twoPiece}[text]; ok {
		return s, nil
	}
	if s, err := aligner.Preset(text); err == nil {
		return s, nil
	}
	var s aligner.Scoring
	fields := strings.Split(text, ",")
	valid := len(fields) == 4 || len(fields) == 6
	for i := 0; valid && i < len(fields); i++ {
		number, err := strconv.Atoi(fields[i])
		*numbersOf(&s)[i], valid = number, err == nil
	}
	// To the aligner, all zeros would mean its default and not what the peers get.
	if !valid || s == (aligner.Scoring{}) {
		return s, fmt.Errorf("costs are edit, affine, two-piece, a preset or A,B,O,E[,O2,E2], not %q", text)
	}
	return s, nil
}

// numbersOf lists a scoring's fields in the order A, B, O, E, O2, E2.
func numbersOf(s *aligner.Scoring) []*int {
	return []*int{&s.Match, &s.Mismatch, &s.GapOpen, &s.GapExtend, &s.LongGapOpen, &s.LongGapExtend}
}

func (j job) newAligner() (*aligner.Aligner, error) {
	if j.Matrix != "" {
		var err error
		if j.Scoring.Matrix, err = aligner.NamedMatrix(j.Matrix); err != nil {
			return nil, err
		}
	}
	// WFA2 too leaves each alignment in its aligner.
	return aligner.New(aligner.Options{Mode: j.Mode, Scoring: j.Scoring, Effort: j.Effort, BorrowCigar: true})
}

// commandFlags spells the job for bandalign align.
func (j job) commandFlags() []string {
	s := j.Scoring
	flags := []string{"--mode", modeNames[j.Mode]}
	if j.Effort == aligner.Exact {
		flags = append(flags, "--exact")
	}
	switch {
	case s == edit:
		return flags
	case j.Matrix != "":
		flags = append(flags, "--matrix", j.Matrix)
	default:
		flags = append(flags, "-A", strconv.Itoa(s.Match), "-B", strconv.Itoa(s.Mismatch))
	}
	open, extend := strconv.Itoa(s.GapOpen), strconv.Itoa(s.GapExtend)
	if s.LongGapExtend != 0 {
		open += "," + strconv.Itoa(s.LongGapOpen)
		extend += "," + strconv.Itoa(s.LongGapExtend)
	}
	return append(flags, "-O", open, "-E", extend)
}

// driverArguments spells the job for the peers' driver.
func (j job) driverArguments() []string {
	// parasail calls NUC.4.4 nuc44.
	arguments := []string{modeNames[j.Mode], strings.ToLower(strings.ReplaceAll(j.Matrix, ".", ""))}
	for _, number := range numbersOf(&j.Scoring) {
		arguments = append(arguments, strconv.Itoa(*number))
	}
	return arguments
}
