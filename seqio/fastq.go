package seqio

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

// scanFASTQ appends a record's letters and then its qualities to text. Both may
// be wrapped, and a line of qualities may start with '@' or '+', so only their
// number tells where the record ends.
func (r *Reader) scanFASTQ(text []byte, record *span) ([]byte, error) {
	var found findings
	text, err := r.scanToPlusLine(text, record, &found)
	if err != nil {
		return text, err
	}
	residues := true
	if found.irregular {
		var letters []byte
		if letters, residues, err = r.clean(text[record.letters:], &found); err != nil {
			return text, err
		}
		if at := firstUnprintable(letters); at >= 0 {
			return text, r.malformed(r.recordLine, "the sequence holds %s, but FASTQ letters are printable ASCII", quoteByte(letters[at]))
		}
		text = text[:record.letters+len(letters)]
	}
	record.quality = len(text)
	if text, err = r.scanQualities(text, record.quality-record.letters); err != nil || !residues || found.gapLine == 0 {
		return text, err
	}
	letters := text[record.letters:record.quality]
	if r.markUncalled(letters); bytes.IndexByte(letters, '-') < 0 {
		return text, nil
	}
	letters, quality := r.dropGaps(letters, text[record.quality:], &found)
	record.quality = record.letters + len(letters)
	return append(text[:record.quality], quality...), nil
}

// markUncalled replaces each '.', which older Illumina software writes for a base that it
// did not call, with the unknown letter.
func (r *Reader) markUncalled(letters []byte) {
	unknown := byte('N')
	if alphabet := r.options.Alphabet; alphabet == encode.Protein || alphabet == encode.Auto && encode.Detect(letters) == encode.Protein {
		unknown = 'X'
	}
	for i, letter := range letters {
		if letter == '.' {
			letters[i] = unknown
		}
	}
}

func (r *Reader) scanToPlusLine(text []byte, record *span, found *findings) ([]byte, error) {
	for {
		text = r.lines.appendLetterLines(text, record.letters, r.maxLetters)
		start := len(text)
		var err error
		if r.lines.peek() == '+' {
			text, err = r.appendSequenceLine(text, start)
		} else {
			text, err = r.appendSequenceLine(text, record.letters)
		}
		if errors.Is(err, io.EOF) {
			return text, r.malformed(r.lines.number, "truncated: the record that starts at line %d has no '+' line", r.recordLine)
		} else if err != nil {
			return text, err
		}
		if ascii.Letters.Holds(text[start:]) {
			continue
		}
		switch line := trimStart(text[start:]); {
		case hasPrefix(line, "+"):
			title, repeated := text[record.start+1:record.letters], line[1:]
			if len(repeated) > 0 {
				repeated = cleanTitle(repeated)
			}
			if len(repeated) > 0 && !bytes.Equal(repeated, title) && !bytes.Equal(repeated, firstWord(title)) {
				return text, r.malformed(r.lines.number, "the '+' line does not repeat the header at line %d", r.recordLine)
			}
			return text[:start], nil
		case hasPrefix(line, "@"):
			return text, r.malformed(r.lines.number, "a header comes before the '+' line of the record that starts at line %d", r.recordLine)
		}
		text = found.inspect(text, start, r.lines.number, r.options.Alphabet)
	}
}

func (r *Reader) scanQualities(text []byte, letters int) ([]byte, error) {
	first, lastLine := len(text), r.lines.number
	for len(text)-first < letters {
		start := len(text)
		var err error
		if text, err = r.appendSequenceLine(text, first); errors.Is(err, io.EOF) {
			return text, r.malformed(r.lines.number, "truncated: %d qualities for %d letters", len(text)-first, letters)
		} else if err != nil {
			return text, err
		}
		line := text[start:]
		bad := firstUnprintable(line)
		if bad >= 0 {
			line = bytes.TrimFunc(line, isBlank)
			text, bad = append(text[:start], line...), firstUnprintable(line)
			line = text[start:]
		}
		switch count := len(text) - first; {
		case (count > letters || bad >= 0) && line[0] == '@' && lastLine < r.lines.number-1,
			(count > letters || bad >= 0) && line[0] == '@' && start > first:
			// This line is the next header, and the fault lies before it.
			return text, r.malformed(lastLine, "%d qualities for %d letters", start-first, letters)
		case bad >= 0:
			return text, r.malformed(r.lines.number, "%s is not a quality: they run from '!' to '~'", quoteByte(line[bad]))
		case count > letters:
			return text, r.malformed(r.lines.number, "%d qualities for %d letters", count, letters)
		case len(line) > 0:
			lastLine = r.lines.number
		}
	}
	return text, nil
}

func firstUnprintable(text []byte) int {
	if ascii.Visible.Holds(text) {
		return -1
	}
	return slices.IndexFunc(text, func(b byte) bool { return !isPrintable(b) })
}
