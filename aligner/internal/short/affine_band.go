package short

import (
	"encoding/binary"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kernel/narrowband"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode/buffer"
)

const (
	// maxBandCells keeps the record of a band small.
	maxBandCells = 8 << 20
	// keyPadding is how far beyond the grid a band can reach.
	keyPadding = narrowband.MaxUnits*narrowband.Unit + 256
	// The keys of bases are their codes. Any other letter, and the padding, has one of these.
	otherRow, otherColumn = 4, 8
)

// affineBand records a sweep in sections of 2^sectionBits anti-diagonals.
type affineBand struct {
	narrowband.Band
	prices             narrowband.Prices
	lanes, sectionBits int
	sections           []section
	// rows holds the query's keys from last to first, and columns the target's, between padding.
	rows, columns []byte
	// cells holds each section after the two anti-diagonals that it starts from.
	cells []byte
	ops   cigar.Cigar
}

// section is a part of a sweep over the same diagonals, from lowest, which is even. base has
// been taken off all its costs.
type section struct{ lowest, base int }

// Below seeks the optimal path of a pair that Transition takes, if that costs at most bound
// and so keeps to a few hundred diagonals. The sweep gives a lower bound, and the path is
// optimal because it costs no more. Unless it is Found, path is left alone.
func (a *Aligner) Below(p *grid.Pair, bound int, path *grid.Path) grid.Outcome {
	b := &a.band
	lo, hi := p.Diagonals(bound)
	lo &^= 1
	b.lanes, b.sectionBits = narrowband.Unit*max((hi-lo)/2/narrowband.Unit+1, 2), 8
	switch {
	case !b.sweep(a.ISA, p, func(int) int { return lo }):
		return grid.GaveUp
	case b.cost(p.Last()) > bound:
		return grid.Beyond
	case !b.traceback(p, path):
		return grid.GaveUp
	}
	return grid.Found
}

// Along seeks a good path of such a pair within some sixty diagonals of a track. It
// leaves path alone if it reports false.
func (a *Aligner) Along(p *grid.Pair, track band.Track, path *grid.Path) bool {
	b := &a.band
	// Noisy reads need short sections to stay under the clamp.
	b.lanes, b.sectionBits = 2*narrowband.Unit, 7
	lowest := func(step int) int {
		middle := min(step+1<<b.sectionBits/2, p.Rows()+p.Cols())
		for len(track) > 2 && track[1].Row+track[1].Col < middle {
			track = track[1:]
		}
		from, to := track[0], track[1]
		done, whole := middle-from.Row-from.Col, max(to.Row+to.Col-from.Row-from.Col, 1)
		return (from.Diagonal() + (to.Diagonal()-from.Diagonal())*done/whole - b.lanes) &^ 1
	}
	if !b.sweep(a.ISA, p, lowest) || !b.traceback(p, path) {
		return false
	}
	// Where the band moves, the traceback may have joined two gaps.
	path.Cost = p.Tally(path)
	return true
}

// sweep is told the lowest diagonal of the section that starts with a step. It reports
// false if the pair does not suit the kernel.
func (b *affineBand) sweep(isa kernel.ISA, p *grid.Pair, lowest func(step int) int) bool {
	steps, length := p.Rows()+p.Cols(), 1<<b.sectionBits
	if b.lanes > narrowband.MaxUnits*narrowband.Unit || b.lanes*steps > maxBandCells || !b.setPrices(p.Costs) {
		return false
	}
	b.cells = buffer.Resized(b.cells, (steps+1+2*(steps/length+1))*b.lanes)
	if b.loadKeys(p); !b.start(lowest(0)) {
		return false
	}
	for step := 0; ; b.nextSection(lowest(step)) {
		last := len(b.sections) - 1
		// These are the keys of lane 0 in the first step.
		half, pairs := b.sections[last].lowest/2, (min(steps-step, length)+1)/2
		row, column := keyPadding+p.Rows()+half-step/2, keyPadding+half+step/2
		b.Sweep(isa, b.lanes, pairs, b.rows[row-pairs:], b.columns[column:], b.cellsOf(last))
		if step += length; step >= steps {
			return true
		}
	}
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
		keys = buffer.Resized(keys, len(codes)+2*keyPadding)
		fill(keys[:keyPadding], other)
		fill(keys[keyPadding+copy(keys[keyPadding:], codes):], other)
		if p.Symbols > grid.Bases {
			for from, to := range grid.BeyondBases(codes) {
				fill(keys[keyPadding+from:keyPadding+to], other)
			}
		}
		return keys
	}
	b.rows, b.columns = load(b.rows, p.Query, otherRow), load(b.columns, p.Target(), otherColumn)
	rest := b.rows[keyPadding:][:p.Rows()]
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

