package buffer

import (
	"slices"
	"testing"
)

func TestGrowKeepsTheElements(t *testing.T) {
	for _, n := range []int{0, 1, 5, hugePage} {
		s := append(Make[int32](0, 4), 1, 2, 3)
		grown := Grow(s, n)
		if !slices.Equal(grown, s) || cap(grown) < len(s)+n || (&grown[0] == &s[0]) != (n <= 1) {
			t.Errorf("room for %d more gave %v with a capacity of %d", n, grown, cap(grown))
		}
	}
}
