package seqio

import (
	"bufio"
	"errors"
	"io"
	"io/fs"

	"github.com/bandalign/bandalign/seqio/internal/bamtext"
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
	// wantsAhead asks for compressed text to be read ahead. If it is, ahead is not nil, and owns the other readers.
	wantsAhead bool
	ahead      *ahead
	// wantsSAM asks for BAM to be read as the text of SAM, and isBAM says that it is.
	wantsSAM, isBAM bool
	// refuse, unless nil, may reject the input by its decompressed start.
	refuse func(start []byte) error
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

type seekableAt interface {
	io.ReaderAt
	io.Seeker
}

// consumed returns how much of the raw input the text so far stands for.
func (s *source) consumed() int64 {
	if a := s.ahead; a != nil {
		return a.before + (a.current.consumed-a.before)*int64(a.used)/int64(max(len(a.current.text), 1))
	}
	return s.taken()
}

func (s *source) taken() int64 { return s.raw.count - int64(s.buffered.Buffered()) }

// remaining returns how much text is left, or -1 when that is unknown.
func (s *source) remaining() int64 {
	if s.compressed || s.size < max(s.consumed(), 1) {
		return -1
	}
	return s.size - s.consumed()
}

// rest returns a second reader of the text that is left, or nil unless that is
// the rest of a plain file.
func (s *source) rest() io.Reader {
	file, ok := s.raw.Reader.(seekableAt)
	if !ok || s.remaining() < 0 || s.text != io.Reader(s.buffered) {
		return nil
	}
	offset, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	return io.NewSectionReader(file, offset-int64(s.buffered.Buffered()), s.remaining())
}

func (s *source) Read(p []byte) (n int, err error) {
	if s.text == nil {
		if s.text, err = s.open(); err != nil {
			return 0, err
		}
		if s.compressed && s.wantsAhead {
			s.text = s.readAhead(s.text)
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
			if s.refuse != nil {
				if err := s.refuse(start); err != nil {
					return nil, err
				}
			}
			if s.isBAM = s.wantsSAM && hasPrefix(start, bamtext.Magic); s.isBAM {
				return bamtext.NewReader(input), nil
			}
			return decodeText(input, start)
		}
		stream, err := open(input)
		if err != nil {
			return nil, damaged(name, err)
		}
		input, s.compressed = bufio.NewReader(&decompressor{stream: stream, name: name}), true
	}
}
