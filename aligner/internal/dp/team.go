package dp

import (
	"sync"
	"sync/atomic"
)

// Share does independent jobs, in order of their numbers, on as many solvers as
// there are threads. Each job then has one thread.
func (s *Solver) Share(jobs int, do func(s *Solver, job int)) {
	threads := s.Threads
	helpers := min(threads, jobs) - 1
	var taken atomic.Int64
	work := func(s *Solver) {
		for job := int(taken.Add(1)) - 1; job < jobs && s.Meter.Poll(); job = int(taken.Add(1)) - 1 {
			do(s, job)
		}
	}
	if helpers <= 0 {
		work(s)
		return
	}
	var working sync.WaitGroup
	for i := range helpers {
		helper := pooled(&s.helpers, i)
		helper.ISA = s.ISA
		helper.Meter.Start(s.Meter.ctx, nil)
		working.Go(func() { work(helper) })
	}
	s.Threads = 1
	work(s)
	working.Wait()
	s.Threads = threads
	for _, helper := range s.helpers[:helpers] {
		s.Meter.Add(helper.Meter.Cells)
		helper.Meter.ctx = nil
	}
	// A helper that was stopped has left its job undone.
	s.Meter.Poll()
}
