// Package genome compares whole genomes, whose contigs may be rotated, inverted
// or in any order.
//
// A comparison goes through these stages, a file each:
//
//	sample     a hash picks the same k-mers from every genome
//	sketch     a few of them rule out most unrelated pairs
//	seed       more of them are sorted, at a genome's first related pair
//	repeat     marks on the letters that a genome has more than once
//	anchor     shared seeds grow into maximal exact matches, on both strands
//	chain      collinear anchors are linked
//	paralog    chains that pair a repeat with a worse copy are dropped
//	place      the best chains claim their letters first, and are aligned
//	extend     the ends of each path grow into unclaimed letters, and through repeats
//	junction   paths that meet are cut at the best place, or joined
//	tandem     a tandem repeat that is paired out of step is aligned exactly
//	inversion  stretches that align badly are tried on the other strand
//	unknown    bases between runs of N follow their neighbours
//	route      stray blocks are told from the main route of each contig
//	structure  the route's breaks are the structural variants (and rearrangement)
//	doubt      where small variants are not to be trusted (and cluster)
//	summary    blocks, identity, aligned shares and counts
//
// Blocks are found by a heuristic: none is proved optimal.
package genome

import (
	"encoding/binary"
	"fmt"
	"iter"
	"slices"
	"sort"
	"sync"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/encode/buffer"
)

// Contig is one named sequence of a genome.
type Contig struct {
	Name    string
	Letters []byte
}

// Genome is a set of nucleotide contigs, indexed for comparison. It never
// changes, and any number of Comparers may share it.
type Genome struct {
	contigs []Contig
	// Positions within this package run through the contigs, with one left out after each.
	places    places
	positions int
	// unknownRuns are the long runs of N, which no block may hold.
	unknownRuns []span
	ambiguous   bool

	indexes [len(samplings)]struct {
		once sync.Once
		*index
	}
	sketchOnce sync.Once
	sketch     *Sketch
}

// span is a half-open range of positions.
type span struct{ start, end int }

func (s span) len() int { return s.end - s.start }

// within returns the part of s that lies in bounds, which may be empty.
func (s span) within(bounds span) span {
	start := min(max(s.start, bounds.start), bounds.end)
	return span{start, max(min(s.end, bounds.end), start)}
}

func (s span) widened(margin int) span { return span{s.start - margin, s.end + margin} }

// overlapping returns those of some ascending, disjoint spans that overlap s.
func (s span) overlapping(spans []span) []span {
	spans = spans[sort.Search(len(spans), func(i int) bool { return spans[i].end > s.start }):]
	return spans[:sort.Search(len(spans), func(i int) bool { return spans[i].start >= s.end })]
}

// places is where the contigs lie, in order.
type places []span

// locate returns the contig that holds a position, and the offset within it.
func (p places) locate(position int) (contig, offset int) {
	contig = sort.Search(len(p), func(i int) bool { return p[i].end > position })
	return contig, position - p[contig].start
}

// minUnknownRun is the length from which a run of ambiguous letters is taken
// for a gap in the assembly.
const minUnknownRun = 10

// New copies the contigs of a genome. It fails when one is not nucleotides, or
// has more than aligner.MaxLength letters.
func New(contigs []Contig) (*Genome, error) { return new(Builder).Build(slices.Values(contigs)) }

// Builder makes genomes one after another, and small ones faster than New, since they share
// their allocations. The zero value is ready. It is not safe for concurrent use.
type Builder struct{ letters buffer.Slab[byte] }

// Build is New for contigs that come one by one. Each may reuse the memory of
// the letters before it, so that a large genome is never held twice.
func (b *Builder) Build(contigs iter.Seq[Contig]) (*Genome, error) {
	g := new(Genome)
	for contig := range contigs {
		place := span{g.positions, g.positions + len(contig.Letters)}
		if place.len() > aligner.MaxLength {
			return nil, fmt.Errorf("contig %q is over the limit of %d letters", contig.Name, aligner.MaxLength)
		}
		if int64(place.end) >= 1<<positionBits {
			return nil, fmt.Errorf("a genome must have under 2^%d letters in all", positionBits)
		}
		letters := b.letters.Make(place.len())
		if fold(letters, contig.Letters) {
			if encode.Detect(contig.Letters) != encode.DNA {
				return nil, fmt.Errorf("contig %q is not nucleotides", contig.Name)
			}
			g.ambiguous = true
			g.listUnknownRuns(letters, place.start)
		}
		g.contigs, g.places, g.positions = append(g.contigs, Contig{contig.Name, letters}), append(g.places, place), place.end+1
	}
	return g, nil
}

// Contigs returns the contigs in their given order, in upper case and with T
// for U. The caller must not change them.
func (g *Genome) Contigs() []Contig { return g.contigs }

// Len returns the number of letters in all contigs. A Genome takes about two
// bytes of memory for each.
func (g *Genome) Len() int { return g.positions - len(g.contigs) }

func (g *Genome) listUnknownRuns(letters []byte, offset int) {
	for i := 0; i < len(letters); i++ {
		i += leadingBases(letters[i:])
		first := i
		for i < len(letters) && !isBase(letters[i]) {
			i++
		}
		if i-first >= minUnknownRun {
			g.unknownRuns = append(g.unknownRuns, span{offset + first, offset + i})
		}
	}
}

var folded = func() (folded [256]byte) {
	for i := range folded {
		folded[i] = encode.DNA.Fold(byte(i))
	}
	return folded
}()

// isBase reports whether a folded letter is A, C, G or T.
func isBase(letter byte) bool { return letter == "ACTG"[codeOf(letter)] }

const eachByte = 0x0101010101010101

// areBases is isBase for eight letters. Each must be the base that its code stands for.
func areBases(letters uint64) bool {
	isT := letters >> 2 &^ (letters >> 1) & eachByte
	return letters == 'A'*eachByte+letters&(6*eachByte)+isT*('T'-'A'-4)
}

// leadingBases counts the plain bases that folded letters start with.
func leadingBases(letters []byte) (n int) {
	for n+8 <= len(letters) && areBases(binary.LittleEndian.Uint64(letters[n:])) {
		n += 8
	}
	for n < len(letters) && isBase(letters[n]) {
		n++
	}
	return n
}

// fold copies letters in their standard spelling, and reports whether any is
// not a plain base.
func fold(dst, letters []byte) (ambiguous bool) {
	const lowerCase = ('a' - 'A') * eachByte
	for i := 0; i < len(letters); i++ {
		for ; i+8 < len(letters) && areBases(binary.LittleEndian.Uint64(letters[i:])&^lowerCase); i += 8 {
			binary.LittleEndian.PutUint64(dst[i:], binary.LittleEndian.Uint64(letters[i:])&^lowerCase)
		}
		dst[i] = folded[letters[i]]
		ambiguous = ambiguous || !isBase(dst[i])
	}
	return ambiguous
}
