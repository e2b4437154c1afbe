package grid

import "github.com/bandalign/bandalign/cigar"

// Walker moves along a path, adding up its cost.
type Walker struct {
	pair *Pair
	ops  cigar.Cigar
	At   Point
	// used is how much of the first of ops lies behind. An insertion is paid for at its end.
	used, cost int
	// gap is the length of the operations just behind that the first of ops goes on from.
	gap int
}

// Walk returns a Walker at the start of a path.
func (p *Pair) Walk(path *Path) Walker {
	return Walker{pair: p, ops: path.Ops, At: path.Start, cost: p.Skip * path.Start.Row}
}

// ToRow moves to the path's last point in a row, or to whichever end of the path
// is nearer. It appends the operations that it passes to passed, unless that is nil.
func (w *Walker) ToRow(row int, passed *cigar.Cigar) {
	for len(w.ops) > 0 && w.At.Row <= row {
		if w.used == 0 && w.gap == 0 && row-w.At.Row > 64 && w.pair.Table == nil {
			w.stride(row, passed)
		}
		op := w.ops[0]
		kind, n := op.Kind(), op.Len()-w.used
		if kind != cigar.Deletion {
			if n = min(n, row-w.At.Row); n == 0 {
				return
			}
		}
		part := cigar.Op(n)<<4 | cigar.Op(kind)
		if w.used += n; w.used == op.Len() {
			w.ops, w.used = w.ops[1:], 0
		}
		switch {
		case kind == cigar.Equal && w.pair.Table == nil:
		case !kind.IsGap():
			w.cost += w.pair.Price(w.At, part)
		case w.used == 0:
			w.payGap(op)
		}
		w.At = w.At.After(part)
		if passed != nil {
			*passed = passed.Append(kind, n)
		}
	}
}

// payGap adds the cost of the operation just passed. A long gap can take several.
func (w *Walker) payGap(op cigar.Op) {
	w.cost += w.pair.Price(w.At, op) - w.pair.Deletion(op.Len()) + w.pair.Deletion(w.gap+op.Len()) - w.pair.Deletion(w.gap)
	if w.gap += op.Len(); len(w.ops) == 0 || w.ops[0].Kind() != op.Kind() {
		w.gap = 0
	}
}

// stride passes the whole operations that end above a row, but never the last of
// the path, without a branch on their kinds.
func (w *Walker) stride(row int, passed *cigar.Cigar) {
	p, at, cost, count := w.pair, w.At, w.cost, 0
	first, last := p.Gaps[0], p.Gaps[len(p.Gaps)-1]
	for _, op := range w.ops[:len(w.ops)-1] {
		next, kind, n := at.After(op), op.Kind(), op.Len()
		if next.Row >= row || n == cigar.MaxOpLen || p.Unknowns && kind == cigar.Mismatch {
			break
		}
		insertion, deletion := int(bit(kind == cigar.Insertion)), int(bit(kind == cigar.Deletion))
		cost += n*(p.Mismatch*int(bit(kind == cigar.Mismatch))+p.Skip*insertion) +
			min(first.Open+n*first.Extend, last.Open+n*last.Extend)*(insertion+deletion)
		at, count = next, count+1
	}
	if passed != nil {
		*passed = Join(*passed, w.ops[:count])
	}
	w.At, w.cost, w.ops = at, cost, w.ops[count:]
}

// CostAt returns the cost up to a row that ToRow was given, with the query
// letters that the path leaves out. Of an insertion that goes on it counts the least.
func (w *Walker) CostAt(row int) int {
	if w.used > 0 && w.ops[0].Kind() == cigar.Insertion {
		return w.cost + w.used*w.pair.Down()
	}
	return w.cost + w.pair.Skip*(row-w.At.Row)
}
