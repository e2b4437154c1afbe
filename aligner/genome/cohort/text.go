package cohort

import (
	"bufio"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/aligner"
)

// The text of samples lets separate runs make one cohort. It starts with a header, which may
// come again, that identifies the reference:
//
//	#bandalign calls 1 LENGTH CHECKSUM
//
// A sample is ">NAME", a line for each difference, and "//". A difference is a position from 1, a
// tab, and one of: a base; "+" and the letters inserted after the position; or "-", "~" or "?" and
// how many letters are deleted, lost or unknown. Those of each kind ascend.
const textPrefix = "#bandalign calls "

// AppendHeader appends the line that the text of any samples starts with.
func (c *Cohort) AppendHeader(dst []byte) []byte {
	sum := crc32.NewIEEE()
	for _, contig := range c.reference.Contigs() {
		_, _ = sum.Write(contig.Letters) // A hash never fails.
		_, _ = sum.Write([]byte{'\n'})
	}
	return fmt.Appendf(dst, "%s1 %d %08x\n", textPrefix, c.reference.Len(), sum.Sum32())
}

// Append appends the sample's text.
func (s *Sample) Append(dst []byte) []byte {
	dst = fmt.Appendf(dst, ">%s\n", s.Name)
	for _, g := range s.gaps {
		dst = fmt.Appendf(dst, "%d\t%c%d\n", g.start+1, g.kind, g.end-g.start)
	}
	for _, snp := range s.snps {
		dst = append(strconv.AppendInt(dst, int64(snp.position()+1), 10), '\t', snp.base(), '\n')
	}
	for _, inserted := range s.insertions {
		dst = fmt.Appendf(dst, "%d\t+%s\n", inserted.after+1, inserted.letters)
	}
	return append(dst, "//\n"...)
}

// Read returns the samples in the text of one run, or of several put end to end. It fails
// when they are of another reference.
func (c *Cohort) Read(r io.Reader) ([]*Sample, error) {
	header := strings.TrimSpace(string(c.AppendHeader(nil)))
	var samples []*Sample
	var open *Sample
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, aligner.MaxLength)
	number := 1
	for ; lines.Scan(); number++ {
		var err error
		switch line := strings.Trim(lines.Text(), " \t\r\ufeff"); {
		case open != nil && line == "//":
			samples, open = append(samples, open), nil
		case open != nil:
			err = c.addDifference(open, line)
		case line == header || line == "" && number > 1:
		case strings.HasPrefix(line, textPrefix+"1 "):
			err = errors.New("these calls were made against another reference")
		case number > 1 && len(line) > 1 && line[0] == '>' && !strings.ContainsAny(line, " \t"):
			open = &Sample{Name: line[1:]}
		default:
			err = errors.New("not the calls that this version of compare writes")
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", number, err)
		}
	}
	switch {
	case lines.Err() != nil:
		return nil, fmt.Errorf("line %d: %w", number, lines.Err())
	case open != nil:
		return nil, fmt.Errorf("line %d: the calls of %s are cut short", number, open.Name)
	case number == 1:
		return nil, errors.New("there are no calls")
	}
	return samples, nil
}

func (c *Cohort) addDifference(s *Sample, line string) error {
	number, what, _ := strings.Cut(line, "\t")
	position, err := strconv.Atoi(number)
	if err != nil || position < 1 || position > c.reference.Len() || what == "" {
		return fmt.Errorf("%.40q is not a difference from the reference: are the calls of %s cut short?", line, s.Name)
	}
	if !c.tryAdding(s, position-1, what) {
		return fmt.Errorf("%.40q does not fit the reference, or the lines before it", line)
	}
	return nil
}

// tryAdding adds a difference, and reports whether the sample is still one that Call could make.
func (c *Cohort) tryAdding(s *Sample, position int, what string) bool {
	switch kind := gapKind(what[0]); kind {
	case unknown, deleted, lost:
		length, err := strconv.Atoi(what[1:])
		contig, offset := c.locate(position)
		fits := err == nil && 0 < length && length <= c.reference.Len()-position && len(s.snps) == 0 && len(s.gapsFrom(position)) == 0
		s.gaps = append(s.gaps, gap{position, position + length, kind})
		return fits && (kind != deleted || offset > 0 && position+length <= c.starts[contig+1])
	case '+':
		fits := len(s.insertions) == 0 || s.insertions[len(s.insertions)-1].after < position
		s.insertions = append(s.insertions, insertion{position, what[1:]})
		return fits && len(what) > 1 && strings.Trim(what[1:], "ACGTN") == ""
	}
	gaps, from := s.gapsFrom(position), c.base(position)
	fits := (len(s.snps) == 0 || s.snps[len(s.snps)-1].position() < position) && (len(gaps) == 0 || gaps[0].start > position)
	s.snps = append(s.snps, newSNP(position, what[0]))
	return fits && len(what) == 1 && plain[what[0]] != 'N' && from != 'N' && from != what[0]
}
