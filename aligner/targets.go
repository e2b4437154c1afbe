package aligner

import (
	"context"
	"errors"
	"fmt"

	"github.com/bandalign/bandalign/aligner/internal/rank"
)

// Target is a sequence that many queries are aligned with. It is encoded and
// indexed once, on first need, and any number of Aligners may share it.
type Target struct{ shared rank.Target }

// NewTarget wraps a sequence, which must not change while the Target is in use.
func NewTarget(sequence []byte) *Target {
	t := new(Target)
	t.shared.Init(sequence)
	return t
}

// TargetSet is the targets that queries are ranked against: the contigs of a genome, or
// the entries of a database. They are encoded and indexed together, once, on first need,
// and any number of Aligners may share the set.
type TargetSet struct{ shared rank.Set }

// NewTargetSet wraps sequences, which must not change while the set is in use.
func NewTargetSet(sequences [][]byte) *TargetSet {
	s := new(TargetSet)
	s.shared.Init(sequences)
	return s
}

// Len returns the number of targets.
func (s *TargetSet) Len() int { return s.shared.Len() }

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
	case len(reads) < 1 || len(reads) > rank.MaxReads:
		return hits, fmt.Errorf("give one read or two mates, not %d", len(reads))
	case set.Len() == 0 || ctx.Err() != nil:
		return hits, ctx.Err()
	}
	found, err := a.ranker.Rank(ctx, &set.shared, top, reads, detailed)
	if failure, ok := errors.AsType[*rank.TargetError](err); ok {
		return hits, (*TargetError)(failure)
	} else if err != nil {
		return hits, err
	}
	for _, hit := range found {
		hits = append(hits, Hit{hit.Target, Result(hit.Result)})
	}
	return hits, nil
}
