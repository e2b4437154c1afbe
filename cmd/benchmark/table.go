package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

func writeHeader(w io.Writer, names ...string) error {
	if _, err := fmt.Fprintln(w); err != nil {
		return err
	}
	if err := writeRow(w, names...); err != nil {
		return err
	}
	return writeRow(w, slices.Repeat([]string{"---"}, len(names))...)
}

func writeRow(w io.Writer, cells ...string) error {
	_, err := fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | "))
	return err
}

// describe gives time and memory, their ratios to those of a baseline that is
// not nil, and how far unproved scores fall short of the best known.
func (r *result) describe(baseline, best *outcome) string {
	switch {
	case !r.ran:
		return "–"
	case r.err != nil:
		return "failed"
	}
	seconds, memory := figure(r.seconds)+" s", figure(r.megabytes)+" MB"
	if baseline != nil {
		seconds += ratio(r.seconds, baseline.seconds)
		memory += ratio(r.megabytes, baseline.megabytes)
	}
	if r.stopped {
		return "over " + seconds
	}
	cell := seconds + ", " + memory
	if count := r.unproved(); count > 0 {
		cell += fmt.Sprintf(", %d unproved", count)
	}
	if short := best.total() - r.total(); short > 0 {
		cell += fmt.Sprintf(", score %d for %d", r.total(), best.total())
	}
	return cell
}

func ratio(value, baseline float64) string { return " (" + figure(value/baseline) + "×)" }

// figure shows three significant digits, with no exponent.
func figure(x float64) string {
	if x == 0 {
		return "0"
	}
	return strconv.FormatFloat(x, 'f', max(0, 2-int(math.Floor(math.Log10(x)))), 64)
}
