package rank

import (
	"cmp"
	"context"
	"sync"
	"sync/atomic"

	"github.com/bandalign/bandalign/aligner/internal/pairwise"
	"github.com/bandalign/bandalign/aligner/internal/parallel"
)

// fill gives the pending hits, which have none yet, the result of their pair.
func (r *setRanker) fill(ctx context.Context, hits []Hit, reports bool) error {
	jobs := r.pending
	if r.joined && !r.detailed && len(jobs) >= minLanes {
		jobs = r.scoreInLanes(ctx, hits)
	}
	threads := min(max(r.Threads, 1), len(jobs))
	var finished atomic.Int64
	var failure firstFailure
	report := func(fraction float64) { r.Progress((float64(finished.Load()) + fraction) / float64(len(jobs))) }
	if !reports || r.Progress == nil {
		report = nil
	}
	r.hire(threads, report)
	parallel.Each(threads, len(jobs), func(worker, job int) {
		if failure.precedes(job) {
			return
		}
		hit, query := &hits[jobs[job]], r.letters[jobs[job]%len(r.letters)]
		hit.Result = pairwise.Result{}
		if err := r.helpers[worker].Align(ctx, r.set.member(hit.Target), r.set.joined.Sequences[hit.Target], query, r.detailed, &hit.Result); err != nil {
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
func (r *setRanker) hire(count int, report func(fraction float64)) {
	for len(r.helpers) < count {
		r.helpers = append(r.helpers, new(Ranker))
	}
	for i, h := range r.helpers[:count] {
		config := r.Config
		if config.Threads, config.BorrowCigar, config.Progress = max(r.Threads/count, 1), false, nil; i == 0 {
			config.Progress = report
		}
		if h.Threads != config.Threads {
			h.Init(config)
		}
		h.Config = config
	}
}
