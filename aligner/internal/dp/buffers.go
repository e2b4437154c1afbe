package dp

// A first touch of memory can cost more than the cells that are kept in it, and
// append's small steps would touch a long buffer five times over.

// roomFor returns values with room for n more, doubling it if it must grow.
func roomFor[S ~[]T, T any](values S, n int) S {
	if need := len(values) + n; need > cap(values) {
		return append(make(S, 0, max(need, 2*cap(values))), values...)
	}
	return values
}

// resized returns n values of no particular content, reusing buffer if it can.
func resized[T any](buffer []T, n int) []T { return roomFor(buffer[:0], n)[:n] }

// pooled returns element i of a pool that grows one at a time.
func pooled[T any](pool *[]*T, i int) *T {
	if i == len(*pool) {
		*pool = append(*pool, new(T))
	}
	return (*pool)[i]
}

// stack holds saved frontiers end to end.
type stack[T any] []T

// push appends values. A stack that is well on its way to a budget takes room
// for all of that at once.
func (s *stack[T]) push(values []T, budget int) {
	if need := len(*s) + len(values); need > cap(*s) && need > budget/8 {
		*s = roomFor(*s, len(values)+budget)
	}
	*s = append(roomFor(*s, len(values)), values...)
}

func (s *stack[T]) pop(n int) []T {
	values := (*s)[len(*s)-n:]
	*s = (*s)[:len(*s)-n]
	return values
}
