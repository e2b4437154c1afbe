package cigar

import (
	"fmt"
	"math"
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
	dst = slices.Grow(dst.Append(collapsed[c[0].Kind()], c[0].Len()), len(c))
	// Kinds come at random, so runs are joined by conditional moves and not by a branch.
	n, last := len(dst)-1, uint64(dst[len(dst)-1])
	dst = dst[:cap(dst)]
	for _, op := range c[1:] {
		kind, length := uint64(collapsed[op.Kind()]), uint64(op&^15)
		if last+length > math.MaxUint32 {
			n, last = n+1, kind
		}
		if last&15 != kind {
			n, last = n+1, kind
		}
		last += length
		dst[n] = Op(last)
	}
	return dst[:n+1]
}

// collapsed has M for = and X.
var collapsed = [16]Kind{Match, Insertion, Deletion, 3, SoftClip, 5, 6, Match, Match, 9, 10, 11, 12, 13, 14, 15}
