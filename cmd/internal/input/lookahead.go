package input

import (
	"bytes"
	"io"

	"github.com/bandalign/bandalign/seqio"
)

// Lookahead lets the start of a Stream be read twice. What comes through a pipe
// meanwhile is held in memory.
type Lookahead struct {
	in *Stream
	// held is nil for a file, which can seek.
	held *bytes.Buffer
}

// LookAhead must come before any record is read.
func (in *Stream) LookAhead() *Lookahead {
	if info, err := in.file.Stat(); err == nil && info.Mode().IsRegular() {
		in.start, _ = in.file.Seek(0, io.SeekCurrent) // A file that cannot seek fails in Restart.
		return &Lookahead{in: in}
	}
	l := &Lookahead{in: in, held: new(bytes.Buffer)}
	in.Reader = seqio.NewReader(io.TeeReader(in.file, l.held), in.Name, in.options)
	return l
}

// Held returns the number of bytes in memory.
func (l *Lookahead) Held() int {
	if l.held == nil {
		return 0
	}
	return l.held.Len()
}

// Restart ends the look-ahead, and has the Stream start from its first record.
func (l *Lookahead) Restart() error {
	if l.held == nil {
		return l.in.rewind()
	}
	l.in.Reader = seqio.NewReader(io.MultiReader(l.held, l.in.file), l.in.Name, l.in.options)
	return nil
}
