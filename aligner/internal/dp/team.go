package dp

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
)

// Share does independent jobs, the largest first, on as many solvers as there are
// threads. Each job then has one thread.
func (s *Solver) Share(jobs int, size func(job int) int, do func(s *Solver, job int)) {
	queue := make([][2]int, jobs)
	for job := range queue {
		queue[job] = [2]int{job, size(job)}
	}
	slices.SortFunc(queue, func(a, b [2]int) int { return cmp.Compare(b[1], a[1]) })
	threads := s.Threads
	helpers := min(threads, jobs) - 1
	var taken atomic.Int64
	work := func(s *Solver) {
		for i := int(taken.Add(1)) - 1; i < jobs && s.Meter.Poll(); i = int(taken.Add(1)) - 1 {
			do(s, queue[i][0])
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
