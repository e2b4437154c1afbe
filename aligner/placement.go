package aligner

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/dp"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/place"
	"github.com/bandalign/bandalign/encode"
)

// placer finds the best places of a read, or of two mates, in one long target or among
// many. It aligns the likeliest windows first (placement_likely.go), and then those that
// a lower bound cannot rule out at that cost (placement_prove.go). docs/targets.md explains it.
type placer struct {
	pl      *pipeline
	reads   []read
	storage [maxReads]read
	ranking

	// keepsPaths is true if each standing has its site. With many short targets only
	// costs are kept, and the few winners are aligned afresh.
	keepsPaths bool
	// bounded is true if the work for a read is limited by its length.
	bounded bool
	// detailed asks for paths, and judges for their equals.
	detailed, judges bool

	// unsettled counts the windows that were not searched to the end.
	unsettled int
	// covered is the number of top ranks for which the last run tried every window that can change them.
	covered int

	// sites lists those that are in use, and after them the spare ones.
	sites     []*site
	usedSites int
	// thorough is false if likely comes from only a few k-mers.
	thorough bool
	// strayVotes is the most of any window that likely leaves out.
	strayVotes int
	likely     []likelyWindow
	windows    [2][]place.Window
	screen     place.EditScreen
	lanes      laneScorer
}

// read is a query against all targets at once.
type read struct {
	strands  []strand
	queries  [2]place.Query
	targets  *encodedTarget
	alphabet encode.Alphabet
	// limit is the highest cost of interest, and gain the score of an alignment that costs nothing.
	limit, gain int
	// strangers lists in order the targets with which it is read in another alphabet.
	strangers []int
}

func (r *read) reset(e *encoder, strands []strand, limit int) {
	r.strands, r.targets, r.alphabet, r.strangers = strands, e.target, e.alphabet, r.strangers[:0]
	r.limit, r.gain = limit, strands[0].Skip*strands[0].Rows()
	for i := range strands {
		strands[i].Padded = r.targets.padded
	}
}

func (r *read) isStranger(target int) bool {
	_, found := slices.BinarySearch(r.strangers, target)
	return found
}

// site is the problem of one strand in a window, and what is known of it.
type site struct {
	problem
	known   finding
	window  place.Window
	reverse bool
	// suspect is the part of window that the bound leaves for an equal place.
	suspect place.Window
	// equalled is true if another site of the same target is as good.
	equalled bool
	// open is true if the window counts among the unsettled.
	open bool
}

// hasWindows reports whether a part of the target is the same problem, as it is if its edges are nothing special.
func hasWindows(p *grid.Pair) bool { return p.Start == grid.AlongTarget || p.Start == grid.Anywhere }

// needsPlacing reports whether a pair is best solved by finding the query's window first.
func (pl *pipeline) needsPlacing(p *grid.Pair) bool {
	// However short the query, a sweep takes about as long as for a full strip.
	const stripRows = 512
	return hasWindows(p) && p.Cols() >= 2*p.Rows()+pl.tuning.wholeWork/2 &&
		p.Cols() > 2000*pl.tuning.wholeWork/(max(p.Rows(), stripRows)*dp.Weight(p))
}

// place solves the pair that the Aligner's encoder holds.
func (a *Aligner) place(ctx context.Context, strands []strand, detailed bool) (Result, error) {
	p := &a.placer
	p.reads = p.storage[:1]
	p.reads[0].reset(&a.encoder, strands, a.limit(&strands[0].Pair))
	p.begin(&a.pipeline, 1, strands[0].Cols(), detailed)
	if err := p.run(ctx, a.options.Progress); err != nil {
		return Result{}, err
	}
	result := Result{Optimal: p.proved() > 0, Alphabet: a.encoder.alphabet}
	if best := p.standings[0].reads[0].site; best != nil {
		p.describe(ctx, a, 0, 0, best, &result)
	}
	return result, ctx.Err()
}

func (p *placer) targets() int { return len(p.reads[0].targets.starts) - 1 }

// begin starts the search for the reads' top targets, or for all within their limit if top is 0.
func (p *placer) begin(pl *pipeline, top, longest int, detailed bool) {
	p.pl, p.screen.ISA, p.detailed, p.judges = pl, pl.solver.ISA, detailed, detailed && pl.options.JudgePlacement
	p.keepsPaths = p.targets() == 1 || longest > pl.tuning.genomeLetters
	p.bounded = p.keepsPaths && hasWindows(&p.reads[0].strands[0].Pair) && (longest > pl.tuning.genomeLetters || !pl.proves())
	p.unsettled, p.usedSites = 0, 0
	p.reset(p.targets(), top)
	for i := range p.reads {
		r := &p.reads[i]
		for s := range r.strands {
			r.queries[s].Reset(r.targets.indexed(r.alphabet), &r.strands[s].Pair)
		}
	}
}

// run finds the top targets.
func (p *placer) run(ctx context.Context, progress func(float64)) error {
	p.pl.solver.Meter.Start(ctx, progress)
	p.tryLikeliest()
	if p.covered = p.wanted; !p.prove(ctx, p.wanted) {
		// The best may be provable though the runners-up are not, or once a rival has lowered its cost.
		improved := p.tryRivals()
		if p.covered = 0; (improved || p.wanted > 1 && !p.all) && p.prove(ctx, 1) {
			p.covered = 1
		}
		p.improveOwnWindows()
	}
	return p.pl.solver.Meter.Finish()
}

// proved returns the number of top ranks that the last run proved.
func (p *placer) proved() int {
	if p.unsettled > 0 {
		return 0
	}
	return p.covered
}

