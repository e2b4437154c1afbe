package seqio

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/klauspost/compress/zstd"
)

// source is an input's text. It looks at the input only on the first Read, so
// that making a Reader never blocks.
type source struct {
	raw      counter
	buffered *bufio.Reader
	text     io.Reader
	// size is that of the raw input, or 0 when unknown.
	size       int64
	compressed bool
}

type counter struct {
	io.Reader
	count int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.count += int64(n)
	return n, err
}

func newSource(input io.Reader) *source {
	s := &source{raw: counter{Reader: input}}
	s.buffered = bufio.NewReaderSize(&s.raw, 32<<10)
	if file, ok := input.(interface{ Stat() (fs.FileInfo, error) }); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			s.size = info.Size()
		}
	}
	return s
}

func (s *source) consumed() int64 { return s.raw.count - int64(s.buffered.Buffered()) }

// remaining returns how much text is left, or -1 when that is unknown.
func (s *source) remaining() int64 {
	if s.compressed || s.size < max(s.consumed(), 1) {
		return -1
	}
	return s.size - s.consumed()
}

func (s *source) Read(p []byte) (n int, err error) {
	if s.text == nil {
		if s.text, err = s.open(); err != nil {
			return 0, err
		}
	}
	return s.text.Read(p)
}

// maxLayers allows for a file that was compressed again on its way.
const maxLayers = 3

func (s *source) open() (io.Reader, error) {
	input := s.buffered
	for layer := 0; ; layer++ {
		start, err := input.Peek(sniffSize)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		name, open := compressionOf(start)
		if open == nil || layer == maxLayers {
			return decodeText(input, start)
		}
		stream, err := open(input)
		if err != nil {
			return nil, damaged(name, err)
		}
		input, s.compressed = bufio.NewReader(&decompressor{stream: stream, name: name}), true
	}
}

func compressionOf(start []byte) (name string, open func(*bufio.Reader) (io.Reader, error)) {
	switch magic := string(start[:min(len(start), 6)]); {
	case hasPrefix(start, gzipMagic):
		return "gzip", openGzip
	case hasPrefix(start, "\x28\xb5\x2f\xfd"), len(magic) > 3 && magic[0]&0xf0 == 0x50 && magic[1:4] == "\x2a\x4d\x18":
		// The second form is a skippable frame, with which pzstd begins. The window
		// is that of zstd --long=31.
		return "zstd", func(r *bufio.Reader) (io.Reader, error) {
			return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(1<<31))
		}
	case magic == "\xfd7zXZ\x00":
		return "xz", openXZ
	case hasPrefix(start, "BZh"):
		return "bzip2", func(r *bufio.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }
	}
	return "", nil
}

func hasPrefix(text []byte, prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) }

// decompressor names the format in a stream's errors, and repeats them, for a
// bufio.Reader hands out each error only once.
type decompressor struct {
	stream io.Reader
	name   string
	err    error
}

func (d *decompressor) Read(p []byte) (n int, err error) {
	if d.err == nil {
		if n, d.err = d.stream.Read(p); d.err != nil && !errors.Is(d.err, io.EOF) {
			d.err = damaged(d.name, d.err)
		}
	}
	return n, d.err
}

func damaged(format string, err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("the %s data is truncated", format)
	}
	return fmt.Errorf("cannot decompress the %s data: %w", format, err)
}
