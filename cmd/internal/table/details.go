package table

import (
	"fmt"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/seqio/format"
)

// The first lines of the tables that have several rows for each pair.
const (
	ContigsHeader    = "target\tquery\tside\tcontig\tlength\taligned\tidentity\tpartner\n"
	StructuralHeader = "target\tquery\ttype\ttarget_contig\ttarget_start\ttarget_end\tlength\tquery_contig\tquery_start\tquery_end" +
		"\tstrand\tfilter\tmate_contig\tmate_start\tsides\n"
)

func appendCells(dst []byte, names ...string) []byte {
	for _, name := range names {
		dst = append(format.AppendCell(dst, name), '\t')
	}
	return dst
}

// AppendContigs appends a line for each contig of the row's target, and then of its query.
func (r *Row) AppendContigs(dst []byte, target, query *genome.Genome) []byte {
	targets, queries := r.ByContig(target, query)
	appendSide := func(side string, summaries []genome.ContigSummary, own, other []genome.Contig) {
		for i, s := range summaries {
			dst = fmt.Appendf(appendCells(dst, r.Target, r.Query, side, own[i].Name), "%d\t%.2f\t", len(own[i].Letters), 100*s.Aligned)
			if s.Partner < 0 {
				dst = append(dst, missing+"\t"+missing+"\n"...)
			} else {
				dst = append(format.AppendCell(fmt.Appendf(dst, "%.5f\t", 100*s.Identity), other[s.Partner].Name), '\n')
			}
		}
	}
	appendSide("target", targets, target.Contigs(), query.Contigs())
	appendSide("query", queries, query.Contigs(), target.Contigs())
	return dst
}

func strandOf(v *genome.StructuralVariant) byte {
	if v.Reverse {
		return '-'
	}
	return '+'
}

// AppendStructural appends a line for each structural variant, with half-open positions from 0.
func (r *Row) AppendStructural(dst []byte, target, query *genome.Genome) []byte {
	if len(r.Structural) == 0 {
		return dst
	}
	targets, sides := target.Contigs(), map[bool]string{true: "left", false: "right"}
	for _, v := range r.Structural {
		dst = appendCells(dst, r.Target, r.Query, v.Kind.String(), targets[v.Target.Contig].Name)
		dst = appendCells(fmt.Appendf(dst, "%d\t%d\t%d\t", v.Target.Start, v.Target.End, v.Length), query.Contigs()[v.Query.Contig].Name)
		dst = fmt.Appendf(dst, "%d\t%d\t%c\t%s\t", v.Query.Start, v.Query.End, strandOf(&v), v.Doubt)
		if own, mate := v.Breakends[0], v.Breakends[1]; v.Kind == genome.Join {
			dst = fmt.Appendf(appendCells(dst, targets[mate.Contig].Name), "%d\t%s-%s\n", mate.Position, sides[own.KeepsLeft], sides[mate.KeepsLeft])
		} else {
			dst = fmt.Appendf(dst, "%[1]s\t%[1]s\t%[1]s\n", missing)
		}
	}
	return dst
}
