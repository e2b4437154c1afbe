package rank

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/encode"
)

// Target is one sequence, or a whole Set end to end, with its indexes.
type Target struct {
	pairwise.Target
	seeds   seedindex.Lazy
	indexes [encode.Bytes + 1]struct {
		once sync.Once
		filter.Index
	}
}

// Init makes t one sequence.
func (t *Target) Init(sequence []byte) {
	t.Sequences, t.Alphabet = [][]byte{sequence}, sync.OnceValue(func() encode.Alphabet { return encode.Detect(sequence) })
}

func (t *Target) letters() *pairwise.Target {
	if t == nil {
		return nil
	}
	return &t.Target
}

// index returns that of the target as an Encoder has just read it.
func (t *Target) index(e *pairwise.Encoder) *filter.Index {
	x := &t.indexes[e.Alphabet]
	x.once.Do(func() { x.Reset(e.Target.Codes(), e.Target.Starts, e.Alphabet == encode.DNA, filter.ManyQueries) })
	return &x.Index
}

// Set is the targets that reads are ranked against. It is safe for concurrent use.
type Set struct {
	// joined is all targets end to end, in the alphabet that most of them have.
	joined  Target
	members []atomic.Pointer[Target]
	// letters is the sum of the targets' lengths.
	letters, longest int
	byAlphabet       func() *[encode.Bytes + 1][]int
}

// Init makes s some sequences.
func (s *Set) Init(sequences [][]byte) {
	s.members, s.joined.Sequences = make([]atomic.Pointer[Target], len(sequences)), slices.Clone(sequences)
	for _, sequence := range sequences {
		s.letters, s.longest = s.letters+len(sequence), max(s.longest, len(sequence))
	}
	s.byAlphabet = sync.OnceValue(func() *[encode.Bytes + 1][]int {
		var lists [encode.Bytes + 1][]int
		for i, sequence := range s.joined.Sequences {
			alphabet := encode.Detect(sequence)
			lists[alphabet] = append(lists[alphabet], i)
		}
		return &lists
	})
	s.joined.Alphabet = func() encode.Alphabet {
		lists, most := s.byAlphabet(), encode.DNA
		for alphabet, list := range lists {
			if len(list) > len(lists[most]) {
				most = encode.Alphabet(alphabet)
			}
		}
		return most
	}
}

// Len returns the number of targets.
func (s *Set) Len() int { return len(s.members) }

// member returns one target on its own, or nil if it is so short that encoding it anew costs next to nothing.
func (s *Set) member(i int) *Target {
	// Below this, what a Target keeps besides the codes would be most of its memory.
	const shortest = 4096
	if len(s.joined.Sequences[i]) < shortest {
		return nil
	}
	if s.members[i].Load() == nil {
		t := new(Target)
		t.Init(s.joined.Sequences[i])
		s.members[i].CompareAndSwap(nil, t)
	}
	return s.members[i].Load()
}

// Hit is the result of a read with one target of a Set.
type Hit struct {
	Target int
	pairwise.Result
}

// TargetError is why a read cannot be aligned with one target of a Set.
type TargetError struct {
	Target int
	Err    error
}

func (e *TargetError) Error() string { return e.Err.Error() }
