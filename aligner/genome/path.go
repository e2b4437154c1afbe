package genome

import (
	"cmp"
	"iter"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/cigar"
)

// scoring breaks even at about 70% identity, so a score that keeps falling
// marks unrelated sequence.
var scoring = aligner.Scoring{Match: 2, Mismatch: 4, GapOpen: 4, GapExtend: 2}

const (
	// maxIndel is the longest gap within a block. A longer one is a structural
	// difference, and counts as unaligned rather than against the identity.
	maxIndel = 60
	// maxDrop is how far the score may fall within a block.
	maxDrop = 200
	// minBlockScore is the score of 50 matching letters.
	minBlockScore = 100
	// minEndMatches is how many matches a path ends with where its genomes part.
	// Fewer come by chance, and would make a false variant of the difference before them.
	minEndMatches = 10
	// minPartScore keeps the part of a chain that has just one seed.
	minPartScore = 34

	// unknownColumn is the kind, within this package, of a mismatch with an ambiguous letter.
	unknownColumn = cigar.Match
)

// path is an alignment of the target with a query strand.
type path struct {
	strand     strand
	start, end point
	ops        cigar.Cigar
}

func newPath(s strand, start point, ops cigar.Cigar) path {
	dt, dq := ops.Lengths()
	return path{s, start, start.moved(onward, dt, dq), ops}
}

func (p *path) onTarget() span { return span{p.start.target, p.end.target} }
func (p *path) onQuery() span  { return span{p.start.query, p.end.query} }

func sortByTarget(paths []path) {
	slices.SortFunc(paths, func(a, b path) int { return cmp.Compare(a.start.target, b.start.target) })
}

// edge returns where a walk leaves the path.
func (p *path) edge(d direction) point { return point{d.edge(p.onTarget()), d.edge(p.onQuery())} }

func (p point) past(op cigar.Op, d direction) point {
	if op.Kind().ConsumesTarget() {
		p.target += int(d) * op.Len()
	}
	if op.Kind().ConsumesQuery() {
		p.query += int(d) * op.Len()
	}
	return p
}

// steps yields each operation with the point where it starts.
func (p *path) steps() iter.Seq2[point, cigar.Op] {
	return func(yield func(point, cigar.Op) bool) {
		at := p.start
		for _, op := range p.ops {
			if !yield(at, op) {
				return
			}
			at = at.past(op, onward)
		}
	}
}

func join(ops, more cigar.Cigar) cigar.Cigar {
	if len(more) == 0 {
		return ops
	}
	return append(ops.Append(more[0].Kind(), more[0].Len()), more[1:]...)
}

// grow adds operations to one end, given in the order in which a walk from it meets them.
func (p *path) grow(d direction, ops cigar.Cigar) {
	dt, dq := ops.Lengths()
	if d == onward {
		p.ops, p.end = join(p.ops, ops), p.end.moved(d, dt, dq)
	} else if len(ops) > 0 {
		ops = slices.Clone(ops)
		slices.Reverse(ops)
		p.ops, p.start = join(ops, p.ops), p.start.moved(d, dt, dq)
	}
}

// outermost returns the operation at one end, which must exist.
func (p *path) outermost(d direction) *cigar.Op {
	if d == backward {
		return &p.ops[0]
	}
	return &p.ops[len(p.ops)-1]
}

// shorten takes up to n letters from the operation at one end.
func (p *path) shorten(d direction, n int) {
	op := p.outermost(d)
	n = min(n, op.Len())
	taken := cigar.Op(n)<<4 | cigar.Op(op.Kind())
	*op -= cigar.Op(n) << 4
	if d == backward {
		if p.start = p.start.past(taken, onward); op.Len() == 0 {
			p.ops = p.ops[1:]
		}
	} else if p.end = p.end.past(taken, backward); op.Len() == 0 {
		p.ops = p.ops[:len(p.ops)-1]
	}
}

// clip shortens one end until it passes neither position of a point, and is a match.
func (p *path) clip(d direction, limit point) {
	for len(p.ops) > 0 {
		dt, dq := between(limit, p.edge(d))
		excess := max(dt*int(d), dq*int(d))
		if op := *p.outermost(d); op.Kind() != cigar.Equal {
			excess = op.Len()
		} else if excess <= 0 {
			return
		}
		p.shorten(d, excess)
	}
}

// tip returns a copy of what lies beyond either position of a point, toward one end, in
// whole operations.
func (p *path) tip(d direction, from point) path {
	rest := *p
	for len(rest.ops) > 0 {
		if dt, dq := between(from, rest.edge(d)); max(dt*int(d), dq*int(d)) <= 0 {
			break
		}
		if d == backward {
			rest.start, rest.ops = rest.start.past(rest.ops[0], onward), rest.ops[1:]
		} else {
			rest.end, rest.ops = rest.end.past(rest.ops[len(rest.ops)-1], backward), rest.ops[:len(rest.ops)-1]
		}
	}
	if d == backward {
		return path{p.strand, p.start, rest.start, slices.Clone(p.ops[:len(p.ops)-len(rest.ops)])}
	}
	return path{p.strand, rest.end, p.end, slices.Clone(p.ops[len(rest.ops):])}
}

