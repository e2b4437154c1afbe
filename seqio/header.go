package seqio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"unicode"

	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

// findHeader reads the line that starts the next record into r.header, past blank
// lines, comments and the features of GFF.
func (r *Reader) findHeader() error {
	if r.sam != nil {
		return r.findSAMRecord(nil)
	}
	for {
		line, err := r.lines.appendNext(r.header[:0], 0, maxHeader)
		r.header = line[:0]
		line = trimStart(line)
		switch {
		case err != nil && errors.Is(err, io.EOF):
			return io.EOF
		case err != nil && !errors.Is(err, errTooLong):
			return r.errorAt(r.lines.number, err)
		case err != nil:
		case r.marker == 0 && (r.source.isBAM || startsSAM(line)):
			r.sam, r.header = new(samState), nil
			return r.findSAMRecord(line)
		case len(line) == 0 || line[0] == ';':
			continue
		case r.marker == '@':
			// What follows a FASTQ record may be its qualities, whatever it starts with.
		case startsGFF(line):
			return r.skipFeatures()
		case line[0] == '#':
			continue
		case startsRelease(line):
			return r.skipTitle()
		case flatFormatOf(line) != nil:
			r.marker = '>'
			r.keepHeader(line)
			return nil
		}
		if r.marker == 0 && len(line) > 0 && (line[0] == '>' || line[0] == '@') {
			r.marker = line[0]
		}
		switch {
		case r.marker == 0:
			return r.malformed(r.lines.number, "not FASTA or FASTQ: expected a header that starts with '>' or '@', found %s", excerpt(line))
		case err != nil:
			return r.malformed(r.lines.number, "the header is longer than the limit of %d MiB", maxHeader>>20)
		case line[0] != r.marker:
			return r.malformed(r.lines.number, "expected a header that starts with '%c', found %s", r.marker, excerpt(line))
		}
		r.keepHeader(line)
		return nil
	}
}

// nextAnnotation returns a line that holds no sequence. It is valid until the next call.
func (r *Reader) nextAnnotation() ([]byte, error) {
	var err error
	switch r.annotation, err = r.lines.appendNext(r.annotation[:0], 0, maxHeader); {
	case errors.Is(err, errTooLong):
		return nil, r.malformed(r.lines.number, "the line is longer than the limit of %d MiB", maxHeader>>20)
	case err != nil && !errors.Is(err, io.EOF):
		return nil, r.errorAt(r.lines.number, err)
	}
	return r.annotation, err
}

func (r *Reader) keepHeader(line []byte) {
	r.header, r.headerLine = append(r.header[:0], line...), r.lines.number
}

// appendHeader moves r.header to dst, in a form that biogo splits rightly.
func (r *Reader) appendHeader(dst []byte) []byte {
	title := cleanTitle(r.header[1:])
	r.header = r.header[:0]
	dst = append(dst, r.marker)
	if len(title) == 0 {
		return fmt.Appendf(dst, "unnamed_%d", r.records)
	}
	return append(dst, title...)
}

// cleanTitle returns a header's text in UTF-8, trimmed, with spaces for control
// characters and one blank after the name. Text that is not UTF-8 is Latin-1.
func cleanTitle(title []byte) []byte {
	if isPlainTitle(title) {
		return title
	}
	characters := []rune(ToUTF8(string(title)))
	for i, c := range characters {
		if c != '\t' && (unicode.IsControl(c) || isBlank(c)) {
			characters[i] = ' '
		}
	}
	title = bytes.TrimSpace([]byte(string(characters)))
	if name := firstWord(title); len(name) < len(title) {
		return append(title[:len(name)+1], bytes.TrimSpace(title[len(name):])...)
	}
	return title
}

// isPlainTitle reports whether title is printable ASCII words with single blanks
// between them.
func isPlainTitle(title []byte) bool {
	if len(title) > 16 && ascii.Printable.Holds(title) {
		return title[0] != ' ' && title[len(title)-1] != ' ' && !bytes.Contains(title, []byte("  "))
	}
	afterBlank := true
	for _, b := range title {
		blank := !isPrintable(b)
		if blank && (afterBlank || b != ' ' && b != '\t') {
			return false
		}
		afterBlank = blank
	}
	return !afterBlank
}

func isPrintable(b byte) bool { return '!' <= b && b <= '~' }

// isBlank is true of white space and of the invisible marks that editors leave:
// the byte-order mark, the zero-width space and DOS's end of file.
func isBlank(c rune) bool { return unicode.IsSpace(c) || c == '\ufeff' || c == '\u200b' || c == 0x1a }

func trimStart(line []byte) []byte {
	if len(line) > 0 && isPrintable(line[0]) {
		return line
	}
	return bytes.TrimLeftFunc(line, isBlank)
}

func trimEnd(line []byte) []byte { return bytes.TrimRightFunc(line, isBlank) }

// excerpt quotes the start of a line for an error.
func excerpt(line []byte) string {
	const most = 24
	if len(line) > most {
		return strconv.Quote(string(line[:most])) + "..."
	}
	return strconv.Quote(string(line))
}
