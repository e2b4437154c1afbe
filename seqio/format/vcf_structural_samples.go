package format

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/genome"
)

// StructuralSample is one query of a VCF of structural variants.
type StructuralSample struct {
	Name     string
	Variants []Structural
	// Aligned has in order the target's letters of each block that is not wholly in doubt.
	Aligned []genome.Region
}

// NewStructuralSample takes from a comparison what AppendSamplesStructuralVCF needs.
func NewStructuralSample(options *Options, name string, target, query *genome.Genome, c *genome.Comparison) StructuralSample {
	s := StructuralSample{Name: name}
	for _, v := range c.Structural {
		named := Structural{StructuralVariant: v, QueryGenome: name, QueryContig: query.Contigs()[v.Query.Contig].Name}
		if v.Kind == genome.Join || options.SpellStructural {
			named.Letters = asAllele(v.Letters(target, query))
		}
		s.Variants = append(s.Variants, named)
	}
	for _, b := range c.Blocks {
		if len(b.Doubts) != 1 || b.Doubts[0].End-b.Doubts[0].Start < b.TargetEnd-b.TargetStart {
			s.Aligned = append(s.Aligned, genome.Region{Contig: b.Target, Start: b.TargetStart, End: b.TargetEnd})
		}
	}
	return s
}

// spans reports whether one block holds the letters on both sides of a boundary.
func (s *StructuralSample) spans(contig, boundary int) bool {
	i, _ := slices.BinarySearchFunc(s.Aligned, boundary, func(r genome.Region, boundary int) int { return cmp.Or(r.Contig-contig, r.Start-boundary) })
	return i > 0 && s.Aligned[i-1].Contig == contig && boundary < s.Aligned[i-1].End
}

// genotypeWithout is that of a sample that lacks a call: known only if it runs through the call's breaks.
func (s *StructuralSample) genotypeWithout(v *Structural) byte {
	known := s.spans(v.Target.Contig, v.Target.Start) && s.spans(v.Target.Contig, v.Target.End)
	if v.Kind == genome.Join {
		known = !slices.ContainsFunc(v.Breakends[:], func(b genome.Breakend) bool {
			if b.KeepsLeft {
				b.Position++
			}
			return !s.spans(b.Contig, b.Position)
		})
	}
	if known {
		return '0'
	}
	return '.'
}

func asAllele(letters []byte) string {
	allele := make([]byte, len(letters))
	for i, letter := range letters {
		allele[i] = alleleLetters[letter]
	}
	return string(allele)
}

// AppendSamplesStructuralVCF is AppendStructuralVCF with a haploid column for each sample. Equal
// variants share a record.
func AppendSamplesStructuralVCF(dst []byte, options *Options, target *genome.Genome, samples []StructuralSample) ([]byte, error) {
	// A variant is the same whichever letters of a query have it.
	type key struct {
		genome.StructuralVariant
		letters string
	}
	keyOf := func(v *Structural) key {
		k := genome.StructuralVariant{Kind: v.Kind, Target: v.Target, Length: v.Length, Breakends: v.Breakends, Doubt: v.Doubt}
		if options.SpellStructural {
			k.Replaced = v.Replaced
		}
		return key{k, v.Letters}
	}
	var names []string
	var distinct []Structural
	carriers := map[key][]int{}
	for i, s := range samples {
		names = append(names, s.Name)
		if options.SpellStructural {
			s.Variants = joinReplacements(s.Variants)
		}
		for _, v := range s.Variants {
			k := keyOf(&v)
			if carriers[k] = append(carriers[k], i); len(carriers[k]) == 1 {
				distinct = append(distinct, v)
			}
		}
	}
	return appendStructuralVCF(dst, options, target, distinct, func(v *Structural) string {
		columns := []byte("\tGT")
		for i := range samples {
			columns = append(columns, '\t', samples[i].genotypeWithout(v))
		}
		for _, i := range carriers[keyOf(v)] {
			columns[len("\tGT\t")+2*i] = '1'
		}
		return string(columns)
	}, names...)
}

// joinReplacements keeps the longer of a deletion and an insertion in one place. Spelled out, it says both.
func joinReplacements(variants []Structural) (kept []Structural) {
	for _, v := range variants {
		if last := len(kept) - 1; last < 0 || v.Kind != genome.Insertion || kept[last].Kind != genome.Deletion || kept[last].Replaced != v.Replaced {
			kept = append(kept, v)
		} else if v.Length > kept[last].Length {
			kept[last] = v
		}
	}
	return kept
}
