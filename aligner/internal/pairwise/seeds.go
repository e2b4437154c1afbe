package pairwise

import (
	"context"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// waveWork is that of one diagonal at one cost, in a diagonal transition with free ends.
const waveWork = 400

func (s *Solver) bySeeds(p *Problem, limit int) Finding {
	if s.SkipShort || s.Effort == Paper || p.Start == grid.Corner {
		return Finding{}
	}
	// Beyond this the grid is filled sooner, or that of the window which an index finds.
	budget := 64 + p.Rows()*min(p.Cols(), 16*p.Rows())*dp.Weight(&p.Pair)/waveWork
	switch outcome, within := s.seeded.Align(&p.Pair, limit, budget, &p.Path); outcome {
	case grid.Found:
		p.from, p.to = within.Lo, within.Hi+p.Rows()
		return Finding{Path: &p.Path, least: p.Path.Cost, notes: notes{confined: p.to > 0}}
	case grid.Beyond:
		return Settled(nil, limit)
	}
	return Finding{}
}

// SolveBySeeds is Solve for a pair that seeds alone settle, and otherwise reports false. Without it a
// read on the second strand would pay for the whole grid of the first.
func (s *Solver) SolveBySeeds(ctx context.Context, strands []Strand, detailed bool, result *Result) (ok bool, err error) {
	if strands[0].Start == grid.Corner {
		return false, nil
	}
	limit, best := s.Limit(&strands[0].Pair), &strands[0]
	for i := range strands {
		one := &strands[i]
		one.Traced = true
		if one.Known = s.bySeeds(&one.Problem, limit); one.Known.Path != nil {
			if limit = one.Known.Cost(); limit < best.Known.Cost() {
				best = one
			}
		}
	}
	if first := &strands[0]; best != first && !first.Known.Settles(limit) {
		if first.Known = s.bySeeds(&first.Problem, limit); first.Known.Path != nil {
			best = first
		}
	}
	for i := range strands {
		// Which of two equal places wins is left to the usual way, which a shared target takes too.
		if one := &strands[i]; !one.Known.Settles(limit) || one.Known.Path != nil && one.to-one.from > one.Rows()+3*one.LongestGap(one.Known.Cost()) {
			return false, nil
		}
	}
	if result.Optimal = true; best.Known.Path == nil {
		return true, nil
	}
	s.DP.Meter.Start(ctx, nil)
	if s.Describe(best, detailed, result); detailed && s.JudgePlacement {
		s.tieOf(best, strands).Note(result)
	}
	return true, s.DP.Meter.Finish()
}
