package extension

import (
	"encoding/binary"
	"math/bits"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
)

// Side is the letters on one side of an anchor. Rows and columns count away from that.
type Side struct {
	// Query has A, C, G, T or Unknown. Target has letters of either case.
	Query, Target []byte
	// Backward is true if the anchor is at their ends.
	Backward bool
}

const (
	// Unknown stands in a query for any letter but a base. It equals no letter in upper case.
	Unknown = 'n'
	upper   = 0xDFDFDFDFDFDFDFDF
)

// Matches returns how many letters match from a point on.
func (s *Side) Matches(row, col int) (n int) {
	query, target := s.Query, s.Target
	most := min(len(query)-row, len(target)-col)
	if s.Backward {
		query, target = query[len(query)-row-most:len(query)-row], target[len(target)-col-most:len(target)-col]
		for n = most; n >= 8; n -= 8 {
			if differ := binary.LittleEndian.Uint64(query[n-8:n]) ^ binary.LittleEndian.Uint64(target[n-8:n])&upper; differ != 0 {
				return most - n + bits.LeadingZeros64(differ)/8
			}
		}
		for n > 0 && query[n-1] == target[n-1]&(upper&0xFF) {
			n--
		}
		return most - n
	}
	query, target = query[row:row+most], target[col:col+most]
	for ; n+8 <= most; n += 8 {
		if differ := binary.LittleEndian.Uint64(query[n:n+8]) ^ binary.LittleEndian.Uint64(target[n:n+8])&upper; differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
	}
	for n < most && query[n] == target[n]&(upper&0xFF) {
		n++
	}
	return n
}

// Price returns that of a pair that does not match.
func (s *Side) Price(c *Costs, row, col int) int {
	if s.Backward {
		row, col = len(s.Query)-1-row, len(s.Target)-1-col
	}
	if s.Query[row] == Unknown || !seedindex.IsBase(s.Target[col]) {
		return c.Unknown
	}
	return c.Mismatch
}

// Gapless returns the best end on the anchor's diagonal, looking no further than where the score has fallen by drop.
func (s *Side) Gapless(c *Costs, drop int) End {
	best, deficit := End{Cost: c.Clipping(len(s.Query))}, 0
	for row, cost := 0, 0; row < min(len(s.Query), len(s.Target)) && cost < best.Cost && cost-row*c.Skip <= deficit+drop; {
		cost += s.Price(c, row, row)
		row += 1 + s.Matches(row+1, row+1)
		if deficit = min(deficit, cost-row*c.Skip); cost+c.Clipping(len(s.Query)-row) < best.Cost {
			best = End{grid.Point{Row: row, Col: row}, cost + c.Clipping(len(s.Query)-row)}
		}
	}
	return best
}
