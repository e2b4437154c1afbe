// Package genome compares whole genomes, whose contigs may be rotated, inverted
// or in any order.
//
// A comparison has three stages. The first two are packages under internal:
//
//	anchor   two indexed genomes → chains of exact matches
//	block    chains → paths, which share no letter, and the backbone among them
//	calls    paths and backbone → blocks, doubts, structural variants and counts
//
// Blocks are found by a heuristic: none is proved optimal.
package genome

import (
	"fmt"
	"iter"
	"slices"

	"github.com/bandalign/bandalign/aligner"
	"github.com/bandalign/bandalign/aligner/genome/internal/anchor"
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
	indexed anchor.Genome
}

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
		if len(contig.Letters) > aligner.MaxLength {
			return nil, fmt.Errorf("contig %q is over the limit of %d letters", contig.Name, aligner.MaxLength)
		}
		if int64(g.indexed.Positions+len(contig.Letters)) >= 1<<anchor.PositionBits {
			return nil, fmt.Errorf("a genome must have under 2^%d letters in all", anchor.PositionBits)
		}
		letters := b.letters.Make(len(contig.Letters))
		if !g.indexed.Add(letters, contig.Letters) {
			return nil, fmt.Errorf("contig %q is not nucleotides", contig.Name)
		}
		g.contigs = append(g.contigs, Contig{contig.Name, letters})
	}
	return g, nil
}

// Contigs returns the contigs in their given order, in upper case and with T
// for U. The caller must not change them.
func (g *Genome) Contigs() []Contig { return g.contigs }

// Len returns the number of letters in all contigs. A Genome takes about two
// bytes of memory for each.
func (g *Genome) Len() int { return g.indexed.Len() }

// Redundancy estimates the share of the genome's letters that another of its contigs has
// too. It is near 1 when the contigs are really many samples of one genome.
func (g *Genome) Redundancy() float64 { return g.indexed.Redundancy() }

// Sketch is a sample of a genome, a sixteenth of its size in memory, that is enough to
// rule out most unrelated pairs.
type Sketch struct{ sketch anchor.Sketch }

// Sketch returns the genome's sketch, which may outlive it.
func (g *Genome) Sketch() *Sketch { return &Sketch{g.indexed.Sketched(1)} }

// Size returns about how many bytes of memory the sketch takes.
func (s *Sketch) Size() int { return s.sketch.Size() }
