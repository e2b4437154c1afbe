package seqio

import (
	"bytes"
	"errors"
	"io"
	"math"

	"github.com/bandalign/bandalign/encode/buffer"
	"github.com/bandalign/bandalign/seqio/internal/ascii"
)

var errTooLong = errors.New("too long")

// vast is the size from which fresh memory costs a sequence more time than reading.
const vast = 256 << 20

// lines cuts text at LF, CRLF and CR.
type lines struct {
	source  *source
	storage []byte
	unread  []byte
	// number is that of the line last begun.
	number int
	// total counts the text taken from the source.
	total   int64
	afterCR bool
	// lookAheadFrom is the size, above that of any header, from which appendNext
	// looks ahead for its limit before it takes more memory.
	lookAheadFrom int
	// err is the source's error, held back until the text before it is used.
	err error
}

func (l *lines) buffered() int { return len(l.unread) }

// fill reports whether any text is unread, reading more if need be.
func (l *lines) fill() bool {
	for len(l.unread) == 0 && l.err == nil {
		if l.storage == nil {
			l.storage = make([]byte, 64<<10)
		}
		var n int
		n, l.err = l.source.Read(l.storage)
		l.unread = l.withLineFeeds(l.storage[:n])
		l.total += int64(len(l.unread))
	}
	return len(l.unread) > 0
}

// withLineFeeds turns each CRLF and CR into LF, in place.
func (l *lines) withLineFeeds(text []byte) []byte {
	kept := text[:0]
	for len(text) > 0 {
		if l.afterCR && text[0] == '\n' {
			text = text[1:]
		}
		end := bytes.IndexByte(text, '\r')
		if l.afterCR = end >= 0; !l.afterCR {
			if len(kept) == 0 {
				return text
			}
			return append(kept, text...)
		}
		kept, text = append(append(kept, text[:end]...), '\n'), text[end+1:]
	}
	return kept
}

// peek returns the first byte of the next line, or 0 when there is none.
func (l *lines) peek() byte {
	if len(l.unread) == 0 && !l.fill() {
		return 0
	}
	return l.unread[0]
}

// appendNext appends the next line, without its end, unless that takes dst[first:]
// past most bytes. A last line cut short by an error gives that error.
func (l *lines) appendNext(dst []byte, first, most int) ([]byte, error) {
	limit := first + min(most, math.MaxInt-first)
	if len(l.unread) == 0 && !l.fill() {
		if !errors.Is(l.err, io.EOF) {
			l.number++
		}
		return dst, l.err
	}
	l.number++
	for {
		end := bytes.IndexByte(l.unread, '\n')
		part := l.unread
		if end >= 0 {
			part = part[:end]
		}
		if len(part) > limit-len(dst) {
			return dst, errTooLong
		}
		if len(part) > cap(dst)-len(dst) {
			if len(dst) >= l.lookAheadFrom && l.passesAhead(limit-len(dst)) {
				return dst, errTooLong
			}
			dst = l.grown(dst, len(dst)-first, limit)
		}
		dst = append(dst, part...)
		if end >= 0 {
			l.unread = l.unread[end+1:]
			return dst, nil
		}
		if l.unread = nil; !l.fill() {
			if errors.Is(l.err, io.EOF) {
				return dst, nil
			}
			return dst, l.err
		}
	}
}

// appendLetterLines is appendNext for as many lines as are at hand, hold only letters
// and fit the capacity of dst. It may overwrite the rest of that.
func (l *lines) appendLetterLines(dst []byte, first, most int) []byte {
	for len(l.unread) > 0 && l.unread[0] >= 'A' {
		n := ascii.Letters.Copy(dst[len(dst):cap(dst)], l.unread)
		if n == len(l.unread) || l.unread[n] != '\n' || n > most-(len(dst)-first) {
			break
		}
		dst, l.unread, l.number = dst[:len(dst)+n], l.unread[n+1:], l.number+1
	}
	return dst
}

// grown returns dst with more room, as a rule twice as much. Once it ends in a long
// sequence, a modest rest of a plain file is likely more of it, and room for just
// that saves both copies and memory.
func (l *lines) grown(dst []byte, sequence, limit int) []byte {
	const long, modest = 64 << 10, 32 << 20
	size := int64(len(dst))
	extra := max(size, 256)
	if size >= vast {
		extra = 8 * size // Pages that stay untouched cost less than another copy.
	}
	if rest := l.source.remaining(); rest >= 0 && sequence >= long && rest <= min(16*size, max(extra, modest)) {
		extra = max(rest+int64(len(l.unread)), size/16)
	}
	return append(buffer.Make[byte](0, int(min(size+extra, int64(limit)))), dst...)
}

// passesAhead reports whether more than room bytes of sequence lines are sure to
// follow. It looks ahead in a plain file, and so costs no memory.
func (l *lines) passesAhead(room int) bool {
	rest := l.source.rest()
	if rest == nil || l.source.remaining() <= int64(room) {
		return false
	}
	storage := make([]byte, 64<<10)
	for text := l.unread; ; {
		// Each of these may end the sequence, or start a comment.
		for _, mark := range []byte(">@+;#/") {
			if bytes.IndexByte(text, mark) >= 0 {
				return false
			}
		}
		if room -= len(text) - bytes.Count(text, []byte("\n")) - bytes.Count(text, []byte("\r")); room < 0 {
			return true
		}
		n, _ := rest.Read(storage) // An error is met again by the real reading.
		if text = storage[:n]; n == 0 {
			return false
		}
	}
}

// damageAhead returns the error, if any, in the next megabytes of a compressed
// source. It uses up the text.
func (l *lines) damageAhead() error {
	if l.source.compressed && l.err == nil {
		_, l.err = io.CopyN(io.Discard, l.source, 16<<20)
	}
	if errors.Is(l.err, io.EOF) || !l.source.compressed {
		return nil
	}
	return l.err
}
