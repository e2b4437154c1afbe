package aligner

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/polish"
	"github.com/bandalign/bandalign/cigar"
)

// MaxLength is the most letters that a sequence may have.
const MaxLength = math.MaxInt32

// Aligner aligns pairs one after another and keeps its working memory between
// them. It is not safe for concurrent use: give each goroutine its own.
type Aligner struct {
	options  Options
	encoder  encoder
	pipeline pipeline
	polisher polish.Polisher
	placer   placer
	// ranker is nil until a TargetSet is met.
	ranker *ranker
	// strands holds the work on each strand that is tried.
	strands [2]strand
	// slab is what short CIGARs are cut from, to spare each an allocation.
	slab cigar.Cigar
}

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
	a := &Aligner{options: options}
	a.encoder.init(&a.options, isa)
	a.pipeline.init(&a.options, isa)
	return a, nil
}

// Align returns the best alignment that it finds of query with target. Once ctx
// is done it soon returns ctx's error.
func (a *Aligner) Align(ctx context.Context, target, query []byte) (Result, error) {
	return a.run(ctx, nil, target, query, true)
}

// Distance is Align without the coordinates and the CIGAR, and often faster.
// Where either is not Optimal, their scores may differ.
func (a *Aligner) Distance(ctx context.Context, target, query []byte) (Result, error) {
	return a.run(ctx, nil, target, query, false)
}

// AlignTo is Align for a shared target.
func (a *Aligner) AlignTo(ctx context.Context, target *Target, query []byte) (Result, error) {
	return a.run(ctx, target, target.sequences[0], query, true)
}

// DistanceTo is Distance for a shared target.
func (a *Aligner) DistanceTo(ctx context.Context, target *Target, query []byte) (Result, error) {
	return a.run(ctx, target, target.sequences[0], query, false)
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

// run aligns a pair; shared, unless nil, holds target.
func (a *Aligner) run(ctx context.Context, shared *Target, target, query []byte, detailed bool) (Result, error) {
	if longest := max(len(target), len(query)); longest > MaxLength {
		return Result{}, fmt.Errorf("a sequence of %d letters is over the limit of %d", longest, MaxLength)
	}
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	strands, err := a.encoder.encode(shared, target, query, &a.strands)
	if err != nil {
		return Result{}, err
	}
	solve := a.solve
	if a.pipeline.needsPlacing(&strands[0].Pair) {
		solve = a.place
	}
	result, err := solve(ctx, strands, detailed)
	if err == nil && result.Aligned && a.judges(detailed) {
		result.ByChance = a.byChance(&result, query, len(target))
	}
	return result, err
}

func (a *Aligner) judges(detailed bool) bool { return detailed && a.options.JudgePlacement }

// limit returns the highest cost of interest for a pair.
func (a *Aligner) limit(p *grid.Pair) int {
	if k := a.options.MaxCost; k != nil {
		return min(min(max(*k, -grid.Unbounded), grid.Unbounded)+p.Skip*p.Rows(), grid.Unbounded)
	}
	return grid.Unbounded
}

// solve takes the strands of a pair through the pipeline, each against the whole target.
func (a *Aligner) solve(ctx context.Context, strands []strand, detailed bool) (Result, error) {
	// With other costs than edit distance, only the path tells the number of edits.
	for i := range strands {
		strands[i].traced = detailed || !strands[i].Unit()
	}
	meter := &a.pipeline.solver.Meter
	meter.Start(ctx, a.options.Progress)
	best, proved := a.pipeline.solve(strands, a.limit(&strands[0].Pair), a.judges(detailed))
	result := Result{Optimal: proved, Alphabet: a.encoder.alphabet}
	if best != nil && meter.Err() == nil {
		if a.describe(&best.problem, &best.known, best.reverse, detailed, &result); a.judges(detailed) {
			a.pipeline.tieOf(best, strands).note(&result)
		}
	}
	if err := meter.Finish(); err != nil {
		return Result{}, err
	}
	return result, nil
}

// describe fills in the result of a finding that has a path.
func (a *Aligner) describe(p *problem, f *finding, reverse, detailed bool, result *Result) {
	path := f.path
	cost, edits := path.Cost, path.Cost
	if p.traced && !f.leftmost {
		a.polisher.Polish(&p.Pair, path)
	}
	// Moving a gap changes neither figure under unit costs.
	if p.traced && (!p.Unit() || p.End != grid.Corner) {
		cost, edits = p.Tally(path), path.Ops.Stats().Edits()
	}
	result.Aligned, result.Reverse, result.Score, result.Edits = true, reverse, p.Skip*p.Rows()-cost, edits
	if !detailed {
		return
	}
	result.TargetStart, result.TargetEnd = path.Start.Col, path.End.Col
	result.QueryStart, result.QueryEnd = path.Start.Row, path.End.Row
	if reverse {
		result.QueryStart, result.QueryEnd = p.Rows()-path.End.Row, p.Rows()-path.Start.Row
	}
	result.Cigar = a.keep(path.Ops)
}

// keep returns ops for the caller: a copy, unless the caller only borrows them.
func (a *Aligner) keep(ops cigar.Cigar) cigar.Cigar {
	const slabOps = 2048
	if len(ops) == 0 {
		return nil
	}
	if a.options.BorrowCigar {
		return slices.Clip(ops)
	}
	if len(ops) > len(a.slab) {
		a.slab = make(cigar.Cigar, max(len(ops), slabOps))
	}
	kept := a.slab[:len(ops):len(ops)]
	a.slab = a.slab[copy(kept, ops):]
	return kept
}
