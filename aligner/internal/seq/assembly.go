// Package seq is the letters of a genome, and positions, spans and strands within it.
package seq

import (
	"sort"

	"github.com/bandalign/bandalign/encode"
)

// Assembly is the letters of a genome. Positions run through its contigs, with one left out after each.
type Assembly struct {
	Contigs   [][]byte
	Spans     ContigSpans
	Positions int
	// UnknownRuns are the long runs of N, which no block may hold.
	UnknownRuns []Span
	// Ambiguous is true if any letter is no plain base.
	Ambiguous bool
}

// Add appends a contig, whose letters it folds into memory of their size. It reports whether they are nucleotides.
func (g *Assembly) Add(memory, letters []byte) bool {
	place := Span{g.Positions, g.Positions + len(letters)}
	if fold(memory, letters) {
		if encode.Detect(letters) != encode.DNA {
			return false
		}
		g.Ambiguous = true
		g.listUnknownRuns(memory, place.Start)
	}
	g.Contigs, g.Spans, g.Positions = append(g.Contigs, memory), append(g.Spans, place), place.End+1
	return true
}

// Len returns the number of letters in all contigs.
func (g *Assembly) Len() int { return g.Positions - len(g.Contigs) }

// ContigSpans is where the contigs lie, in order.
type ContigSpans []Span

// Locate returns the contig that holds a position, and the offset within it.
func (p ContigSpans) Locate(position int) (contig, offset int) {
	contig = sort.Search(len(p), func(i int) bool { return p[i].End > position })
	return contig, position - p[contig].Start
}

// MinUnknownRun is the length from which a run of ambiguous letters is taken
// for a gap in the assembly.
const MinUnknownRun = 10

func (g *Assembly) listUnknownRuns(letters []byte, offset int) {
	for i := 0; i < len(letters); i++ {
		i += LeadingBases(letters[i:])
		first := i
		for i < len(letters) && !IsBase(letters[i]) {
			i++
		}
		if i-first >= MinUnknownRun {
			g.UnknownRuns = append(g.UnknownRuns, Span{offset + first, offset + i})
		}
	}
}

// Oriented is one strand of a genome, with positions that count along it. The reverse strand is never stored.
type Oriented struct {
	*Assembly
	Strand Strand
}

// Mirror turns a span of this strand into one of the forward strand, and back.
func (s *Oriented) Mirror(on Span) Span {
	if s.Strand == Forward {
		return on
	}
	return Span{s.Positions - on.End, s.Positions - on.Start}
}

// ContigAt returns the contig that holds a position.
func (s *Oriented) ContigAt(position int) View {
	contig, _ := s.Spans.Locate(s.Mirror(Span{position, position + 1}).Start)
	return View{s.Mirror(s.Spans[contig]), s.Contigs[contig], s.Strand}
}
