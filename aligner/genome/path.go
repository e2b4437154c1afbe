package genome

import (
	"iter"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/grid"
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
)

// path is an alignment that starts at a position of the target's text and of a
// query strand's.
type path struct {
	strand        strand
	target, query int
	ops           cigar.Cigar
}

func opScore(op cigar.Op) int {
	switch op.Kind() {
	case cigar.Equal:
		return scoring.Match * op.Len()
	case cigar.Mismatch:
		return -scoring.Mismatch * op.Len()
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
		if score < max(top-maxDrop, floor) || op.Kind().IsGap() && op.Len() > maxIndel {
			return best, i + 1
		}
	}
	return best, len(ops)
}

// relatedParts yields copies of the parts of a path that start and end with
// matches, and hold no long gap and no stretch of unrelated letters.
func (p path) relatedParts() iter.Seq[path] {
	return func(yield func(path) bool) {
		for len(p.ops) > 0 {
			best, read := bestPrefix(p.ops, 0)
			part := path{p.strand, p.target, p.query, p.ops[:best]}
			if totalScore(part.ops) >= seedLength*scoring.Match {
				part.ops = slices.Clone(part.ops)
				if !yield(part) {
					return
				}
				read = best
			}
			dt, dq := p.ops[:read].Lengths()
			p = path{p.strand, p.target + dt, p.query + dq, p.ops[read:]}
		}
	}
}

// leftAligned moves each gap as far left as it goes, which may be into an anchor.
func (c *Comparer) leftAligned(p path, target *Genome) path {
	moved := grid.Path{Start: grid.Point{Row: p.query, Col: p.target}, Ops: p.ops}
	c.polisher.Polish(&grid.Pair{Query: c.strands[p.strand].text, Padded: target.padded}, &moved)
	p.ops = moved.Ops
	return p
}
