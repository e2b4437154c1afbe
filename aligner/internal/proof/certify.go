package proof

import (
	"slices"
	"sync/atomic"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/encode/buffer"
)

// history is what has been tried on the segments that hold the present one.
type history struct {
	// stalls counts the rounds of exact seeds that have left it most of the rows.
	stalls int
	// half, unless 0, is that of the shortest inexact seeds so far.
	half int
	// scanned is true if short seeds have been tried.
	scanned bool
}

// maxStalls is how often exact seeds are tried again after they have taken off less than
// half the rows. Where no tilt can help, under an eighth ends that at once.
const maxStalls = 3

// certify seeks cuts in a segment, with each rule in turn that promises to save more work
// than it takes. It gives the segment the best ceiling that it finds on the way.
func (pr *Prover) certify(p *grid.Pair, path *grid.Path, s *segment, tried *history) (cuts []cut) {
	f := &pr.forecast
	f.Sample(p, path)
	s.work = f.under(p, path.Cost, s.ceiling)
	lo, hi := p.Diagonals(path.Cost - 1)
	if left, right, _ := reach(p, path.Cost); right-left < (hi-lo)/2 {
		s.work = min(s.work, min((right-left+1)*p.Rows(), 1<<54)*dp.Weight(p))
	}
	if len(path.Ops) == 0 || s.work < pr.Tuning.BreakEven*(p.Rows()+hi-lo) || !basesMatchOnlyEquals(p.Costs) {
		return nil
	}
	chance, runs := kmer.Chance(p.Query), unknownRuns(p.Costs, p.Target())
	try := func(r rule) {
		var found *ceiling
		if cuts, found = pr.apply(p, path, r, chance, runs); pr.Solver.Meter.Err() != nil {
			cuts = nil
		} else if work := f.under(p, path.Cost, found); work <= s.work {
			s.ceiling, s.work = found, work
		}
	}
	if t := pr.Tuning; t.Short {
		try(shortSeeds)
		return cuts
	} else if t.K > 0 {
		if tried.stalls <= maxStalls {
			try(rule{k: t.K, windows: windows{t.BlockSeeds, t.WindowBits}})
		}
		return cuts
	}

	f.discountUnknown(p, runs)
	exact := pr.Tuning.exactOffer(p, path.Cost, hi-lo+1, chance)
	left, mostlyClear := f.with(p, path.Cost, exact.credit)
	// Exact seeds leave the dearer kind only the rows with a debt.
	if fresh := tried.stalls <= maxStalls; fresh && (canTilt(p, path.Cost) || mostlyClear && exact.work+left < s.work) {
		try(exact.rule)
		exact.work = s.work
	} else if !fresh {
		exact.work = s.work
	}
	for len(cuts) == 0 && pr.Solver.Meter.Poll() {
		best, least := exact, exact.work+left
		consider := func(next offer) {
			if next.work >= min(least, s.work, pr.budget) {
				return
			}
			if left, _ := f.with(p, path.Cost, next.credit); next.work+left < least {
				best, least = next, next.work+left
			}
		}
		// Where the cost lies in a few long gaps, the cuts that short seeds lack are worth more than their credit.
		if !p.Unit() && !tried.scanned && f.mostlyOver(exact.credit) {
			consider(pr.Tuning.shortOffer(p, hi-lo+1))
		}
		for half := shortestHalf; half <= longestHalf && half != tried.half; half++ {
			next := pr.Tuning.inexactOffer(p, half, hi-lo+1, chance)
			if tried.half > 0 {
				// The forecast is hopeful beside a real ceiling, of which tentative cuts spare much anyway.
				next.work *= 2
			}
			consider(next)
		}
		if least >= s.work || least > 2*min(pr.budget, grid.Unbounded) {
			break
		}
		if try(best.rule); best.windows.seeds > 0 {
			tried.half, pr.budget = best.k/2, pr.budget-best.work
		} else if best.scanned {
			tried.scanned, pr.budget = true, pr.budget-best.work
		}
		exact.work = s.work
	}
	return cuts
}

// apply fills in the ledger by a rule, and returns its cuts and its ceiling.
func (pr *Prover) apply(p *grid.Pair, path *grid.Path, r rule, chance float64, runs []run) ([]cut, *ceiling) {
	l, spacing := &pr.ledger, pr.Tuning.CutSpacing
	l.open(p, path, r)
	pr.judge(*p, chance)
	cuts, c := l.balance(p, runs, 0, spacing)
	if !r.isExact() {
		return cuts, c
	}

	// Rebates would let a break cross windows for nothing, so only exact seeds have them.
	longRuns := slices.ContainsFunc(runs, func(r run) bool { return r.to-r.from >= spacing })
	leaning, perDiagonal, perUnknown, scale := *p, rebateFor(p, path.Cost, r, longRuns), 0, 1
	if perDiagonal != 0 {
		leaning.Costs, scale = tilted(p.Costs, r.k, perDiagonal), r.k
		l.follow(&leaning, path)
	}
	if longRuns {
		perUnknown = unknownColumn(&leaning)
	}
	if perDiagonal == 0 && perUnknown == 0 {
		return cuts, c
	}
	more, _ := l.balance(&leaning, runs, perUnknown, spacing)
	for _, at := range more {
		at.cost = (at.cost + perDiagonal*at.Diagonal()) / scale
		cuts = append(cuts, at)
	}
	// A path whose every break gains takes the cuts of both kinds.
	slices.SortFunc(cuts, func(a, b cut) int { return a.Row - b.Row })
	return slices.CompactFunc(cuts, func(a, b cut) bool { return a.Row/spacing == b.Row/spacing }), c
}

type worker struct {
	seedFinder
	hitCounter
}

// judge fills in the hits of the ledger's seeds, in batches whose tables are no larger than
// the diagonals in reach require. The batches are the same for any number of threads.
func (pr *Prover) judge(p grid.Pair, chance float64) {
	// So many rows repay a thread, and a batch of exact seeds.
	const parallelRows, batchRows = 1 << 17, 1 << 14
	l, isa := &pr.ledger, pr.Solver.ISA
	if l.scanned {
		pr.scan(&p)
		return
	}
	units, least := l.whole(), batchRows
	if l.windows.seeds > 0 {
		units, least = (units+l.windows.seeds-1)/l.windows.seeds, 16<<l.k
		l.blockHits = buffer.Resized(l.blockHits, units)
	}
	batches := (p.Rows()-1)/max(3*(l.hi-l.lo), least) + 1
	if batches > 1 {
		batches += batches % 2 // Two threads share them fairly.
	}
	threads := max(min(pr.Solver.Threads, p.Rows()/parallelRows+1), 1)
	pr.workers = append(pr.workers, make([]worker, max(threads-len(pr.workers), 0))...)
	var stopped atomic.Bool
	parallel.Each(threads, batches, func(number, batch int) {
		w, first, last := &pr.workers[number], batch*units/batches, (batch+1)*units/batches
		switch {
		case stopped.Load():
		case number == 0 && !pr.Solver.Meter.Poll():
			stopped.Store(true)
		case l.windows.seeds > 0:
			w.count(isa, l, &p, first, last)
		default:
			w.Hasher, w.isa, w.lo, w.hi = kmer.NewHasher(l.k, chance), isa, l.lo, l.hi
			w.judge(&p, first*l.k, l.seeds[first:last])
		}
	})
}
