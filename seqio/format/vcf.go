package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/bandalign/bandalign/aligner/genome"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio"
)

type vcfEncoder struct {
	options *Options
	caller  caller
	// doubting is true when records may fail a filter.
	doubting bool
}

// NewVCF returns an Encoder of VCF 4.2, which needs Options.References.
//
// The records of one alignment are sorted and do not overlap, so that they turn
// the aligned part of the target into that of the query. The exception is a letter
// other than A, C, G and T: it is N within an indel, and no substitution is called from
// or to it. Secondary alignments and empty sequences have no records.
func NewVCF(options *Options) Encoder { return &vcfEncoder{options: options} }

// BlockVCF is NewVCF for the blocks of a comparison, whose doubts go in FILTER.
type BlockVCF struct{ encoder vcfEncoder }

// NewBlockVCF returns a BlockVCF, which needs Options.References.
func NewBlockVCF(options *Options) *BlockVCF {
	return &BlockVCF{vcfEncoder{options: options, doubting: true}}
}

// AppendHeader appends what comes before the first record.
func (v *BlockVCF) AppendHeader(dst []byte) []byte { return v.encoder.AppendHeader(dst) }

// Append appends the variants of a block between two contigs.
func (v *BlockVCF) Append(dst []byte, target, query *seqio.Record, block *genome.Block) ([]byte, error) {
	return v.encoder.append(dst, &Alignment{Target: target, Query: query, Result: block.Result}, block)
}

// appendVCFHeader appends the header of any VCF, given the lines that declare its own fields.
func appendVCFHeader(dst []byte, options *Options, declarations string, samples ...string) []byte {
	dst = fmt.Appendf(dst, "##fileformat=VCFv4.2\n##source=%s\n", printable(strings.TrimSpace("bandalign "+options.Version)))
	if options.CommandLine != "" {
		dst = fmt.Appendf(dst, "##bandalignCommand=%s\n", printable(options.CommandLine))
	}
	for i := range options.References.entries.count {
		reference := options.References.contigAt(i)
		dst = fmt.Appendf(dst, "##contig=<ID=%s,length=%d>\n", reference.name, reference.length)
	}
	dst = append(append(dst, `##FILTER=<ID=PASS,Description="All filters passed">`+"\n"...), declarations...)
	const columns = "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO"
	if len(samples) == 0 {
		return append(dst, columns+"\n"...)
	}
	dst = append(dst, `##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">`+"\n"+columns+"\tFORMAT"...)
	for _, sample := range samples {
		dst = append(append(dst, '\t'), printable(sample)...)
	}
	return append(dst, '\n')
}

func (e *vcfEncoder) AppendHeader(dst []byte) []byte {
	declarations := `##INFO=<ID=QNAME,Number=1,Type=String,Description="Name of the query sequence">
##INFO=<ID=QSTART,Number=1,Type=Integer,Description="Lowest position of ALT on the query, from 1">
##INFO=<ID=QSTRAND,Number=1,Type=String,Description="Strand of the query that has ALT">
`
	if e.doubting {
		declarations = declareFilters(genome.Dense, genome.Repeat, genome.OffRoute, genome.BlockEnd, genome.Masked) + declarations +
			`##INFO=<ID=DENSE,Number=0,Type=Flag,Description="Trusted, and in a cluster of differences far denser than the rest of the pair">` + "\n"
	}
	if e.options.Sample == "" {
		return appendVCFHeader(dst, e.options, declarations)
	}
	return appendVCFHeader(dst, e.options, declarations, e.options.Sample)
}

func declareFilters(doubts ...genome.Doubt) string {
	descriptions := map[genome.Doubt]string{
		genome.Dense:    "In a cluster of differences whose alignment is in doubt",
		genome.Repeat:   "In a repeat that may be paired with the wrong copy",
		genome.OffRoute: "In a block off the backbone of its query contig",
		genome.BlockEnd: "At the very end of a block",
		genome.Masked:   "In the mask",
		genome.Diverged: "Replaced by about as many letters, which may only differ too much to align",
	}
	var lines strings.Builder
	for _, doubt := range doubts {
		fmt.Fprintf(&lines, "##FILTER=<ID=%s,Description=%q>\n", doubt, descriptions[doubt])
	}
	return lines.String()
}

func (e *vcfEncoder) Append(dst []byte, a *Alignment) ([]byte, error) { return e.append(dst, a, nil) }

// append takes FILTER from a block, unless that is nil.
func (e *vcfEncoder) append(dst []byte, a *Alignment, block *genome.Block) ([]byte, error) {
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
		doubt, dense := genome.Trusted, false
		if block != nil {
			doubt, dense = block.DoubtAt(v.start, v.end), block.InCluster(v.start, v.end)
		}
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
		dst = append(append(dst, "\t.\t"...), doubt.String()...)
		dst = append(append(dst, "\tQNAME="...), queryName...)
		dst = strconv.AppendInt(append(dst, ";QSTART="...), int64(min(position+1, a.QueryEnd)), 10)
		dst = append(append(dst, ";QSTRAND="...), strand...)
		if dense && doubt == genome.Trusted {
			dst = append(dst, ";DENSE"...)
		}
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
