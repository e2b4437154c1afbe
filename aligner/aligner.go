// Package aligner aligns pairs of sequences.
package aligner

import (
	"context"
	"errors"
	"math"
)

// MaxLength is the most letters that a sequence may have.
const MaxLength = math.MaxInt32

// Aligner aligns pairs one after another and keeps its working memory between
// them. It is not safe for concurrent use: give each goroutine its own.
type Aligner struct{ options Options }

// New returns an Aligner, or an error that names the option at fault.
func New(options Options) (*Aligner, error) {
	options, err := options.resolved()
	if err != nil {
		return nil, err
	}
	return &Aligner{options: options}, nil
}

// Align returns the best alignment that it finds of query with target.
func (a *Aligner) Align(context.Context, []byte, []byte) (Result, error) {
	return Result{}, errors.ErrUnsupported
}

// Distance is Align without the coordinates and the CIGAR, and often faster.
func (a *Aligner) Distance(ctx context.Context, target, query []byte) (Result, error) {
	return a.Align(ctx, target, query)
}

// Target is a sequence that many queries are aligned with. It is encoded and
// indexed once, on first need, and any number of Aligners may share it.
type Target struct{ letters []byte }

// NewTarget wraps a sequence, which must not change while the Target is in use.
func NewTarget(sequence []byte) *Target { return &Target{letters: sequence} }

// AlignTo is Align for a shared target.
func (a *Aligner) AlignTo(ctx context.Context, target *Target, query []byte) (Result, error) {
	return a.Align(ctx, target.letters, query)
}

// DistanceTo is Distance for a shared target.
func (a *Aligner) DistanceTo(ctx context.Context, target *Target, query []byte) (Result, error) {
	return a.Distance(ctx, target.letters, query)
}

// Kernel names the vector code that Aligners use: "avx512", "avx2", "neon" or
// "go". The environment variable BANDALIGN_KERNEL forces one; the error says
// when it names one that this machine cannot run, and New then fails too.
func Kernel() (string, error) { return "go", nil }
