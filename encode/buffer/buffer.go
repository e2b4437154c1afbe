// Package buffer allocates the long slices that sequences need. Filling fresh memory
// costs a page fault every 4 KiB, which in a virtual machine can take longer than
// aligning what it holds, so on Linux a long slice asks for huge pages.
package buffer

import "unsafe"

// hugePage is the usual size of one. A slice of two is sure to hold a whole one.
const hugePage = 2 << 20

// Make is make for elements that hold no pointers. It suits a slice that is filled
// from its start, since touching one byte may take a whole huge page.
func Make[T any](length, capacity int) []T {
	s := make([]T, length, capacity)
	var element T
	if size := capacity * int(unsafe.Sizeof(element)); size >= 2*hugePage {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), size))
	}
	return s
}

// Grow is slices.Grow by way of Make.
func Grow[T any](s []T, n int) []T {
	if n <= cap(s)-len(s) {
		return s
	}
	return append(Make[T](0, max(len(s)+n, cap(s)+cap(s)/4)), s...)
}
