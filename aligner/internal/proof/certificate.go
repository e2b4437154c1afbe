package proof

import (
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

// cut is a point of the path that some optimal path passes too.
type cut struct {
	grid.Point
	// cost is the path's up to the point.
	cost int
	// floor is the least balance at which a break can have left the path before
	// the point. The cut stands while no later balance exceeds it.
	floor int
}

// parallelRows is how many rows repay a thread for judging their seeds.
const parallelRows = 1 << 17

// seedLength returns the k that promises the most clean seeds among so many
// diagonals or, where seeds are plentiful, a longer one that is quicker to check.
func seedLength(p *grid.Pair, cost, diagonals int, chance float64) int {
	k := kmer.Rare(diagonals, 6, chance)
	for longest := min(k*3/2, kmer.MaxK(chance)); k < longest && 4*k*cost < p.Rows()*kmer.Spoil(p.Costs, k, true); {
		k++
	}
	return k
}

// findCuts returns, in order, the points that the certificate vouches for, and a
// ceiling for the rest. Paths of interest keep to the diagonals from lo to hi.
//
// A break, a stretch of another path that shares no diagonal step with this one,
// pays at least spoil for each clean seed that it spans. Call the path's cost so
// far, less spoil for each clean seed so far, its balance. A break can only gain
// if the balance is higher where it ends than where it starts, so none that
// gains spans a point with no higher balance after it than any before it.
// docs/algorithm.md gives the argument in full.
func (pr *Prover) findCuts(p *grid.Pair, path *grid.Path, hasher kmer.Hasher, lo, hi int) ([]cut, *ceiling) {
	k, threads := hasher.K, 1
	if p.Rows() >= parallelRows {
		threads = max(pr.Solver.Threads, 1)
	}
	for len(pr.finders) < threads {
		pr.finders = append(pr.finders, seedFinder{})
	}
	finders := pr.finders[:threads]
	for i := range finders {
		f := &finders[i]
		f.Hasher, f.isa, f.pair, f.lo, f.hi = hasher, pr.Solver.ISA, *p, lo, hi
		f.walker = f.pair.Walk(path)
		f.markVague(p.Costs)
	}
	f := &finders[0]
	b := balance{spoil: spoil(p, k), spacing: pr.Tuning.CutSpacing, ceiling: &ceiling{blockRows: pr.Tuning.CutSpacing}}
	if p.Start.Clips() {
		b.floor = -b.spoil
	}

	w := &f.walker
	// The rows after the last whole seed count as a seed that is not clean.
	count, block := p.Rows()/k+1, max(2*(hi-lo), 1<<14)/k+1
	// The blocks are the same for any number of threads, and so even that two share them fairly.
	if blocks := (count + block - 1) / block; blocks > 1 {
		block = count/(blocks+blocks%2) + 1
	}
	round := block
	if threads > 1 {
		round *= threads * (parallelRows/(block*k) + 1)
	}
	for first := 0; first < count && pr.Solver.Meter.Poll(); first += round {
		seeds := slices.Grow(pr.seeds[:0], min(round, count-first))[:min(round, count-first)]
		pr.seeds = seeds
		judgeBlocks(finders, first*k, seeds, block)
		for i, s := range seeds {
			if p.Relation != nil {
				b.vague += f.countVague(p, p.Target()[b.last.col:s.col])
			}
			b.pass((first+i)*k, s)
		}
	}
	w.ToRow(p.Rows(), nil)
	b.vague += f.countVague(p, p.Target()[b.last.col:])
	end := seed{cost: w.CostAt(p.Rows())}
	if p.End.Clips() {
		end.cost += b.spoil
	}
	b.pass(p.Rows(), end)
	b.ceiling.finish(b.spoil)
	return b.cuts, b.ceiling
}

// spoil returns the least that a break pays for a clean seed, also by leaving it out.
func spoil(p *grid.Pair, k int) int {
	least := kmer.Spoil(p.Costs, k, true)
	if p.Start.Clips() || p.End.Clips() {
		least = min(least, k*p.Skip)
	}
	return least
}

// balance follows the path's balance from seed to seed. It knows the cost only
// at the seeds' first rows, so it takes the previous seed's cost where a break
// may start and the next seed's where one may end.
type balance struct {
	spoil, spacing int
	// clean counts the clean seeds before the last one. vague counts the target's
	// vague letters so far, each of which might let a break match one seed.
	clean, vague int
	// last is the last seed passed, which starts at lastRow; lastLevel is its cost
	// with the allowance for vague letters.
	last               seed
	lastRow, lastLevel int
	floor              int
	cuts               []cut
	ceiling            *ceiling
}

// pass moves on to the seed that starts at a row.
func (b *balance) pass(row int, next seed) {
	level := next.cost + b.spoil*b.vague
	if b.last.onPath && b.lastRow > 0 && (len(b.cuts) == 0 || b.lastRow-b.cuts[len(b.cuts)-1].Row >= b.spacing) {
		b.cuts = append(b.cuts, cut{grid.Point{Row: b.lastRow, Col: int(b.last.col)}, b.last.cost, b.floor})
	}
	highest := level - b.spoil*b.clean
	for len(b.cuts) > 0 && b.cuts[len(b.cuts)-1].floor < highest {
		b.cuts = b.cuts[:len(b.cuts)-1]
	}
	if b.last.clean {
		b.clean++
	}
	b.ceiling.note(b.lastRow, row-b.lastRow, highest, b.spoil*b.clean)
	b.floor = min(b.floor, b.lastLevel-b.spoil*b.clean)
	b.last, b.lastRow, b.lastLevel = next, row, level
}
