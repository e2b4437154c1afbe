package seqio

import (
	"bufio"
	"io"
	"slices"

	"github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/io/seqio/fasta"
	"github.com/biogo/biogo/io/seqio/fastq"
	"github.com/biogo/biogo/seq"
	"github.com/biogo/biogo/seq/linear"
)

// feedSize bounds the FASTA lines that biogo sees. It copies each line twice, so
// a chromosome on one line would triple in memory, while short lines cost it
// three allocations each.
const feedSize = 8 << 10

// letterLine starts each line of letters fed to biogo's FASTA reader, so that a
// letter '>' cannot pass for a header.
const letterLine = ':'

// parser runs biogo's readers over one clean record at a time.
type parser struct {
	feed     feed
	template template
	fasta    *fasta.Reader
	fastq    *fastq.Reader
}

func newParser() *parser {
	p := new(parser)
	input := bufio.NewReaderSize(&p.feed, feedSize)
	p.fasta, p.fastq = fasta.NewReader(input, &p.template), fastq.NewReader(input, &p.template)
	p.fasta.SeqPrefix = []byte{letterLine}
	return p
}

// parse fills a record. Its letters overwrite the scanned ones, which biogo has
// read by then, so that a long sequence is held only once.
func (p *parser) parse(record *Record, text []byte, at *span) (err error) {
	letters, quality := text[at.letters:at.quality:at.quality], text[at.quality:at.end:at.end]
	record.Letters = letters[:0]
	p.template.record = record
	p.feed.start(text[at.start:at.letters], letters, quality, at)
	if at.fastq {
		record.Quality = quality[:0]
		_, err = p.fastq.Read()
	} else {
		_, err = p.fasta.Read()
	}
	return err
}

// feed is the text of one record in the only form that biogo reads reliably.
type feed struct {
	// parts is the text still to come before any FASTA letters.
	parts   [][]byte
	storage [6][]byte
	letters []byte
	binary  bool
	fastq   bool
}

var newline, plusLine = []byte("\n"), []byte("\n+\n")

func (f *feed) start(header, letters, quality []byte, at *span) {
	f.parts, f.letters, f.binary, f.fastq = append(f.storage[:0], header, newline), letters, at.binary, at.fastq
	if at.fastq {
		f.parts, f.letters = append(f.parts, letters, plusLine, quality, newline), nil
	}
}

func (f *feed) Read(p []byte) (n int, err error) {
	for ; len(f.parts) > 0; f.parts = f.parts[1:] {
		copied := copy(p[n:], f.parts[0])
		if n += copied; copied < len(f.parts[0]) {
			f.parts[0] = f.parts[0][copied:]
			return n, nil
		}
	}
	for len(f.letters) > 0 && len(p)-n > 2 {
		line := f.letters[:min(len(f.letters), len(p)-n-2)]
		if f.binary {
			// biogo drops the bytes that spell a Unicode space, so no line holds a
			// whole multi-byte character.
			if lead := slices.IndexFunc(line, func(b byte) bool { return b >= 0xc0 }); lead >= 0 {
				line = line[:lead+1]
			}
		}
		p[n] = letterLine
		n += copy(p[n+1:], line) + 2
		p[n-1] = '\n'
		f.letters = f.letters[len(line):]
	}
	// A FASTA record ends at the end of the input, which saves a call if told at once.
	if n == 0 || len(f.letters) == 0 && !f.fastq {
		return n, io.EOF
	}
	return n, nil
}

// template is the sequence that biogo's readers fill. It is its own clone, and
// passes everything on to a Record.
type template struct {
	linear.Seq
	record *Record
}

func (t *template) Clone() seq.Sequence { return t }

// Encoding is Sanger because that alone carries all 94 characters through.
func (t *template) Encoding() alphabet.Encoding { return alphabet.Sanger }

func (t *template) SetName(name string) error {
	t.record.Name = name
	return nil
}

func (t *template) SetDescription(description string) error {
	t.record.Description = description
	return nil
}

func (t *template) AppendLetters(letters ...alphabet.Letter) error {
	t.record.Letters = append(t.record.Letters, alphabet.LettersToBytes(letters)...)
	return nil
}

// AppendQLetters is called once for a record, with all its letters.
func (t *template) AppendQLetters(pairs ...alphabet.QLetter) error {
	letters, quality := t.record.Letters[:len(pairs)], t.record.Quality[:len(pairs)]
	for i, pair := range pairs {
		letters[i], quality[i] = byte(pair.L), byte(pair.Q)+'!'
	}
	t.record.Letters, t.record.Quality = letters, quality
	return nil
}

// firstWord returns the part of a clean header that biogo takes for the name.
func firstWord(header []byte) []byte {
	for i, b := range header {
		if b <= ' ' {
			return header[:i]
		}
	}
	return header
}
