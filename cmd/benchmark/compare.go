package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"time"
)

// bench runs tools and prints tables.
type bench struct {
	dir   string
	tools []tool
	// limit is a peer's time for one run, and longLimit bandalign's.
	limit, longLimit time.Duration
	out              io.Writer
}

// result is a cell of the table. It is zero for a tool that was not run.
type result struct {
	outcome
	ran bool
	err error
}

// compare prints a row for each set as soon as it is measured. A tool that
// fails or disagrees does not stop the run, and is in the error.
func (b *bench) compare(sets []set) error {
	header := []string{"Set"}
	for _, t := range b.tools {
		header = append(header, t.name)
	}
	if err := writeHeader(b.out, append(header, "Scores")...); err != nil {
		return err
	}
	var faults []error
	for _, s := range sets {
		row, fault := b.compareSet(s)
		if fault != nil {
			faults = append(faults, fmt.Errorf("%s: %w", s.name, fault))
		}
		if err := writeRow(b.out, append([]string{s.name}, row...)...); err != nil {
			return err
		}
	}
	return errors.Join(faults...)
}

func (b *bench) prepare(load source) (input, error) {
	p, err := load(b.dir)
	if err != nil {
		return input{}, err
	}
	return p.write(b.dir)
}

func (b *bench) compareSet(s set) (row []string, fault error) {
	in, err := b.prepare(s.source)
	if missing, ok := errors.AsType[missingPackageError](err); ok {
		return []string{"skipped: " + missing.Error()}, nil
	}
	if err != nil {
		return []string{"failed"}, err
	}
	results := make([]result, len(b.tools))
	for i, t := range b.tools {
		if t.suits != nil && !t.suits(s.job, in) {
			continue
		}
		limit := b.longLimit
		if t.peer && t.name != s.patientWith {
			limit = b.limit
		}
		o, err := measure(t, s.job, in, limit)
		results[i] = result{outcome: o, ran: true, err: err}
		fault = errors.Join(fault, err)
	}
	best := bestScores(results, in.count)
	for i, r := range results {
		var baseline *outcome
		if i > 0 && results[0].scores != nil {
			baseline = &results[0].outcome
		}
		row = append(row, r.describe(baseline, &best))
	}
	verdict, err := b.judge(results, &best)
	return append(row, verdict), errors.Join(fault, err)
}

// bestScores returns each pair's highest score from any tool.
func bestScores(results []result, count int) outcome {
	best := outcome{scores: make([]score, count)}
	for i := range best.scores {
		best.scores[i].value = math.MinInt
		for _, r := range results {
			if r.scores != nil {
				best.scores[i].value = max(best.scores[i].value, r.scores[i].value)
			}
		}
	}
	return best
}

// judge checks that no tool beat a score that another calls optimal.
func (b *bench) judge(results []result, best *outcome) (verdict string, err error) {
	verdict = "unchecked"
	for i, r := range results {
		for pair, s := range r.scores {
			if want := best.scores[pair].value; s.proved && s.value != want {
				return "DISAGREE", fmt.Errorf("pair %d: %s calls %d optimal, and another tool scores %d",
					pair+1, b.tools[i].name, s.value, want)
			}
		}
		if b.tools[i].peer && r.scores != nil && results[0].scores != nil {
			verdict = "agree"
		}
	}
	return verdict, nil
}
