package grid

import "github.com/bandalign/bandalign/cigar"

// Tracebacks meet each kind of edit at random, so a branch on the kind is often
// mispredicted, and costs more than all else that they do for an edit.

func bit(set bool) cigar.Op {
	if set {
		return 1
	}
	return 0
}

// Join is cigar.Cigar.Append for each operation of more, in which no two neighbours
// could be one.
func Join(ops, more cigar.Cigar) cigar.Cigar {
	for len(more) > 0 && len(ops) > 0 && ops[len(ops)-1].Kind() == more[0].Kind() {
		ops, more = ops.Append(more[0].Kind(), more[0].Len()), more[1:]
	}
	return append(ops, more...)
}

// Extend is cigar.Cigar.Append for a run of matches and then one edit, without
// branches on either. It may overwrite the spare capacity of ops.
func Extend(ops cigar.Cigar, matches int, edit cigar.Kind) cigar.Cigar {
	n := len(ops)
	if n == 0 || n+2 > cap(ops) || ops[n-1].Kind() == cigar.Equal || ops[n-1].Len()|matches >= cigar.MaxOpLen {
		return ops.Append(cigar.Equal, matches).Append(edit, 1)
	}
	ops = ops[:n+2]
	last, some := ops[n-1], bit(matches != 0)
	joins := bit(last.Kind() == edit) &^ some
	ops[n] = cigar.Op(matches)<<4 | cigar.Op(cigar.Equal)
	n += int(some) - int(joins)
	ops[n] = last&^15&-joins + 1<<4 | cigar.Op(edit)
	return ops[:n+1]
}

// Undo returns the edit that ends at a mismatched cell under unit costs, and the
// point before it. same is 1 if the cell equals its diagonal neighbour, and above
// if it is one more than the cell above. Preferring the diagonal puts gaps leftmost.
func (p Point) Undo(same, above uint64) (cigar.Kind, Point) {
	insertion, deletion := same&above, same&^above
	kind := (1-same)*uint64(cigar.Mismatch) + insertion*uint64(cigar.Insertion) + deletion*uint64(cigar.Deletion)
	return cigar.Kind(kind), Point{p.Row - 1 + int(deletion), p.Col - 1 + int(insertion)}
}
