// Package parallel is where the library starts goroutines: Each for independent
// jobs, and a Pipeline for jobs that follow one another closely.
package parallel

import (
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Each does the jobs from 0 up to jobs on at most so many threads, and returns when
// all are done. Jobs are begun in order. A worker, counted from 0, does one job at a
// time, so its number can pick working memory. Worker 0 is the calling goroutine.
func Each(threads, jobs int, do func(worker, job int)) {
	var taken atomic.Int64
	var failure failure
	work := func(worker int) {
		defer failure.catch(func() { taken.Store(int64(jobs)) })
		for job := int(taken.Add(1)) - 1; job < jobs; job = int(taken.Add(1)) - 1 {
			do(worker, job)
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < min(threads, jobs); worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
	failure.raise()
}

// failure carries a worker's panic to the goroutine that asked for the work, which alone can recover from it.
type failure struct{ cause atomic.Pointer[string] }

// catch must be deferred. After a panic it calls giveUp, to free those that wait for the worker.
func (f *failure) catch(giveUp func()) {
	if cause := recover(); cause != nil {
		f.cause.CompareAndSwap(nil, new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
		giveUp()
	}
}

func (f *failure) raise() {
	if cause := f.cause.Load(); cause != nil {
		panic(*cause)
	}
}
