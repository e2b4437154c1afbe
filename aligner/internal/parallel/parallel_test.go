package parallel

import (
	"slices"
	"testing"
)

func TestEachDoesEveryJobOnce(t *testing.T) {
	for _, threads := range []int{0, 1, 2, 7} {
		for _, jobs := range []int{0, 1, 5, 1000} {
			done, byWorker := make([]int, jobs), make([][]int, max(threads, 1))
			Each(threads, jobs, func(worker, job int) {
				done[job]++
				byWorker[worker] = append(byWorker[worker], job)
			})
			if !slices.Equal(done, slices.Repeat([]int{1}, jobs)) || !slices.IsSorted(byWorker[0]) {
				t.Errorf("%d threads did the jobs %v times, the first taking %v", threads, done, byWorker[0])
			}
		}
	}
}
