package dp

import (
	"cmp"
	"slices"

	"github.com/bandalign/bandalign/aligner/internal/engine"
	"github.com/bandalign/bandalign/aligner/internal/meter"
	"github.com/bandalign/bandalign/aligner/internal/parallel"
)

// Share does independent jobs, the largest first, on as many solvers as there are
// threads. Each job then has one thread.
func (s *Solver) Share(jobs int, size func(job int) int, do func(s *Solver, job int)) {
	queue := make([][2]int, jobs)
	for job := range queue {
		queue[job] = [2]int{job, size(job)}
	}
	slices.SortFunc(queue, func(a, b [2]int) int { return cmp.Compare(b[1], a[1]) })
	threads, solvers := s.Threads, []*Solver{s}
	for i := range min(threads, jobs) - 1 {
		helper := engine.Pooled(&s.helpers, i)
		helper.ISA, helper.Meter, s.Threads = s.ISA, s.Meter.Helper(), 1
		solvers = append(solvers, helper)
	}
	parallel.Each(threads, jobs, func(worker, i int) {
		if solvers[worker].Meter.Poll() {
			do(solvers[worker], queue[i][0])
		}
	})
	s.Threads = threads
	for _, helper := range solvers[1:] {
		s.Meter.Add(helper.Meter.Cells)
		helper.Meter = meter.Meter{}
	}
	// A helper that was stopped has left its job undone.
	s.Meter.Poll()
}
