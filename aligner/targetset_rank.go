package aligner

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/bandalign/bandalign/aligner/internal/parallel"
	"github.com/bandalign/bandalign/aligner/internal/place"
	"github.com/bandalign/bandalign/encode"
)

// ranker ranks the targets of a set. It has the placer find the top ones where that can
// rule any out, and aligns what is left pair by pair.
type ranker struct {
	*Aligner
	// These describe the current call.
	set      *TargetSet
	letters  [][]byte
	detailed bool

	// The reads are encoded against all targets at once if joined is true.
	joined   bool
	encoders [maxReads]encoder
	storage  [maxReads][2]strand

	// helpers are Aligners for single pairs, one for each thread.
	helpers []*Aligner
	// pending lists the hits that await their result.
	pending  []int
	order    []rank
	unsorted []Hit
}

func (r *ranker) rank(ctx context.Context, dst []Hit, set *TargetSet, top int, letters [][]byte, detailed bool) (_ []Hit, err error) {
	r.set, r.letters, r.detailed = set, letters, detailed
	defer func() { r.set, r.letters = nil, nil }()
	wanted := min(cmp.Or(top, set.Len()), set.Len())
	// With neither a limit nor a target to leave out, there is nothing to rule out. But in a
	// genome the best may be provable where the others are not.
	selects := wanted < set.Len() || r.options.MaxCost != nil || top > 0 && set.longest > r.pipeline.tuning.genomeLetters
	r.joined = set.Len() > 1 && set.letters <= place.MaxLetters && r.options.Effort != Paper &&
		(selects || !detailed && set.Len() >= minLanes) && r.encode()

	hits, done, first := dst, false, ruledOut
	if r.joined && selects {
		if hits, done, err = r.rankTop(ctx, dst, top); r.placer.tied() {
			first = likely
		}
	}
	if !done && err == nil {
		hits, first, err = r.rankAll(ctx, dst, wanted, top > 0)
	}
	if err != nil {
		return dst, err
	}
	if r.judges(detailed) {
		for i := range hits[len(dst):] {
			hit := &hits[len(dst)+i]
			if hit.Aligned && i < len(letters) {
				first.note(&hit.Result)
			}
			hit.ByChance = hit.Aligned && r.byChance(&hit.Result, letters[i%len(letters)], set.letters)
		}
	}
	return hits, nil
}

// encode sets up the placer's reads. If it cannot, the pairs will tell why.
func (r *ranker) encode() bool {
	p := &r.placer
	p.reads = p.storage[:len(r.letters)]
	for i, letters := range r.letters {
		e := &r.encoders[i]
		if e.options == nil {
			e.init(&r.options, r.encoder.isa)
		}
		if max(len(letters), r.set.longest) > MaxLength {
			return false
		}
		strands, err := e.encode(&r.set.joined, nil, letters, &r.storage[i])
		if err != nil {
			return false
		}
		read := &p.reads[i]
		read.reset(e, strands, r.limit(&strands[0].Pair))
		if r.options.Alphabet != encode.Auto {
			continue
		}
		own := e.choose(nil, nil, letters)
		for alphabet, targets := range r.set.byAlphabet() {
			if max(own, encode.Alphabet(alphabet)) != e.alphabet {
				read.strangers = append(read.strangers, targets...)
			}
		}
		slices.Sort(read.strangers)
	}
	return true
}

// rankTop has the placer find the top targets. It is not done if all are wanted and
// it cannot vouch for them, which each pair on its own may yet do.
func (r *ranker) rankTop(ctx context.Context, dst []Hit, top int) (hits []Hit, done bool, err error) {
	p, reads := &r.placer, len(r.letters)
	p.begin(&r.pipeline, top, r.set.longest, r.detailed)
	if err := r.rankStrangers(ctx); err != nil {
		return dst, false, err
	}
	if err := p.run(ctx, r.options.Progress); err != nil || p.all && p.proved() == 0 {
		return dst, false, err
	}
	hits, r.pending = dst, r.pending[:0]
	for position, target := range p.top() {
		for i := range reads {
			hit := Hit{Target: target}
			switch s := p.standings[target].reads[i]; {
			case s.aligned && s.site == nil:
				r.pending = append(r.pending, len(hits)-len(dst))
			case s.aligned:
				if p.describe(ctx, r.Aligner, i, position, s.site, &hit.Result); r.options.BorrowCigar {
					hit.Cigar = slices.Clone(hit.Cigar)
				}
				fallthrough
			default:
				hit.Optimal, hit.Alphabet = position < p.proved(), r.alphabetOf(i, target)
			}
			hits = append(hits, hit)
		}
	}
	if err := cmp.Or(ctx.Err(), r.fill(ctx, hits[len(dst):], false)); err != nil {
		return dst, false, err
	}
	for _, i := range r.pending {
		hit := &hits[len(dst)+i]
		if hit.Optimal = hit.Optimal && i/reads < p.proved(); p.judges && hit.Aligned && !hit.Equalled {
			p.tieElsewhere(i%reads, i/reads, hit.Target, &hit.Result).note(&hit.Result)
		}
	}
	return hits, true, nil
}

