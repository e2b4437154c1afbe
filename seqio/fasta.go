package seqio

import (
	"errors"
	"io"

	"github.com/bandalign/bandalign/encode"
)

// scanFASTA appends the letters up to the next header to text.
func (r *Reader) scanFASTA(text []byte, record *span) ([]byte, error) {
	var found findings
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
		if allLetters(text[start:]) {
			continue
		}
		// Among arbitrary bytes, a ';' or an indented '>' is a letter like any other.
		if line := trimStart(text[start:]); len(line) > 0 && r.options.Alphabet != encode.Bytes {
			if line[0] == ';' {
				text = text[:start]
				continue
			}
			if line[0] == '>' && len(line) <= maxHeader {
				r.keepHeader(line)
				text = text[:start]
				break
			}
		}
		text = found.inspect(text, start, r.lines.number, r.options.Alphabet)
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
	record.quality = len(text)
	return text, nil
}
