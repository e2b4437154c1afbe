package aligner

import (
	"cmp"

	"github.com/bandalign/bandalign/aligner/internal/approx"
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// byBand finds the best path in a band around an approximate alignment.
func (pl *pipeline) byBand(p *problem, _ int) finding {
	pair := &p.Pair
	expected, steady := pl.findTrack(pair)
	if estimate := max(expected*5/4, p.LowerBound()) + 16*p.Typical(); pl.narrow(pair, estimate) {
		// If the estimate is high enough, one exact pass is all that it takes.
		if pl.solver.Below(pair, estimate, p.traced, &p.path) {
			return exact(&p.path, estimate)
		}
		lo, hi := p.Diagonals(estimate)
		p.band.Diagonals(p.Last(), lo, hi)
		return pl.searchBand(p, p.traced)
	}
	// No band would settle any part of a noisy read, so all that it needs is a good path.
	if noisy := 10*expected > p.Rows()*p.Typical(); noisy && steady && pl.isRead(p) && !p.Unit() && pl.short.Along(pair, pl.track, &p.path) {
		return finding{path: &p.path}
	}
	shape := band.Shape{
		Radius: pl.tuning.radius, Flank: p.Rows(),
		MaxArea: pl.tuning.widenWork * ((p.Rows()+p.Cols())/2 + 1<<16) / max(dp.Weight(pair)/18, 1),
	}
	if !p.Unit() {
		shape.Radius /= 2
	} else if !pl.proves() {
		// No exact pass will mend the path.
		shape.MaxArea *= 2
	}
	if p.Gaps[0].Open > 0 {
		// A gap that is dear to open is crossed in one piece, close to where the track jumps.
		shape.Flank = 4 * shape.Radius
	}
	pl.track.CountUnknown(pair)
	p.band.Around(p.Last(), pl.track, shape)
	if !p.Start.Clips() && !p.End.Clips() {
		p.band.Pinch(pair, pl.track, shape.Radius, pl.tuning.pieceRows)
	}
	return pl.searchBand(p, p.traced || pl.proves())
}

// findTrack sets the track and returns an estimate of the cost along it, and whether
// it is ApproxAlign's, which has no long jumps.
func (pl *pipeline) findTrack(p *grid.Pair) (cost int, steady bool) {
	if p.Start == grid.Corner {
		track, edits, ok := approx.Follow(p, pl.track)
		if pl.track = track; ok {
			return edits * p.Typical(), true
		}
	}
	pl.track, cost = pl.chainer.Track(p, pl.track, pl.solver.Meter.Poll)
	return cost, false
}

// byPaper is ApproxAlign and a band of fixed radius, as published.
func (pl *pipeline) byPaper(p *problem, _ int) finding {
	if pl.options.Effort != Paper {
		return finding{}
	}
	k := min(cmp.Or(pl.options.PaperK, approx.DefaultK), p.Cols()+1)
	radius := cmp.Or(pl.options.PaperRadius, 2*approx.PaperRadius(p.Cols(), k))
	pl.solver.Meter.Plan(approx.PaperCells(p.Cols(), k), 0.9)
	pl.track = approx.Paper(&p.Pair, k, &pl.solver, pl.track)
	p.band.Around(p.Last(), pl.track, band.Shape{Radius: min(radius, MaxLength)})
	return pl.searchBand(p, p.traced)
}

// searchBand finds the best path in the problem's band.
func (pl *pipeline) searchBand(p *problem, trace bool) finding {
	share := 1.0
	if pl.proves() {
		share = 0.1
	}
	pl.solver.Meter.Plan(p.band.Area()+2*512*p.Rows()/dp.Weight(&p.Pair), share)
	if !pl.solver.Within(&p.Pair, &p.band, trace, &p.path) {
		return finding{}
	}
	return finding{path: &p.path, searched: &p.band}
}
