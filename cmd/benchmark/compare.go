package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"
)

// bench runs tools and prints tables.
type bench struct {
	dir   string
	tools []tool
	// program is the path of bandalign.
	program string
	// limit is a peer's time for one run, and longLimit bandalign's.
	limit, longLimit time.Duration
	out              io.Writer
}

// compare prints the table of times, a row as soon as it is measured, and then that of
// memory. A tool that fails or disagrees does not stop the run, and is in the error.
func (b *bench) compare(sets []set) (rows []row, err error) {
	var names []string
	for _, t := range b.tools {
		names = append(names, t.name)
	}
	names = append(names, "Ratio")
	errs := []error{writeHeader(b.out, []string{seconds.title}, names, []string{"Scores"})}
	for _, s := range sets {
		r, fault := b.compareSet(s)
		rows = append(rows, r)
		errs = append(errs, within(s.name, fault), writeRow(b.out, slices.Concat([]string{s.name}, r.cells(seconds, len(b.tools)), []string{r.remark})...))
	}
	errs = append(errs, writeHeader(b.out, []string{megabytes.title}, names, nil))
	for _, r := range rows {
		errs = append(errs, writeRow(b.out, append([]string{r.name}, r.cells(megabytes, len(b.tools))...)...))
	}
	return rows, errors.Join(errs...)
}

// within adds a set's name to any fault.
func within(name string, fault error) error {
	if fault == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, fault)
}

// unmade is the row of a set that could not be made. A missing package is no fault.
func unmade(name string, err error) (row, error) {
	if missing, ok := errors.AsType[missingError](err); ok {
		return row{name: name, remark: "skipped: " + missing.Error()}, nil
	}
	return row{name: name, remark: "failed"}, err
}

func (b *bench) prepare(load source) (input, error) {
	p, err := load(b.dir)
	if err != nil {
		return input{}, err
	}
	return p.write(b.dir)
}

func (b *bench) compareSet(s set) (_ row, fault error) {
	in, err := b.prepare(s.source)
	if err != nil {
		return unmade(s.name, err)
	}
	results := make([]result, len(b.tools))
	for i, t := range b.tools {
		if t.suits != nil && !t.suits(s.job, in) {
			continue
		}
		limit := b.longLimit
		if t.peer {
			limit = b.limit
		}
		o, err := measure(t, s.job, in, limit)
		results[i] = result{outcome: o, peer: t.peer, err: err}
		fault = errors.Join(fault, err)
	}
	best := bestScores(results, in.count)
	verdict, err := b.judge(results, &best)
	if kept, ok := expectations[s.name]; ok && kept.letters == in.letters && err == nil && results[0].scores != nil {
		if err = kept.judge(&results[0].outcome, &best); err != nil {
			verdict = disagree
		} else if verdict == unchecked && best.total() == kept.total {
			verdict = fmt.Sprintf("%d, as kept from %s", kept.total, kept.origin)
		}
	}
	return row{s.name, results, verdict + b.shortfalls(results, &best)}, errors.Join(fault, err)
}

// shortfalls says how many of the library's results are unproved, and which tools' scores
// fall short of the best known.
func (b *bench) shortfalls(results []result, best *outcome) (text string) {
	if count := results[0].unproved(); count > 0 {
		text = fmt.Sprintf("; %d unproved", count)
	}
	for i, r := range results {
		if r.scores != nil && r.total() < best.total() {
			text += fmt.Sprintf("; %s has %d for %d", b.tools[i].name, r.total(), best.total())
		}
	}
	return text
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

const unchecked, disagree = "unchecked", "DISAGREE"

// judge checks that no tool beat a score that another calls optimal.
func (b *bench) judge(results []result, best *outcome) (verdict string, err error) {
	verdict = unchecked
	for i, r := range results {
		for pair, s := range r.scores {
			if want := best.scores[pair].value; s.proved && s.value != want {
				return disagree, fmt.Errorf("pair %d: %s calls %d optimal, and another tool scores %d",
					pair+1, b.tools[i].name, s.value, want)
			}
		}
		if b.tools[i].peer && r.scores != nil && r.unproved() == 0 && results[0].scores != nil {
			verdict = fmt.Sprintf("%d, agreed", best.total())
		}
	}
	return verdict, nil
}
