package cigar

import (
	"fmt"
	"slices"
)

// Verify replays c over the whole of target and query, and reports the first
// thing that it says untruly. The function matches decides whether a letter of
// the target matches one of the query; nil means that they are the same byte.
func (c Cigar) Verify(target, query []byte, matches func(t, q byte) bool) error {
	if t, q := c.Lengths(); t != len(target) || q != len(query) {
		return fmt.Errorf("the CIGAR spans %d target and %d query letters, not %d and %d", t, q, len(target), len(query))
	}
	if matches == nil {
		matches = func(t, q byte) bool { return t == q }
	}
	t, q := 0, 0
	for _, op := range c {
		if kind := op.Kind(); kind == Equal || kind == Mismatch {
			for i := range op.Len() {
				if matches(target[t+i], query[q+i]) != (kind == Equal) {
					return fmt.Errorf("%v is untrue of %q at target %d and %q at query %d", kind, target[t+i], t+i, query[q+i], q+i)
				}
			}
		}
		t, q = op.advance(t, q)
	}
	return nil
}

// advance returns the positions in the target and the query after the operation.
func (o Op) advance(t, q int) (int, int) {
	if o.Kind().ConsumesTarget() {
		t += o.Len()
	}
	if o.Kind().ConsumesQuery() {
		q += o.Len()
	}
	return t, q
}

// AppendCollapsed appends c to dst with = and X written as M.
func (c Cigar) AppendCollapsed(dst Cigar) Cigar {
	for len(c) > 0 && c[0].Len() == 0 {
		c = c[1:]
	}
	if len(c) == 0 {
		return dst
	}
	collapsed := func(op Op) Op { return op &^ (15 * Op((1<<Equal|1<<Mismatch)>>uint(op.Kind())&1)) }
	first := collapsed(c[0])
	dst = slices.Grow(dst.Append(first.Kind(), first.Len()), len(c))
	// Kinds come at random, so runs are joined by arithmetic and not by a branch.
	n, last, kind := len(dst)-1, uint64(dst[len(dst)-1]), first.Kind()
	dst = dst[:cap(dst)]
	for _, op := range c[1:] {
		op = collapsed(op)
		joins := uint64((int64(op.Kind()^kind) - 1) >> 63)
		joined := uint64(op) + last&(joins&^15)
		if joined>>32 != 0 {
			joined, joins = uint64(op), 0
		}
		dst[n] = Op(last)
		n, last, kind = n+1+int(joins), joined, op.Kind()
	}
	dst[n] = Op(last)
	return dst[:n+1]
}
