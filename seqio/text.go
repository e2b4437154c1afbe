package seqio

import (
	"bufio"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// sniffSize is how much of an input tells its format: tar's mark ends there.
const sniffSize = 262

const byteOrderMark = "\ufeff"

// NewTextReader returns the text of any input, read the way that NewReader reads
// sequences: decompressed, with UTF-8 for UTF-16, without a byte-order mark, and
// with LF at the end of each line that had CRLF or CR.
func NewTextReader(input io.Reader) io.Reader {
	return &textReader{lines{source: newSource(input)}}
}

type textReader struct{ lines lines }

func (t *textReader) Read(p []byte) (int, error) {
	if !t.lines.fill() {
		return 0, t.lines.err
	}
	n := copy(p, t.lines.unread)
	t.lines.unread = t.lines.unread[n:]
	return n, nil
}

// decodeText returns the input as 8-bit text without a byte-order mark, given
// its start.
func decodeText(input *bufio.Reader, start []byte) (io.Reader, error) {
	order := unicode.LittleEndian
	switch {
	case hasPrefix(start, byteOrderMark):
		_, err := input.Discard(len(byteOrderMark))
		return input, err
	case hasPrefix(start, "\xfe\xff"), len(start) > 2 && start[0] == 0 && isPrintable(start[1]) && start[2] == 0:
		order = unicode.BigEndian
	case !hasPrefix(start, "\xff\xfe") && (len(start) < 2 || !isPrintable(start[0]) || start[1] != 0):
		return input, nil
	}
	return unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(input), nil
}

// ToUTF8 returns text as it is if that is UTF-8, and otherwise reads it as Latin-1,
// with the signs that Windows adds.
func ToUTF8(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	characters := make([]rune, len(text))
	for i := range characters {
		characters[i] = charmap.Windows1252.DecodeByte(text[i])
	}
	return string(characters)
}