// alphabetOf returns the alphabet that a read and a target are read in.
func (r *ranker) alphabetOf(read, target int) encode.Alphabet {
	if r.placer.reads[read].isStranger(target) {
		return r.encoders[read].choose(nil, r.set.joined.sequences[target], r.letters[read])
	}
	return r.encoders[read].alphabet
}

// rankStrangers tells the placer of the pairs that it cannot align.
func (r *ranker) rankStrangers(ctx context.Context) error {
	p, reads := &r.placer, len(r.letters)
	r.unsorted, r.pending = r.unsorted[:0], r.pending[:0]
	for i := range p.reads {
		for _, target := range p.reads[i].strangers {
			r.pending, r.unsorted = append(r.pending, len(r.unsorted)+i), append(r.unsorted, Hit{Target: target}, Hit{Target: target})[:len(r.unsorted)+reads]
		}
	}
	if err := r.fill(ctx, r.unsorted, false); err != nil {
		return err
	}
	for _, i := range r.pending {
		hit, read := &r.unsorted[i], &p.reads[i%reads]
		if !hit.Optimal {
			p.unsettled++
		}
		if hit.Aligned {
			p.offer(i%reads, hit.Target, read.gain-hit.Score, nil)
		}
	}
	return nil
}

// rankAll tries every target, and judges the first against the others. If ranked is true, a hit
// is Optimal only if all are.
func (r *ranker) rankAll(ctx context.Context, dst []Hit, top int, ranked bool) (hits []Hit, first tie, err error) {
	reads := len(r.letters)
	r.unsorted, r.pending, r.order = r.unsorted[:0], r.pending[:0], r.order[:0]
	for i := range r.set.Len() * reads {
		r.unsorted, r.pending = append(r.unsorted, Hit{Target: i / reads}), append(r.pending, i)
	}
	if err := r.fill(ctx, r.unsorted, true); err != nil {
		return dst, first, err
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
	hits = dst
	for _, order := range r.order[:top] {
		for _, hit := range r.unsorted[order.target*reads:][:reads] {
			hit.Optimal = hit.Optimal && (proved || !ranked)
			hits = append(hits, hit)
		}
	}
	for _, order := range r.order[1:] {
		first = max(first, r.tieBetween(r.order[0], order))
	}
	return hits, first, nil
}

// tieBetween judges a target that was tried pair by pair against the best.
func (r *ranker) tieBetween(best, other rank) tie {
	reads, gain := len(r.letters), 0
	for _, letters := range r.letters {
		gain += r.encoder.costs.Skip * len(letters)
	}
	switch {
	case best.ties(other):
		return likely
	case !slices.ContainsFunc(r.unsorted[other.target*reads:][:reads], func(hit Hit) bool { return !hit.Optimal }):
		return ruledOut
	case other.aligned == best.aligned && isClose(gain-other.score, gain-best.score):
		return likely
	}
	return unlikely
}

// fill gives the pending hits, which have none yet, the result of their pair. In hits the reads take turns.
func (r *ranker) fill(ctx context.Context, hits []Hit, reports bool) error {
	jobs := r.pending
	if r.joined && !r.detailed && len(jobs) >= minLanes {
		jobs = r.scoreInLanes(ctx, hits)
	}
	threads := min(max(r.options.Threads, 1), len(jobs))
	var finished atomic.Int64
	var failure firstFailure
	report := func(fraction float64) { r.options.Progress((float64(finished.Load()) + fraction) / float64(len(jobs))) }
	if !reports || r.options.Progress == nil {
		report = nil
	}
	r.hire(threads, report)
	parallel.Each(threads, len(jobs), func(worker, job int) {
		if failure.precedes(job) {
			return
		}
		hit := &hits[jobs[job]]
		target := r.set.member(hit.Target)
		var err error
		if hit.Result, err = r.helpers[worker].run(ctx, target, target.sequences[0], r.letters[jobs[job]%len(r.letters)], r.detailed); err != nil {
			failure.note(job, &TargetError{hit.Target, err})
		} else if finished.Add(1)%64 == 0 && worker == 0 && report != nil {
			report(0)
		}
	})
	return cmp.Or(ctx.Err(), failure.err)
}

// firstFailure keeps the error of the earliest job, whichever thread meets one first.
type firstFailure struct {
	mutex sync.Mutex
	job   int
	err   error
}

func (f *firstFailure) note(job int, err error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	if f.err == nil || job < f.job {
		f.job, f.err = job, err
	}
}

func (f *firstFailure) precedes(job int) bool {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return f.err != nil && f.job < job
}

// hire readies so many helpers, which share the threads. The first, which runs on the
// caller's goroutine, reports progress.
func (r *ranker) hire(count int, report func(fraction float64)) {
	for len(r.helpers) < count {
		r.helpers = append(r.helpers, new(Aligner))
	}
	for i, h := range r.helpers[:count] {
		threads := max(r.options.Threads/count, 1)
		isNew := h.options.Threads != threads
		h.options = r.options
		if h.options.Threads, h.options.BorrowCigar, h.options.Progress = threads, false, nil; i == 0 {
			h.options.Progress = report
		}
		if isNew {
			h.encoder.init(&h.options, r.encoder.isa)
			h.pipeline.init(&h.options, r.encoder.isa)
		}
		h.pipeline.tuning = r.pipeline.tuning
	}
}
