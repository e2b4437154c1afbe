// Package buffer allocates the long slices that sequences need. Filling fresh memory
// costs a page fault every 4 KiB, which in a virtual machine can take longer than
// aligning what it holds, so on Linux a long slice asks for huge pages.
package buffer

import "unsafe"

// hugePage is the usual size of one.
const hugePage = 2 << 20

// worthHugePages is true from a quarter of one, where clearing the whole costs less than the faults.
func worthHugePages(bytes int) bool { return hasHugePages && bytes >= hugePage/4 }

// Make is make for elements that hold no pointers. It suits a slice that is filled
// from its start, since touching one byte may take a whole huge page.
func Make[T any](length, capacity int) []T {
	var element T
	size := int(unsafe.Sizeof(element))
	if !worthHugePages(capacity * size) {
		return make([]T, length, capacity)
	}
	// Only aligned stretches can be huge pages. What is skipped is never touched.
	pages := (capacity*size + hugePage*3/4) / hugePage // A short tail is not worth one.
	s := make([]T, capacity+(hugePage+max(pages*hugePage-capacity*size, 0))/size+2)
	start := unsafe.Pointer(unsafe.SliceData(s))
	skip := int(-uintptr(start) % hugePage)
	adviseHugePages(unsafe.Slice((*byte)(unsafe.Add(start, skip)), pages*hugePage))
	return s[(skip+size-1)/size:][:length:capacity]
}

// Resized returns n elements of any value, in the memory of s if they fit.
func Resized[T any](s []T, n int) []T { return Grow(s[:0], n)[:n] }

// Grow is slices.Grow by way of Make. Where that takes a huge page, the slice gets all of it.
func Grow[T any](s []T, n int) []T {
	if n <= cap(s)-len(s) {
		return s
	}
	var element T
	capacity, size := max(len(s)+n, cap(s)+cap(s)/4), int(unsafe.Sizeof(element))
	if worthHugePages(capacity * size) {
		capacity = max(capacity, hugePage/size)
	}
	return append(Make[T](0, capacity), s...)
}
