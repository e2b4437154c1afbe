package seqio

import (
	"bytes"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/internal/ascii"
	"github.com/bandalign/bandalign/seqio/internal/samtag"
)

// The columns and flags of SAM that matter to a read.
const (
	samName, samFlags, samLetters, samQuality, samTags = 0, 1, 9, 10, 11

	flagUnmapped, flagReverse, flagFirstMate, flagSecondMate = 0x4, 0x10, 0x40, 0x80
	flagsOfFurtherRecords                                    = 0x100 | 0x800
)

// samState is what a Reader keeps of SAM, or of BAM in that form.
type samState struct {
	header strings.Builder
	// aligned is true if the header lists references, and pastHeader once a record was seen.
	aligned, pastHeader bool
	line                []byte
	// These describe the next read. letters and quality lie in line.
	reverse                bool
	letters, quality, tags []byte
	scratch                []byte
}

// startsSAM reports whether a file's first line is that of a header, or else a record.
func startsSAM(line []byte) bool {
	if len(line) > 6 && line[0] == '@' {
		return line[6] == ':' && slices.Contains([]string{"@HD\t", "@SQ\t", "@RG\t", "@PG\t"}, string(line[:4]))
	}
	columns := bytes.SplitN(line, []byte("\t"), samTags+1)
	return len(columns) >= samTags && !bytes.ContainsAny(line[:1], ">#;") && statedLength(string(columns[samFlags])) >= 0 && statedLength(string(columns[3])) >= 0
}

// SAMHeader returns the header of SAM or BAM, and otherwise "".
func (r *Reader) SAMHeader() string {
	if r.More(); r.sam == nil {
		return ""
	}
	return r.sam.header.String()
}

// findSAMRecord is findHeader for SAM. It starts with a line that has been read, unless that is nil.
func (r *Reader) findSAMRecord(line []byte) (err error) {
	for s := r.sam; len(r.header) == 0 && err == nil; line = nil {
		if line == nil {
			if s.line, err = r.lines.appendNext(s.line[:0], 0, math.MaxInt); errors.Is(err, io.EOF) {
				return io.EOF
			} else if err != nil {
				return r.errorAt(r.lines.number, err)
			}
			line = s.line
		}
		switch {
		case len(trimStart(line)) == 0:
		case line[0] != '@':
			s.pastHeader, err = true, r.parseSAMRecord(line)
		case s.pastHeader:
			err = r.malformed(r.lines.number, "a line of a header comes after a record: join SAM files with samtools merge")
		default:
			s.aligned = s.aligned || hasPrefix(line, "@SQ\t")
			s.header.WriteString(string(line) + "\n")
		}
	}
	return err
}

// parseSAMRecord readies a read and its header as samtools fastq would write them, unless the record only repeats one.
func (r *Reader) parseSAMRecord(line []byte) error {
	s, at := r.sam, r.lines.number
	columns := bytes.SplitN(bytes.TrimRight(line, "\t"), []byte("\t"), samTags+1)
	if len(columns) < samTags {
		return r.malformed(at, "%d columns, but a record of SAM has at least %d with tabs between them", len(columns), samTags)
	}
	flags, err := strconv.ParseUint(string(columns[samFlags]), 10, 16)
	if err != nil {
		return r.malformed(at, "the FLAG %s is not a number from 0 to 65535", excerpt(columns[samFlags]))
	} else if flags&flagsOfFurtherRecords != 0 {
		return nil
	}
	s.reverse, s.letters, s.quality, s.tags = flags&flagReverse != 0, unlessStar(columns[samLetters]), unlessStar(bytes.TrimRight(columns[samQuality], " ")), s.tags[:0]
	if err := r.checkSAMLetters(); err != nil {
		return err
	}
	if len(columns) > samTags {
		if err := r.parseSAMTags(string(columns[samTags]), s.aligned || flags&flagUnmapped == 0); err != nil {
			return err
		}
	}
	if r.marker = '@'; len(s.quality) == 0 {
		r.marker = '>'
	}
	r.header, r.headerLine = append(append(r.header[:0], r.marker), columns[samName]...), at
	switch flags & (flagFirstMate | flagSecondMate) {
	case flagFirstMate:
		r.header = append(r.header, "/1"...)
	case flagSecondMate:
		r.header = append(r.header, "/2"...)
	}
	return nil
}

func unlessStar(column []byte) []byte {
	if string(column) == "*" {
		return nil
	}
	return column
}

func (r *Reader) checkSAMLetters() error {
	letters, quality, at := r.sam.letters, r.sam.quality, r.lines.number
	switch bad := firstUnprintable(quality); {
	case len(letters) > r.maxLetters:
		return r.malformed(at, "the sequence is longer than the limit of %d letters", r.maxLetters)
	case !ascii.Letters.Holds(letters):
		stray := letters[slices.IndexFunc(letters, func(b byte) bool { return !ascii.Letters.Holds([]byte{b}) })]
		return r.malformed(at, "unexpected %s in SEQ: a read is only letters", quoteByte(stray))
	case bad >= 0:
		return r.malformed(at, "%s is not a quality: they run from '!' to '~'", quoteByte(quality[bad]))
	case len(quality) > 0 && len(quality) != len(letters):
		return r.malformed(at, "%d qualities for %d letters", len(quality), len(letters))
	}
	return nil
}

func (r *Reader) parseSAMTags(tags string, aligned bool) error {
	s := r.sam
	for tag := range strings.SplitSeq(tags, "\t") {
		// Those of BAM were checked on their way to text.
		valid := r.source.isBAM
		if !valid {
			// Only text can end in a blank.
			if !strings.HasPrefix(tag[min(len(tag), 2):], ":Z:") {
				tag = strings.TrimRight(tag, " ")
			}
			s.scratch, valid = samtag.AppendBinary(s.scratch[:0], tag)
		}
		if !valid {
			return r.malformed(r.lines.number, "%s is not a valid tag", excerpt([]byte(tag)))
		} else if !aligned || !samtag.IsOfAlignment(tag) {
			s.tags = samtag.AppendOriented(append(s.tags, '\t'), tag, s.reverse)
		}
	}
	return nil
}

// scanSAM appends the read that is ready, on the strand that was sequenced.
func (r *Reader) scanSAM(text []byte, record *span) []byte {
	s := r.sam
	text = append(text, bytes.TrimPrefix(s.tags, []byte("\t"))...)
	record.start = len(text)
	text = r.appendHeader(text)
	record.letters, record.quality = len(text), len(text)+len(s.letters)
	if !s.reverse {
		return append(append(text, s.letters...), s.quality...)
	}
	text = append(encode.AppendReverseComplement(text, s.letters), s.quality...)
	slices.Reverse(text[record.quality:])
	return text
}
