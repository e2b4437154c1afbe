package seqio

import (
	"bytes"
	"errors"
	"io"
)

const gffMark = "##gff-version"

// startsGFF reports whether a line starts a GFF file: with its mark or, where that is
// missing, with a feature.
func startsGFF(line []byte) bool {
	if hasPrefix(line, gffMark) {
		return true
	}
	if bytes.Count(line, []byte("\t")) != 8 || line[0] == '>' || line[0] == '@' || line[0] == '#' {
		return false
	}
	columns := bytes.Split(line, []byte("\t"))
	return statedLength(string(columns[3])) >= 0 && statedLength(string(columns[4])) >= 0 && len(columns[6]) == 1
}

// skipFeatures reads the rest of a GFF file up to the header of its first sequence, and keeps that.
func (r *Reader) skipFeatures() error {
	start := r.lines.number
	for inFASTA := false; ; {
		line, err := r.nextAnnotation()
		switch line = trimStart(line); {
		case errors.Is(err, io.EOF), hasPrefix(line, gffMark):
			return r.malformed(start, "this GFF file has features but no ##FASTA section; give the FASTA file that goes with it")
		case err != nil:
			return err
		case hasPrefix(line, ">"):
			r.marker = '>'
			r.keepHeader(line)
			return nil
		case hasPrefix(line, "##FASTA"):
			inFASTA = true
		case inFASTA && len(line) > 0 && line[0] != '#' && line[0] != ';':
			return r.malformed(r.lines.number, "expected a header that starts with '>' after ##FASTA, found %s", excerpt(line))
		}
	}
}
