package plot

import (
	"math"
	"slices"
	"testing"
)

func TestRatioBarsAreLogarithmicAndShowLosses(t *testing.T) {
	p := RatioChart([]string{"a", "b", "c", "d"}, []Bars{{Bars: []Bar{{Ratio: 100}, {Ratio: 10}, {}, {Ratio: 0.1}}}})
	bars := slices.DeleteFunc(p.boxes, func(b box) bool { return b.color == gridGrey })
	if len(bars) != 3 {
		t.Fatalf("%d bars", len(bars))
	}
	width := func(i int) float64 { return bars[i].to.x - bars[i].from.x }
	if math.Abs(width(0)-2*width(1))+math.Abs(width(2)-width(1)) > 1e-6 || bars[2].to.x != bars[1].from.x ||
		bars[1].color != blue || bars[2].color != vermilion {
		t.Errorf("bars %v", bars)
	}
}
