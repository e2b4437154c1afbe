// Package seqio reads FASTA and FASTQ as people save them, and the sequences of
// SAM, BAM, GenBank, EMBL and GFF3 files.
//
// ReadFile and Reader.Read give records one by one. Reader.Scan and Batch split
// that work in two, so that one goroutine can read while others parse.
//
// A source (source.go) is decompressed (decompress.go), brought to UTF-8
// (text.go) and cut into lines (lines.go). A validating layer (plain.go, header.go,
// fasta.go, fastq.go, sam.go, flatfile.go, gff.go, letters.go, oligo.go) then makes whole, clean
// records of the lines, and biogo's readers parse those (biogo.go). The layer is
// needed because those readers skip what they do not understand and still report
// a clean end of file.
package seqio

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"

	"github.com/bandalign/bandalign/encode"
)

// The limits of a record, in letters and in bytes.
const (
	maxLetters = math.MaxInt32
	maxHeader  = 16 << 20
)

// Record is one sequence.
type Record struct {
	// Name is the header's first word and Description the rest, both in UTF-8.
	// Name is never empty, and the only control character in either is a tab in
	// Description.
	Name, Description string
	// Letters keeps the case of the file.
	Letters []byte
	// Quality holds a character per letter as in the file, and is empty for FASTA.
	Quality []byte
	// Tags holds the optional fields of a read from SAM or BAM, in SAM's form with tabs between them. Those
	// that describe an earlier alignment are left out.
	Tags string
}

// Options configure a Reader. The zero value works.
type Options struct {
	// Alphabet decides what in a sequence line is a letter. Position numbers and
	// the gaps '-' and '.' are dropped from nucleotides and protein, and kept in
	// encode.Bytes. With encode.Auto each record is judged by its content. In FASTQ,
	// '.' is no gap but a letter that was not called: N, or X in protein.
	Alphabet encode.Alphabet
	// GapsDropped, unless nil, is told of the first line that loses a gap.
	GapsDropped func(file string, line int)
	// Ahead has a compressed file decompressed on a second goroutine, while its records are read.
	Ahead bool
}

