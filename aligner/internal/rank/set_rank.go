package rank

import (
	"cmp"
	"context"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/filter"
	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/encode"
)

// setRanker ranks the targets of a Set. It has the placer find the top ones where that can
// rule any out, and aligns what is left pair by pair. In its lists of hits the reads take turns.
type setRanker struct {
	*Ranker
	// These describe the current call.
	set      *Set
	letters  [][]byte
	detailed bool
	// The reads are encoded against all targets at once if joined is true.
	joined   bool
	encoders [MaxReads]pairwise.Encoder

	// helpers align single pairs, one for each thread.
	helpers []*Ranker
	// pending lists the hits that await their result.
	pending        []int
	order          []rank
	hits, unsorted []Hit
}

// Rank returns, for the top targets of a set or for all if top is 0, a hit for each read. They are valid
// until the next call, but for their CIGARs, which are the caller's.
func (r *Ranker) Rank(ctx context.Context, set *Set, top int, reads [][]byte, detailed bool) ([]Hit, error) {
	if r.set == nil {
		r.set = &setRanker{Ranker: r}
		for i := range r.set.encoders {
			r.set.encoders[i].Init(&r.Config)
		}
	}
	s := r.set
	s.set, s.letters, s.detailed, s.hits = set, reads, detailed, s.hits[:0]
	defer func() { s.set, s.letters = nil, nil }()
	first, err := s.rank(ctx, top)
	for i := 0; err == nil && detailed && r.JudgePlacement && i < len(s.hits); i++ {
		hit := &s.hits[i]
		if hit.Aligned && i < len(reads) {
			first.Note(&hit.Result)
		}
		hit.ByChance = hit.Aligned && r.byChance(&hit.Result, reads[i%len(reads)], set.letters)
	}
	return s.hits, err
}

// rank lists the hits, and judges the first target against the others.
func (r *setRanker) rank(ctx context.Context, top int) (pairwise.Tie, error) {
	set := r.set
	wanted := min(cmp.Or(top, set.Len()), set.Len())
	// With neither a limit nor a target to leave out, there is nothing to rule out. But in a
	// genome the best may be provable where the others are not.
	selects := wanted < set.Len() || r.MaxCost != nil || top > 0 && set.longest > r.GenomeLetters
	r.joined = set.Len() > 1 && set.letters <= filter.MaxLetters && r.Effort != pairwise.Paper &&
		(selects || !r.detailed && set.Len() >= minLanes) && r.encode()
	if r.joined && selects {
		v, err := r.place(ctx, top)
		if err != nil {
			return 0, err
		}
		// If all are wanted and the placer cannot vouch for them, each pair on its own may yet do so.
		if top > 0 || v.provesRank(0) {
			if err = r.listPlaced(ctx, v); v.tied {
				return pairwise.Likely, err
			}
			return pairwise.RuledOut, err
		}
	}
	return r.tryEvery(ctx, wanted, top > 0)
}

// encode sets up the reads. If it cannot, the pairs will tell why.
func (r *setRanker) encode() bool {
	for i, letters := range r.letters {
		if max(len(letters), r.set.longest) > MaxLength {
			return false
		}
		e, read := &r.encoders[i], &r.reads[i]
		strands, err := e.Encode(&r.set.joined.Target, nil, letters)
		if err != nil {
			return false
		}
		if read.reset(e, strands, r.Limit(&strands[0].Pair)); !r.Detects {
			continue
		}
		own := e.Choose(nil, nil, letters)
		for alphabet, targets := range r.set.byAlphabet() {
			if max(own, encode.Alphabet(alphabet)) != e.Alphabet {
				read.otherAlphabet = append(read.otherAlphabet, targets...)
			}
		}
		slices.Sort(read.otherAlphabet)
	}
	return true
}

