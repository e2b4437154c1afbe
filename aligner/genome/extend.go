package genome

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
)

// window is how many letters of each genome one step of extension aligns. It
// leaves room to earn back a gap of maxIndel.
const window = 200

// extend grows a path at both ends through free letters for as long as its score
// rises, and claims them.
func (c *Comparer) extend(ctx context.Context, p path) (path, error) {
	queryClaims := c.strands[p.strand].claims
	dt, dq := p.ops.Lengths()
	after, err := grow(func(doneT, doneQ int) (cigar.Cigar, error) {
		t, q := p.target+dt+doneT, p.query+dq+doneQ
		n := queryClaims.freeAfter(q, c.target.claims.freeAfter(t, window))
		return c.align(ctx, p.strand, span{t, t + n}, span{q, q + n})
	})
	if err != nil {
		return p, err
	}
	before, err := grow(func(doneT, doneQ int) (cigar.Cigar, error) {
		t, q := p.target-doneT, p.query-doneQ
		n := queryClaims.freeBefore(q, c.target.claims.freeBefore(t, window))
		ops, err := c.align(ctx, p.strand, span{t - n, t}, span{q - n, q})
		slices.Reverse(ops)
		return ops, err
	})
	if err != nil {
		return p, err
	}
	slices.Reverse(before)
	dt, dq = before.Lengths()
	p = path{p.strand, p.target - dt, p.query - dq, grid.Join(grid.Join(before, p.ops), after)}
	c.claim(p)
	return p, nil
}

// grow strings together the best starts of windows, read away from the block.
// nextWindow aligns the one that lies the given numbers of letters out.
func grow(nextWindow func(target, query int) (cigar.Cigar, error)) (cigar.Cigar, error) {
	var grown cigar.Cigar
	for target, query := 0, 0; ; {
		ops, err := nextWindow(target, query)
		if err != nil {
			return nil, err
		}
		best, _ := bestPrefix(ops, -maxDrop)
		grown = grid.Join(grown, ops[:best])
		dt, dq := ops[:best].Lengths()
		if dt < window/4 {
			return grown, nil
		}
		target, query = target+dt, query+dq
	}
}
