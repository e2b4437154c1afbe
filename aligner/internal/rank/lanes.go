package rank

import (
	"context"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/lanes"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/encode"
)

const (
	// minLanes is the fewest windows that repay a sweep with one in each lane.
	minLanes = 8
	// mostLaneRows is the length of the longest read of bases whose grids are worth filling.
	mostLaneRows = 512
)

// fitsLanes reports whether filling the whole grid of a window, in a lane, is quicker than
// aligning the pair. Bands and bit vectors soon win on DNA, but seldom on proteins.
func (r *read) fitsLanes(w filter.Window) bool {
	rows, cols := r.strands[0].Rows(), w.To-w.From
	switch {
	case r.strands[0].Unit():
		return max(rows, cols) <= 64
	case r.alphabet == encode.DNA:
		return rows <= mostLaneRows && cols <= 4096
	}
	return max(rows, cols) <= 10_000
}

// laneScorer scores windows in lanes, on several threads.
type laneScorer struct {
	scorers []lanes.Scorer
	targets [][]byte
	results []lanes.Result
	// windows and hits are for the caller to list what it scores.
	windows []filter.Window
	hits    []int
	// scan is for the caller to fill in.
	scan lanes.Scan
}

func (l *laneScorer) ready(c *pairwise.Config, scorers int) {
	for len(l.scorers) < scorers {
		l.scorers = append(l.scorers, lanes.Scorer{ISA: c.ISA})
	}
}

// runScan reports whether lanes could take the scan.
func (l *laneScorer) runScan(ctx context.Context, c *pairwise.Config, p *grid.Pair) bool {
	l.ready(c, 1)
	return l.scorers[0].Scan(ctx, &lanes.Problem{Query: p.Query, Costs: p.Costs, Start: p.Start, End: p.End}, &l.scan)
}

// score returns the result of one strand with each of the windows, valid until the next call.
func (l *laneScorer) score(ctx context.Context, c *pairwise.Config, p *grid.Pair, edits bool) []lanes.Result {
	l.targets, l.results = l.targets[:0], append(l.results[:0], make([]lanes.Result, len(l.windows))...)
	for _, w := range l.windows {
		l.targets = append(l.targets, p.Target()[w.From:w.To])
	}
	// Fewer windows in a part would leave too few of like length to share a vector.
	parts := min(max(c.Threads, 1), len(l.windows)/256+1)
	l.ready(c, parts)
	problem := lanes.Problem{Query: p.Query, Costs: p.Costs, Start: p.Start, End: p.End, Edits: edits}
	parallel.Each(parts, parts, func(worker, part int) {
		from, to := len(l.windows)*part/parts, len(l.windows)*(part+1)/parts
		_ = l.scorers[worker].Score(ctx, &problem, l.targets[from:to], l.results[from:to]) // The callers look at ctx.
	})
	return l.results
}

// scoreInLanes gives the pending hits that fit lanes their scores, and returns the others.
func (r *setRanker) scoreInLanes(ctx context.Context, hits []Hit) (left []int) {
	l := &r.placer.lanes
	for i := range r.letters {
		read := &r.reads[i]
		l.windows, l.hits = l.windows[:0], l.hits[:0]
		for _, job := range r.pending {
			if w := read.whole(hits[job].Target); job%len(r.letters) == i && read.fitsLanes(w) && !read.hasOtherAlphabet(w.Target) {
				l.windows, l.hits = append(l.windows, w), append(l.hits, job)
			}
		}
		for s := range read.strands {
			strand := &read.strands[s]
			for j, scored := range l.score(ctx, &r.Config, &strand.Pair, true) {
				switch result := &hits[l.hits[j]].Result; {
				case !scored.Scored || s > 0 && !result.Optimal:
					*result = pairwise.Result{}
				case read.gain-scored.Score <= read.limit && (s == 0 || !result.Aligned || scored.Score > result.Score):
					*result = pairwise.Result{Aligned: true, Optimal: true, Reverse: strand.Reverse, Alphabet: read.alphabet, Score: scored.Score, Edits: scored.Edits}
				case s == 0:
					*result = pairwise.Result{Optimal: true, Alphabet: read.alphabet}
				}
			}
		}
	}
	for _, job := range r.pending {
		if !hits[job].Optimal {
			left = append(left, job)
		}
	}
	return left
}
