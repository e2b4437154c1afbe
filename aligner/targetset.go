package aligner

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bandalign/bandalign/encode"
)

// TargetSet is the targets that queries are ranked against: the contigs of a genome, or
// the entries of a database. They are encoded and indexed together, once, on first need,
// and any number of Aligners may share the set.
type TargetSet struct {
	// joined is all targets end to end, in the alphabet that most of them have.
	joined  Target
	members []atomic.Pointer[Target]
	// letters is the sum of the targets' lengths.
	letters, longest int
	byAlphabet       func() *[encode.Bytes + 1][]int
}

// NewTargetSet wraps sequences, which must not change while the set is in use.
func NewTargetSet(sequences [][]byte) *TargetSet {
	s := &TargetSet{members: make([]atomic.Pointer[Target], len(sequences))}
	s.joined.sequences = slices.Clone(sequences)
	for _, sequence := range sequences {
		s.letters, s.longest = s.letters+len(sequence), max(s.longest, len(sequence))
	}
	s.byAlphabet = sync.OnceValue(func() *[encode.Bytes + 1][]int {
		var lists [encode.Bytes + 1][]int
		for i, sequence := range s.joined.sequences {
			alphabet := encode.Detect(sequence)
			lists[alphabet] = append(lists[alphabet], i)
		}
		return &lists
	})
	s.joined.detected = func() encode.Alphabet {
		lists, most := s.byAlphabet(), encode.DNA
		for alphabet, list := range lists {
			if len(list) > len(lists[most]) {
				most = encode.Alphabet(alphabet)
			}
		}
		return most
	}
	return s
}

// Len returns the number of targets.
func (s *TargetSet) Len() int { return len(s.members) }

// member returns one target on its own.
func (s *TargetSet) member(i int) *Target {
	if s.members[i].Load() == nil {
		s.members[i].CompareAndSwap(nil, NewTarget(s.joined.sequences[i]))
	}
	return s.members[i].Load()
}

// Hit is the result of a read with one target of a set.
type Hit struct {
	// Target counts from 0, in the order given to NewTargetSet.
	Target int
	Result
}

// TargetError is why a read cannot be aligned with one target of a set.
type TargetError struct {
	Target int
	Err    error
}

func (e *TargetError) Error() string { return fmt.Sprintf("target %d: %v", e.Target, e.Err) }

// Unwrap returns the cause.
func (e *TargetError) Unwrap() error { return e.Err }

// AlignRanked aligns a read, or two mates, with the top targets of a set, or with all if
// top is 0. It appends to hits, for each of those targets from the best on, a Hit for each
// read. Targets rank by the number of reads aligned, then by the sum of their scores, and
// then by their order in the set.
//
// The outcome is that of trying every target, but most are ruled out by a lower bound.
// Unless top is 0, a Hit is Optimal only if its target's rank is proved too. CIGARs
// belong to the caller, whatever Options.BorrowCigar says.
func (a *Aligner) AlignRanked(ctx context.Context, hits []Hit, set *TargetSet, top int, reads ...[]byte) ([]Hit, error) {
	return a.rank(ctx, hits, set, top, reads, true)
}

// DistanceRanked is AlignRanked without the coordinates and the CIGARs, and often faster.
// Where alignments tie, their Edits may differ.
func (a *Aligner) DistanceRanked(ctx context.Context, hits []Hit, set *TargetSet, top int, reads ...[]byte) ([]Hit, error) {
	return a.rank(ctx, hits, set, top, reads, false)
}

func (a *Aligner) rank(ctx context.Context, hits []Hit, set *TargetSet, top int, reads [][]byte, detailed bool) ([]Hit, error) {
	switch {
	case top < 0:
		return hits, errors.New("the number of top targets cannot be negative")
	case len(reads) < 1 || len(reads) > maxReads:
		return hits, fmt.Errorf("give one read or two mates, not %d", len(reads))
	case set.Len() == 0 || ctx.Err() != nil:
		return hits, ctx.Err()
	}
	if a.ranker == nil {
		a.ranker = &ranker{Aligner: a}
	}
	return a.ranker.rank(ctx, hits, set, top, reads, detailed)
}
