package buffer

import "unsafe"

// Slab cuts slices from a larger buffer, for a caller that makes many which are each too
// short for huge pages. A buffer is freed with the last of its slices. The zero value is ready.
type Slab[T any] struct {
	rest []T
	// made counts the bytes so far, so that a small run never pays for a huge page.
	made int
}

const slabSize = 8 * hugePage

// Make returns a slice of n zero elements, which must hold no pointers.
func (s *Slab[T]) Make(n int) []T {
	var element T
	size := int(unsafe.Sizeof(element))
	if n > len(s.rest) {
		if s.made = min(s.made+min(n*size, hugePage), hugePage); s.made < hugePage || n*size > slabSize/2 {
			return Make[T](n, n)
		}
		s.rest = Make[T](slabSize/size, slabSize/size)
	}
	cut := s.rest[:n:n]
	s.rest = s.rest[n:]
	return cut
}
