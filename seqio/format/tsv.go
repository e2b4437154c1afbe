package format

import "strings"

const (
	distanceColumns  = "query\ttarget\tquery_length\ttarget_length\tstrand\tedits\tscore\toptimal"
	alignmentColumns = "\tquery_start\tquery_end\ttarget_start\ttarget_end" +
		"\tmatches\tmismatches\tinserted\tdeleted\tgaps\tidentity\tgap_compressed_identity\tcigar"
)

type distanceEncoder struct{}

// NewDistanceTSV returns an Encoder of a table that needs neither coordinates nor
// CIGAR. What an alignment that was not found lacks is NA.
func NewDistanceTSV(*Options) Encoder { return distanceEncoder{} }

func (distanceEncoder) AppendHeader(dst []byte) []byte { return append(dst, distanceColumns+"\n"...) }

func (distanceEncoder) Append(dst []byte, a *Alignment) ([]byte, error) {
	return append(appendDistanceColumns(dst, a), '\n'), nil
}

func appendDistanceColumns(dst []byte, a *Alignment) []byte {
	dst = AppendCell(append(AppendCell(dst, a.Query.Name), '\t'), a.Target.Name)
	dst = appendColumns(dst, len(a.Query.Letters), len(a.Target.Letters))
	if a.Aligned {
		dst = appendColumns(append(dst, '\t', a.strand()), a.Edits, a.Score)
	} else {
		dst = append(dst, "\tNA\tNA\tNA"...)
	}
	return append(dst, '\t', a.proved())
}

type tsvEncoder struct{ tagger }

// NewTSV returns an Encoder of the table of NewDistanceTSV with coordinates,
// counts, identities and the CIGAR added.
func NewTSV(options *Options) Encoder { return &tsvEncoder{tagger{options: options}} }

func (*tsvEncoder) AppendHeader(dst []byte) []byte {
	return append(dst, distanceColumns+alignmentColumns+"\n"...)
}

func (e *tsvEncoder) Append(dst []byte, a *Alignment) ([]byte, error) {
	dst = appendDistanceColumns(dst, a)
	if !a.Aligned {
		return append(append(dst, strings.Repeat("\tNA", strings.Count(alignmentColumns, "\t"))...), '\n'), nil
	}
	stats := a.Cigar.Stats()
	dst = appendColumns(dst, a.QueryStart, a.QueryEnd, a.TargetStart, a.TargetEnd,
		stats.Matches, stats.Mismatches, stats.Inserted, stats.Deleted, stats.Gaps)
	if stats.Columns() == 0 {
		return append(dst, "\tNA\tNA\t*\n"...), nil
	}
	dst = appendFraction(append(dst, '\t'), stats.Identity())
	dst = appendFraction(append(dst, '\t'), stats.GapCompressedIdentity())
	return append(appendCigar(append(dst, '\t'), e.writtenCigar(a)), '\n'), nil
}
