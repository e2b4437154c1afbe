package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/bandalign/bandalign/encode"
)

type vcfEncoder struct {
	options *Options
	caller  caller
}

// NewVCF returns an Encoder of VCF 4.3, which needs Options.References.
//
// The records of one alignment are sorted and do not overlap, so that they turn
// the aligned part of the target into that of the query. The exception is a letter
// other than A, C, G and T: it is N within an indel, and no substitution is called from
// or to it. Secondary alignments and empty sequences have no records.
func NewVCF(options *Options) Encoder { return &vcfEncoder{options: options} }

func (e *vcfEncoder) AppendHeader(dst []byte) []byte {
	dst = fmt.Appendf(dst, "##fileformat=VCFv4.3\n##source=%s\n", printable(strings.TrimSpace("bandalign "+e.options.Version)))
	if e.options.CommandLine != "" {
		dst = fmt.Appendf(dst, "##bandalignCommand=%s\n", printable(e.options.CommandLine))
	}
	for i := range e.options.References.entries {
		reference := e.options.References.contigAt(i)
		dst = fmt.Appendf(dst, "##contig=<ID=%s,length=%d>\n", reference.name, reference.length)
	}
	dst = append(dst, `##FILTER=<ID=PASS,Description="All filters passed">
##INFO=<ID=QNAME,Number=1,Type=String,Description="Name of the query sequence">
##INFO=<ID=QSTART,Number=1,Type=Integer,Description="Lowest position of ALT on the query, from 1">
##INFO=<ID=QSTRAND,Number=1,Type=String,Description="Strand of the query that has ALT">
`...)
	const columns = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO"
	if e.options.Sample == "" {
		return append(dst, columns+"\n"...)
	}
	dst = append(dst, `##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">`+"\n"...)
	return fmt.Appendf(dst, columns+"\tFORMAT\t%s\n", printable(e.options.Sample))
}

func (e *vcfEncoder) Append(dst []byte, a *Alignment) ([]byte, error) {
	if !a.Aligned || a.Secondary || len(a.Target.Letters) == 0 || a.QueryStart == a.QueryEnd {
		return dst, nil
	}
	if a.Alphabet != encode.DNA {
		return dst, fmt.Errorf("VCF holds only nucleotides, but %q and %q were read as %v", a.Target.Name, a.Query.Name, a.Alphabet)
	}
	index, err := e.options.References.index(a.Target)
	if err != nil {
		return dst, err
	}
	contig := e.options.References.contigAt(index).name
	queryName := infoEscaper.Replace(a.Query.Name)
	for _, v := range e.caller.call(a) {
		v = v.padded()
		dst = strconv.AppendInt(append(append(dst, contig...), '\t'), int64(v.start+1), 10)
		dst = append(dst, "\t.\t"...)
		for i := v.start; i < v.end; i++ {
			dst = append(dst, e.caller.reference(i))
		}
		dst = append(dst, '\t')
		for i := v.altStart; i < v.altEnd; i++ {
			dst = append(dst, e.caller.haplotype(i))
		}
		position, strand := a.QueryStart+max(v.altStart, 0), "+"
		if a.Reverse {
			position, strand = max(a.QueryEnd-v.altEnd, a.QueryStart), "-"
		}
		dst = append(append(dst, "\t.\tPASS\tQNAME="...), queryName...)
		dst = strconv.AppendInt(append(dst, ";QSTART="...), int64(min(position+1, a.QueryEnd)), 10)
		dst = append(append(dst, ";QSTRAND="...), strand...)
		if e.options.Sample != "" {
			dst = append(dst, "\tGT\t1"...)
		}
		dst = append(dst, '\n')
	}
	return dst, nil
}

var infoEscaper = strings.NewReplacer("%", "%25", ";", "%3B", "=", "%3D", ",", "%2C", ":", "%3A",
	" ", "%20", "\t", "%09", "\r", "%0D", "\n", "%0A")

// printable keeps a user's text within its line and column.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '_'
		}
		return r
	}, text)
}
