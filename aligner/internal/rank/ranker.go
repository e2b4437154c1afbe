// Package rank finds the best places of a read, or of two mates, in one long target or among
// many. It aligns the likeliest windows first, and then those that a lower bound cannot rule out
// at that cost. Package pairwise does the aligning, and docs/internals/placing.md gives the argument.
package rank

import (
	"context"
	"fmt"
	"math"

	"github.com/bandalign/bandalign/aligner/internal/chance"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/encode"
)

// MaxLength is the most letters that a sequence may have.
const MaxLength = math.MaxInt32

// Ranker keeps the working memory of one goroutine. It must not move after Init.
type Ranker struct {
	pairwise.Solver
	Encoder pairwise.Encoder

	placer placer
	reads  [MaxReads]read
	// ownIndex is that of a target that is not shared.
	ownIndex filter.Index
	// set is nil until a Set is met.
	set *setRanker
}

// Init readies the Ranker.
func (r *Ranker) Init(c pairwise.Config) {
	r.Solver.Init(c)
	r.Encoder.Init(&r.Config)
	r.placer.solver = &r.Solver
}

// Align fills in the empty result of a pair, which stays so on an error. shared, unless nil, holds target.
// Handing a result back by value through each layer would take a tenth of a short pair's time.
func (r *Ranker) Align(ctx context.Context, shared *Target, target, query []byte, detailed bool, result *pairwise.Result) error {
	if longest := max(len(target), len(query)); longest > MaxLength {
		return fmt.Errorf("a sequence of %d letters is over the limit of %d", longest, MaxLength)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	strands, err := r.Encoder.Encode(shared.letters(), target, query)
	if err == nil {
		err = r.solve(ctx, shared, strands, detailed, result)
	}
	if err != nil {
		*result = pairwise.Result{}
		return err
	}
	if result.Alphabet = r.Encoder.Alphabet; result.Aligned && detailed && r.JudgePlacement {
		result.ByChance = r.byChance(result, query, len(target))
	}
	return nil
}

// solve takes the pair that the Encoder holds.
func (r *Ranker) solve(ctx context.Context, shared *Target, strands []pairwise.Strand, detailed bool, result *pairwise.Result) (err error) {
	places := r.needsPlacing(&strands[0].Pair)
	// One scan of a target for the seeds of a query costs less than an index that serves no other.
	// Where no proof is planned, it would make the result depend on whether the target is shared.
	if !places || shared == nil && r.Proves() {
		if ok, err := r.SolveBySeeds(ctx, strands, detailed, result); ok {
			return err
		}
	}
	if places {
		*result, err = r.place(ctx, shared, strands, detailed)
		return err
	}
	return r.Solve(ctx, strands, detailed, result)
}

// hasWindows reports whether a part of the target is the same problem, as it is if its edges are nothing special.
func hasWindows(p *grid.Pair) bool { return p.Start == grid.AlongTarget || p.Start == grid.Anywhere }

// HasWindows is hasWindows for every pair of the Ranker.
func (r *Ranker) HasWindows() bool { return hasWindows(&grid.Pair{Start: r.Start}) }

// needsPlacing reports whether a pair is best solved by finding the query's window first.
func (r *Ranker) needsPlacing(p *grid.Pair) bool {
	// However short the query, a sweep takes about as long as for a full strip.
	const stripRows = 512
	return hasWindows(p) && p.Cols() >= 2*p.Rows()+r.WholeWork/2 &&
		p.Cols() > 2000*r.WholeWork/(max(p.Rows(), stripRows)*dp.Weight(p))
}

// place solves the pair that the Encoder holds.
func (r *Ranker) place(ctx context.Context, shared *Target, strands []pairwise.Strand, detailed bool) (pairwise.Result, error) {
	e, index := &r.Encoder, &r.ownIndex
	if shared != nil {
		index = shared.index(e)
	} else {
		index.Reset(e.Target.Codes(), e.Target.Starts, e.Alphabet == encode.DNA, 1)
	}
	r.reads[0].reset(e, strands, r.Limit(&strands[0].Pair))
	v, err := r.placer.run(ctx, r.newRequest(shared, r.reads[:1], 1, strands[0].Cols(), detailed), []*filter.Index{index})
	if err != nil {
		return pairwise.Result{}, err
	}
	return r.placer.result(ctx, v, 0, 0, 0), ctx.Err()
}

// byChance reports whether a result is no better than unrelated targets of so many letters give.
func (r *Ranker) byChance(result *pairwise.Result, query []byte, targetLetters int) bool {
	// A short pair that is aligned from its start has no place to find, and too few letters to judge.
	const shortest = 40
	return (r.Start != grid.Corner || len(query) >= shortest) &&
		chance.Explains(result.Cigar, result.Alphabet, query, len(query)*targetLetters*len(r.Strands))
}
