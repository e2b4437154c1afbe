package format

type pafEncoder struct{ tagger }

// NewPAF returns an Encoder of PAF. An alignment that was not found, or is
// empty, has '*' for strand and target, as with minimap2 --paf-no-hit.
func NewPAF(options *Options) Encoder { return &pafEncoder{tagger{options: options}} }

func (*pafEncoder) AppendHeader(dst []byte) []byte { return dst }

func (e *pafEncoder) Append(dst []byte, a *Alignment) ([]byte, error) {
	stats, found := a.Cigar.Stats(), a.Aligned && len(a.Cigar) > 0
	dst = appendColumns(append(dst, a.Query.Name...), len(a.Query.Letters))
	if found {
		dst = append(appendColumns(dst, a.QueryStart, a.QueryEnd), '\t', a.strand(), '\t')
		dst = appendColumns(append(dst, a.Target.Name...), len(a.Target.Letters), a.TargetStart, a.TargetEnd,
			stats.Matches, stats.Columns(), a.mappingQuality())
	} else {
		dst = append(dst, "\t0\t0\t*\t*\t0\t0\t0\t0\t0\t0"...)
	}
	first := len(dst)
	dst = e.appendTags(dst, a, stats, false)
	if found {
		// paftools knows a primary record by tp in some commands and by s2 in others.
		if a.Secondary {
			dst = append(dst, "\ttp:A:S"...)
		} else {
			dst = append(dst, "\ttp:A:P\ts2:i:0"...)
		}
		dst = appendCigar(append(dst, "\tcg:Z:"...), e.writtenCigar(a))
	}
	if e.options.CopyComment {
		dst = appendReadTags(dst, first, a.Query.Tags, false)
	}
	return append(e.appendComment(dst, first, a.Query.Description), '\n'), nil
}
