package proof

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/shortseed"
	"github.com/bandalign/bandalign/encode/buffer"
)

// Where a gap is dear to open, a seed with one inside pays as much as one with two mismatches. So only
// ungapped places need count as hits, and seeds can be so short that each has some. A break
// cannot take them all, since it pays for the diagonals between them.

var shortSeeds = rule{k: shortseed.Length, scanned: true}

// jump returns the least that a break pays, beyond a seed's worth, for going further than the next bin there.
// Only deletions can take it so far.
func (l *ledger) jump(c *grid.Costs) int {
	return min(c.Deletion(shortseed.Bin+1)-l.worth, shortseed.MaxTerm)
}

// terms prices the other moves. One to the left between two hits is an insertion of a letter of each.
func (l *ledger) terms(p *grid.Pair) shortseed.Terms {
	mismatched := max(l.worth-rule{k: l.k}.worth(p), 0)
	return shortseed.Terms{
		Exact: byte(l.worth), Mismatched: byte(mismatched),
		Left: byte(max(2*l.worth-p.Insertion(2)-mismatched, 0)), Right: byte(min(p.Deletion(1)-l.worth, shortseed.MaxTerm)),
	}
}

// scan fills in the ledger's rises.
func (pr *Prover) scan(p *grid.Pair) {
	const batch = 64
	var closed [batch]uint32
	l, scan, known := &pr.ledger, &pr.shortSeeds, pr.ledger.terms(p)
	l.rises = buffer.Resized(l.rises, l.whole())
	scan.Start(pr.Solver.ISA, p.Target(), p.Rows(), l.lo, l.hi, l.jump(p.Costs))
	for first := 0; first < l.whole() && pr.Solver.Meter.Poll(); {
		seeds, terms := l.seeds[first:min(first+batch, l.whole())], known
		// A seed that is written off has no worth for a hit to save.
		hits, count := seeds[0].hits, 0
		if hits == writtenOff {
			terms = shortseed.Terms{}
		}
		for ; count < len(seeds) && seeds[count].hits == hits; count++ {
			// Every alignment that a hit stands for pairs its middle letter. If the path does so too, it is no break's.
			s := &seeds[count]
			own := int(s.col) + int(s.middle) - ((first+count)*shortseed.Length + shortseed.Length/2)
			if s.middle == offPath {
				own = l.hi + 1
			}
			closed[count] = scan.Bit(own)
		}
		scan.Seeds(p.Query, first*shortseed.Length, &terms, closed[:count], l.rises[first:])
		first += count
	}
}
