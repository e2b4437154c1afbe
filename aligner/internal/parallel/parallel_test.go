package parallel

import (
	"slices"
	"strings"
	"testing"
	"time"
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

// Each stage hands on all but the last few positions that it has swept.
func TestPipelineIsStagesInTurn(t *testing.T) {
	const stages, length, lag = 5, 1000, 3
	var p Pipeline
	for threads := 1; threads <= 3; threads++ {
		values, swept := make([]int, length), make([]int, stages)
		p.Run(threads, stages, length, 7, func(stage, _, to int) int {
			if to < length {
				to -= lag
			}
			for ; swept[stage] < to; swept[stage]++ {
				values[swept[stage]] = 10*values[swept[stage]] + stage
			}
			return to
		})
		if !slices.Equal(values, slices.Repeat([]int{1234}, length)) {
			t.Errorf("%d threads gave %v", threads, values)
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	for failing := range 4 {
		job := func(job int) {
			// The wait lets the other threads take jobs.
			if time.Sleep(time.Millisecond); job == failing {
				panic("the cause")
			}
		}
		for name, run := range map[string]func(){
			"Each":     func() { Each(3, 4, func(_, i int) { job(i) }) },
			"Pipeline": func() { new(Pipeline).Run(3, 4, 9, 3, func(i, _, to int) int { job(i); return to }) },
		} {
			func() {
				defer func() {
					if cause, _ := recover().(string); !strings.HasPrefix(cause, "the cause") {
						t.Errorf("%s with job %d failing ends in %q", name, failing, cause)
					}
				}()
				run()
			}()
		}
	}
}
