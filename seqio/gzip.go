package seqio

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

const gzipMagic = "\x1f\x8b"

// gzipMembers reads gzip one member at a time, in order to take zero padding
// after the last, and to miss BGZF's empty last block: without it, a file cut
// between two blocks looks whole.
type gzipMembers struct {
	input  *bufio.Reader
	member gzip.Reader
	empty  bool // whether the member has given nothing so far
}

func openGzip(input *bufio.Reader) (io.Reader, error) {
	g := &gzipMembers{input: input}
	return g, g.startMember()
}

func (g *gzipMembers) startMember() error {
	g.empty = true
	err := g.member.Reset(g.input)
	g.member.Multistream(false)
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}

func (g *gzipMembers) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil {
		n, err = g.member.Read(p)
		g.empty = g.empty && n == 0
		if errors.Is(err, io.EOF) {
			err = g.nextMember()
		}
	}
	return n, err
}

func (g *gzipMembers) nextMember() error {
	for {
		next, err := g.input.Peek(1)
		switch {
		case errors.Is(err, io.EOF) && hasPrefix(g.member.Extra, "BC\x02\x00") && !g.empty:
			return errors.New("truncated: the block that ends a BGZF file is missing")
		case err != nil:
			return err
		case next[0] == gzipMagic[0]:
			return g.startMember()
		case next[0] != 0:
			return errors.New("something that is not gzip follows it")
		}
		if _, err := g.input.Discard(1); err != nil {
			return err
		}
	}
}
