package buffer

import (
	"slices"
	"testing"
)

func TestSlabSlicesAreZeroAndApart(t *testing.T) {
	var slab Slab[int32]
	var made [][]int32
	for i, n := range []int{0, 10, 600_000, 5, 2_000_000, 2_000_000, 3_000_000, 7} {
		s := slab.Make(n)
		if len(s) != n || cap(s) != n || slices.ContainsFunc(s, func(v int32) bool { return v != 0 }) {
			t.Fatalf("slice %d has %d of %d elements, or is not zero", i, len(s), n)
		}
		for j := range s {
			s[j] = int32(i)
		}
		made = append(made, s)
	}
	for i, s := range made {
		if slices.ContainsFunc(s, func(v int32) bool { return v != int32(i) }) {
			t.Errorf("slice %d was overwritten", i)
		}
	}
}