// Error is a fault in an input, or a failure to read it.
type Error struct {
	File string
	// Line counts from 1, in the decompressed text.
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("%s: line %d: %v", e.File, e.Line, e.Err) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// Reader reads the records of one input. Its errors are io.EOF after the last
// record and otherwise an *Error, and every later call repeats them.
type Reader struct {
	name    string
	options Options
	source  *source
	lines   lines
	// marker is '>' or '@' once the first header has shown the format.
	marker byte
	// header is the next record's first line when that has been read.
	header     []byte
	annotation []byte
	headerLine int
	records    int
	recordLine int
	maxLetters int
	gapsTold   bool
	// sam is nil unless the input is SAM or BAM.
	sam *samState
	// holdsBases is true once a record was nucleotides: stray signs in another are then a fault.
	holdsBases bool
	err        error
	own        Batch
}

// NewReader reads FASTA, FASTQ, SAM, BAM, GenBank, EMBL or GFF3 with its sequences, plain or
// compressed with gzip, BGZF, zstd, xz or bzip2. Content decides all of that; the
// name is only for errors.
func NewReader(input io.Reader, name string, options Options) *Reader {
	r := &Reader{name: name, options: options, source: newSource(input), maxLetters: maxLetters}
	r.source.refuse, r.source.wantsAhead, r.source.wantsSAM = refuseForeign, options.Ahead, true
	r.lines = lines{source: r.source, lookAheadFrom: vast / 4}
	return r
}

// ReadFile returns all the records of a file.
func ReadFile(path string, options Options) ([]Record, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	records, err := NewReader(file, path, options).ReadAll()
	return records, errors.Join(err, file.Close())
}

// Read returns the next record, which belongs to the caller.
func (r *Reader) Read() (Record, error) {
	r.own.Reset()
	if _, _, err := r.Scan(&r.own); err != nil {
		return Record{}, err
	}
	records, err := r.own.Parse()
	if err != nil {
		r.err = r.errorAt(r.recordLine, err)
		return Record{}, r.err
	}
	return r.own.release(records[0]), nil
}

// ReadAll returns the remaining records.
func (r *Reader) ReadAll() ([]Record, error) {
	var records []Record
	for r.More() {
		record, err := r.Read()
		if err != nil {
			return nil, err
		}
		records = append(records, record)
	}
	return records, nil
}

// More reports whether the next Read or Scan returns anything but io.EOF.
func (r *Reader) More() bool { return r.atHeader() || r.takeHeader() }

// takeHeader is More, and leaves the next record's first line in r.header.
func (r *Reader) takeHeader() bool {
	if r.err == nil && len(r.header) == 0 {
		r.err = r.findHeader()
	}
	return r.err == nil || !errors.Is(r.err, io.EOF)
}

// NextName returns the name that the header of the next FASTA, FASTQ or SAM record gives, or else nil. It is
// valid until that record is read.
func (r *Reader) NextName() []byte {
	if !r.takeHeader() || r.err != nil || r.header[0] != r.marker {
		return nil
	}
	return firstWord(cleanTitle(r.header[1:]))
}

// Scan validates the next record and adds it to a batch, leaving the slower
// parsing to Batch.Parse, which can run on another goroutine. The name and the
// letters that it returns are valid until the batch is parsed or reset.
func (r *Reader) Scan(batch *Batch) (name, letters []byte, err error) {
	if name, letters = r.scanPlain(batch); name == nil {
		name, letters, err = r.scanAny(batch)
	}
	// A file of proteins is not searched to its end for bases.
	if r.records <= 8 && !r.holdsBases {
		r.holdsBases = startsWithBases(letters)
	}
	return name, letters, err
}

func (r *Reader) scanAny(batch *Batch) (name, letters []byte, err error) {
	if !r.takeHeader() || r.err != nil {
		return nil, nil, r.err
	}
	r.records++
	r.recordLine = r.headerLine
	record := batch.addSpan(len(batch.text), r.marker == '@')
	batch.text, r.err = r.scanRecord(batch.text, record)
	if r.err != nil {
		batch.text, batch.spans = batch.text[:record.start], batch.spans[:len(batch.spans)-1]
		return nil, nil, r.err
	}
	record.end = len(batch.text)
	return firstWord(batch.text[record.start+1 : record.letters]), batch.text[record.letters:record.quality], nil
}

// scanRecord appends to text the record that starts in r.header.
func (r *Reader) scanRecord(text []byte, record *span) ([]byte, error) {
	if r.sam != nil {
		return r.scanSAM(text, record), nil
	} else if r.header[0] != r.marker {
		return r.scanFlatEntry(text, record, flatFormatOf(r.header))
	}
	text = r.appendHeader(text)
	if record.letters = len(text); record.fastq {
		return r.scanFASTQ(text, record)
	}
	return r.scanFASTA(text, record)
}

// Errorf returns an *Error that points at the header of the last record read.
func (r *Reader) Errorf(format string, args ...any) error {
	return r.errorAt(r.recordLine, fmt.Errorf(format, args...))
}

// Progress returns about what fraction of the input has been read, and false
// while the input's size is unknown.
func (r *Reader) Progress() (fraction float64, known bool) {
	if r.lines.err != nil && r.lines.buffered() == 0 {
		return 1, true
	}
	if r.source.size <= 0 {
		return 0, false
	}
	used := 1 - float64(r.lines.buffered())/float64(max(r.lines.total, 1))
	return min(used*float64(r.source.consumed())/float64(r.source.size), 1), true
}

func (r *Reader) errorAt(line int, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return &Error{File: r.name, Line: cmp.Or(line, 1), Err: err}
}

// malformed blames a line, unless the input is a compressed stream that turns
// out to be damaged: its checksum comes after the text that it spoiled.
func (r *Reader) malformed(line int, format string, args ...any) error {
	return r.errorAt(line, cmp.Or(r.lines.damageAhead(), fmt.Errorf(format, args...)))
}
