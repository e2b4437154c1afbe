package aligner

import (
	"github.com/bandalign/bandalign/aligner/internal/approx"
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/place"
	"github.com/bandalign/bandalign/aligner/internal/proof"
	"github.com/bandalign/bandalign/aligner/internal/stair"
)

// approximate finds a good path in near-linear time, or that there is none within
// limit, and notes whether the way it was found proves that.
func (pl *pipeline) approximate(at *attempt, limit int) {
	p := &at.pair
	at.found, at.proved, at.polished, at.placed, at.within = false, false, false, false, nil
	switch {
	case limit < dp.Unbounded && limit < p.LowerBound():
		at.proved = true
	case pl.options.Effort == Paper:
		pl.followPaper(at)
	case pl.solveShort(at, limit), pl.solveLimited(at, limit), pl.place(at):
	default:
		at.within = &at.band
		at.proved = pl.solveBand(at, p)
	}
}

func (pl *pipeline) solveShort(at *attempt, limit int) bool {
	p := &at.pair
	if p.Start != grid.Corner || p.End != grid.Corner || !p.Plain() || pl.tuning.skipShort {
		return false
	}
	outcome := pl.short.Transition(p, limit, pl.traced, &at.path)
	if outcome == grid.GaveUp {
		if p.Unit() {
			outcome = pl.fewestEdits(p, limit, pl.traced, &at.path)
		} else {
			outcome = pl.solveFromEdits(p, limit, &at.path)
		}
	}
	solved := outcome != grid.GaveUp
	at.found, at.proved, at.polished = outcome == grid.Found, solved, solved && p.Unit()
	return solved
}

// fewestEdits seeks the best path of a read under unit costs, whatever the pair's.
func (pl *pipeline) fewestEdits(p *grid.Pair, limit int, trace bool, path *grid.Path) grid.Outcome {
	bound := stair.Unknown
	if found, fewest := pl.short.Word(p, path); fewest {
		return grid.Found
	} else if found {
		bound = path.Cost
	}
	return pl.stair.Align(p, bound, limit, trace, path)
}

// solveFromEdits takes the path with fewest edits as the bound for an exact pass,
// provided that this makes the pass as cheap as a band.
func (pl *pipeline) solveFromEdits(p *grid.Pair, limit int, path *grid.Path) grid.Outcome {
	// So many edits would leave the pass too wide.
	most := pl.tuning.directWork / proof.Weight(p.Costs)
	if pl.fewestEdits(p, most, true, path) != grid.Found {
		return grid.GaveUp
	}
	path.Cost, _ = p.Tally(path)
	if bound := min(path.Cost-1, limit); bound >= p.LowerBound() {
		if !pl.narrow(p, bound) {
			return grid.GaveUp
		}
		pl.solver.Below(p, bound, pl.traced, path)
	}
	return grid.Found
}

// solveLimited runs the exact pass at once if the limit makes it as cheap as a band.
func (pl *pipeline) solveLimited(at *attempt, limit int) bool {
	p := &at.pair
	if limit == dp.Unbounded || !pl.narrow(p, limit) {
		return false
	}
	at.found, at.proved = pl.solver.Below(p, limit, pl.traced, &at.path), true
	return true
}

// narrow reports whether the paths that cost at most bound keep to few diagonals.
func (pl *pipeline) narrow(p *grid.Pair, bound int) bool {
	lo, hi := p.Diagonals(bound)
	return (hi-lo)*proof.Weight(p.Costs) <= pl.tuning.directWork
}

// place aligns a query that is much shorter than its target in the window with
// most seed hits.
func (pl *pipeline) place(at *attempt) bool {
	p := &at.pair
	// A window of the target is the same problem only if its edges are nothing special.
	if p.Start != grid.AlongTarget && p.Start != grid.Anywhere || p.Cols() < 2*p.Rows()+pl.tuning.wholeWork/2 {
		return false
	}
	at.placed = true
	at.hits.Find(at.target.seeds(), p.Query)
	window := at.hits.Best(p)
	box := windowOf(p, window)
	if at.searched = (place.Window{}); pl.solveBand(at, &box) {
		at.searched = window
	}
	shift(&at.path, window.From)
	return true
}

// solveBand finds the best path of p in a band that suits it, and reports
// whether the band was such that no path of p can be better.
func (pl *pipeline) solveBand(at *attempt, p *grid.Pair) (exact bool) {
	weight, letters := proof.Weight(p.Costs), p.Rows()+p.Cols()
	wholeWork := pl.tuning.wholeWork
	if p.Start.Clips() {
		// Proving a path that leaves letters out takes most of the grid anyway.
		wholeWork *= 16
	}
	if p.Rows()*p.Cols()/max(letters, 1)*weight < wholeWork {
		at.band.Diagonals(p.Last(), -p.Rows(), p.Cols())
		pl.runBand(at, p, pl.traced)
		return true
	}
	estimate := max(pl.findTrack(p)*5/4, p.LowerBound()) + 16*p.Typical()
	if pl.narrow(p, estimate) {
		// If the estimate is high enough, one exact pass is all that it takes.
		if at.found = pl.solver.Below(p, estimate, pl.traced, &at.path); at.found {
			return true
		}
		lo, hi := p.Diagonals(estimate)
		at.band.Diagonals(p.Last(), lo, hi)
		pl.runBand(at, p, pl.traced)
		return false
	}
	shape := band.Shape{Radius: pl.tuning.radius, Flank: p.Rows(), MaxArea: pl.tuning.widenWork * (letters/2 + 1<<16) / max(weight/6, 1)}
	if !p.Unit() {
		shape.Radius /= 2
	}
	if p.Gaps[0].Open > 0 {
		// A gap that is dear to open is crossed in one piece, close to where the track jumps.
		shape.Flank = 4 * shape.Radius
	}
	at.band.Around(p.Last(), pl.track, shape)
	if !p.Start.Clips() && !p.End.Clips() {
		at.band.Pinch(p, pl.track, shape.Radius, pl.tuning.pieceRows)
	}
	pl.runBand(at, p, pl.traced || pl.proves())
	return false
}

// findTrack sets the track and returns an estimate of the cost along it.
func (pl *pipeline) findTrack(p *grid.Pair) (cost int) {
	if p.Start == grid.Corner {
		track, edits, ok := approx.Follow(p, pl.track)
		if pl.track = track; ok {
			return edits * p.Typical()
		}
	}
	pl.track, cost = pl.chainer.Track(p, pl.track, pl.solver.Meter.Poll)
	return cost
}

func (pl *pipeline) runBand(at *attempt, p *grid.Pair, trace bool) {
	share := 1.0
	if pl.proves() {
		share = 0.1
	}
	pl.solver.Meter.Plan(at.band.Area()+2*512*p.Rows()/proof.Weight(p.Costs), share)
	at.found = pl.solver.Within(p, &at.band, trace, &at.path)
}

func (pl *pipeline) followPaper(at *attempt) {
	p, k, radius := &at.pair, pl.options.PaperK, pl.options.PaperRadius
	if k == 0 {
		k = approx.DefaultK
	}
	if k = min(k, p.Cols()+1); radius == 0 {
		radius = 2 * approx.PaperRadius(p.Cols(), k)
	}
	pl.solver.Meter.Plan(approx.PaperCells(p.Cols(), k), 0.9)
	pl.track = approx.Paper(p, k, &pl.solver, pl.track)
	at.within = &at.band
	at.band.Around(p.Last(), pl.track, band.Shape{Radius: min(radius, MaxLength)})
	pl.runBand(at, p, pl.traced)
}