// place runs the placer, having aligned for it the pairs that are read in another alphabet.
func (r *setRanker) place(ctx context.Context, top int) (verdict, error) {
	reads := len(r.letters)
	q := r.newRequest(&r.set.joined, r.reads[:reads], top, r.set.longest, r.detailed)
	var indexes [MaxReads]*filter.Index
	r.unsorted, r.pending = r.unsorted[:0], r.pending[:0]
	for i := range reads {
		indexes[i] = r.set.joined.index(&r.encoders[i])
		for _, target := range r.reads[i].otherAlphabet {
			r.pending, r.unsorted = append(r.pending, len(r.unsorted)+i), append(r.unsorted, Hit{Target: target}, Hit{Target: target})[:len(r.unsorted)+reads]
		}
	}
	if err := r.fill(ctx, r.unsorted, false); err != nil {
		return verdict{}, err
	}
	for _, i := range r.pending {
		q.aligned = append(q.aligned, readHit{i % reads, r.unsorted[i]})
	}
	return r.placer.run(ctx, q, indexes[:])
}

// listPlaced lists the hits of the placer's top targets.
func (r *setRanker) listPlaced(ctx context.Context, v verdict) error {
	p, reads := &r.placer, len(r.letters)
	r.pending = r.pending[:0]
	for position, target := range p.top() {
		for i := range reads {
			hit := Hit{Target: target}
			if own := p.standings[target].reads[i]; own.aligned && own.place == nil {
				r.pending = append(r.pending, len(r.hits))
			} else {
				hit.Result = p.result(ctx, v, i, position, target)
				if hit.Alphabet = r.reads[i].alphabet; r.reads[i].hasOtherAlphabet(target) {
					hit.Alphabet = r.encoders[i].Choose(nil, r.set.joined.Sequences[target], r.letters[i])
				}
				if r.BorrowCigar {
					hit.Cigar = slices.Clone(hit.Cigar)
				}
			}
			r.hits = append(r.hits, hit)
		}
	}
	if err := cmp.Or(ctx.Err(), r.fill(ctx, r.hits, false)); err != nil {
		return err
	}
	for _, i := range r.pending {
		hit := &r.hits[i]
		if hit.Optimal = hit.Optimal && v.provesRank(i/reads); p.judges && hit.Aligned && !hit.Equalled {
			p.tieElsewhere(v, i%reads, i/reads, hit.Target, &hit.Result).Note(&hit.Result)
		}
	}
	return nil
}

// tryEvery aligns every pair. If ranked is true, a hit is Optimal only if all are.
func (r *setRanker) tryEvery(ctx context.Context, top int, ranked bool) (first pairwise.Tie, err error) {
	reads := len(r.letters)
	r.unsorted, r.pending, r.order = r.unsorted[:0], r.pending[:0], r.order[:0]
	for i := range r.set.Len() * reads {
		r.unsorted, r.pending = append(r.unsorted, Hit{Target: i / reads}), append(r.pending, i)
	}
	if err := r.fill(ctx, r.unsorted, true); err != nil {
		return first, err
	}
	proved := true
	for target := range r.set.Len() {
		order := rank{target: target}
		for _, hit := range r.unsorted[target*reads:][:reads] {
			if proved = proved && hit.Optimal; hit.Aligned {
				order.aligned, order.score = order.aligned+1, order.score+hit.Score
			}
		}
		r.order = append(r.order, order)
	}
	slices.SortFunc(r.order, rank.compare)
	for _, order := range r.order[:top] {
		for _, hit := range r.unsorted[order.target*reads:][:reads] {
			hit.Optimal = hit.Optimal && (proved || !ranked)
			r.hits = append(r.hits, hit)
		}
	}
	for _, order := range r.order[1:] {
		first = max(first, r.tieBetween(r.order[0], order))
	}
	return first, nil
}

// tieBetween judges a target that was tried pair by pair against the best.
func (r *setRanker) tieBetween(best, other rank) pairwise.Tie {
	reads, gain := len(r.letters), 0
	for _, letters := range r.letters {
		gain += r.Costs.Skip * len(letters)
	}
	switch {
	case best.ties(other):
		return pairwise.Likely
	case !slices.ContainsFunc(r.unsorted[other.target*reads:][:reads], func(hit Hit) bool { return !hit.Optimal }):
		return pairwise.RuledOut
	case other.aligned == best.aligned && pairwise.IsClose(gain-other.score, gain-best.score):
		return pairwise.Likely
	}
	return pairwise.Unlikely
}
