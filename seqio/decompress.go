package seqio

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
)

func compressionOf(start []byte) (name string, open func(*bufio.Reader) (io.Reader, error)) {
	switch magic := string(start[:min(len(start), 6)]); {
	case hasPrefix(start, gzipMagic):
		return "gzip", openGzip
	case hasPrefix(start, "\x28\xb5\x2f\xfd"), len(magic) > 3 && magic[0]&0xf0 == 0x50 && magic[1:4] == "\x2a\x4d\x18":
		// The second form is a skippable frame, with which pzstd begins.
		return "zstd", openZstd
	case magic == "\xfd7zXZ\x00":
		return "xz", openXZ
	case len(magic) > 4 && magic[:3] == "BZh" && isDigit(magic[3]) && (magic[4] == 0x31 || magic[4] == 0x17):
		// The last byte starts a block, or the end of an empty stream.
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
