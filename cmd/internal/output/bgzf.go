package output

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"sync"

	"github.com/klauspost/compress/gzip"
)

const (
	// bgzfBlock is the text in a block: small enough to fit 64 KiB uncompressed.
	bgzfBlock = 0xff00
	// bgzfEnd is the empty block that ends a file.
	bgzfEnd = "\x1f\x8b\x08\x04\x00\x00\x00\x00\x00\xff\x06\x00BC\x02\x00\x1b\x00\x03\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	// bgzfSizeOffset is where a block holds its own size less one.
	bgzfSizeOffset = 16
)

// bgzfWriter writes BGZF with klauspost's deflate, which biogo/hts cannot use.
// It gathers a share of blocks for each thread and compresses the shares at once.
type bgzfWriter struct {
	sink    io.Writer
	pending []byte
	shares  []bgzfShare
}

type bgzfShare struct {
	member *gzip.Writer
	blocks bytes.Buffer
	err    error
}

const bgzfShareSize = 2 * bgzfBlock

func newBGZF(sink io.Writer, threads int) *bgzfWriter {
	threads = min(max(threads, 1), 16)
	return &bgzfWriter{sink: sink, pending: make([]byte, 0, threads*bgzfShareSize), shares: make([]bgzfShare, threads)}
}

func (w *bgzfWriter) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		n := min(len(rest), cap(w.pending)-len(w.pending))
		if w.pending, rest = append(w.pending, rest[:n]...), rest[n:]; len(w.pending) == cap(w.pending) {
			if err := w.flush(); err != nil {
				return 0, err
			}
		}
	}
	return len(p), nil
}

func (w *bgzfWriter) flush() error {
	shares := w.shares[:(len(w.pending)+bgzfShareSize-1)/bgzfShareSize]
	var compressing sync.WaitGroup
	for i := range shares {
		text := w.pending[i*bgzfShareSize : min((i+1)*bgzfShareSize, len(w.pending))]
		compressing.Go(func() { shares[i].compress(text) })
	}
	compressing.Wait()
	w.pending = w.pending[:0]
	for i := range shares {
		if shares[i].err != nil {
			return shares[i].err
		}
		if _, err := shares[i].blocks.WriteTo(w.sink); err != nil {
			return err
		}
	}
	return nil
}

func (s *bgzfShare) compress(text []byte) {
	if s.member == nil {
		s.member = gzip.NewWriter(nil)
	}
	for len(text) > 0 && s.err == nil {
		start, size := s.blocks.Len(), min(len(text), bgzfBlock)
		s.member.Reset(&s.blocks)
		s.member.Extra = []byte("BC\x02\x00\x00\x00")
		_, err := s.member.Write(text[:size])
		s.err, text = errors.Join(err, s.member.Close()), text[size:]
		// The header is the same in every block, but for the size.
		block := s.blocks.Bytes()[start:]
		copy(block, bgzfEnd[:bgzfSizeOffset])
		binary.LittleEndian.PutUint16(block[bgzfSizeOffset:], uint16(len(block)-1))
	}
}

func (w *bgzfWriter) Close() error {
	if err := w.flush(); err != nil {
		return err
	}
	_, err := io.WriteString(w.sink, bgzfEnd)
	return err
}