func (b *affineBand) cellsOf(section int) []byte {
	return b.cells[section*(1<<b.sectionBits+2)*b.lanes:]
}

// state returns the costs that a section starts from.
func (b *affineBand) state(section int) [4][]byte {
	cells := b.cellsOf(section)
	return [...][]byte{cells[:b.lanes], cells[b.lanes:][:b.lanes], b.Deletion[:b.lanes], b.Insertion[:b.lanes]}
}

// start sets the anti-diagonal of the corner and the one before, or reports that the band lacks the corner.
func (b *affineBand) start(lowest int) bool {
	corner := -lowest / 2
	if corner < 0 || corner >= b.lanes {
		return false
	}
	b.sections = append(b.sections[:0], section{lowest: lowest})
	for _, costs := range b.state(0) {
		fill(costs, b.prices.Clamp)
	}
	b.cells[b.lanes+corner], b.Deletion[corner], b.Insertion[corner] = 0, b.prices.FirstDeletion, b.prices.FirstInsertion
	return true
}

// nextSection starts one from the end of the last, less the cost of its cheapest cell. No
// gap costs less than the cell that it leaves.
func (b *affineBand) nextSection(lowest int) {
	last := len(b.sections) - 1
	cells, least := b.cellsOf(last)[b.lanes<<b.sectionBits:][:2*b.lanes], 255
	copy(b.cellsOf(last+1), cells)
	for ; len(cells) >= 4; cells = cells[4:] {
		least = min(least, min(int(cells[0]), int(cells[1])), min(int(cells[2]), int(cells[3])))
	}
	moved := min(max((lowest-b.sections[last].lowest)/2, -b.lanes), b.lanes)
	for _, costs := range b.state(last + 1) {
		for rest := costs; len(rest) >= 8; rest = rest[8:] {
			binary.LittleEndian.PutUint64(rest, binary.LittleEndian.Uint64(rest)-uint64(least)*everyByte)
		}
		if moved > 0 {
			fill(costs[copy(costs, costs[moved:]):], b.prices.Clamp)
		} else if moved < 0 {
			copy(costs[-moved:], costs)
			fill(costs[:-moved], b.prices.Clamp)
		}
	}
	b.sections = append(b.sections, section{lowest, b.sections[last].base + least})
}

// cost returns the sweep's bound for a point.
func (b *affineBand) cost(at grid.Point) int {
	if at.Row|at.Col < 0 {
		return grid.Unbounded
	}
	step := at.Row + at.Col
	number := max(step-1, 0) >> (b.sectionBits & 63)
	s := b.sections[number]
	if lane := (at.Diagonal() - s.lowest) >> 1; uint(lane) < uint(b.lanes) {
		return s.base + int(b.cells[(step+1+2*number)*b.lanes+lane])
	}
	return grid.Unbounded
}

// traceback prefers the diagonal, and then the shortest gap. It reports false if no path has
// the cost, which is so when that comes from a clamped cell.
func (b *affineBand) traceback(p *grid.Pair, path *grid.Path) bool {
	at, ops, target := p.Last(), b.ops[:0], p.Target()
	for cost := b.cost(at); ; {
		matches := grid.CommonSuffix(p.Query[:at.Row], target[:at.Col])
		if at = at.Before(cigar.Equal, matches); at.Row == 0 || at.Col == 0 {
			b.ops = ops.Append(cigar.Equal, matches).Append(cigar.Insertion, at.Row).Append(cigar.Deletion, at.Col)
			if cost != p.Insertion(at.Row)+p.Deletion(at.Col) {
				return false
			}
			slices.Reverse(b.ops)
			*path, b.ops = grid.Path{End: p.Last(), Ops: b.ops, Cost: b.cost(p.Last())}, path.Ops
			return true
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
