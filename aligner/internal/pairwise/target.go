package pairwise

import (
	"sync"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/encode/buffer"
)

// Target is sequences that many queries share, end to end. It is safe for concurrent use.
type Target struct {
	Sequences [][]byte
	// Alphabet returns the one that they are detected as.
	Alphabet func() encode.Alphabet
	// forms holds them in each alphabet that a pair has been read in.
	forms [encode.Bytes + 1]struct {
		once sync.Once
		*Encoded
	}
}

func (t *Target) in(alphabet encode.Alphabet, isa kernel.ISA) *Encoded {
	form := &t.forms[alphabet]
	form.once.Do(func() {
		form.Encoded = &Encoded{codec: encode.NewCodec(alphabet)}
		starts := make([]int, len(t.Sequences)+1)
		for i, letters := range t.Sequences {
			starts[i+1] = starts[i] + len(letters)
		}
		form.resize(starts[len(t.Sequences)])
		for i, letters := range t.Sequences {
			translate(isa, &form.codec, alphabet, form.Codes()[starts[i]:], letters)
		}
		form.Starts = starts
	})
	return form.Encoded
}

// Encoded is one target, or several end to end, as the stages read them.
type Encoded struct {
	Padded []byte
	// Starts has the column at which each target starts, and then the end of the last.
	Starts []int
	// codec has seen the targets' letters and no others.
	codec encode.Codec
}

// resize makes room for one new target.
func (t *Encoded) resize(n int) {
	t.Padded, t.Starts = buffer.Resized(t.Padded, n+2*grid.Pad), append(t.Starts[:0], 0, n)
}

// Codes returns those of the letters alone.
func (t *Encoded) Codes() []byte { return t.Padded[grid.Pad : len(t.Padded)-grid.Pad] }
