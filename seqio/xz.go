package seqio

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/ulikunitz/xz"
)

// xzStream misses the mark that ends an xz file. Without it, the library takes a
// file cut in or before the header of a block for whole.
type xzStream struct {
	text io.Reader
	raw  xzTail
}

// xzTail remembers the last two bytes read, but for the zeros that pad a file.
type xzTail struct {
	io.Reader
	last [2]byte
}

func openXZ(input *bufio.Reader) (_ io.Reader, err error) {
	x := &xzStream{raw: xzTail{Reader: input}}
	x.text, err = xz.NewReader(bufio.NewReader(&x.raw))
	return x, err
}

func (x *xzStream) Read(p []byte) (int, error) {
	n, err := x.text.Read(p)
	if errors.Is(err, io.EOF) && string(x.raw.last[:]) != "YZ" {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

func (t *xzTail) Read(p []byte) (int, error) {
	n, err := t.Reader.Read(p)
	read := bytes.TrimRight(p[:n], "\x00")
	for _, b := range read[max(len(read)-2, 0):] {
		t.last = [2]byte{t.last[1], b}
	}
	return n, err
}
