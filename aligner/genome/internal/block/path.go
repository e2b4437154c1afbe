package block

import (
	"cmp"
	"iter"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// scoring breaks even at about 70% identity, so a score that keeps falling
// marks unrelated sequence.
var scoring = aligner.Scoring{Match: 2, Mismatch: 4, GapOpen: 4, GapExtend: 2}

const (
	// MaxIndel is the longest gap within a block. A longer one is a structural
	// difference, and counts as unaligned rather than against the identity.
	MaxIndel = 60
	// maxDrop is how far the score may fall within a block.
	maxDrop = 200
	// minBlockScore is the score of 50 matching letters.
	minBlockScore = 100
	// MinEndMatches is how many matches a path ends with where its genomes part.
	// Fewer come by chance, and would make a false variant of the difference before them.
	MinEndMatches = 10
	// minPartScore keeps the part of a chain that has just one seed.
	minPartScore = 34
)

// Path is an alignment of the target with a query strand.
type Path struct {
	Strand     seq.Strand
	Start, End seq.Point
	Ops        cigar.Cigar
}

func newPath(s seq.Strand, start seq.Point, ops cigar.Cigar) Path {
	dt, dq := ops.Lengths()
	return Path{s, start, start.Moved(seq.Onward, dt, dq), ops}
}

// OnTarget returns its letters there.
func (p *Path) OnTarget() seq.Span { return seq.Span{Start: p.Start.Target, End: p.End.Target} }

// OnQuery returns its letters there, along its strand.
func (p *Path) OnQuery() seq.Span { return seq.Span{Start: p.Start.Query, End: p.End.Query} }

func sortByTarget(paths []Path) {
	slices.SortFunc(paths, func(a, b Path) int { return cmp.Compare(a.Start.Target, b.Start.Target) })
}

// Edge returns where a walk leaves the path.
func (p *Path) Edge(d seq.Direction) seq.Point {
	return seq.Point{Target: d.Edge(p.OnTarget()), Query: d.Edge(p.OnQuery())}
}

// Steps yields each operation with the point where it starts.
func (p *Path) Steps() iter.Seq2[seq.Point, cigar.Op] {
	return func(yield func(seq.Point, cigar.Op) bool) {
		at := p.Start
		for _, op := range p.Ops {
			if !yield(at, op) {
				return
			}
			at = at.Past(op, seq.Onward)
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
func (p *Path) grow(d seq.Direction, ops cigar.Cigar) {
	dt, dq := ops.Lengths()
	if d == seq.Onward {
		p.Ops, p.End = join(p.Ops, ops), p.End.Moved(d, dt, dq)
	} else if len(ops) > 0 {
		ops = slices.Clone(ops)
		slices.Reverse(ops)
		p.Ops, p.Start = join(ops, p.Ops), p.Start.Moved(d, dt, dq)
	}
}

// outermost returns the operation at one end, which must exist.
func (p *Path) outermost(d seq.Direction) *cigar.Op {
	if d == seq.Backward {
		return &p.Ops[0]
	}
	return &p.Ops[len(p.Ops)-1]
}

// shorten takes up to n letters from the operation at one end.
func (p *Path) shorten(d seq.Direction, n int) {
	op := p.outermost(d)
	n = min(n, op.Len())
	taken := cigar.Op(n)<<4 | cigar.Op(op.Kind())
	*op -= cigar.Op(n) << 4
	if d == seq.Backward {
		if p.Start = p.Start.Past(taken, seq.Onward); op.Len() == 0 {
			p.Ops = p.Ops[1:]
		}
	} else if p.End = p.End.Past(taken, seq.Backward); op.Len() == 0 {
		p.Ops = p.Ops[:len(p.Ops)-1]
	}
}

// clip shortens one end until it passes neither position of a point, and is a match.
func (p *Path) clip(d seq.Direction, limit seq.Point) {
	for len(p.Ops) > 0 {
		dt, dq := seq.Between(limit, p.Edge(d))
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
func (p *Path) tip(d seq.Direction, from seq.Point) Path {
	rest := *p
	for len(rest.Ops) > 0 {
		if dt, dq := seq.Between(from, rest.Edge(d)); max(dt*int(d), dq*int(d)) <= 0 {
			break
		}
		if d == seq.Backward {
			rest.Start, rest.Ops = rest.Start.Past(rest.Ops[0], seq.Onward), rest.Ops[1:]
		} else {
			rest.End, rest.Ops = rest.End.Past(rest.Ops[len(rest.Ops)-1], seq.Backward), rest.Ops[:len(rest.Ops)-1]
		}
	}
	if d == seq.Backward {
		return Path{p.Strand, p.Start, rest.Start, slices.Clone(p.Ops[:len(p.Ops)-len(rest.Ops)])}
	}
	return Path{p.Strand, rest.End, p.End, slices.Clone(p.Ops[len(rest.Ops):])}
}

// trim shortens one end to MinEndMatches, unless the known letters end there too.
func (p *Path) trim(d seq.Direction, contigs *seq.ContigPair) {
	if p.clip(d, p.Edge(d)); !contigs.BasesAhead(p.Edge(d), d) {
		return
	}
	for len(p.Ops) > 0 && (p.outermost(d).Kind() != cigar.Equal || p.outermost(d).Len() < MinEndMatches) {
		p.shorten(d, cigar.MaxOpLen)
	}
}

func opScore(op cigar.Op) int {
	switch op.Kind() {
	case cigar.Equal:
		return scoring.Match * op.Len()
	case cigar.Mismatch:
		return -scoring.Mismatch * op.Len()
	case seq.UnknownColumn:
		return 0
	default:
		return -scoring.GapOpen - scoring.GapExtend*op.Len()
	}
}

// TotalScore returns that of an alignment.
func TotalScore(ops cigar.Cigar) int {
	score := 0
	for _, op := range ops {
		score += opScore(op)
	}
	return score
}

func isLongGap(op cigar.Op) bool { return op.Kind().IsGap() && op.Len() > MaxIndel }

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
func (p Path) relatedParts(contigs *seq.ContigPair) (parts []Path) {
	for at, ops := p.Start, p.Ops; len(ops) > 0; {
		best, read := bestPrefix(ops, 0)
		part := newPath(p.Strand, at, ops[:best:best])
		if TotalScore(part.Ops) >= minPartScore {
			at, ops = part.End, ops[best:]
			part.trim(seq.Backward, contigs)
			if part.trim(seq.Onward, contigs); len(part.Ops) > 0 {
				parts = append(parts, part)
			}
		} else {
			at, ops = newPath(p.Strand, at, ops[:read]).End, ops[read:]
		}
	}
	return parts
}

// splitAtLongGaps uses up a path, and returns the parts that start and end with matches.
func (p Path) splitAtLongGaps() (parts []Path) {
	for at, ops := p.Start, p.Ops; len(ops) > 0; {
		n := 1 + slices.IndexFunc(ops, isLongGap)
		if n == 0 {
			n = len(ops)
		}
		part := newPath(p.Strand, at, ops[:n:n])
		at, ops = part.End, ops[n:]
		part.clip(seq.Backward, part.Start)
		if part.clip(seq.Onward, part.End); len(part.Ops) > 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

// alignLeft moves each gap as far left as it goes, which may be into an anchor. A gap
// passes a column when its last letter equals the one that it takes in.
func (p *Path) alignLeft(contigs *seq.ContigPair) {
	if !slices.ContainsFunc(p.Ops, func(op cigar.Op) bool { return op.Kind().IsGap() }) {
		return
	}
	moved := make(cigar.Cigar, 0, len(p.Ops))
	var passed cigar.Cigar
	for at, op := range p.Steps() {
		if !op.Kind().IsGap() {
			moved = moved.Append(op.Kind(), op.Len())
			continue
		}
		letters, gap := &contigs.Query, seq.Onward.Span(at.Query, op.Len())
		if op.Kind() == cigar.Deletion {
			letters, gap = &contigs.Target, seq.Onward.Span(at.Target, op.Len())
		}
		for passed = passed[:0]; len(moved) > 0; {
			last, n := moved[len(moved)-1], 0
			if last.Kind() == op.Kind() {
				moved, gap.Start = moved[:len(moved)-1], gap.Start-last.Len()
				continue
			}
			for ; !last.Kind().IsGap() && n < last.Len() && letters.At(gap.Start-1) == letters.At(gap.End-1); n++ {
				gap = seq.Span{Start: gap.Start - 1, End: gap.End - 1}
			}
			moved, passed = moved[:len(moved)-1].Append(last.Kind(), last.Len()-n), passed.Append(last.Kind(), n)
			if n < last.Len() {
				break
			}
		}
		slices.Reverse(passed)
		moved = join(moved.Append(op.Kind(), gap.Len()), passed)
	}
	p.Ops = moved
}
