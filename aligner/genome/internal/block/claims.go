package block

import (
	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
	"github.com/bandalign/bandalign/aligner/internal/seq"
)

// claimedSide is a side, with a bit set for each position where no further path may go. The two
// strands of the query share theirs.
type claimedSide struct {
	*anchor.Side
	claims seq.Bitset
}

// resetClaims frees every position but those between contigs and in runs of N.
func (s *claimedSide) resetClaims() {
	s.claims.Reset(s.Positions)
	for _, place := range s.Spans {
		s.claims.Set(seq.Span{Start: place.End, End: place.End + 1})
	}
	for _, run := range s.UnknownRuns {
		s.claims.Set(run)
	}
}

// claimedBases counts the positions that were claimed since resetClaims.
func (s *claimedSide) claimedBases() int {
	n := s.claims.CountIn(seq.Span{Start: 0, End: s.Positions}) - len(s.Spans)
	for _, run := range s.UnknownRuns {
		n -= run.Len()
	}
	return n
}

func (s *claimedSide) claim(on seq.Span)         { s.claims.Set(s.Mirror(on)) }
func (s *claimedSide) release(on seq.Span)       { s.claims.Clear(s.Mirror(on)) }
func (s *claimedSide) claimedIn(on seq.Span) int { return s.claims.CountIn(s.Mirror(on)) }
func (s *claimedSide) isFree(on seq.Span) bool {
	return s.free(on.Start, seq.Onward, on.Len()) == on.Len()
}

// free counts the free positions in a row, up to limit, and claimed the claimed ones.
func (s *claimedSide) free(from int, d seq.Direction, limit int) int {
	return s.run(from, d, limit, false)
}
func (s *claimedSide) claimed(from int, d seq.Direction, limit int) int {
	return s.run(from, d, limit, true)
}

func (s *claimedSide) run(from int, d seq.Direction, limit int, claimed bool) int {
	if s.Strand == seq.Reverse {
		from, d = s.Positions-from, -d
	}
	if d == seq.Backward {
		return s.claims.RunBefore(from, limit, claimed)
	}
	return s.claims.RunAfter(from, limit, claimed)
}

func (c *Builder) resetClaims() {
	c.target.resetClaims()
	c.query[seq.Forward].resetClaims()
	c.query[seq.Reverse].claims = c.query[seq.Forward].claims
}

// claim claims the letters of both genomes from one point to another.
func (c *Builder) claim(s seq.Strand, from, to seq.Point) {
	c.target.claim(seq.Span{Start: from.Target, End: to.Target})
	c.query[s].claim(seq.Span{Start: from.Query, End: to.Query})
}

func (c *Builder) release(s seq.Strand, from, to seq.Point) {
	c.target.release(seq.Span{Start: from.Target, End: to.Target})
	c.query[s].release(seq.Span{Start: from.Query, End: to.Query})
}

func (c *Builder) isFree(s seq.Strand, from, to seq.Point) bool {
	return c.target.isFree(seq.Span{Start: from.Target, End: to.Target}) && c.query[s].isFree(seq.Span{Start: from.Query, End: to.Query})
}
