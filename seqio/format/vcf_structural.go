package format

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/seqio"
)

// Structural is a structural variant with the names that its query goes by.
type Structural struct {
	genome.StructuralVariant
	QueryGenome, QueryContig string
}

const structuralDeclarations = `##ALT=<ID=DEL,Description="Deletion">
##ALT=<ID=INS,Description="Insertion">
##ALT=<ID=DUP,Description="Tandem duplication">
##ALT=<ID=INV,Description="Inversion">
##INFO=<ID=SVTYPE,Number=1,Type=String,Description="Kind of structural variant">
##INFO=<ID=SVLEN,Number=.,Type=Integer,Description="Letters gained, lost (negative) or inverted">
##INFO=<ID=END,Number=1,Type=Integer,Description="Last letter that is deleted, copied or inverted">
##INFO=<ID=MATEID,Number=.,Type=String,Description="ID of the other breakend of a join">
##INFO=<ID=QGENOME,Number=1,Type=String,Description="Name of the query genome">
##INFO=<ID=QNAME,Number=1,Type=String,Description="Name of the query sequence">
##INFO=<ID=QSTART,Number=1,Type=Integer,Description="First new or inverted letter of the query, from 1">
##INFO=<ID=QEND,Number=1,Type=Integer,Description="Last such letter; QSTART-1 if there is none">
##INFO=<ID=QSTRAND,Number=1,Type=String,Description="Strand of the query beside the variant">
`

// AppendStructuralVCF appends a whole, sorted VCF 4.3 of the variants of any number of queries
// on one target, which Options.References must list. A join is two records.
func AppendStructuralVCF(dst []byte, options *Options, target *genome.Genome, variants []Structural) ([]byte, error) {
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
		// add takes a position from 0, and makes ALT of REF.
		add := func(contig, position int, id string, alt func(ref string) string, info string, reverse bool) {
			ref, strand := string(alleleLetters[target.Contigs()[contig].Letters[position]]), '+'
			if reverse {
				strand = '-'
			}
			records = append(records, record{contig, position, fmt.Sprintf(
				"%s\t%d\t%s\t%s\t%s\t.\t%s\tSVTYPE=%s;%s;QGENOME=%s;QNAME=%s;QSTART=%d;QEND=%d;QSTRAND=%c\n",
				names[contig], position+1, id, ref, alt(ref), v.Doubt, v.Kind, info,
				infoEscaper.Replace(v.QueryGenome), infoEscaper.Replace(v.QueryContig), v.Query.Start+1, v.Query.End, strand)})
		}
		if v.Kind != genome.Join {
			length := v.Length
			if v.Kind == genome.Deletion {
				length = -length
			}
			symbol := func(string) string { return "<" + v.Kind.String() + ">" }
			add(v.Target.Contig, max(v.Target.Start-1, 0), ".", symbol, fmt.Sprintf("SVLEN=%d;END=%d", length, v.Target.End), v.Reverse)
			continue
		}
		joins++
		for i, own := range v.Breakends {
			mate := v.Breakends[1-i]
			alt := func(ref string) string { return breakendAllele(ref, own, mate, names[mate.Contig]) }
			add(own.Contig, own.Position, fmt.Sprintf("join%d_%d", joins, 1+i), alt, fmt.Sprintf("MATEID=join%d_%d", joins, 2-i),
				v.Reverse != (i == 1 && own.KeepsLeft == mate.KeepsLeft))
		}
	}
	slices.SortStableFunc(records, func(a, b record) int { return cmp.Or(a.contig-b.contig, a.position-b.position) })
	dst = appendVCFHeader(dst, options, declareFilters(genome.Repeat, genome.Diverged)+structuralDeclarations)
	for _, r := range records {
		dst = append(dst, r.text...)
	}
	return dst, nil
}

// breakendAllele spells a join: the brackets point to the side that the mate keeps, and
// the letter stands on the side that its own breakend keeps.
func breakendAllele(ref string, own, mate genome.Breakend, mateContig string) string {
	bracket := '['
	if mate.KeepsLeft {
		bracket = ']'
	}
	place := fmt.Sprintf("%c%s:%d%c", bracket, mateContig, mate.Position+1, bracket)
	if own.KeepsLeft {
		return ref + place
	}
	return place + ref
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
