package genome

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// strand is 0 for forward and 1 for reverse.
type strand uint8

const (
	forward strand = iota
	reverse
)

// direction is a way to walk along a strand, from a boundary between positions.
type direction int

const (
	backward direction = -1
	onward   direction = 1
)

var directions = [...]direction{backward, onward}

// span returns the first n positions of a walk.
func (d direction) span(from, n int) span {
	if d == backward {
		return span{from - n, from}
	}
	return span{from, from + n}
}

// edge returns where a walk leaves a span.
func (d direction) edge(s span) int {
	if d == backward {
		return s.start
	}
	return s.end
}

// side is one strand of a genome in a comparison, with positions that count along
// that strand. The reverse strand is never stored, and shares the claims of the other.
type side struct {
	*Genome
	*index
	strand strand
	claims claims
}

// mirror turns a span of this strand into one of the forward strand, and back.
func (s *side) mirror(on span) span {
	if s.strand == forward {
		return on
	}
	return span{s.positions - on.end, s.positions - on.start}
}

// resetClaims frees every position but those between contigs and in runs of N.
func (s *side) resetClaims() {
	s.claims.reset(s.positions)
	for _, place := range s.places {
		s.claims.claim(span{place.end, place.end + 1})
	}
	for _, run := range s.unknownRuns {
		s.claims.claim(run)
	}
}

// claimedBases counts the positions that were claimed since resetClaims.
func (s *side) claimedBases() int {
	n := s.claims.countIn(span{0, s.positions}) - len(s.places)
	for _, run := range s.unknownRuns {
		n -= run.len()
	}
	return n
}

func (s *side) claim(on span)         { s.claims.claim(s.mirror(on)) }
func (s *side) release(on span)       { s.claims.release(s.mirror(on)) }
func (s *side) claimedIn(on span) int { return s.claims.countIn(s.mirror(on)) }
func (s *side) isFree(on span) bool   { return s.free(on.start, onward, on.len()) == on.len() }

// free counts the free positions in a row, up to limit, and claimed the claimed ones.
func (s *side) free(from int, d direction, limit int) int    { return s.run(from, d, limit, false) }
func (s *side) claimed(from int, d direction, limit int) int { return s.run(from, d, limit, true) }

func (s *side) run(from int, d direction, limit int, claimed bool) int {
	if s.strand == reverse {
		from, d = s.positions-from, -d
	}
	if d == backward {
		return s.claims.runBefore(from, limit, claimed)
	}
	return s.claims.runAfter(from, limit, claimed)
}

// contigAt returns the contig that holds a position.
func (s *side) contigAt(position int) view {
	contig, _ := s.places.locate(s.mirror(span{position, position + 1}).start)
	return view{s.mirror(s.places[contig]), s.contigs[contig].Letters, s.strand}
}

// view is a contig as read on one strand.
type view struct {
	span
	forwardLetters []byte
	strand         strand
}

var complements = func() (table [256]byte) {
	for i := range table {
		table[i] = encode.AppendReverseComplement(nil, []byte{byte(i)})[0]
	}
	return table
}()

func (v *view) at(position int) byte {
	if v.strand == forward {
		return v.forwardLetters[position-v.start]
	}
	return complements[v.forwardLetters[v.end-1-position]]
}

// room returns how far a walk can go within the contig.
func (v *view) room(from int, d direction) int { return (d.edge(v.span) - from) * int(d) }

// baseAhead reports whether a walk would next read a plain base.
func (v *view) baseAhead(from int, d direction) bool {
	return v.room(from, d) > 0 && isBase(v.at(d.span(from, 1).start))
}

// letters returns those of a span, which may be in the buffer.
func (v *view) letters(on span, buffer *[]byte) []byte {
	if v.strand == forward {
		return v.forwardLetters[on.start-v.start : on.end-v.start]
	}
	*buffer = encode.AppendReverseComplement((*buffer)[:0], v.forwardLetters[v.end-on.end:v.end-on.start])
	return *buffer
}

// walk returns n letters in the order in which a walk reads them.
func (v *view) walk(from int, d direction, n int, buffer *[]byte) []byte {
	letters := v.letters(d.span(from, n), buffer)
	if d == backward {
		letters = append((*buffer)[:0], letters...)
		slices.Reverse(letters)
		*buffer = letters
	}
	return letters
}

// contigPair is the contigs that a path lies on.
type contigPair struct{ target, query view }

// point is a boundary between positions of the target, and one of a query strand.
type point struct{ target, query int }

func (p point) moved(d direction, target, query int) point {
	return point{p.target + int(d)*target, p.query + int(d)*query}
}

// room returns how far a walk can go along a diagonal.
func (c *contigPair) room(from point, d direction) int {
	return min(c.target.room(from.target, d), c.query.room(from.query, d))
}

func (c *contigPair) basesAhead(from point, d direction) bool {
	return c.target.baseAhead(from.target, d) && c.query.baseAhead(from.query, d)
}

// columnAhead returns the kind of the column that a walk would next read.
func (c *contigPair) columnAhead(from point, d direction) cigar.Kind {
	return columnKind(c.target.at(d.span(from.target, 1).start), c.query.at(d.span(from.query, 1).start))
}

// matches counts the equal letters in a row, up to limit. It reads growing pieces,
// since those of the reverse strand must be copied.
func (c *contigPair) matches(from point, d direction, limit int, w *worker) int {
	limit = min(limit, c.room(from, d))
	common := grid.CommonPrefix
	if d == backward {
		common = grid.CommonSuffix
	}
	for done := 0; ; {
		n, at := min(32+done/2, 1024, limit-done), from.moved(d, done, done)
		same := common(c.target.letters(d.span(at.target, n), &w.targetLetters), c.query.letters(d.span(at.query, n), &w.queryLetters))
		if done += same; same < n || done == limit {
			return done
		}
	}
}