// trim shortens one end to minEndMatches, unless the known letters end there too.
func (p *path) trim(d direction, contigs *contigPair) {
	if p.clip(d, p.edge(d)); !contigs.basesAhead(p.edge(d), d) {
		return
	}
	for len(p.ops) > 0 && (p.outermost(d).Kind() != cigar.Equal || p.outermost(d).Len() < minEndMatches) {
		p.shorten(d, cigar.MaxOpLen)
	}
}

func opScore(op cigar.Op) int {
	switch op.Kind() {
	case cigar.Equal:
		return scoring.Match * op.Len()
	case cigar.Mismatch:
		return -scoring.Mismatch * op.Len()
	case unknownColumn:
		return 0
	default:
		return -scoring.GapOpen - scoring.GapExtend*op.Len()
	}
}

func totalScore(ops cigar.Cigar) int {
	score := 0
	for _, op := range ops {
		score += opScore(op)
	}
	return score
}

func isLongGap(op cigar.Op) bool { return op.Kind().IsGap() && op.Len() > maxIndel }

// bestPrefix returns the number of leading operations that score highest, and
// how many were read before the score fell by more than maxDrop or below floor,
// or a gap was too long.
func bestPrefix(ops cigar.Cigar, floor int) (best, read int) {
	score, top := 0, 0
	for i, op := range ops {
		score += opScore(op)
		if score > top {
			best, top = i+1, score
		}
		if score < max(top-maxDrop, floor) || isLongGap(op) {
			return best, i + 1
		}
	}
	return best, len(ops)
}

// relatedParts uses up a path, and returns its parts that hold no long gap and no
// stretch of unrelated letters.
func (p path) relatedParts(contigs *contigPair) (parts []path) {
	for at, ops := p.start, p.ops; len(ops) > 0; {
		best, read := bestPrefix(ops, 0)
		part := newPath(p.strand, at, ops[:best:best])
		if totalScore(part.ops) >= minPartScore {
			at, ops = part.end, ops[best:]
			part.trim(backward, contigs)
			if part.trim(onward, contigs); len(part.ops) > 0 {
				parts = append(parts, part)
			}
		} else {
			at, ops = newPath(p.strand, at, ops[:read]).end, ops[read:]
		}
	}
	return parts
}

// splitAtLongGaps uses up a path, and returns the parts that start and end with matches.
func (p path) splitAtLongGaps() (parts []path) {
	for at, ops := p.start, p.ops; len(ops) > 0; {
		n := 1 + slices.IndexFunc(ops, isLongGap)
		if n == 0 {
			n = len(ops)
		}
		part := newPath(p.strand, at, ops[:n:n])
		at, ops = part.end, ops[n:]
		part.clip(backward, part.start)
		if part.clip(onward, part.end); len(part.ops) > 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

// alignLeft moves each gap as far left as it goes, which may be into an anchor. A gap
// passes a column when its last letter equals the one that it takes in.
func (p *path) alignLeft(contigs *contigPair) {
	if !slices.ContainsFunc(p.ops, func(op cigar.Op) bool { return op.Kind().IsGap() }) {
		return
	}
	moved := make(cigar.Cigar, 0, len(p.ops))
	var passed cigar.Cigar
	for at, op := range p.steps() {
		if !op.Kind().IsGap() {
			moved = moved.Append(op.Kind(), op.Len())
			continue
		}
		letters, gap := &contigs.query, onward.span(at.query, op.Len())
		if op.Kind() == cigar.Deletion {
			letters, gap = &contigs.target, onward.span(at.target, op.Len())
		}
		for passed = passed[:0]; len(moved) > 0; {
			last, n := moved[len(moved)-1], 0
			if last.Kind() == op.Kind() {
				moved, gap.start = moved[:len(moved)-1], gap.start-last.Len()
				continue
			}
			for ; !last.Kind().IsGap() && n < last.Len() && letters.at(gap.start-1) == letters.at(gap.end-1); n++ {
				gap = span{gap.start - 1, gap.end - 1}
			}
			moved, passed = moved[:len(moved)-1].Append(last.Kind(), last.Len()-n), passed.Append(last.Kind(), n)
			if n < last.Len() {
				break
			}
		}
		slices.Reverse(passed)
		moved = join(moved.Append(op.Kind(), gap.len()), passed)
	}
	p.ops = moved
}
