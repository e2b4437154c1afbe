package seqio

import (
	"errors"
	"io"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

// scanFASTA appends the letters up to the next header to text.
func (r *Reader) scanFASTA(text []byte, record *span) ([]byte, error) {
	var found findings
	var notes trailingComments
	// skipJoined is set where a file of another format was joined on.
	var skipJoined func() error
	for {
		if text = r.lines.appendLetterLines(text, record.letters, r.maxLetters); r.lines.peek() == '>' {
			break
		}
		start := len(text)
		var err error
		if text, err = r.appendSequenceLine(text, record.letters); err != nil {
			if errors.Is(err, io.EOF) {
				break
			}
			return text, err
		}
		if ascii.Letters.Holds(text[start:]) {
			continue
		}
		// Among arbitrary bytes, a ';' or an indented '>' is a letter like any other.
		if line := trimStart(text[start:]); len(line) > 0 && r.options.Alphabet != encode.Bytes {
			if line[0] == ';' {
				text = text[:start]
				continue
			}
			if (line[0] == '>' || flatFormatOf(line) != nil) && len(line) <= maxHeader {
				r.keepHeader(line)
				text = text[:start]
				break
			}
			if hasPrefix(line, gffMark) {
				text, skipJoined = text[:start], r.skipFeatures
				break
			}
			if startsRelease(line) {
				text, skipJoined = text[:start], r.skipTitle
				break
			}
			if line[0] == '#' {
				text = notes.add(text, start, r.lines.number, &found)
				continue
			}
		}
		blank := len(trimStart(text[start:])) == 0
		if text = found.inspect(text, start, r.lines.number, r.options.Alphabet); blank && notes.end == start {
			notes.end = len(text)
		}
	}
	if notes.end == len(text) && notes.before.stray.line == 0 {
		text, found = text[:notes.start], notes.before
	}
	if found.symbol.line != 0 {
		if plain := plainOligo(text[record.letters:]); plain != nil {
			text, found = append(text[:record.letters], plain...), findings{}
		}
	}
	if found.irregular {
		letters, residues, err := r.clean(text[record.letters:], &found)
		if err != nil {
			return text, err
		}
		if residues {
			letters, _ = r.dropGaps(letters, nil, &found)
		}
		text, record.binary = text[:record.letters+len(letters)], !residues
	}
	if record.quality = len(text); skipJoined != nil {
		return text, skipJoined()
	}
	return text, nil
}

// trailingComments locates the last run of lines that start with '#'. They are comments
// only if no letters follow: otherwise one may be a mistyped header, or a line of text.
type trailingComments struct {
	start, end int
	// before is what the record's lines held up to start.
	before findings
}

// add inspects the line at text[start:] like any other, and notes where it lies.
func (c *trailingComments) add(text []byte, start, line int, found *findings) []byte {
	if c.end != start {
		c.start, c.before = start, *found
	}
	text = found.inspect(text, start, line, encode.Auto)
	c.end = len(text)
	return text
}
