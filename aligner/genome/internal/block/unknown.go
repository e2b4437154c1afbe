package block

import (
	"github.com/bandalign/bandalign/aligner/internal/seq"
	"github.com/bandalign/bandalign/cigar"
)

// maxFragment is the longest stretch between runs of N that may have no block of its own.
const maxFragment = 200

// alignFragments aligns the bases between runs of N that are too few to be found by
// themselves. A consensus genome has an N for each letter that it lacks, so they lie on the
// diagonal of the path before the run, or of that after it.
func (c *Builder) alignFragments(paths []Path) []Path {
	if len(c.target.UnknownRuns)+len(c.query[seq.Forward].UnknownRuns) == 0 {
		return paths
	}
	for _, p := range paths {
		for _, d := range seq.Directions {
			paths = c.appendFragments(paths, &p, d)
		}
	}
	return paths
}

func (c *Builder) appendFragments(fragments []Path, p *Path, d seq.Direction) []Path {
	contigs, at := c.ContigsOf(p), p.Edge(d)
	freeAhead := func() int {
		return c.query[p.Strand].free(at.Query, d, c.target.free(at.Target, d, maxFragment+1))
	}
	for n := freeAhead(); n <= maxFragment; {
		at = at.Moved(d, n, n)
		unknown := 0
		for ; contigs.Room(at, d) > 0 && !contigs.BasesAhead(at, d); unknown++ {
			at = at.Moved(d, 1, 1)
		}
		if n = freeAhead(); unknown < seq.MinUnknownRun || n == 0 {
			break
		}
		if fragment, ok := c.fragment(p.Strand, &contigs, at, d, min(n, maxFragment)); ok {
			c.claim(fragment.Strand, fragment.Start, fragment.End)
			fragments = append(fragments, fragment)
			dt, dq := seq.Between(at, fragment.Edge(d))
			at = at.Moved(seq.Onward, dt, dq)
			n = freeAhead()
		}
	}
	return fragments
}

// fragment aligns n free letters from a point on, and reports whether they belong there.
func (c *Builder) fragment(s seq.Strand, contigs *seq.ContigPair, from seq.Point, d seq.Direction, n int) (Path, bool) {
	fits := func(ops cigar.Cigar) bool {
		aligned, _ := ops.Lengths()
		return 8*countDifferences(ops) <= aligned && 4*aligned >= 3*n
	}
	var ops cigar.Cigar
	for i := range n {
		ops = ops.Append(contigs.ColumnAhead(from.Moved(d, i, i), d), 1)
	}
	// An indel may leave too few mismatches to notice, so the better alignment counts.
	if gapped := c.workers[0].Extend(contigs, from, d, c.freeRoom(s, d)); TotalScore(gapped) > TotalScore(ops)+scoring.Mismatch {
		ops = gapped
	}
	if !fits(ops) {
		return Path{}, false
	}
	fragment := Path{s, from, from, nil}
	fragment.grow(d, ops)
	fragment.clip(-d, from)
	fragment.trim(d, contigs)
	return fragment, len(fragment.Ops) > 0
}
