package aligner

import (
	"sync"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/place"
	"github.com/bandalign/bandalign/encode"
)

// Target is a sequence that many queries are aligned with. It is encoded and
// indexed once, on first need, and any number of Aligners may share it.
type Target struct {
	letters  []byte
	detected func() encode.Alphabet
	// forms holds the target in each alphabet that a pair has been read in.
	forms [encode.Bytes + 1]struct {
		once sync.Once
		encodedTarget
	}
}

// NewTarget wraps a sequence, which must not change while the Target is in use.
func NewTarget(sequence []byte) *Target {
	return &Target{letters: sequence, detected: sync.OnceValue(func() encode.Alphabet { return encode.Detect(sequence) })}
}

func (t *Target) in(alphabet encode.Alphabet, isa kernel.ISA) *encodedTarget {
	form := &t.forms[alphabet]
	form.once.Do(func() {
		form.codec = encode.NewCodec(alphabet)
		form.resize(len(t.letters))
		translate(isa, &form.codec, alphabet, form.codes(), t.letters)
	})
	return &form.encodedTarget
}

// encodedTarget is a target as the stages read it.
type encodedTarget struct {
	padded []byte
	// codec has seen the target's letters and no others.
	codec     encode.Codec
	indexOnce sync.Once
	index     place.Index
}

// resize makes room for a new target, whose index is yet to be built.
func (t *encodedTarget) resize(n int) {
	t.padded, t.indexOnce = sized(t.padded, n+2*grid.Pad), sync.Once{}
}

func (t *encodedTarget) codes() []byte { return t.padded[grid.Pad : len(t.padded)-grid.Pad] }

func (t *encodedTarget) seeds() *place.Index {
	t.indexOnce.Do(func() { t.index.Build(t.codes()) })
	return &t.index
}

// sized returns n bytes of any value, reusing buffer if it can.
func sized(buffer []byte, n int) []byte {
	if n > cap(buffer) {
		buffer = make([]byte, max(n, cap(buffer)*5/4))
	}
	return buffer[:n]
}
