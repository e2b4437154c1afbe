package genome

import "github.com/bandalign/bandalign/cigar"

// maxIsland is the longest stretch between runs of N that may have no block of its own.
const maxIsland = 200

func (c *Comparer) holdsUnknownRun(s strand, onTarget, onQuery span) bool {
	return len(onTarget.overlapping(c.target.unknownRuns)) > 0 || len(c.query[s].mirror(onQuery).overlapping(c.query[s].unknownRuns)) > 0
}

// placeIslands aligns the bases between runs of N that are too few to be found by
// themselves. A consensus genome has an N for each letter that it lacks, so they lie on the
// diagonal of the path before the run, or of that after it.
func (c *Comparer) placeIslands(paths []path) []path {
	if len(c.target.unknownRuns)+len(c.query[forward].unknownRuns) == 0 {
		return paths
	}
	for _, p := range paths {
		for _, d := range directions {
			paths = c.appendIslands(paths, &p, d)
		}
	}
	return paths
}

func (c *Comparer) appendIslands(islands []path, p *path, d direction) []path {
	contigs, at := c.contigsOf(p), p.edge(d)
	freeAhead := func() int {
		return c.query[p.strand].free(at.query, d, c.target.free(at.target, d, maxIsland+1))
	}
	for n := freeAhead(); n <= maxIsland; {
		at = at.moved(d, n, n)
		unknown := 0
		for ; contigs.room(at, d) > 0 && !contigs.basesAhead(at, d); unknown++ {
			at = at.moved(d, 1, 1)
		}
		if n = freeAhead(); unknown < minUnknownRun || n == 0 {
			break
		}
		if island, ok := c.island(p.strand, &contigs, at, d, min(n, maxIsland)); ok {
			c.claim(island.strand, island.start, island.end)
			islands = append(islands, island)
			dt, dq := between(at, island.edge(d))
			at = at.moved(onward, dt, dq)
			n = freeAhead()
		}
	}
	return islands
}

// island aligns n free letters from a point on, and reports whether they belong there.
func (c *Comparer) island(s strand, contigs *contigPair, from point, d direction, n int) (path, bool) {
	fits := func(ops cigar.Cigar) bool {
		aligned, _ := ops.Lengths()
		return 8*countDifferences(ops) <= aligned && 4*aligned >= 3*n
	}
	var ops cigar.Cigar
	for i := range n {
		ops = ops.Append(contigs.columnAhead(from.moved(d, i, i), d), 1)
	}
	// An indel may leave too few mismatches to notice, so the better alignment counts.
	if gapped := c.workers[0].extend(contigs, from, d, c.freeRoom(s, d)); totalScore(gapped) > totalScore(ops)+scoring.Mismatch {
		ops = gapped
	}
	if !fits(ops) {
		return path{}, false
	}
	island := path{s, from, from, nil}
	island.grow(d, ops)
	island.clip(-d, from)
	island.trim(d, contigs)
	return island, len(island.ops) > 0
}
