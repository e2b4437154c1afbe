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

func TestGrowTakesAllOfAHugePage(t *testing.T) {
	if got := cap(Grow([]int32{}, hugePage/8)); hasHugePages && got != hugePage/4 {
		t.Errorf("half a huge page of elements has room for %d, want %d", got, hugePage/4)
	}
}

func TestMakeIsMake(t *testing.T) {
	// An element's size need not divide that of a page.
	type odd [3]int32
	for _, capacity := range []int{0, 7, hugePage / 24, hugePage/24 + 1, hugePage / 12, hugePage/8 - 1, hugePage / 8, hugePage} {
		s := Make[odd](capacity/2, capacity)
		if len(s) != capacity/2 || cap(s) != capacity || slices.ContainsFunc(s[:capacity], func(e odd) bool { return e != odd{} }) {
			t.Errorf("a capacity of %d gave %d, a length of %d, or elements that are not zero", capacity, cap(s), len(s))
		}
	}
}
