package seqio

import (
	"io"
	"math"
)

// aheadSize is text enough to hide the cost of handing it over.
const aheadSize = 512 << 10

// ahead reads one chunk of text on a goroutine of its own while the last is used. Each such
// goroutine ends with its chunk, so nothing needs closing.
type ahead struct {
	// fill reads into some memory, on any goroutine.
	fill    func(memory []byte) chunk
	next    chan chunk
	current chunk
	used    int
	// before is consumed of the chunk before current.
	before int64
}

type chunk struct {
	text []byte
	// consumed is how much of the raw input it has taken to get to the end of text, and err what follows.
	consumed int64
	err      error
}

// readAhead has text read ahead if the input is a file. That is then read by position, so
// that its owner may seek or close it at any time.
func (s *source) readAhead(text io.Reader) io.Reader {
	file, ok := s.raw.Reader.(seekableAt)
	if !ok || s.size <= 0 {
		return text
	}
	offset, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return text
	}
	s.raw.Reader = io.NewSectionReader(file, offset, math.MaxInt64-offset)
	s.ahead = &ahead{next: make(chan chunk, 1), fill: func(memory []byte) (c chunk) {
		for c.text = memory[:0]; len(c.text) < cap(memory) && c.err == nil; {
			var n int
			n, c.err = text.Read(memory[len(c.text):cap(memory)])
			c.text = memory[:len(c.text)+n]
		}
		c.consumed = s.taken()
		return c
	}}
	s.ahead.next <- s.ahead.fill(make([]byte, aheadSize))
	return s.ahead
}

func (a *ahead) Read(p []byte) (n int, err error) {
	for a.used == len(a.current.text) {
		if a.current.err != nil {
			return 0, a.current.err
		}
		memory := a.current.text
		a.before = a.current.consumed
		if a.current, a.used = <-a.next, 0; a.current.err == nil {
			if memory == nil {
				memory = make([]byte, aheadSize)
			}
			go func() { a.next <- a.fill(memory) }()
		}
	}
	n = copy(p, a.current.text[a.used:])
	a.used += n
	return n, nil
}
