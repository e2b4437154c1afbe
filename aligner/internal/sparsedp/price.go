package sparsedp

import "github.com/bandalign/bandalign/aligner/internal/grid"

// one is the fixed-point unit of the rates below. Integers keep the chain the
// same on every processor.
const one = 1 << 10

// pricer estimates what the dynamic program would pay to cross unrelated
// letters. With the true price, the chain skips a likeness when the best path does.
type pricer struct {
	*grid.Pair
	// rate is the cost per letter when the two stretches are equally long.
	rate int
	// right is the least cost of a letter in a gap.
	right int
	// With gaps that cost nothing to open, a stretch shorter than this share of
	// the other matches within it for free.
	freeShare int
}

func newPricer(p *grid.Pair, chance float64) pricer {
	// Edit distance per letter of random strings: 0.29 for two letters, 0.52 for
	// four and 0.8 for twenty.
	equal := int(chance * one)
	edits := max(one*75/100-equal*92/100, one*90/100-equal*152/100)
	pr := pricer{Pair: p, right: p.Right(), rate: min(edits*p.Typical(), (p.Right()+p.Down())*one)}
	if p.Gaps[0].Open == 0 {
		pr.freeShare = max(one-2*edits*one/(one+edits/2), 0)
	}
	return pr
}

// cross returns the price of so many rows and columns.
func (p *pricer) cross(rows, cols int) int {
	short, long := min(rows, cols), max(rows, cols)
	gap := p.Insertion(rows-short) + p.Deletion(cols-short)
	if p.Gaps[0].Open > 0 || long == 0 {
		return gap + short*p.rate/one
	}
	excess := max(short*one/long-p.freeShare, 0) * one / (one - p.freeShare)
	return gap + long*excess*excess/(one*one)*p.rate/one
}

// atLeast is a quick lower bound on cross.
func (p *pricer) atLeast(rows, cols int) int {
	return max(abs(rows-cols)*p.right, min(rows, cols)*p.rate/one)
}

// outside returns the price between a run and a corner of the grid that many
// rows and columns away.
func (p *pricer) outside(freedom grid.Freedom, rows, cols int) int {
	switch freedom {
	case grid.Corner:
		return p.cross(rows, cols)
	case grid.AlongTarget:
		return p.cross(rows, min(rows, cols))
	case grid.AlongEither:
		return p.cross(min(rows, cols), min(rows, cols)) + max(rows-cols, 0)*p.Skip
	default:
		return rows * p.Skip
	}
}
