package plot

import (
	"iter"
	"math"
	"strconv"
)

// axis maps the values from low to high onto the coordinates from first to last.
type axis struct{ low, high, first, last float64 }

func (a axis) at(value float64) float64 {
	return a.first + (value-a.low)/(a.high-a.low)*(a.last-a.first)
}

// roundStep returns the least 1, 2 or 5 times a power of ten that is at least step.
func roundStep(step float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(step)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= step*(1-1e-9) {
			return factor * power
		}
	}
	return 10 * power
}

// ticks yields the coordinates and labels of round values, at most intervals
// apart from end to end. Labels count in the given unit.
func (a axis) ticks(intervals int, unit float64) iter.Seq2[float64, string] {
	step := roundStep((a.high - a.low) / float64(intervals))
	decimals := max(0, int(math.Ceil(-math.Log10(step/unit)-1e-9)))
	return func(yield func(float64, string) bool) {
		for i := math.Ceil(a.low/step - 1e-6); i <= a.high/step+1e-6; i++ {
			if !yield(a.at(i*step), strconv.FormatFloat(math.Abs(i*step/unit), 'f', decimals, 64)) {
				return
			}
		}
	}
}

// identityAxis runs up to 100% from a round figure at or below the lowest.
func identityAxis(lowest, first, last float64) axis {
	const leastRange = 0.001
	spread := max(100-lowest, leastRange)
	step := roundStep(spread / 4)
	return axis{100 - step*math.Ceil(spread/step), 100, first, last}
}

// lengthUnit picks the unit in which to print positions up to a length.
func lengthUnit(length float64) (letters float64, name string) {
	switch {
	case length >= 1e6:
		return 1e6, "Mbp"
	case length >= 1e4:
		return 1e3, "kbp"
	}
	return 1, "bp"
}
