package difference

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
)

// Keys holds a key below 16 for each column. They are dealt out like the rows of a
// strip, so that those which a vector meets in a step lie side by side.
type Keys[T Lane] struct{ hands [vectors][]T }

// Len returns how many keys there is room for.
func (k *Keys[T]) Len() int { return vectors * len(k.hands[0]) }

// Reserve makes room for n keys, and may lose those that are there.
func (k *Keys[T]) Reserve(n int) {
	if n <= k.Len() {
		return
	}
	for i := range k.hands {
		k.hands[i] = make([]T, max(n/vectors+1, 2*len(k.hands[i])))
	}
}

// At returns the place of a key.
func (k *Keys[T]) At(i int) *T { return &k.hands[uint(i)%vectors][uint(i)/vectors] }

// Set sets the keys from at on to those of codes.
func (k *Keys[T]) Set(at int, codes []byte, keyOf *[256]byte) {
	for i := range min(vectors, len(codes)) {
		hand := k.hands[(at+i)%vectors][(at+i)/vectors:]
		for j, n := i, 0; j < len(codes); j, n = j+vectors, n+1 {
			hand[n] = T(keyOf[codes[j]])
		}
	}
}

// Clear sets to 0 the DoubleRows keys from at on.
func (k *Keys[T]) Clear(at int) {
	for i := at; i < at+vectors; i++ {
		clear(k.hands[i%vectors][i/vectors:][:DoubleRows/vectors])
	}
}

// Profile scores the cells of a strip under any table, with no gathers. The scores of
// a column are one load, and a few blends with earlier columns delay each row's in turn.
type Profile[T Lane] struct {
	// Columns holds the score of each row against each kind of column.
	Columns []Step[T]
	// line[at:at+delay] are the columns on their way through the blends.
	line []Step[T]
	at   int
	// masks[k] marks the lanes of a vector whose delay has bit k.
	masks *[blends][Rows / vectors]T
}

const (
	blends = 5
	delay  = Rows - vectors
	// ProfileSteps is the most steps that Scores takes at once.
	ProfileSteps = 128
)

// Scores returns the scores of some steps, which last until the next call. kinds gives
// the Rows-1 columns before the first row's, and then that row's in each step. If resumes
// is set, the steps follow those of the last call.
func (p *Profile[T]) Scores(isa kernel.ISA, kinds []uint16, resumes bool) []Step[T] {
	steps := len(kinds) - (Rows - 1)
	if p.line == nil {
		p.line, p.masks = make([]Step[T], 2*delay+4*ProfileSteps), new([blends][Rows / vectors]T)
		for row := 0; row < Rows; row += vectors {
			for k := range p.masks {
				p.masks[k][Slot(row)] = -T(row / vectors >> k & 1)
			}
		}
	}
	if !hasVectorCode[T](isa) {
		for step := range steps {
			for row := range Rows {
				p.line[step][Slot(row)] = p.Columns[kinds[step+Rows-1-row]][Slot(row)]
			}
		}
		return p.line[:steps]
	}
	if resumes {
		kinds = kinds[delay:]
	}
	if !resumes {
		p.at = 0
	} else if p.at+delay+steps > len(p.line) {
		copy(p.line, p.line[p.at:][:delay])
		p.at = 0
	}
	_ = p.Columns[slices.Max(kinds)]
	p.skewVector(kinds)
	p.at += len(kinds) - (vectors - 1)
	return p.line[p.at-steps : p.at]
}
