// Package bamtext turns decompressed BAM into SAM, with a line for each that samtools view -h prints.
// Records keep their name, flags, letters, qualities and tags, and lose their place.
//
// biogo/hts does not serve here: it wants the file still compressed, and cannot tell that it was cut between two blocks.
package bamtext

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/bandalign/bandalign/seqio/internal/samtag"
)

// Magic starts every file.
const Magic = "BAM\x01"

var errTruncated = errors.New("the BAM data is truncated")

func damaged(cause string) error { return fmt.Errorf("the BAM data is damaged: %s", cause) }

type reader struct {
	input io.Reader
	begun bool
	// block grows only as its bytes arrive, so that a damaged length takes no memory.
	block        bytes.Buffer
	text, unread []byte
	err          error
}

// NewReader returns the text of an input that starts with Magic.
func NewReader(input io.Reader) io.Reader { return &reader{input: input} }

func (r *reader) Read(p []byte) (n int, err error) {
	for len(r.unread) == 0 && r.err == nil {
		if r.begun {
			r.text, r.err = r.appendRecord(r.text[:0])
		} else {
			r.text, r.err = r.header()
		}
		if r.begun = true; r.err == nil {
			r.unread = r.text
		}
	}
	if n = copy(p, r.unread); n == 0 {
		return 0, r.err
	}
	r.unread = r.unread[n:]
	return n, nil
}

// take returns the next bytes, which are valid until the next call.
func (r *reader) take(size int) ([]byte, error) {
	r.block.Reset()
	_, err := io.CopyN(&r.block, r.input, int64(size))
	if errors.Is(err, io.EOF) {
		err = errTruncated
	}
	return r.block.Bytes(), err
}

func (r *reader) number() (int, error) {
	field, err := r.take(4)
	if err != nil {
		return 0, err
	}
	return int(binary.LittleEndian.Uint32(field)), nil
}

// sized returns as many bytes as the number before them says.
func (r *reader) sized() ([]byte, error) {
	size, err := r.number()
	if err != nil {
		return nil, err
	}
	return r.take(size)
}

// header returns its text, and passes over the list of references.
func (r *reader) header() ([]byte, error) {
	_, err := r.take(len(Magic))
	if err != nil {
		return nil, err
	}
	text, err := r.sized()
	if err != nil {
		return nil, err
	}
	if text = bytes.Clone(bytes.TrimRight(text, "\x00\n")); len(text) > 0 {
		text = append(text, '\n')
	}
	for line := range bytes.FieldsFuncSeq(text, func(c rune) bool { return c == '\n' || c == '\r' }) {
		if line[0] != '@' {
			return nil, damaged("a line of the header does not start with '@'")
		}
	}
	references, err := r.number()
	for ; err == nil && references > 0; references-- {
		if _, err = r.sized(); err == nil {
			_, err = r.number()
		}
	}
	return text, err
}

func (r *reader) appendRecord(dst []byte) ([]byte, error) {
	size, err := r.number()
	switch {
	case errors.Is(err, errTruncated) && r.block.Len() == 0:
		return dst, io.EOF
	case err != nil:
		return dst, err
	case r.block.String() == Magic:
		return dst, errors.New("a second BAM file starts here: join them with samtools cat")
	}
	record, err := r.take(size)
	if err != nil {
		return dst, err
	}
	return appendLine(dst, record)
}

// appendLine appends the text of a record, given without its size.
func appendLine(dst, record []byte) ([]byte, error) {
	const fixed = 32
	if len(record) < fixed {
		return dst, damaged("a record is too short")
	}
	nameEnd, letters := fixed+int(record[8]), int(binary.LittleEndian.Uint32(record[16:]))
	packed := nameEnd + 4*int(binary.LittleEndian.Uint16(record[12:]))
	qualities := packed + (letters+1)/2
	if qualities+letters > len(record) {
		return dst, damaged("a record is shorter than its fields")
	}
	name, ended := bytes.CutSuffix(record[fixed:nameEnd], []byte{0})
	if !ended || len(name) == 0 || name[0] == '@' || slices.Min(name) < ' ' {
		return dst, damaged("a record has no valid name")
	}
	dst = strconv.AppendInt(append(append(dst, name...), '\t'), int64(binary.LittleEndian.Uint16(record[14:])), 10)
	dst = appendLetters(append(dst, "\t*\t0\t0\t*\t*\t0\t0\t"...), record[packed:qualities], letters)
	dst, ok := appendQualities(append(dst, '\t'), record[qualities:][:letters])
	if !ok {
		return dst, damaged("a quality is over 93")
	}
	for tags := record[qualities+letters:]; len(tags) > 0; {
		if dst, tags, ok = samtag.AppendText(append(dst, '\t'), tags); !ok {
			return dst, damaged("a tag is not valid")
		}
	}
	return append(dst, '\n'), nil
}

func appendLetters(dst, packed []byte, count int) []byte {
	const letters = "=ACMGRSVTWYHKDBN"
	if count == 0 {
		return append(dst, '*')
	}
	start := len(dst)
	for _, pair := range packed {
		dst = append(dst, letters[pair>>4], letters[pair&15])
	}
	return dst[:start+count]
}

func appendQualities(dst, phred []byte) (_ []byte, ok bool) {
	const absent = 0xff
	if len(phred) == 0 || phred[0] == absent {
		return append(dst, '*'), true
	}
	for _, quality := range phred {
		dst = append(dst, quality+'!')
	}
	return dst, slices.Max(phred) <= '~'-'!'
}
