package pairwise

import (
	"cmp"
	"math"

	"github.com/bandalign/bandalign/aligner/internal/approx"
	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
)

// byBand finds the best path in a band around an approximate alignment.
func (s *Solver) byBand(p *Problem, _ int) Finding {
	pair := &p.Pair
	expected, steady := s.findTrack(pair)
	if estimate := max(expected*5/4, p.LowerBound()) + 16*p.Typical(); s.narrow(pair, estimate) {
		// if the estimate is high enough, one exact pass is all that it takes.
		if s.DP.Below(pair, estimate, p.Traced, &p.Path) {
			return Settled(&p.Path, estimate)
		}
		lo, hi := p.Diagonals(estimate)
		p.band.Diagonals(p.Last(), lo, hi)
		return s.searchBand(p, p.Traced)
	}
	// No band would settle any part of a noisy read, so all that it needs is a good path. The proof
	// mends what that misses where the track jumps.
	if noisy := 10*expected > p.Rows()*p.Typical(); noisy && (steady || s.Proves()) && s.isRead(p) && !p.Unit() && s.short.Along(pair, s.Track, &p.Path) {
		return Finding{Path: &p.Path}
	}
	shape := band.Shape{
		Radius: s.Radius, Flank: p.Rows(),
		MaxArea: s.WidenWork * ((p.Rows()+p.Cols())/2 + 1<<16) / max(dp.Weight(pair)/18, 1),
	}
	if !p.Unit() {
		shape.Radius /= 2
	} else if !s.Proves() {
		// No exact pass will mend the path.
		shape.MaxArea *= 2
	}
	if p.Gaps[0].Open > 0 {
		// A gap that is dear to open is crossed in one piece, close to where the track jumps.
		shape.Flank = 4 * shape.Radius
	}
	s.Track.CountUnknown(pair)
	p.band.Around(p.Last(), s.Track, shape)
	if !p.Start.Clips() && !p.End.Clips() {
		p.band.Pinch(pair, s.Track, shape.Radius, s.PieceRows)
	}
	return s.searchBand(p, p.Traced || s.Proves())
}

// findTrack sets the track and returns an estimate of the cost along it, and whether
// it is ApproxAlign's, which has no long jumps.
func (s *Solver) findTrack(p *grid.Pair) (cost int, steady bool) {
	if p.Start == grid.Corner {
		track, edits, ok := approx.Follow(p, s.Track)
		if s.Track = track; ok {
			return edits * p.Typical(), true
		}
	}
	s.Track, cost = s.chainer.Track(p, s.Track, s.DP.Meter.Poll)
	return cost, false
}

// byPaper is ApproxAlign and a band of fixed radius, as published.
func (s *Solver) byPaper(p *Problem, _ int) Finding {
	if s.Effort != Paper {
		return Finding{}
	}
	k := min(cmp.Or(s.PaperK, approx.DefaultK), p.Cols()+1)
	radius := cmp.Or(s.PaperRadius, 2*approx.PaperRadius(p.Cols(), k))
	s.DP.Meter.Plan(approx.PaperCells(p.Cols(), k), 0.9)
	s.Track = approx.Paper(&p.Pair, k, &s.DP, s.Track)
	p.band.Around(p.Last(), s.Track, band.Shape{Radius: min(radius, math.MaxInt32)})
	return s.searchBand(p, p.Traced)
}

// searchBand finds the best path in the problem's band.
func (s *Solver) searchBand(p *Problem, trace bool) Finding {
	share := 1.0
	if s.Proves() {
		share = 0.1
	}
	s.DP.Meter.Plan(p.band.Area()+2*512*p.Rows()/dp.Weight(&p.Pair), share)
	if !s.DP.Within(&p.Pair, &p.band, trace, &p.Path) {
		return Finding{}
	}
	return Finding{Path: &p.Path, searched: &p.band}
}