// spareSite returns the problem of a strand in a window. It is reused unless it is offered.
func (p *placer) spareSite(s *strand, w place.Window) *site {
	if p.usedSites == len(p.sites) {
		p.sites = append(p.sites, new(site))
	}
	site := p.sites[p.usedSites]
	site.Pair, site.window, site.reverse, site.equalled = columns(&s.Pair, w.From, w.To), w, s.reverse, false
	site.Pair, site.suspect, site.open = reachable(&site.Pair), w, false
	// With other costs than edit distance, only the path tells the number of edits.
	site.traced = p.keepsPaths && (p.detailed || !s.Unit())
	return site
}

// columns returns the part of a pair between two columns.
func columns(p *grid.Pair, from, to int) grid.Pair {
	return p.Box(grid.Point{Col: from}, grid.Point{Row: p.Rows(), Col: to})
}

// bar returns the most that a read's strand can cost in a window of a target and still
// be of use, given that no more than ceiling is.
func (p *placer) bar(read int, s *strand, target, ceiling int) int {
	switch own := p.standings[target].reads[read]; {
	case p.reads[read].isStranger(target):
		return -1
	case !own.aligned:
		return ceiling
	case own.site != nil && (own.site.reverse && !s.reverse || p.judges && !own.site.equalled):
		return min(ceiling, own.cost)
	default:
		return min(ceiling, own.cost-1)
	}
}

// try aligns a read's strand in a window, and keeps what costs at most limit.
func (p *placer) try(read int, s *strand, w place.Window, limit int, proves bool) {
	if limit < w.Floor || p.pl.solver.Meter.Err() != nil {
		return
	}
	site := p.spareSite(s, w)
	if site.known = p.pl.find(&site.problem, limit); proves {
		p.settle(site, limit)
	}
	if cost := site.known.cost(); cost <= limit {
		if !p.keepsPaths {
			site = nil
		}
		p.offer(read, w.Target, cost, site)
	}
}

// settle makes a site's path the best there within limit, as far as the effort allows.
func (p *placer) settle(s *site, limit int) {
	s.known = p.pl.prove(&s.problem, s.known, limit, p.pl.budget(&s.Pair))
	// The Fast effort plans no proof, but a short read's window is searched in linear time.
	if bound := min(s.known.cost()-1, limit); !p.pl.proves() && s.known.path != nil && !s.known.settles(limit) &&
		dp.Work(&s.Pair, s.known.path, bound, nil) <= p.pl.tuning.directWork*s.Rows() {
		p.pl.solver.Below(&s.Pair, bound, s.traced, s.known.path)
		s.known = exact(s.known.path, limit)
	}
	if !s.open && !s.known.settles(limit) {
		s.open = true
		p.unsettled++
	}
}

// offer takes an alignment of a read with a target, if it is the best so far. The
// forward strand wins a tie. found is the spare site, or nil.
func (p *placer) offer(read, target, cost int, found *site) {
	own := &p.standings[target].reads[read]
	if own.aligned && cost >= own.cost {
		if cost > own.cost || found == nil {
			return
		}
		found.equalled = own.site.equalled || p.judges && found.liesApart(own.site)
		if own.site.equalled = found.equalled; found.reverse || !own.site.reverse {
			return
		}
	}
	if own.site = found; found != nil {
		p.usedSites++
	}
	p.enter(read, target, cost)
}

// describe fills in the result of a read's site, whose target has a position among the top.
func (p *placer) describe(ctx context.Context, a *Aligner, read, position int, s *site, result *Result) {
	a.describe(&s.problem, &s.known, s.reverse, p.detailed, result)
	if !p.detailed {
		return
	}
	offset := s.window.From - p.reads[read].targets.starts[s.window.Target]
	result.TargetStart, result.TargetEnd = result.TargetStart+offset, result.TargetEnd+offset
	if result.Equalled = s.equalled || p.judges && s.recurs(); p.judges && !result.Equalled {
		// Votes tell of copies near and far, so the sides are searched only to complete a proof.
		t := p.tieElsewhere(read, position, s.window.Target, result)
		if t == ruledOut {
			p.pl.solver.Meter.Start(ctx, nil)
			t = p.pl.tieBeside(&s.problem, s.suspect.From-s.window.From, s.suspect.To-s.window.From)
		}
		t.note(result)
	}
}

// liesApart reports whether two sites are different places: on different strands, or
// sharing less than half of their columns.
func (s *site) liesApart(other *site) bool {
	a, b := s.span(), other.span()
	return s.reverse != other.reverse || 2*(min(a.To, b.To)-max(a.From, b.From)) < a.To-a.From
}

// tieElsewhere judges the places outside the window of a read's result, whose target has a position among the top.
func (p *placer) tieElsewhere(read, position, target int, result *Result) tie {
	unsettled := p.unsettled
	for _, own := range p.standings[target].reads {
		// Whatever better path its own window holds, no other window has one as good.
		if own.site != nil && own.site.open {
			unsettled--
		}
	}
	if position < p.covered && unsettled <= 0 {
		return ruledOut
	}
	if !p.thorough {
		p.listLikely(true)
	}
	r := &p.reads[read]
	middle, own, rival := r.targets.starts[target]+(result.TargetStart+result.TargetEnd)/2, 0, p.strayVotes
	for _, l := range p.likely {
		switch {
		case l.read != read:
		case r.strands[l.strand].reverse == result.Reverse && l.From <= middle && middle < l.To:
			own = max(own, l.Votes)
		default:
			rival = max(rival, l.Votes)
		}
	}
	// A copy of the place has about as many votes, which chance hardly spreads so far.
	if own >= 4*(rival+clearVotes) {
		return unlikely
	}
	return likely
}
