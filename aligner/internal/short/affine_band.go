package short

import (
	"encoding/binary"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel/narrowband"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode/buffer"
)

const (
	// After each section of so many anti-diagonals, the cheapest cell's cost is taken off all.
	sectionSteps = 256
	// maxBandCells keeps the record of a band in cache.
	maxBandCells = 2 << 20
	// The keys of bases are their codes. Any other letter, and the padding, has one of these.
	otherRow, otherColumn = 4, 8
)

// affineBand records a sweep over all the diagonals that a bound allows.
type affineBand struct {
	narrowband.Band
	prices narrowband.Prices
	// lowest is the band's first diagonal, which is even.
	lowest, lanes int
	// rows holds the query's keys from last to first, and columns the target's, between padding.
	rows, columns []byte
	// cells holds each section after the two anti-diagonals that it starts from, and
	// bases what has been taken off its costs.
	cells []byte
	bases []int
	ops   cigar.Cigar
}

// Below seeks the optimal path of a pair that Transition takes, if that costs at most bound
// and so keeps to a few hundred diagonals. The sweep gives a lower bound, and the path is
// optimal because it costs no more. Unless it is Found, path is left alone.
func (a *Aligner) Below(p *grid.Pair, bound int, path *grid.Path) grid.Outcome {
	b := &a.band
	lo, hi := p.Diagonals(bound)
	b.lowest = lo &^ 1
	b.lanes = narrowband.Unit * max((hi-b.lowest)/2/narrowband.Unit+1, 2)
	if b.lanes > narrowband.MaxUnits*narrowband.Unit || b.lanes*(p.Rows()+p.Cols()) > maxBandCells || !b.setPrices(p.Costs) {
		return grid.GaveUp
	}
	b.loadKeys(p)
	b.start(p)
	// The keys of lane 0 in the first step.
	row, column := b.lanes+p.Rows()+b.lowest/2, b.lanes+b.lowest/2
	for left := (p.Rows() + p.Cols() + 1) / 2; ; b.nextSection() {
		pairs := min(left, sectionSteps/2)
		b.Sweep(a.ISA, b.lanes, pairs, b.rows[row-pairs:], b.columns[column:], b.section(len(b.bases)-1))
		if row, column, left = row-pairs, column+pairs, left-pairs; left == 0 {
			break
		}
	}
	cost := b.cost(p.Last())
	switch {
	case cost > bound:
		return grid.Beyond
	case !b.traceback(p, cost):
		return grid.GaveUp
	}
	*path, b.ops = grid.Path{End: p.Last(), Ops: b.ops, Cost: cost}, path.Ops
	return grid.Found
}

// setPrices reports false if keys cannot tell the prices, or these leave a byte too little room.
func (b *affineBand) setPrices(c *grid.Costs) bool {
	const leastClamp = 160
	other, gap := c.Substitution(grid.Bases, 0), c.Gaps[0]
	clamp := 255 - max(c.Mismatch, other, c.Insertion(2))
	if len(c.Gaps) > 1 || c.Symbols > grid.Bases && !c.Unmatched || clamp < leastClamp {
		return false
	}
	prices := narrowband.Prices{
		FirstDeletion: byte(c.Deletion(1)), NextDeletion: byte(gap.Extend),
		FirstInsertion: byte(c.Insertion(1)), NextInsertion: byte(gap.Extend + c.Skip), Clamp: byte(clamp),
	}
	for keys := 1; keys < len(prices.Pairs); keys++ {
		if prices.Pairs[keys] = byte(other); keys < grid.Bases {
			prices.Pairs[keys] = byte(c.Mismatch)
		}
	}
	if prices != b.prices {
		b.prices = prices
		b.SetPrices(prices)
	}
	return true
}

func (b *affineBand) loadKeys(p *grid.Pair) {
	load := func(keys, codes []byte, other byte) []byte {
		keys = buffer.Resized(keys, len(codes)+2*b.lanes+1)
		fill(keys[:b.lanes], other)
		fill(keys[b.lanes+copy(keys[b.lanes:], codes):], other)
		if p.Symbols > grid.Bases {
			for from, to := range grid.BeyondBases(codes) {
				fill(keys[b.lanes+from:b.lanes+to], other)
			}
		}
		return keys
	}
	b.rows, b.columns = load(b.rows, p.Query, otherRow), load(b.columns, p.Target(), otherColumn)
	rest := b.rows[b.lanes:][:p.Rows()]
	for ; len(rest) >= 16; rest = rest[8 : len(rest)-8] {
		first, last := binary.LittleEndian.Uint64(rest), binary.LittleEndian.Uint64(rest[len(rest)-8:])
		binary.BigEndian.PutUint64(rest, last)
		binary.BigEndian.PutUint64(rest[len(rest)-8:], first)
	}
	slices.Reverse(rest)
}

