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

// parser runs biogo's readers over clean records.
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

// parse fills a record for each of some spans of one format. Their letters overwrite the scanned ones,
// which biogo has read by then, so that a long sequence is held only once.
func (p *parser) parse(records []Record, text []byte, spans []span) (err error) {
	p.feed, p.template.records, p.template.at = feed{text: text, spans: spans}, records, -1
	for i := range spans {
		at, record := &spans[i], &records[i]
		record.Description, record.Letters, record.Quality, record.Tags = "", text[at.letters:at.letters:at.quality], nil, ""
		if at.fastq {
			record.Quality = text[at.quality:at.quality:at.end]
		}
		if at.tags < at.start {
			record.Tags = string(text[at.tags:at.start])
		}
	}
	for i := 0; i < len(spans) && err == nil; i++ {
		if spans[i].fastq {
			_, err = p.fastq.Read()
		} else {
			_, err = p.fasta.Read()
		}
	}
	p.feed, p.template.records = feed{}, nil
	return err
}

// feed is the text of records in the only form that biogo reads reliably.
type feed struct {
	text []byte
	// spans has the records that are not yet given in full. The first has come to a part: its header,
	// letters or qualities. Of that, so many bytes have been given.
	spans       []span
	part, given int
}

// partEnds has what follows each part of FASTQ.
var partEnds = [...]string{"\n", "\n+\n", "\n"}

func (f *feed) Read(p []byte) (n int, err error) {
	if len(f.spans) == 0 {
		return 0, io.EOF
	}
	for len(f.spans) > 0 {
		if f.part == 0 && f.given == 0 {
			if n += f.copyRecords(p[n:]); n > 0 {
				break
			}
		}
		record := &f.spans[0]
		borders := [...]int{record.start, record.letters, record.quality, record.end}
		part := f.text[borders[f.part]:borders[f.part+1]]
		var copied int
		var done bool
		if f.part == 0 || record.fastq {
			copied, done = f.copyPart(p[n:], part)
		} else {
			copied, done = f.copyLines(p[n:], part, record.binary)
		}
		if n += copied; !done {
			break
		}
		if f.part, f.given = f.part+1, 0; f.part == len(partEnds) || f.part == len(partEnds)-1 && !record.fastq {
			f.spans, f.part = f.spans[1:], 0
		}
	}
	return n, nil
}

// copyRecords gives as many as fit whole, each part on one line.
func (f *feed) copyRecords(p []byte) (n int) {
	const mostAdded = len("\n\n+\n\n")
	text, spans := f.text, f.spans
	for ; len(spans) > 0 && !spans[0].binary && spans[0].end-spans[0].start+mostAdded <= len(p)-n; spans = spans[1:] {
		record := &spans[0]
		n += copy(p[n:], text[record.start:record.letters])
		p[n], p[n+1] = '\n', letterLine
		if n++; record.fastq {
			n += copy(p[n:], text[record.letters:record.quality])
			n += copy(p[n:], "\n+\n")
			n += copy(p[n:], text[record.quality:record.end])
		} else {
			n += 1 + copy(p[n+1:], text[record.letters:record.quality])
		}
		p[n] = '\n'
		n++
	}
	f.spans = spans
	return n
}

// copyPart goes on with a part and its end, and reports whether they are done.
func (f *feed) copyPart(p, part []byte) (n int, done bool) {
	if f.given < len(part) {
		n = copy(p, part[f.given:])
	}
	end := partEnds[f.part]
	for f.given += n; n < len(p) && f.given < len(part)+len(end); n, f.given = n+1, f.given+1 {
		p[n] = end[f.given-len(part)]
	}
	return n, f.given == len(part)+len(end)
}

// copyLines is copyPart for the letters of FASTA, which it gives in whole lines.
func (f *feed) copyLines(p, letters []byte, binary bool) (n int, done bool) {
	for f.given < len(letters) && len(p)-n > 2 {
		line := letters[f.given:min(len(letters), f.given+len(p)-n-2)]
		if binary {
			// biogo drops the bytes that spell a Unicode space, so no line holds a
			// whole multi-byte character.
			if lead := slices.IndexFunc(line, func(b byte) bool { return b >= 0xc0 }); lead >= 0 {
				line = line[:lead+1]
			}
		}
		p[n] = letterLine
		n += copy(p[n+1:], line) + 2
		p[n-1] = '\n'
		f.given += len(line)
	}
	return n, f.given == len(letters)
}

// template is the sequence that biogo's readers fill. It is its own clone, and passes
// everything on to one of some records: the next, whenever it is cloned.
type template struct {
	linear.Seq
	records []Record
	at      int
}

func (t *template) Clone() seq.Sequence {
	t.at++
	return t
}

// Encoding is Sanger because that alone carries all 94 characters through.
func (t *template) Encoding() alphabet.Encoding { return alphabet.Sanger }

func (t *template) SetName(name string) error {
	t.records[t.at].Name = name
	return nil
}

func (t *template) SetDescription(description string) error {
	t.records[t.at].Description = description
	return nil
}

func (t *template) AppendLetters(letters ...alphabet.Letter) error {
	record := &t.records[t.at]
	known := len(record.Letters)
	record.Letters = record.Letters[:known+len(letters)]
	copy(record.Letters[known:], alphabet.LettersToBytes(letters))
	return nil
}

// AppendQLetters is called once for a record, with all its letters.
func (t *template) AppendQLetters(pairs ...alphabet.QLetter) error {
	record := &t.records[t.at]
	record.Letters, record.Quality = record.Letters[:len(pairs)], record.Quality[:len(pairs)]
	letters, quality := record.Letters, record.Quality
	for i, pair := range pairs {
		letters[i], quality[i] = byte(pair.L), byte(pair.Q)+'!'
	}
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
