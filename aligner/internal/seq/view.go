package seq

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/cigar"
	"github.com/bandalign/bandalign/encode"
)

// View is a contig as read on one strand.
type View struct {
	Span
	forwardLetters []byte
	strand         Strand
}

var complements = func() (table [256]byte) {
	for i := range table {
		table[i] = encode.AppendReverseComplement(nil, []byte{byte(i)})[0]
	}
	return table
}()

// At returns the letter at a position.
func (v *View) At(position int) byte {
	if v.strand == Forward {
		return v.forwardLetters[position-v.Start]
	}
	return complements[v.forwardLetters[v.End-1-position]]
}

// Room returns how far a walk can go within the contig.
func (v *View) Room(from int, d Direction) int { return (d.Edge(v.Span) - from) * int(d) }

// baseAhead reports whether a walk would next read a plain base.
func (v *View) baseAhead(from int, d Direction) bool {
	return v.Room(from, d) > 0 && IsBase(v.At(d.Span(from, 1).Start))
}

// Letters returns those of a span, which may be in the buffer.
func (v *View) Letters(on Span, buffer *[]byte) []byte {
	if v.strand == Forward {
		return v.forwardLetters[on.Start-v.Start : on.End-v.Start]
	}
	*buffer = encode.AppendReverseComplement((*buffer)[:0], v.forwardLetters[v.End-on.End:v.End-on.Start])
	return *buffer
}

// Walk returns n letters in the order in which a walk reads them.
func (v *View) Walk(from int, d Direction, n int, buffer *[]byte) []byte {
	letters := v.Letters(d.Span(from, n), buffer)
	if d == Backward {
		letters = append((*buffer)[:0], letters...)
		slices.Reverse(letters)
		*buffer = letters
	}
	return letters
}

// Buffers is room for letters that must be copied to be read.
type Buffers struct{ TargetLetters, QueryLetters []byte }

// ContigPair is the contigs that a path lies on.
type ContigPair struct{ Target, Query View }

// Room returns how far a walk can go along a diagonal.
func (c *ContigPair) Room(from Point, d Direction) int {
	return min(c.Target.Room(from.Target, d), c.Query.Room(from.Query, d))
}

// BasesAhead reports whether a walk would next read two plain bases.
func (c *ContigPair) BasesAhead(from Point, d Direction) bool {
	return c.Target.baseAhead(from.Target, d) && c.Query.baseAhead(from.Query, d)
}

// ColumnAhead returns the kind of the column that a walk would next read.
func (c *ContigPair) ColumnAhead(from Point, d Direction) cigar.Kind {
	return ColumnKind(c.Target.At(d.Span(from.Target, 1).Start), c.Query.At(d.Span(from.Query, 1).Start))
}

// Matches counts the equal letters in a row, up to limit. It reads growing pieces,
// since those of the reverse strand must be copied.
func (c *ContigPair) Matches(from Point, d Direction, limit int, w *Buffers) int {
	limit = min(limit, c.Room(from, d))
	common := grid.CommonPrefix
	if d == Backward {
		common = grid.CommonSuffix
	}
	for done := 0; ; {
		n, at := min(32+done/2, 1024, limit-done), from.Moved(d, done, done)
		same := common(c.Target.Letters(d.Span(at.Target, n), &w.TargetLetters), c.Query.Letters(d.Span(at.Query, n), &w.QueryLetters))
		if done += same; same < n || done == limit {
			return done
		}
	}
}

// UnknownColumn is the kind, until a block is made, of a mismatch with an ambiguous letter.
const UnknownColumn = cigar.Match

// ColumnKind returns that of a pair of letters.
func ColumnKind(target, query byte) cigar.Kind {
	switch {
	case target == query:
		return cigar.Equal
	case IsBase(target) && IsBase(query):
		return cigar.Mismatch
	}
	return UnknownColumn
}
