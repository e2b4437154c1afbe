package seqio

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math/bits"

	"github.com/klauspost/compress/zstd"
)

// openZstd takes windows up to that of zstd --long=31.
func openZstd(input *bufio.Reader) (io.Reader, error) {
	return zstd.NewReader(&zstdFrames{input: input}, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(1<<31))
}

// zstdFrames passes a stream on, but narrows a frame's window to its content where that
// is far smaller. The decoder reserves the whole window at once, and a frame written
// from a pipe asks for 2 GiB with --long=31, however little it holds. The layout is
// that of RFC 8878; whatever departs from it is left for the decoder to refuse.
type zstdFrames struct {
	input *bufio.Reader
	// held is passed on first, and then direct bytes of the input.
	held   bytes.Buffer
	direct int64
	// inFrame is true when a block comes next, and checksum is the size of what
	// follows the frame's last one.
	inFrame  bool
	checksum int64
}

const (
	zstdBlockHeader = 3
	zstdBlockMost   = 128 << 10
	// Windows up to zstdModestWindow, that of zstd -19, are left alone.
	zstdModestWindow = 8 << 20
)

func (z *zstdFrames) Read(p []byte) (int, error) {
	if z.held.Len() == 0 && z.direct == 0 {
		if z.inFrame {
			z.direct, _ = z.nextBlock()
		} else if err := z.startFrame(); err != nil {
			return 0, err
		}
	}
	if z.held.Len() > 0 {
		return z.held.Read(p)
	}
	z.held = bytes.Buffer{}
	n, err := z.input.Read(p[:min(int64(len(p)), z.direct)])
	z.direct -= int64(n)
	return n, err
}

// theRest stands for all that is left of the input.
const theRest = 1 << 62

// nextBlock returns the size of the block that the input starts with, and the most that
// it can hold.
func (z *zstdFrames) nextBlock() (size, content int64) {
	const raw, repeated = 0, 1
	header, _ := z.input.Peek(zstdBlockHeader)
	if len(header) < zstdBlockHeader {
		return theRest, 0
	}
	fields := int64(header[0]) | int64(header[1])<<8 | int64(header[2])<<16
	size, content = fields>>3, fields>>3
	if kind := fields >> 1 & 3; kind == repeated {
		size = 1
	} else if kind != raw {
		content = zstdBlockMost
	}
	if z.inFrame = fields&1 == 0; !z.inFrame {
		size += z.checksum
	}
	return zstdBlockHeader + size, content
}

func (z *zstdFrames) startFrame() error {
	start, err := z.input.Peek(zstd.HeaderMaxSize)
	if len(start) == 0 {
		return err
	}
	var header zstd.Header
	if header.Decode(start) != nil {
		z.direct = theRest
		return nil //nolint:nilerr // The decoder meets the same fault, and reports it.
	}
	z.direct, z.inFrame, z.checksum = int64(header.HeaderSize)+int64(header.SkippableSize), !header.Skippable, 0
	if header.HasCheckSum {
		z.checksum = 4
	}
	if header.WindowSize <= zstdModestWindow {
		return nil
	}
	// A frame that fills an eighth of its window may keep it, which bounds the look-ahead.
	for content, most := int64(0), int64(header.WindowSize/8); content <= most && z.held.Len() <= int(most); {
		_, err := io.CopyN(&z.held, z.input, z.direct)
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if z.direct = 0; !z.inFrame || err != nil {
			// The byte that follows the magic number and the flags holds the window's
			// logarithm, less 10, in its top five bits.
			z.held.Bytes()[5] = byte(bits.Len64(uint64(max(content, zstdBlockMost)))-10) << 3
			break
		}
		var more int64
		z.direct, more = z.nextBlock()
		content += more
	}
	return nil
}
