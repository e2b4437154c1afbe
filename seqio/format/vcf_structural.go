package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

// Structural is a structural variant with the names that its query goes by.
type Structural struct {
	genome.StructuralVariant
	QueryGenome, QueryContig string
	// Letters, from the variant's method of that name, are needed for a join and under
	// Options.SpellStructural.
	Letters string
}

const structuralDeclarations = `##ALT=<ID=DEL,Description="Deletion">
##ALT=<ID=INS,Description="Insertion">
##ALT=<ID=DUP,Description="Tandem duplication">
##ALT=<ID=INV,Description="Inversion">
##INFO=<ID=SVTYPE,Number=1,Type=String,Description="Kind of structural variant">
##INFO=<ID=SVLEN,Number=.,Type=Integer,Description="Letters gained, lost (negative) or inverted">
##INFO=<ID=END,Number=1,Type=Integer,Description="Last letter that is deleted, copied or inverted">
##INFO=<ID=MATEID,Number=.,Type=String,Description="ID of the other breakend of a join">
##INFO=<ID=QGENOME,Number=1,Type=String,Description="Name of the first query genome that has the variant">
##INFO=<ID=QNAME,Number=1,Type=String,Description="Name of the query sequence">
##INFO=<ID=QSTART,Number=1,Type=Integer,Description="First new or inverted letter of the query, from 1">
##INFO=<ID=QEND,Number=1,Type=Integer,Description="Last such letter; QSTART-1 if there is none">
##INFO=<ID=QSTRAND,Number=1,Type=String,Description="Strand of the query beside the variant">
`

// AppendStructuralVCF appends a whole, sorted VCF 4.2 of the variants of any number of queries
// on one target, which Options.References must list. A join is two records.
func AppendStructuralVCF(dst []byte, options *Options, target *genome.Genome, variants []Structural) ([]byte, error) {
	return appendStructuralVCF(dst, options, target, variants, func(*Structural) string { return "" })
}

func appendStructuralVCF(dst []byte, options *Options, target *genome.Genome, variants []Structural, genotypes func(*Structural) string, samples ...string) ([]byte, error) {
	names, err := options.References.namesOf(target)
	if err != nil {
		return dst, err
	}
	type record struct {
		contig, position int
		text             string
	}
	var records []record
	joins := 0
	for _, v := range variants {
		// add takes the letters of REF, from 0, and makes ALT of them.
		add := func(on genome.Region, id string, alt func(ref string) string, info string, reverse bool) {
			ref, strand := asAllele(target.Contigs()[on.Contig].Letters[on.Start:on.End]), '+'
			if reverse {
				strand = '-'
			}
			records = append(records, record{on.Contig, on.Start, fmt.Sprintf(
				"%s\t%d\t%s\t%s\t%s\t.\t%s\tSVTYPE=%s;%s;QGENOME=%s;QNAME=%s;QSTART=%d;QEND=%d;QSTRAND=%c%s\n",
				names[on.Contig], on.Start+1, id, ref, alt(ref), v.Doubt, v.Kind, info,
				infoEscaper.Replace(v.QueryGenome), infoEscaper.Replace(v.QueryContig), v.Query.Start+1, v.Query.End, strand, genotypes(&v))})
		}
		if v.Kind != genome.Join {
			on, alt, info := v.describe(options.SpellStructural)
			add(on, ".", alt, info, v.Reverse)
			continue
		}
		joins++
		for i, own := range v.Breakends {
			mate, inserted := v.Breakends[1-i], v.Letters
			turns := i == 1 && own.KeepsLeft == mate.KeepsLeft
			if turns {
				inserted = string(encode.AppendReverseComplement(nil, []byte(inserted)))
			}
			alt := func(ref string) string { return breakendAllele(ref, inserted, own, mate, names[mate.Contig]) }
			add(genome.Region{Contig: own.Contig, Start: own.Position, End: own.Position + 1},
				fmt.Sprintf("join%d_%d", joins, 1+i), alt, fmt.Sprintf("MATEID=join%d_%d", joins, 2-i), v.Reverse != turns)
		}
	}
	slices.SortStableFunc(records, func(a, b record) int { return cmp.Or(a.contig-b.contig, a.position-b.position) })
	dst = appendVCFHeader(dst, options, declareFilters(genome.Dense, genome.Repeat, genome.Diverged, genome.Masked)+structuralDeclarations, samples...)
	for _, r := range records {
		dst = append(dst, r.text...)
	}
	return dst, nil
}

// describe returns the letters of REF, the maker of ALT, and the lengths for INFO, of any variant but a join.
func (v *Structural) describe(spelled bool) (ref genome.Region, alt func(ref string) string, info string) {
	length := v.Length
	if v.Kind == genome.Deletion {
		length = -length
	}
	if !spelled {
		start := max(v.Target.Start-1, 0)
		return genome.Region{Contig: v.Target.Contig, Start: start, End: start + 1},
			func(string) string { return "<" + v.Kind.String() + ">" }, fmt.Sprintf("SVLEN=%d;END=%d", length, v.Target.End)
	}
	// An indel takes the letter before it or, at the start of a contig, the one after.
	ref, alt = v.Replaced, func(string) string { return v.Letters }
	if v.Kind != genome.Inversion {
		length = len(v.Letters) - (ref.End - ref.Start)
		if ref.Start > 0 {
			ref.Start, alt = ref.Start-1, func(ref string) string { return ref[:1] + v.Letters }
		} else {
			ref.End, alt = ref.End+1, func(ref string) string { return v.Letters + ref[len(ref)-1:] }
		}
	}
	return ref, alt, fmt.Sprintf("SVLEN=%d;END=%d", length, ref.End)
}

// breakendAllele spells a join: the brackets point to the side that the mate keeps, and
// the letter stands on the side that its own breakend keeps, with any inserted ones between.
func breakendAllele(ref, inserted string, own, mate genome.Breakend, mateContig string) string {
	bracket := '['
	if mate.KeepsLeft {
		bracket = ']'
	}
	place := fmt.Sprintf("%c%s:%d%c", bracket, mateContig, mate.Position+1, bracket)
	if own.KeepsLeft {
		return ref + inserted + place
	}
	return place + inserted + ref
}

// namesOf returns what VCF calls each contig of a genome. An empty one has no name.
func (r *References) namesOf(g *genome.Genome) ([]string, error) {
	names := make([]string, len(g.Contigs()))
	for i, contig := range g.Contigs() {
		if len(contig.Letters) == 0 {
			continue
		}
		index, err := r.index(&seqio.Record{Name: contig.Name, Letters: contig.Letters})
		if err != nil {
			return nil, err
		}
		names[i] = r.contigAt(index).name
	}
	return names, nil
}
