package filter

import "iter"

// Some rules let a seed's letter pair with an unknown letter of the target for less
// than a spoiled seed costs. Such a seed is no hit, and yet it is not paid for in full.

// unknownsOfRun is how many seeds touch a run of unknown letters without lying wholly within it.
const unknownsOfRun = 2

// unknownsNear yields the places where seeds can lie cheaply on unknown letters, each with
// the most that a path within bound saves on them, in spoiled seeds, if it is the last of those places.
func (q *Query) unknownsNear(pl *plan, bound int) iter.Seq2[stretch, int] {
	return func(yield func(stretch, int) bool) {
		if q.unknown >= pl.spoil {
			return
		}
		// A seed that lies wholly within a run may be paid for.
		paidWithin := q.unknown*pl.length >= pl.spoil
		seedsOn := func(run stretch) int {
			if paidWithin {
				return min(run.to-run.from, unknownsOfRun)
			}
			return min(run.to-run.from, (run.to-run.from)/pl.length+unknownsOfRun)
		}
		saved := func(seeds int) int {
			if q.unknown > 0 {
				seeds = min(seeds, bound/q.unknown)
			}
			return (seeds*(pl.spoil-q.unknown) + pl.spoil - 1) / pl.spoil
		}
		runs, span, first, seeds := q.index.unknown, q.span(bound), 0, 0
		for _, run := range runs {
			for seeds += seedsOn(run); runs[first].to+span <= run.from; first++ {
				seeds -= seedsOn(runs[first])
			}
			if paidWithin && run.to-run.from > span {
				if !yield(stretch{run.from, run.from}, saved(seeds)) {
					return
				}
				run.from = run.to
			}
			if !yield(run, saved(seeds)) {
				return
			}
		}
	}
}

// span returns the most columns that a path within bound spans.
func (q *Query) span(bound int) int {
	return q.pair.Rows() + min(bound/q.pair.Right(), len(q.index.codes))
}

// mostUnknowns returns the most that any path within bound saves on unknown letters, in spoiled seeds.
func (q *Query) mostUnknowns(pl *plan, bound int) (most int) {
	for _, seeds := range q.unknownsNear(pl, bound) {
		most = max(most, seeds)
	}
	return most
}

// keepUnknowns keeps the surroundings of unknown letters that are more than a plan allows for.
func (q *Query) keepUnknowns(pl *plan, bound int, c *collector) {
	for place, seeds := range q.unknownsNear(pl, bound) {
		if seeds > pl.unknowns {
			c.add(stretch{place.from - q.span(bound), place.to + q.span(bound)}, 0)
		}
	}
}