const everyByte = 0x0101010101010101

func fill(bytes []byte, value byte) {
	for ; len(bytes) >= 8; bytes = bytes[8:] {
		binary.LittleEndian.PutUint64(bytes, uint64(value)*everyByte)
	}
	for i := range bytes {
		bytes[i] = value
	}
}

func (b *affineBand) section(number int) []byte { return b.cells[number*(sectionSteps+2)*b.lanes:] }

// start sets the anti-diagonal of the corner, and the one before.
func (b *affineBand) start(p *grid.Pair) {
	steps, corner := p.Rows()+p.Cols()+1, -b.lowest/2
	b.cells, b.bases = buffer.Resized(b.cells, (steps+2*(steps/sectionSteps+1))*b.lanes), append(b.bases[:0], 0)
	for _, costs := range [...][]byte{b.cells[:2*b.lanes], b.Deletion[:b.lanes], b.Insertion[:b.lanes]} {
		fill(costs, b.prices.Clamp)
	}
	b.cells[b.lanes+corner], b.Deletion[corner], b.Insertion[corner] = 0, b.prices.FirstDeletion, b.prices.FirstInsertion
}

// nextSection starts one from the end of the last. No gap costs less than the cell that it leaves.
func (b *affineBand) nextSection() {
	last := len(b.bases) - 1
	cells, least := b.section(last + 1)[:2*b.lanes], 255
	copy(cells, b.section(last)[sectionSteps*b.lanes:])
	for rest := cells; len(rest) >= 4; rest = rest[4:] {
		least = min(least, min(int(rest[0]), int(rest[1])), min(int(rest[2]), int(rest[3])))
	}
	for _, costs := range [...][]byte{cells, b.Deletion[:b.lanes], b.Insertion[:b.lanes]} {
		for ; len(costs) >= 8; costs = costs[8:] {
			binary.LittleEndian.PutUint64(costs, binary.LittleEndian.Uint64(costs)-uint64(least)*everyByte)
		}
	}
	b.bases = append(b.bases, b.bases[last]+least)
}

// cost returns the sweep's bound for a point.
func (b *affineBand) cost(at grid.Point) int {
	step, lane := at.Row+at.Col, (at.Diagonal()-b.lowest)>>1
	if uint(lane) >= uint(b.lanes) || at.Row|at.Col < 0 {
		return grid.Unbounded
	}
	section := max(step-1, 0) / sectionSteps
	return b.bases[section] + int(b.cells[(step+1+2*section)*b.lanes+lane])
}

// traceback prefers the diagonal, and then the shortest gap. It reports false if no path has
// the cost, which is so when that comes from a clamped cell.
func (b *affineBand) traceback(p *grid.Pair, cost int) bool {
	at, ops, target := p.Last(), b.ops[:0], p.Target()
	for {
		matches := grid.CommonSuffix(p.Query[:at.Row], target[:at.Col])
		if at = at.Before(cigar.Equal, matches); at.Row == 0 || at.Col == 0 {
			b.ops = ops.Append(cigar.Equal, matches).Append(cigar.Insertion, at.Row).Append(cigar.Deletion, at.Col)
			slices.Reverse(b.ops)
			return cost == p.Insertion(at.Row)+p.Deletion(at.Col)
		}
		kind, n, price := cigar.Mismatch, 1, p.Substitution(p.Query[at.Row-1], target[at.Col-1])
		for length := 1; b.cost(at.Before(kind, n)) != cost-price; {
			if kind == cigar.Insertion {
				kind, length = cigar.Deletion, length+1
			} else if kind, n = cigar.Insertion, length; n > 2*b.lanes {
				return false
			}
			if price = p.Deletion(n); kind == cigar.Insertion {
				price += n * p.Skip
			}
		}
		ops, at, cost = grid.Extend(ops, matches, kind).Append(kind, n-1), at.Before(kind, n), cost-price
	}
}
