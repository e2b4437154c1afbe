package aligner

import (
	"context"

	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/rank"
)

// MaxLength is the most letters that a sequence may have.
const MaxLength = rank.MaxLength

// Aligner aligns pairs one after another and keeps its working memory between
// them. It is not safe for concurrent use: give each goroutine its own.
type Aligner struct{ ranker rank.Ranker }

// New returns an Aligner, or an error that names the option at fault.
func New(options Options) (*Aligner, error) {
	options, err := options.resolved()
	if err != nil {
		return nil, err
	}
	isa, err := kernel.Choose()
	if err != nil {
		return nil, err
	}
	a := new(Aligner)
	a.ranker.Init(options.config(isa))
	return a, nil
}

// Align returns the best alignment that it finds of query with target. Once ctx
// is done it soon returns ctx's error.
func (a *Aligner) Align(ctx context.Context, target, query []byte) (result Result, err error) {
	err = a.ranker.Align(ctx, nil, target, query, true, (*pairwise.Result)(&result))
	return result, err
}

// Distance is Align without the coordinates and the CIGAR, and often faster.
// Where either is not Optimal, their scores may differ.
func (a *Aligner) Distance(ctx context.Context, target, query []byte) (result Result, err error) {
	err = a.ranker.Align(ctx, nil, target, query, false, (*pairwise.Result)(&result))
	return result, err
}

// AlignTo is Align for a shared target.
func (a *Aligner) AlignTo(ctx context.Context, target *Target, query []byte) (result Result, err error) {
	err = a.ranker.Align(ctx, &target.shared, target.shared.Sequences[0], query, true, (*pairwise.Result)(&result))
	return result, err
}

// DistanceTo is Distance for a shared target.
func (a *Aligner) DistanceTo(ctx context.Context, target *Target, query []byte) (result Result, err error) {
	err = a.ranker.Align(ctx, &target.shared, target.shared.Sequences[0], query, false, (*pairwise.Result)(&result))
	return result, err
}

// Align aligns one pair with an Aligner of its own.
func Align(ctx context.Context, target, query []byte, options Options) (Result, error) {
	a, err := New(options)
	if err != nil {
		return Result{}, err
	}
	return a.Align(ctx, target, query)
}

// Distance scores one pair with an Aligner of its own.
func Distance(ctx context.Context, target, query []byte, options Options) (Result, error) {
	a, err := New(options)
	if err != nil {
		return Result{}, err
	}
	return a.Distance(ctx, target, query)
}

// Kernel names the vector code that Aligners use: "avx512", "avx2", "neon" or
// "go". The environment variable BANDALIGN_KERNEL forces one; the error says
// when it names one that this machine cannot run, and New then fails too.
func Kernel() (string, error) {
	isa, err := kernel.Choose()
	return isa.String(), err
}
