// Package sparsedp finds a track when ApproxAlign cannot: it chains rare k-mers
// that the sequences share into the path that looks cheapest from end to end.
package sparsedp

import (
	"math/bits"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/band"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/kernel"
	"github.com/bandalign/bandalign/aligner/internal/kmer"
)

const (
	// A run may follow one of the lookBack runs before it, or one of the last
	// leaders: runs that, in their time, ended the most promising chain.
	lookBack = 192
	leaders  = 64
	// waypointRows is the least spacing of waypoints along a steady diagonal.
	waypointRows = 128
)

// Chainer keeps the working memory of chaining.
type Chainer struct {
	ISA kernel.ISA
	// Threads is how many goroutines may work on a long pair.
	Threads int

	index kmer.Index
	batch kmer.SampleBatch
	// samples are the query's, and matches those of each half of them.
	samples []kmer.Sample
	matches [2][]match
	anchors []anchor
	runs    []run
	// open lists the runs that may still grow, and leading the leaders.
	open, leading []int
}

// Track returns the waypoints of the best chain and an estimate of its cost. Once
// proceed reports false it hurries to a track that is valid, but no good.
func (c *Chainer) Track(p *grid.Pair, track band.Track, proceed func() bool) (_ band.Track, cost int) {
	chance := kmer.Chance(p.Target())
	// The longer the pair, the less a missed stretch of weak likeness matters.
	sparsity := min(max(bits.Len(uint(min(p.Rows(), p.Cols())))/2-5, 2), 4)
	s := kmer.Sampler{Hasher: kmer.NewHasher(kmer.Rare(max(p.Cols(), 1<<12), 128, chance), chance), ISA: c.ISA, Sparsity: uint(sparsity), Proceed: proceed}
	c.match(p.Target(), p.Query, s)
	c.findRuns(p, s.K)
	last, cost := c.link(newPricer(p, chance))
	return c.waypoints(p, last, track), cost
}

// link finds the cheapest chain to each run, and returns the last run of the
// cheapest whole chain, or -1 if it is best to use none.
func (c *Chainer) link(p pricer) (last, cost int) {
	last, cost = -1, p.outside(min(p.Start, p.End), p.Rows(), p.Cols())
	if p.Start != grid.Corner && p.End != grid.Corner {
		cost++ // any likeness is a better place to look than none
	}
	c.leading = c.leading[:0]
	promise := -1
	for i := range c.runs {
		r := &c.runs[i]
		r.cost, r.before = p.outside(p.Start, r.start.Row, r.start.Col), -1
		try := func(j int) {
			prior := &c.runs[j]
			rows, cols := r.start.Row-prior.end.Row, r.start.Col-prior.end.Col
			if prior.end.Row >= r.end.Row || prior.end.Col >= r.end.Col {
				return
			}
			// Runs overlap where a repeat flanks an indel; the shared part counts once.
			overlap := max(-rows, -cols, 0)
			if prior.cost+p.atLeast(rows+overlap, cols+overlap) >= r.cost {
				return
			}
			if through := prior.cost + p.cross(rows+overlap, cols+overlap); through < r.cost {
				r.cost, r.before = through, j
			}
		}
		for j := i - 1; j >= max(i-lookBack, 0); j-- {
			try(j)
		}
		for _, j := range c.leading[max(len(c.leading)-leaders, 0):] {
			try(j)
		}
		r.cost += r.price
		whole := r.cost + p.outside(p.End, p.Rows()-r.end.Row, p.Cols()-r.end.Col)
		if promise < 0 || whole < promise {
			promise, c.leading = whole, append(c.leading, i)
		}
		if whole < cost {
			last, cost = i, whole
		}
	}
	return last, cost
}

// waypoints lists those of the chain that ends with run last.
func (c *Chainer) waypoints(p *grid.Pair, last int, track band.Track) band.Track {
	end := p.Last()
	if p.End != grid.Corner {
		var from grid.Point
		if last >= 0 {
			from = c.runs[last].end
		}
		end.Col = min(end.Col, end.Row+from.Diagonal())
	}
	// The track is built backwards, so a waypoint learns that it is unsure from the next.
	track = append(slices.Grow(track[:0], p.Rows()/waypointRows+2*len(c.runs)/3), band.Waypoint{Point: end})
	add := func(at grid.Point, unsure bool) bool {
		next := &track[len(track)-1]
		if at.Row > next.Row || at.Col > next.Col {
			return false
		}
		next.Unsure = unsure
		track = append(track, band.Waypoint{Point: at})
		return true
	}
	for ; last >= 0; last = c.runs[last].before {
		unsure := true
		for i := int32(c.runs[last].last); i >= 0; i = c.anchors[i].previous {
			a, next := c.anchors[i], track[len(track)-1]
			if unsure || next.Row-int(a.row) >= waypointRows || abs(next.Diagonal()-a.end().Diagonal()) > 8 {
				unsure = !add(a.end(), unsure) && unsure
			}
		}
		add(c.runs[last].start, unsure)
	}
	var start grid.Point
	if p.Start != grid.Corner {
		start.Col = max(track[len(track)-1].Diagonal(), 0)
	}
	add(start, true)
	slices.Reverse(track)
	return track
}
