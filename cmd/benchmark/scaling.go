package main

import (
	"fmt"
)

var (
	scalingRates   = []float64{0.01, 0.05, 0.12}
	scalingLengths = []int{1_000_000, 10_000_000, 100_000_000}
)

// curve is the library's outcome at each length for one rate of events.
type curve struct {
	name     string
	outcomes []outcome
}

// scale measures the default alignment of ever longer pairs, and prints each figure
// with its ratio to the one for the length before.
func (b *bench) scale(lengths []int) ([]curve, error) {
	if err := writeHeader(b.out, []string{"Divergence"}, []string{"Length", seconds.title, "Growth", megabytes.title, "Growth"}, nil); err != nil {
		return nil, err
	}
	var curves []curve
	for _, rate := range scalingRates {
		c := curve{name: fmt.Sprintf("%g%%", 100*rate)}
		var shorter *outcome
		for _, length := range lengths {
			in, err := b.prepare(simulated(1, length, rate))
			if err != nil {
				return nil, err
			}
			o, err := measure(b.tools[0], job{Scoring: edit}, in, b.longLimit)
			if err != nil {
				return nil, fmt.Errorf("scaling: %w", err)
			}
			cells := []string{c.name, megabases(length)}
			for _, q := range quantities {
				growth := "–"
				if shorter != nil && !o.stopped {
					growth = figure(q.of(&o)/q.of(shorter)) + "×"
				}
				cells = append(cells, (&result{outcome: o}).cell(q), growth)
			}
			if err := writeRow(b.out, cells...); err != nil {
				return nil, err
			}
			if o.stopped {
				break
			}
			c.outcomes, shorter = append(c.outcomes, o), &o
		}
		curves = append(curves, c)
	}
	return curves, nil
}

func megabases(length int) string { return fmt.Sprintf("%g Mbp", float64(length)/1e6) }
