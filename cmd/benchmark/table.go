package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// writeHeader starts a table of figures between two kinds of columns of text.
func writeHeader(w io.Writer, before, figures, after []string) error {
	if _, err := fmt.Fprintln(w); err != nil {
		return err
	}
	rule := func(names []string, rule string) []string { return slices.Repeat([]string{rule}, len(names)) }
	if err := writeRow(w, slices.Concat(before, figures, after)...); err != nil {
		return err
	}
	return writeRow(w, slices.Concat(rule(before, "---"), rule(figures, "--:"), rule(after, "---"))...)
}

func writeRow(w io.Writer, cells ...string) error {
	_, err := fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | "))
	return err
}

// quantity is what a table shows of an outcome.
type quantity struct {
	title string
	// of is 0 for what was not measured.
	of func(*outcome) float64
}

var (
	seconds    = quantity{"Time (s)", func(o *outcome) float64 { return o.seconds }}
	megabytes  = quantity{"Peak memory (MB)", func(o *outcome) float64 { return o.megabytes }}
	quantities = []quantity{seconds, megabytes}
)

// result is a cell of a table. It is zero for a tool that was not run.
type result struct {
	outcome
	peer bool
	err  error
}

// row holds what each tool did with a set, bandalign first. It has no results when
// the set could not be made.
type row struct {
	name    string
	results []result
	remark  string
}

func (r *result) cell(q quantity) string {
	switch value := q.of(&r.outcome); {
	case r.err != nil:
		return "failed"
	case value == 0:
		return "–"
	case r.stopped:
		return "> " + figure(value)
	default:
		return figure(value)
	}
}

// ratio divides the best peer's figure by bandalign's. It is 0 when that says nothing,
// and a lower bound when the peer was stopped.
func (r *row) ratio(q quantity) (value float64, text string) {
	var best *result
	for i := range r.results {
		if other := &r.results[i]; other.peer && q.of(&other.outcome) > 0 && (best == nil || q.of(&other.outcome) < q.of(&best.outcome)) {
			best = other
		}
	}
	if best == nil || r.results[0].stopped || r.results[0].err != nil {
		return 0, "–"
	}
	value = q.of(&best.outcome) / q.of(&r.results[0].outcome)
	if best.stopped {
		return value, "> " + figure(value) + "×"
	}
	return value, figure(value) + "×"
}

// cells gives a quantity for each of some tools, and then their ratio.
func (r *row) cells(q quantity, tools int) []string {
	cells := slices.Repeat([]string{"–"}, tools)
	for i := range r.results {
		cells[i] = r.results[i].cell(q)
	}
	_, ratio := r.ratio(q)
	return append(cells, ratio)
}

// figure shows three significant digits, with no exponent.
func figure(x float64) string {
	if x == 0 {
		return "0"
	}
	return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(x)))), 64)
}
