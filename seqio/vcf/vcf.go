// Package vcf writes the differences within alignments as left-normalised VCF.
package vcf

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/format"
)

type encoder struct {
	options *format.Options
	sample  string
	caller  caller
}

// NewEncoder returns an Encoder of VCF 4.3, which needs Options.References.
//
// The records of one alignment are sorted and do not overlap, so that they turn
// the aligned part of the target into that of the query, with N for every
// ambiguous letter. Secondary alignments and empty sequences have no records.
func NewEncoder(options *format.Options) format.Encoder { return &encoder{options: options} }

// NewSampleEncoder is NewEncoder with a column for one haploid sample, which has
// every variant.
func NewSampleEncoder(options *format.Options, sample string) format.Encoder {
	return &encoder{options: options, sample: sample}
}

func (e *encoder) AppendHeader(dst []byte) []byte {
	dst = fmt.Appendf(dst, "##fileformat=VCFv4.3\n##source=%s\n", printable(strings.TrimSpace("bandalign "+e.options.Version)))
	if e.options.CommandLine != "" {
		dst = fmt.Appendf(dst, "##bandalignCommand=%s\n", printable(e.options.CommandLine))
	}
	for _, reference := range e.options.References.List() {
		dst = fmt.Appendf(dst, "##contig=<ID=%s,length=%d>\n", reference.Name, reference.Length)
	}
	dst = append(dst, `##FILTER=<ID=PASS,Description="All filters passed">
##INFO=<ID=QNAME,Number=1,Type=String,Description="Name of the query sequence">
##INFO=<ID=QSTART,Number=1,Type=Integer,Description="Lowest position of ALT on the query, from 1">
##INFO=<ID=QSTRAND,Number=1,Type=String,Description="Strand of the query that has ALT">
`...)
	const columns = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO"
	if e.sample == "" {
		return append(dst, columns+"\n"...)
	}
	dst = append(dst, `##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">`+"\n"...)
	return fmt.Appendf(dst, columns+"\tFORMAT\t%s\n", printable(e.sample))
}

func (e *encoder) Append(dst []byte, a *format.Alignment) ([]byte, error) {
	if !a.Aligned || a.Secondary || len(a.Target.Letters) == 0 || a.QueryStart == a.QueryEnd {
		return dst, nil
	}
	if a.Alphabet != encode.DNA {
		return dst, fmt.Errorf("VCF holds only nucleotides, but %q and %q were read as %v", a.Target.Name, a.Query.Name, a.Alphabet)
	}
	index := e.options.References.Index(a.Target)
	if index < 0 {
		return dst, fmt.Errorf("target %q is not in the VCF header: did its file change while it was read?", a.Target.Name)
	}
	contig := e.options.References.List()[index].Name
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
		if e.sample != "" {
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
