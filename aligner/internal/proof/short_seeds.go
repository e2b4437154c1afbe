package proof

import (
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/shortseed"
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

// scan fills in what a break can save at each of the ledger's seeds.
func (pr *Prover) scan(p *grid.Pair) {
	const pollSeeds = 1 << 10
	l, scan := &pr.ledger, &pr.shortSeeds
	known, unknown := l.terms(p), shortseed.Terms{}
	scan.Start(pr.Solver.ISA, p.Target(), p.Rows(), l.lo, l.hi, l.jump(p.Costs))
	for i := 0; i < l.whole() && (i%pollSeeds > 0 || pr.Solver.Meter.Poll()); i++ {
		s, row, own, terms := &l.seeds[i], i*l.k, l.hi+1, &known
		// Every alignment that a hit stands for pairs its middle letter. If the path does so too, it is no break's.
		if s.middle != offPath {
			own = int(s.col) + int(s.middle) - (row + l.k/2)
		}
		if s.hits == writtenOff {
			terms = &unknown
		}
		s.saved = uint8(scan.Seed(row, (*[shortseed.Length]byte)(p.Query[row:]), terms, own))
	}
}
