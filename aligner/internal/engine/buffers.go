package engine

import "github.com/bandalign/bandalign/encode/buffer"

// A first touch of memory can cost more than the cells that are kept in it, and
// append's small steps would touch a long buffer five times over.

// RoomFor returns values with room for n more, doubling it if it must grow. They must hold no pointers.
func RoomFor[S ~[]T, T any](values S, n int) S {
	if need := len(values) + n; need > cap(values) {
		return append(buffer.Make[T](0, max(need, 2*cap(values))), values...)
	}
	return values
}

// Resized returns n values of no particular content, reusing old if it can.
func Resized[T any](old []T, n int) []T { return RoomFor(old[:0], n)[:n] }

// Pooled returns element i of a pool that grows one at a time.
func Pooled[T any](pool *[]*T, i int) *T {
	if i == len(*pool) {
		*pool = append(*pool, new(T))
	}
	return (*pool)[i]
}

// Stack holds saved frontiers end to end.
type Stack[T any] []T

// Push appends values. A stack that is well on its way to a budget takes room
// for all of that at once.
func (s *Stack[T]) Push(values []T, budget int) {
	if need := len(*s) + len(values); need > cap(*s) && need > budget/8 {
		*s = RoomFor(*s, len(values)+budget)
	}
	*s = append(RoomFor(*s, len(values)), values...)
}

// Pop takes off the last n values.
func (s *Stack[T]) Pop(n int) []T {
	values := (*s)[len(*s)-n:]
	*s = (*s)[:len(*s)-n]
	return values
}
