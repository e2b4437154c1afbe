package rank

import (
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/extension"
	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/grid"
	"github.com/bandalign/bandalign/aligner/internal/seedindex"
	"github.com/bandalign/bandalign/aligner/internal/shortread"
	"github.com/bandalign/bandalign/encode"
)

// rareSeeds is the first stage for short reads in a shared genome. Where the search of package
// shortread proves their best cost, its places are the only windows, and nothing is left to vote on or to sieve.
type rareSeeds struct {
	searcher shortread.Searcher
	// searcher is ready for this index, and this cost of an unknown letter.
	index   *seedindex.Index
	unknown int

	letters []byte
	windows [MaxReads][2][]filter.Window
}

// suitsRareSeeds reports whether a request is for the best place of reads of bases that match only their equals.
func (p *placer) suitsRareSeeds(q *request) bool {
	if q.genome == nil || q.wanted != 1 || q.all || len(q.aligned) > 0 || p.solver.SkipShort {
		return false
	}
	for i := range q.reads {
		pair := &q.reads[i].strands[0].Pair
		if q.reads[i].alphabet != encode.DNA || !hasWindows(pair) || pair.Relation != nil || pair.Table != nil || pair.Rows() > shortread.MaxRows ||
			grid.CountBeyondBases(pair.Query) > 0 || max(pair.Mismatch, pair.Unknown, pair.Gaps[len(pair.Gaps)-1].Open+pair.Insertion(1)) > shortread.MaxStep {
			return false
		}
	}
	return true
}

// placeByRareSeeds reports whether it has entered the best places of the reads. For mates, some target must have the best of both.
func (p *placer) placeByRareSeeds(ctx context.Context) bool {
	index, err := p.genome.seeds.Get(ctx, p.genome.Sequences, p.solver.Threads)
	if err != nil {
		return false
	}
	stage := &p.rareSeeds
	for i := range p.reads {
		if !stage.list(ctx, index, &p.reads[i], &stage.windows[i]) {
			return false
		}
	}
	if len(p.reads) == 2 && !shareTarget(&stage.windows[0], &stage.windows[1]) {
		return false
	}
	for i := range p.reads {
		for s := range p.reads[i].strands {
			strand := &p.reads[i].strands[s]
			for _, w := range stage.windows[i][s] {
				p.try(i, strand, w, p.bar(i, strand.Reverse, w.Target, w.Floor), true)
			}
		}
	}
	// An effort that plans no proof may miss the place in its window, and the read must still get one.
	return p.unsettled == 0 || p.isFull()
}

func shareTarget(a, b *[2][]filter.Window) bool {
	holds := func(windows []filter.Window, target int) bool {
		_, found := slices.BinarySearchFunc(windows, target, func(w filter.Window, target int) int { return w.Target - target })
		return found
	}
	isShared := func(w filter.Window) bool { return holds(b[0], w.Target) || holds(b[1], w.Target) }
	return slices.ContainsFunc(a[0], isShared) || slices.ContainsFunc(a[1], isShared)
}

// list sets for each strand the disjoint windows that hold a read's cheapest paths, and reports whether that is proved.
func (st *rareSeeds) list(ctx context.Context, index *seedindex.Index, r *read, windows *[2][]filter.Window) bool {
	pair := &r.strands[0].Pair
	st.ready(index, pair, len(r.strands) == 2)
	st.letters = st.letters[:0]
	for _, code := range pair.Query {
		st.letters = append(st.letters, "ACGT"[code])
	}
	// No seeds vouch for as much as this.
	const highest = shortread.MaxRows * shortread.MaxStep
	outcome, err := st.searcher.Search(ctx, 0, shortread.Read{Letters: st.letters, Limit: max(min(r.limit, highest), -1)})
	places, floor := st.searcher.All(0)
	windows[0], windows[1] = windows[0][:0], windows[1][:0]
	best := outcome.Places[0]
	if err != nil || !outcome.Proved || best == nil || floor <= best.Cost {
		return err == nil && outcome.Proved && best == nil
	}
	drift := pair.LongestGap(best.Cost)
	for i := range places {
		if place := &places[i]; place.Cost == best.Cost {
			w := r.whole(place.Contig)
			w.From, w.To, w.Floor = max(w.From, w.From+place.Diagonal-drift), min(w.To, w.From+place.Diagonal+pair.Rows()+drift), best.Cost
			windows[place.Strand] = append(windows[place.Strand], w)
		}
	}
	for s := range windows {
		windows[s] = filter.Merged(windows[s])
	}
	return true
}

func (st *rareSeeds) ready(index *seedindex.Index, p *grid.Pair, bothStrands bool) {
	costs := extension.Costs{Costs: *p.Costs, Clip: extension.Never}
	if p.Start.Clips() {
		costs.Clip = 0
	}
	if !p.Unknowns {
		costs.Unknown = p.Mismatch
	}
	if st.index != index || st.unknown != costs.Unknown {
		st.index, st.unknown = index, costs.Unknown
		st.searcher.Init(index, shortread.Config{Costs: costs, Strands: [2]bool{true, bothStrands}, Margin: 1, ListsAll: true, Budget: shortread.DefaultBudget})
	}
}
