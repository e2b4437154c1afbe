package aligner

import (
	"sync"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/place"
	"github.com/bandalign/bandalign/encode"
	"github.com/bandalign/bandalign/encode/buffer"
)

// Target is a sequence that many queries are aligned with. It is encoded and
// indexed once, on first need, and any number of Aligners may share it.
type Target struct {
	// sequences has one element, except in the Target that is a whole TargetSet end to end.
	sequences [][]byte
	detected  func() encode.Alphabet
	// forms holds the target in each alphabet that a pair has been read in.
	forms [encode.Bytes + 1]struct {
		once sync.Once
		*encodedTarget
	}
}

// NewTarget wraps a sequence, which must not change while the Target is in use.
func NewTarget(sequence []byte) *Target {
	return &Target{sequences: [][]byte{sequence}, detected: sync.OnceValue(func() encode.Alphabet { return encode.Detect(sequence) })}
}

func (t *Target) in(alphabet encode.Alphabet, isa kernel.ISA) *encodedTarget {
	form := &t.forms[alphabet]
	form.once.Do(func() {
		form.encodedTarget = &encodedTarget{codec: encode.NewCodec(alphabet)}
		starts := make([]int, len(t.sequences)+1)
		for i, letters := range t.sequences {
			starts[i+1] = starts[i] + len(letters)
		}
		form.resize(starts[len(t.sequences)])
		for i, letters := range t.sequences {
			translate(isa, &form.codec, alphabet, form.codes()[starts[i]:], letters)
		}
		form.starts = starts
	})
	return form.encodedTarget
}

// encodedTarget is one target, or several end to end, as the stages read them.
type encodedTarget struct {
	padded []byte
	// starts has the column at which each target starts, and then the end of the last.
	starts []int
	// codec has seen the targets' letters and no others.
	codec     encode.Codec
	indexOnce sync.Once
	index     place.Index
}

// resize makes room for one new target, whose index is yet to be built.
func (t *encodedTarget) resize(n int) {
	t.padded, t.starts, t.indexOnce = buffer.Resized(t.padded, n+2*grid.Pad), append(t.starts[:0], 0, n), sync.Once{}
}

func (t *encodedTarget) codes() []byte { return t.padded[grid.Pad : len(t.padded)-grid.Pad] }

// whole returns the window that is all of a target.
func (t *encodedTarget) whole(target int) place.Window {
	return place.Window{Target: target, From: t.starts[target], To: t.starts[target+1]}
}

// indexed returns the index of the codes, which are of an alphabet.
func (t *encodedTarget) indexed(alphabet encode.Alphabet) *place.Index {
	t.indexOnce.Do(func() { t.index.Reset(t.codes(), t.starts, alphabet == encode.DNA) })
	return &t.index
}
