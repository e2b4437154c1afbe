package format

import (
	"fmt"
	"slices"
)

type fastaEncoder struct{ rows rows }

// NewFASTA returns an Encoder of aligned FASTA: for each pair, the aligned part
// of the target and then that of the query, with '-' for gaps.
func NewFASTA(*Options) Encoder { return new(fastaEncoder) }

func (*fastaEncoder) AppendHeader(dst []byte) []byte { return dst }

func (e *fastaEncoder) Append(dst []byte, a *Alignment) ([]byte, error) {
	if !a.Aligned {
		return fmt.Appendf(dst, ">%s unaligned\n>%s unaligned optimal=%c\n", a.Target.Name, a.Query.Name, a.proved()), nil
	}
	e.rows.load(a)
	dst = fmt.Appendf(dst, ">%s %d-%d +\n", a.Target.Name, a.TargetStart+1, a.TargetEnd)
	dst = appendWrapped(dst, e.rows.target)
	dst = fmt.Appendf(dst, ">%s %d-%d %c score=%d optimal=%c\n", a.Query.Name, a.QueryStart+1, a.QueryEnd, a.strand(), a.Score, a.proved())
	return appendWrapped(dst, e.rows.query), nil
}

func appendWrapped(dst, row []byte) []byte {
	for line := range slices.Chunk(row, lineWidth) {
		dst = append(append(dst, line...), '\n')
	}
	return dst
}
