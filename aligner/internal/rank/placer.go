package rank

import (
	"context"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
)

// placer takes a request through the stages, whose memory it keeps. The first three give
// candidate windows, and the verifier enters what those hold in its ranking.
type placer struct {
	rareSeeds rareSeeds
	votes     votes
	sieve     sieve
	verifier
}

// verdict is what a run has proved.
type verdict struct {
	// covered is the number of top ranks for which every window that can change them was tried.
	covered int
	// unsettled counts the windows that were tried, but not searched to the end.
	unsettled int
	// tied is true if the best target has an equal.
	tied bool
}

// provesRank reports whether the target at a position, and its score, are proved.
func (v verdict) provesRank(position int) bool { return position < v.covered && v.unsettled == 0 }

// rulesOutTies reports whether no window but its own holds a place as good as those of a
// standing, whatever better paths its own may hold.
func (v verdict) rulesOutTies(position int, s *standing) bool {
	for _, own := range s.reads {
		if own.place != nil && own.place.unsettled {
			v.unsettled--
		}
	}
	return position < v.covered && v.unsettled <= 0
}

// run ranks the targets, given their index in each read's alphabet.
func (p *placer) run(ctx context.Context, q request, indexes []*filter.Index) (verdict, error) {
	p.solver.DP.Meter.Start(ctx, p.solver.Progress)
	p.begin(q)
	for i := range q.reads {
		for s := range q.reads[i].strands {
			q.reads[i].queries[s].Reset(indexes[i], &q.reads[i].strands[s].Pair)
		}
	}
	if p.votes.reset(); p.suitsRareSeeds(&q) && p.placeByRareSeeds(ctx) {
		return verdict{1, p.unsettled, p.tied()}, p.solver.DP.Meter.Finish()
	}
	p.votes.countFirst(&q)
	p.tryLikeliest(p.votes.windows)
	covered := q.wanted
	if !p.prove(ctx, q.wanted) {
		// The best may be provable though the runners-up are not, or once a rival has lowered its cost.
		improved := p.tryRivals(p.votes.countAll(&q))
		if covered = 0; (improved || q.wanted > 1 && !q.all) && p.prove(ctx, 1) {
			covered = 1
		} else if p.votes.pointAnywhere() {
			p.improveLeader()
		}
	}
	p.close()
	return verdict{covered, p.unsettled, p.tied()}, p.solver.DP.Meter.Finish()
}

// prove searches every window that can change the top so many ranks, and reports
// whether the budget allowed that.
func (p *placer) prove(ctx context.Context, top int) bool {
	for i := range p.reads {
		bound := p.ceiling(i, top)
		if bound < 0 {
			continue
		}
		windows, ok := p.sieve.within(&p.reads[i], bound, p.budget(&p.reads[i].strands[0].Pair))
		if !ok {
			return false
		}
		for s := range windows {
			windows[s] = p.narrowed(ctx, &p.reads[i].strands[s], windows[s], bound)
		}
		p.searchAll(ctx, i, top, windows)
	}
	return true
}

// result returns that of a read with the target at a position of the ranking. It is not
// aligned unless its place was kept.
func (p *placer) result(ctx context.Context, v verdict, read, position, target int) pairwise.Result {
	result := pairwise.Result{Optimal: v.provesRank(position)}
	own := p.standings[target].reads[read].place
	if own == nil {
		return result
	}
	if p.solver.Describe(&own.Strand, p.detailed, &result); !p.detailed {
		return result
	}
	offset := own.window.From - p.reads[read].starts[target]
	result.TargetStart, result.TargetEnd = result.TargetStart+offset, result.TargetEnd+offset
	if result.Equalled = own.equalled || p.judges && own.Recurs(); p.judges && !result.Equalled {
		// Votes tell of copies near and far, so the sides are searched only to complete a proof.
		tie := p.tieElsewhere(v, read, position, target, &result)
		if tie == pairwise.RuledOut {
			p.solver.DP.Meter.Start(ctx, nil)
			tie = p.solver.TieBeside(&own.Strand, own.suspect.From-own.window.From, own.suspect.To-own.window.From)
		}
		tie.Note(&result)
	}
	return result
}

// tieElsewhere judges the places outside the window of a read's result.
func (p *placer) tieElsewhere(v verdict, read, position, target int, result *pairwise.Result) pairwise.Tie {
	if v.rulesOutTies(position, &p.standings[target]) {
		return pairwise.RuledOut
	}
	return p.votes.judge(&p.request, read, result.Reverse, p.reads[read].starts[target]+(result.TargetStart+result.TargetEnd)/2)
}
