package filter

import (
	"math"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

// Work is counted in unit-cost cells, as everywhere.
const (
	hitWork    = 200
	lookupWork = 10 * hitWork
	binWork    = hitWork / 3
	sortWork   = 25 * hitWork
)

// longestSeed is as long as seeds need be to have no hits by chance.
const longestSeed = 32

// plan is one way to bound the cost of paths from below.
type plan struct {
	table *table
	// length is that of the seeds, of which the table is asked for k letters.
	length, k int
	// blockSeeds is the number of seeds in a block, or 0 if the whole query is one.
	blockSeeds int

	// spoil is the least that a path pays for a seed that it does not match exactly.
	spoil int
	// needed is how many seeds a path within the bound matches, at least. It has been
	// lowered by unknowns, the seeds' worth that a path can save on unknown letters of the target.
	needed, unknowns int
	// work is an estimate.
	work int
}

// Search says which paths to seek, and what may be spent on it.
type Search struct {
	// Bound is the highest cost of interest.
	Bound int
	// ColumnWork is what the caller will spend on each column of a window.
	ColumnWork int
	// Budget limits the work of ruling windows out.
	Budget int
}

// newPlan returns the plan for seeds of a length, whose needed is below 1 if they vouch for nothing.
func (q *Query) newPlan(t *table, length, bound int) (pl plan, seeds int) {
	p := q.pair
	pl = plan{table: t, length: length, k: min(length-t.step+1, t.k)}
	pl.spoil = kmer.Spoil(&grid.Costs{Mismatch: q.mismatch, Gaps: p.Gaps, Skip: p.Skip}, length, true)
	for _, known := range q.known {
		seeds += (known.to - known.from) / length
	}
	if pl.needed = seeds; p.Start.Clips() || p.End.Clips() {
		// The seed at either end of a path may be left out in part, for next to nothing.
		pl.spoil, pl.needed = min(pl.spoil, length*p.Skip), seeds-2
	}
	if pl.spoil == 0 || pl.k < 1 {
		return plan{}, 0
	}
	pl.needed -= bound / pl.spoil
	return pl, seeds
}

// blockSeeds returns how many of a plan's seeds cost no more to spoil than drifting over blockDrift diagonals does.
func (q *Query) blockSeeds(pl *plan) int {
	return min(q.pair.Deletion(blockDrift+1)/pl.spoil, maxBlockSeeds)
}

// choose returns the plan with least work, the caller's on windows that pass by chance
// included, among those that need at least so many hits. Its table is nil if none takes under most.
func (q *Query) choose(s Search, needed, most int) (best plan) {
	x, rows := q.index, q.pair.Rows()
	letters, spread := float64(len(x.codes)), float64(min(q.pair.LongestGap(s.Bound), len(x.codes)))
	least := float64(most)
	for _, t := range [...]*table{&x.sparse, &x.dense} {
		// Real k-mers are not equally common, so they meet more often than their letters suggest.
		rate, building := 1.3, 0.0
		if t == &x.dense {
			if len(x.codes) > maxDenseLetters {
				break
			}
			// Each query is charged its share of the table, but never loses its only plan for want of others.
			if building = float64(letters * hitWork / ManyQueries); best.table != nil {
				building = float64(letters * hitWork / float64(x.served))
			}
		}
		for length := t.step; length <= longestSeed; length++ {
			if length-t.step < t.k {
				rate *= x.chance
			}
			pl, seeds := q.newPlan(t, length, s.Bound)
			// Most runs of unknown letters lie alone, and free two seeds.
			spare := 0
			if len(x.unknown) > 0 && q.unknown < pl.spoil {
				spare = unknownsOfRun
			}
			if pl.needed-spare < needed && length > 2*t.step+8 {
				break // Longer seeds are fewer, and by now worth no more each.
			} else if pl.needed-spare < needed {
				continue
			}
			// The conversions keep products from being fused, which only some CPUs would do.
			hits := float64(float64(seeds) * rate * letters)
			work := float64(hits*hitWork) + float64(seeds*t.step*lookupWork) + min(letters/max(spread/2, minBin)*binWork, hits*sortWork)
			if work > float64(s.Budget) {
				continue
			}
			width := float64(spread*1.5) + minBin
			passing := beyond(float64(seeds)*rate*width, pl.needed-spare)
			if blockSeeds := q.blockSeeds(&pl); passing > 1e-3 && seeds > 4*blockSeeds && width > 4*blockDrift {
				// A block has about the most hits of the narrow windows within a wide one.
				each := float64(float64(blockSeeds) * rate * 2 * blockDrift)
				if float64(pl.needed) > float64(seeds/blockSeeds+1)*(each+float64(2.5*math.Sqrt(each))+1) {
					pl.blockSeeds, passing, work = blockSeeds, 0, 2*work
				}
			}
			columns := min(passing*(width+float64(rows))/width, 1) * letters
			if total := work + building + float64(columns*float64(s.ColumnWork)); total < least {
				best, least, best.work = pl, total, int(work)
			}
		}
	}
	return best
}

// beyond estimates the chance of at least so many hits where mean are expected.
func beyond(mean float64, hits int) float64 {
	if mean > 2 {
		excess := max(float64(hits)-mean-1, 0)
		mean, hits = 2, int(2+excess*2/math.Sqrt(mean))
	}
	chance := 1.0
	for i := 1; i <= hits && chance > 1e-15; i++ {
		chance *= mean / float64(i)
	}
	return min(chance, 1)
}
