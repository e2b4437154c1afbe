// Package genome compares whole genomes, whose contigs may be rotated, inverted
// or in any order.
//
// A comparison goes through these stages, a file each:
//
//	seed     a sorted sample of each genome's k-mers, made once by New
//	anchor   shared seeds grow into maximal exact matches, on both strands
//	chain    collinear anchors are linked
//	paralog  chains that pair a repeat with a worse copy are dropped
//	place    the best chains claim their letters first, so blocks are one-to-one
//	path     the stretches between anchors are aligned, and cut where unrelated
//	extend   the ends of each block grow into unclaimed letters
//	summary  identity, aligned shares and variant counts
//
// Blocks are found by a heuristic: none is proved optimal.
package genome

import (
	"fmt"
	"slices"
	"sort"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/encode"
)

// Contig is one named sequence of a genome.
type Contig struct {
	Name    string
	Letters []byte
}

// Genome is a set of nucleotide contigs, indexed for comparison. It never
// changes, and any number of Comparers may share it.
type Genome struct {
	// text is the contigs in upper case, each followed by a zero byte. Positions
	// within this package count along it.
	text []byte
	// padded is text with the margins that a grid.Pair needs.
	padded  []byte
	contigs []Contig
	places  places
	// barriers are those bytes and long runs of N, which no block may hold.
	barriers []span
	seeds    []seed
}

// span is a half-open range of positions.
type span struct{ start, end int }

// places is where the contigs lie in a text, in order.
type places []span

// locate returns the contig that holds a position, and the offset within it.
func (p places) locate(position int) (contig, offset int) {
	contig = sort.Search(len(p), func(i int) bool { return p[i].end > position })
	return contig, position - p[contig].start
}

// around returns the place of the contig that holds a position.
func (p places) around(position int) span {
	contig, _ := p.locate(position)
	return p[contig]
}

// minUnknownRun is the length from which a run of ambiguous letters is taken
// for a gap in the assembly.
const minUnknownRun = 10

// New copies and indexes a genome. It fails when a contig is not nucleotides,
// or when the letters and contigs together number more than aligner.MaxLength.
func New(contigs []Contig) (*Genome, error) {
	size := 0
	for _, contig := range contigs {
		if len(contig.Letters) >= aligner.MaxLength-size {
			return nil, fmt.Errorf("a genome may have at most %d letters in all", aligner.MaxLength)
		}
		size += len(contig.Letters) + 1
	}
	g := &Genome{padded: make([]byte, size+2*grid.Pad)}
	g.text = g.padded[grid.Pad:][:size]
	start := 0
	for _, contig := range contigs {
		end := start + len(contig.Letters)
		letters := g.text[start:end:end]
		ambiguous := fold(letters, contig.Letters)
		if ambiguous && encode.Detect(contig.Letters) != encode.DNA {
			return nil, fmt.Errorf("contig %q is not nucleotides", contig.Name)
		}
		if ambiguous {
			g.barUnknownRuns(start, end)
		}
		g.barriers = append(g.barriers, span{end, end + 1})
		g.contigs = append(g.contigs, Contig{contig.Name, letters})
		g.places = append(g.places, span{start, end})
		start = end + 1
	}
	g.seeds = sampleSeeds(g.text)
	return g, nil
}

// Contigs returns the contigs in their given order, in upper case and with T
// for U. The caller must not change them.
func (g *Genome) Contigs() []Contig { return g.contigs }

// Len returns the number of letters in all contigs. A Genome takes about two
// bytes of memory for each.
func (g *Genome) Len() int { return len(g.text) - len(g.contigs) }

func (g *Genome) barUnknownRuns(start, end int) {
	for i := start; i < end; i++ {
		first := i
		for i < end && !isBase(g.text[i]) {
			i++
		}
		if i-first >= minUnknownRun {
			g.barriers = append(g.barriers, span{first, i})
		}
	}
}

// notBase is the code of every letter but A, C, G and T, which are 0 to 3.
const notBase = 4

var folded, baseCodes = func() (folded, codes [256]byte) {
	for i := range folded {
		folded[i] = encode.DNA.Fold(byte(i))
		codes[i] = notBase
		if code := slices.Index([]byte("ACGT"), folded[i]); code >= 0 {
			codes[i] = byte(code)
		}
	}
	return folded, codes
}()

func isBase(letter byte) bool { return baseCodes[letter] != notBase }

// fold copies letters in their standard spelling, and reports whether any is
// not a plain base.
func fold(dst, letters []byte) (ambiguous bool) {
	var codes byte
	dst = dst[:len(letters)]
	for i, letter := range letters {
		dst[i] = folded[letter]
		codes |= baseCodes[letter]
	}
	return codes&notBase != 0
}
